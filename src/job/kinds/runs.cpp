// Rules on how many days or weeks in a row one resource works, or has off.
#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "model/calendar.hpp"

namespace distmatch::job {
namespace {

void add_run(Draft& draft, const Rule& rule) {
  const Draft::Counted counted = draft.counted(rule.text("repeated"));
  if (counted.unit == "points") throw Error("a run counts days or weeks, not points");
  const auto [least, most] = bounds_of(rule);
  RunLength run{.tag = counted.tag,
                .off = counted.unit == "off",
                .min = static_cast<int>(whole_number(least)),
                .cost = rule.number("cost")};
  if (most) run.max = static_cast<int>(whole_number(*most));
  if (counted.unit == "weeks") run.step = days_a_week;
  if (draft.data.slots.empty()) return;

  // Between two periods nothing is known, so each has runs of its own.
  const auto stretches = stretches_of(draft);
  const std::vector<int> people = rule.has("whose") ? draft.who(rule.text("whose")) : std::vector<int>();
  for (const auto& [from, to] : stretches) {
    if (from > to) continue;
    if (stretches.size() > 1) std::tie(run.from, run.to) = std::tie(from, to);
    if (counted.unit == "weeks") run.from = start_of_weeks(draft, run.tag, from);
    if (people.empty()) draft.data.runs.push_back(run);
    for (const int resource : people) draft.data.runs.emplace_back(run).resource = resource;
  }
}

}  // namespace

std::vector<Kind> run_kinds() {
  return {
      {.name = "run",
       .value = "[WHO:]TAG=MIN..MAX[@COST]",
       .help = "Days in a row, such as night=2..4, all=..5, off=2.. or weekend:weeks=..1",
       .usage = "TAG=MIN..MAX, such as night=2..4, all=..5, off=2.. or weekend:weeks=..1",
       .forms = {{"run-at-most", "[{whose}:]{repeated}=..{most}[@{cost}]",
                  "{whose} has at most {most} {repeated} in a row, {cost}.", "Rest", "Not too many in a row",
                  "", eased},
                 {"run-at-least", "[{whose}:]{repeated}={least}..[@{cost}]",
                  "{whose} has {repeated} in runs of at least {least}, {cost}.", "Rest", "No single days", "",
                  eased},
                 {"run-between", "[{whose}:]{repeated}={least}..{most}[@{cost}]",
                  "{whose} has {repeated} in runs of {least} to {most}, {cost}.", "Rest", "Runs of days", "",
                  eased},
                 {"run-exactly", "[{whose}:]{repeated}={count}[@{cost}]",
                  "{whose} has {repeated} in runs of exactly {count}, {cost}.", "", "Runs of days", "",
                  eased}},
       .shape = add_run},
  };
}

}  // namespace distmatch::job
