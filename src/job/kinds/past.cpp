// The rules that tell a job of its past. The folder past/ does their work.
#include <cmath>
#include <numeric>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "model/limits.hpp"

namespace distmatch::job {
namespace {

void require_line(Draft& draft, const Rule& /*rule*/) {
  if (draft.data.cyclic) throw Fault(say("{}: a cyclic rota has nothing before it", rule_name("history")));
}

// By resource, on how many days it can take some slot.
std::vector<std::int64_t> days_free(const Draft& draft) {
  std::set<std::pair<int, std::int64_t>> free;
  for (const Edge& edge : draft.data.edges) {
    if (draft.data.slots[edge.slot].demand > 0) free.emplace(edge.resource, draft.position(edge.slot));
  }
  std::vector<std::int64_t> days(draft.data.resources.size());
  for (const auto& day : free) ++days[day.first];
  return days;
}

// Each share is multiplied by the days free. Only this rota's points are shared so, and carried ones as
// before, so with those the new shares are in proportion to the sum of both parts. That is why it follows
// `carry`.
void prorate(Draft& draft, const Rule& /*rule*/) {
  constexpr double largest_rounded_share = 1000;
  InstanceData& data = draft.data;
  if (!data.perfect) throw Fault(say("balance needs every {slot} filled, as with {}", rule_name("perfect")));
  data.balance = true;
  std::vector<std::int64_t> shares = days_free(draft);
  std::int64_t divisor = 0;
  double carried = 0;
  double old_total = 0;
  for (std::size_t r = 0; r < shares.size(); ++r) {
    divisor = std::gcd(divisor, shares[r] *= data.resources[r].share);
    carried += data.resources[r].carried;
    old_total += data.resources[r].share;
  }
  if (divisor == 0) return;
  for (std::int64_t& share : shares) share /= divisor;
  if (carried > 0 || std::ranges::min(shares) == 0 || std::ranges::max(shares) > limits::points) {
    double points = 0;
    for (const Slot& slot : data.slots) points += 1.0 * slot.points * slot.demand;
    const double new_total = std::accumulate(shares.begin(), shares.end(), 0.0);
    const std::vector<double> targets = mapped(ascending_indices(shares.size()), [&](int r) {
      return carried * data.resources[r].share / old_total +
             points * static_cast<double>(shares[r]) / new_total;
    });
    const double scale = largest_rounded_share / std::max(std::ranges::max(targets), 1.0);
    shares = mapped(targets,
                    [&](double target) { return std::max<std::int64_t>(std::llround(target * scale), 1); });
  }
  for (std::size_t r = 0; r < shares.size(); ++r) data.resources[r].share = static_cast<int>(shares[r]);
}

void settle_before(Draft& draft, const Rule& rule) {
  const InstanceData& data = draft.data;
  if (data.previous.empty())
    throw Fault(say("it needs {}, with the rota whose earlier days stay", rule_name("repair")));
  if (data.cyclic) throw Error("a cyclic rota has no days that are over");
  const std::string text = rule.text("duty");
  const auto day = draft.find_day(text);
  const int named = day ? 0 : draft.find_slot(text);
  if (named < 0)
    throw UnknownName(say("this is no date or {slot} of the rota{}", like_name(text, data.slots)));
  const auto is_settled = [&](int slot) {
    const auto& time = data.slots[slot].time;
    return day ? time && time->date < *day : draft.position(slot) < draft.position(named);
  };
  int settled = 0;
  while (settled < std::ssize(data.slots) && is_settled(settled)) ++settled;
  if (settled == std::ssize(data.slots))
    throw Error("the rota ends before that, with " + quote(data.slots.back().name));
  if (settled > 0) settle(draft, settled);
}

}  // namespace

std::vector<Kind> past_kinds() {
  return {
      {.name = "history",
       .value = "ROTA",
       .help = "The rota before this one: its rests carry over",
       .traits = for_rota,
       .forms = {{"history", "{file}", "Keep the rests after the duties in {file}", "Earlier rotas",
                  "Carry only rests over"}},
       .shape = require_line,
       .finish = [](Draft& draft, std::span<const Rule* const> rules) { follow_rotas(draft, rules, false); }},
      {.name = "carry",
       .value = "ROTA",
       .help = "An earlier rota: its rests and its points carry over",
       .forms = {{"carry", "{file}", "Carry totals and rests over from {file}", "Earlier rotas",
                  "Carry totals and rests over", "Whoever did more then does less now."}},
       .finish = [](Draft& draft, std::span<const Rule* const> rules) { follow_rotas(draft, rules, true); }},
      {.name = "prorate",
       .help = "Days away lower a person's share; implies --balance",
       .traits = for_rota,
       .forms = {{"prorate", "", "Days away lower a person's share of the duties.", "Workload",
                  "Leave is no debt"}},
       .shape = prorate},
      {.name = "repair",
       .value = "ROTA",
       .help = "Change this rota as little as possible",
       .traits = for_rota,
       .forms = {{"repair", "{file}", "Change as little as possible of {file}", "", "A repair"}},
       .shape = [](Draft& draft, const Rule& rule) { repair(draft, rule.text("file")); }},
      {.name = "from",
       .value = "DATE",
       .help = "With --repair: the days before this one stay as they were",
       .traits = for_rota,
       .forms = {{"from", "{duty}", "The days before {duty} stay as they were.", "",
                  "The first day to change"}},
       .shape = settle_before},
  };
}

}  // namespace distmatch::job
