// Rules on how many of a group serve at one time.
#include <algorithm>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"

namespace distmatch::job {
namespace {

void add_on_one_date(Draft& draft, const Rule& rule) {
  Group group{.together = rule.is("together"), .per = "position", .cost = rule.number("cost")};
  if (!group.together) group.max = 1;
  std::set<std::vector<int>> named;
  for (const std::string& name : rule.list("people")) {
    const std::vector<int> people = draft.who(name);
    if (!named.insert(people).second && draft.find_person(name)) throw Error(quote(name) + " is repeated");
    for (const int resource : people) {
      if (std::ranges::count(group.resources, resource) == 0) group.resources.push_back(resource);
    }
  }
  if (group.resources.size() < 2) throw Error("this is not two names or more, such as Ann,Bob");
  draft.data.groups.push_back(std::move(group));
}

void add_need(Draft& draft, const Rule& rule) {
  const auto [least, most] = bounds_of(rule);
  Group group{.cost = rule.number("cost"), .name = table::tidy(rule.text("label"))};
  group.min = static_cast<int>(whole_number(least));
  if (most) group.max = static_cast<int>(whole_number(*most));
  if (rule.has("per")) group.per = "position";
  if (rule.has("each")) group.tag = draft.tag(rule.text("each"));
  group.resources = draft.labelled(group.name);
  if (group.resources.empty() && draft.find_person(group.name)) group.resources = draft.who(group.name);
  if (group.resources.empty()) {
    const std::set<std::string> known = draft.all_labels();
    const Message advice =
        say("; labels come from a column such as Skills, in the {table} or in {}", rule_name("people"));
    throw UnknownName(say("nobody has the label {}{}{}", quote(group.name), like_word(group.name, known),
                          known.empty() ? advice : ""));
  }
  draft.data.groups.push_back(std::move(group));
}

void add_beside(Draft& draft, const Rule& rule) {
  draft.data.groups.push_back({.resources = draft.who(rule.text("who")),
                               .per = rule.has("per") ? "position" : "",
                               .cost = rule.number("cost"),
                               .beside = draft.who(rule.text("company"))});
}

}  // namespace

std::vector<Kind> group_kinds() {
  constexpr std::string_view names = "two names or more, such as Ann,Bob";
  return {
      {.name = "apart",
       .value = "WHO,WHO[@COST]",
       .help = "They never serve on the same date",
       .usage = names,
       .forms = {{"apart", "{people}[@{cost}]",
                  "{people} never serve <on the same day|at the same time>, {cost}.", "People",
                  "Keep people apart", "", eased}},
       .shape = add_on_one_date},
      {.name = "together",
       .value = "WHO,WHO[@COST]",
       .help = "They serve on the same dates",
       .usage = names,
       .forms = {{"together", "{people}[@{cost}]",
                  "{people} always serve <on the same day|at the same time>, {cost}.", "People",
                  "Keep people together", "", eased}},
       .shape = add_on_one_date},
      {.name = "beside",
       .value = "WHO=WHO[/day][@COST]",
       .help = "The first serve only where one of the second does, such as trainee=senior",
       .usage = "WHO=WHO, such as trainee=senior or trainee=senior/day",
       .forms = {{"beside", "{who}={company}[/{per}][@{cost}]",
                  "{who} serves only with {company} {per}, {cost}.", "People", "Never without a supervisor",
                  "", eased}},
       .shape = add_beside},
      {.name = "need",
       .value = "[TAG:]LABEL=MIN..MAX[/day][@COST]",
       .help = "So many with a label at each slot, such as senior=1..",
       .usage = "LABEL=MIN..MAX, such as senior=1.. or night:driver=1..2",
       .forms = {{"need", "[{each}:]{label}={least}..[/{per}][@{cost}]",
                  "Each {each} has at least {least} with the label {label} {per}, {cost}.", "Staffing",
                  "A skill at each duty",
                  "Labels come from a column such as Skills, in your sheet or in a list of people.", eased},
                 {"need-at-most", "[{each}:]{label}=..{most}[/{per}][@{cost}]",
                  "Each {each} has at most {most} with the label {label} {per}, {cost}.", "Staffing",
                  "Not too many of a kind", "", eased},
                 {"need-between", "[{each}:]{label}={least}..{most}[/{per}][@{cost}]",
                  "Each {each} has {least} to {most} with the label {label} {per}, {cost}.", "",
                  "A skill at each duty", "", eased},
                 {"need-exactly", "[{each}:]{label}={count}[/{per}][@{cost}]",
                  "Each {each} has exactly {count} with the label {label} {per}, {cost}.", "",
                  "A skill at each duty", "", eased}},
       .shape = add_need},
  };
}

}  // namespace distmatch::job
