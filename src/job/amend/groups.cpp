// --apart, --together and --need.
#include <algorithm>

#include "distmatch/error.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"

namespace distmatch::table {
namespace {

// A name may have a comma of its own, as "Lee, Ann" has, so the longer reading is tried first.
Group named_on_one_date(const RotaDraft& draft, std::string_view text) {
  Group group{.per = "position", .cost = take_cost(text)};
  NameFinder names(draft.data.resources);
  while (!text.empty()) {
    const std::size_t comma = std::min(text.find(','), text.size());
    const std::size_t next = std::min(text.find(',', comma + 1), text.size());
    const auto longer = names.find(text.substr(0, next));
    const int resource = longer ? *longer : draft.resource(text.substr(0, comma));
    if (std::ranges::count(group.resources, resource) > 0)
      throw Error(quote(draft.data.resources[resource].name) + " is repeated");
    group.resources.push_back(resource);
    text.remove_prefix(std::min((longer ? next : comma) + 1, text.size()));
  }
  if (group.resources.size() < 2) misspelt("two names or more, such as Ann,Bob");
  return group;
}

}  // namespace

void keep_apart(RotaDraft& draft, std::string_view text) {
  draft.data.groups.emplace_back(named_on_one_date(draft, text)).max = 1;
}

void keep_together(RotaDraft& draft, std::string_view text) {
  draft.data.groups.emplace_back(named_on_one_date(draft, text)).together = true;
}

void add_need(RotaDraft& draft, std::string_view text) {
  constexpr std::string_view form = "LABEL=MIN..MAX, such as senior=1.. or night:driver=1..2";
  Group group{.cost = take_cost(text)};
  const auto [subject, value] = sides_of(text, form);
  const Bounds bounds = parse_bounds(value, form);
  group.min = bounds.min;
  group.max = bounds.max;
  group.name = subject;
  if (const std::size_t colon = subject.rfind(':');
      colon != std::string::npos && draft.labelled(subject).empty()) {
    group.tag = draft.tag(subject.substr(0, colon));
    group.name = tidy(subject.substr(colon + 1));
  }
  group.resources = draft.labelled(group.name);
  if (group.resources.empty()) {
    std::set<std::string> known;
    for (const auto& own : draft.labels) known.insert(own.begin(), own.end());
    throw Error(
        "nobody has the label " + quote(group.name) + like_word(group.name, known) +
        (known.empty() ? "; labels come from a column such as Skills, in the table or in --people" : ""));
  }
  draft.data.groups.push_back(std::move(group));
}

}  // namespace distmatch::table
