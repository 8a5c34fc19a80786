// How many people each slot needs, and whether it may have fewer or more.
#include <algorithm>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "model/limits.hpp"
#include "model/priority.hpp"

namespace distmatch::job {
namespace {

void give_demand(Slot& slot, const Rule& rule) {
  slot.demand = rule.count("count").value();
  slot.min_demand = rule.count("least");
  slot.max_demand = rule.count("ceiling");
  slot.gap_cost = rule.number("gap");
  slot.extra_cost.reset();
}

// A demand for some slots has to wait until their tags are known.
void set_demand_of_all(Draft& draft, const Rule& rule) {
  const int demand = rule.count("count").value();
  if (rule.count("least") > demand) throw Error("the least is above the ideal number");
  if (rule.count("ceiling").value_or(demand) < demand) throw Error("the ideal number is above the most");
  if (rule.has("each")) return;
  for (Slot& slot : draft.data.slots) give_demand(slot, rule);
}

// An extra person costs more than any pair is worth, so only a rule or a wish can bring one.
void price_extras(InstanceData& data) {
  const auto lacks_price = [](const Slot& slot) { return slot.max_demand > slot.demand && !slot.extra_cost; };
  if (std::ranges::none_of(data.slots, lacks_price)) return;
  double best = 0;
  for (const Edge& edge : data.edges) best = std::max(best, data.minimize ? -edge.weight : edge.weight);
  for (Slot& slot : data.slots) {
    if (lacks_price(slot)) slot.extra_cost = std::min(best + 1, limits::weight);
  }
}

void set_demand_of_some(Draft& draft, const Rule& rule) {
  const auto rules = draft.job.rules_of(*rule.kind);
  const auto is_for_all = [](const Rule* other) { return other->form != nullptr && !other->has("each"); };
  if (rule.has("each")) {
    const Selection slots = draft.days({rule.text("each")});
    const bool is_overruled = std::any_of(std::ranges::find(rules, &rule), rules.end(), is_for_all);
    for (Slot& slot : draft.data.slots) {
      if (slots.has(slot) && !is_overruled) give_demand(slot, rule);
    }
  }
  if (rule.has("ceiling")) price_extras(draft.data);
}

void fill_what_can_be_filled(Draft& draft, const Rule& /*rule*/) {
  if (draft.job.has("partial"))
    throw Fault(say("{} and {} contradict each other", rule_name("gaps"), rule_name("partial")));
  draft.data.perfect = true;
}

void allow_gaps(Draft& draft, const Rule& /*rule*/) {
  for (Slot& slot : draft.data.slots) {
    if (slot.demand > 0 && !slot.min_demand) slot.min_demand = 0;
  }
}

void set_priority(Draft& draft, const Rule& rule) {
  draft.data.priority = mapped(rule.list("levels"), table::fold);
  for (const std::string& level : draft.data.priority) {
    if (std::ranges::count(level_names, level) == 0) {
      throw Error(quote(level) + " is not shortage, unevenness or changes" +
                  did_you_mean(level, {level_names.begin(), level_names.end()}));
    }
  }
}

}  // namespace

std::vector<Kind> staffing_kinds() {
  return {
      {.name = "demand",
       .value = "[TAG=]N|MIN..N[..MAX][@COST]",
       .help = "Resources for each slot, such as 2, night=1, or 3..4 for at least 3 and ideally 4",
       .usage = "a whole number or a range, such as 2, night=1, 3..4 or 3..4..6",
       .stage = Kind::Stage::model,
       .forms =
           {{"demand", "{count}", "Each duty needs {count} <person/people>.", "Staffing",
             "Several people at a time", "", eased | once},
            {"demand-of", "[{each}=]{count}", "Each {each} needs {count} <person/people>.", "Staffing",
             "Some duties need more or fewer", "", eased},
            {"demand-range", "[{each}=]{least}..{count}[@{gap}]",
             "Each {each} needs at least {least}, and ideally {count} <person/people>, {gap}.", "Staffing",
             "A least and an ideal number", "Gaps are spread out, and come only where they must.", eased},
            {"demand-ceiling", "[{each}=]{least}..{count}..{ceiling}[@{gap}]",
             "Each {each} needs at least {least}, ideally {count} and at most {ceiling} <person/people>, "
             "{gap}.",
             "Staffing", "Room for extra people",
             "An extra person comes only where a rule, such as contracted hours, needs one.", eased}},
       .shape = set_demand_of_all,
       .resume = set_demand_of_some},
      {.name = "gaps",
       .help = "Fill what can be filled: a slot without a range may have gaps",
       .stage = Kind::Stage::model,
       .traits = for_rota,
       .forms = {{"gaps", "", "Duties that cannot be filled may have gaps.", "Staffing",
                  "Leave gaps where need be"}},
       .shape = fill_what_can_be_filled,
       .resume = allow_gaps},
      {.name = "priority",
       .value = "LEVEL,LEVEL",
       .help = "What comes first of shortage, unevenness and changes; by default in that order",
       .usage = "a list of shortage, unevenness and changes",
       .stage = Kind::Stage::model,
       .traits = for_rota,
       .forms = {{"priority", "{levels}", "Keep these lowest, in this order: {levels}", "Workload",
                  "What matters most", "The three aims are shortage, unevenness and changes."}},
       .shape = set_priority},
  };
}

}  // namespace distmatch::job
