// The rules that tell a job of its past. The folder past/ does their work.
#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"

namespace distmatch::job {
namespace {

void require_line(Draft& draft, const Rule& /*rule*/) {
  if (draft.data.cyclic) throw Fault(say("{}: a cyclic rota has nothing before it", rule_name("history")));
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
