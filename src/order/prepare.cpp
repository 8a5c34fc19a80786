#include "order/prepare.hpp"

#include <algorithm>
#include <string_view>
#include <unordered_map>
#include <variant>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "order/assess.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::size_t most_named_rules = 20;

using Rule = std::variant<Separation::Place, std::pair<int, int>, Separation::Group>;

std::vector<std::vector<int>> numbered_values(const Separation& separation) {
  std::unordered_map<std::string_view, int> numbers;
  std::vector<std::vector<int>> values;
  for (const auto& item : separation.items) {
    std::vector<int>& own = values.emplace_back();
    for (const std::string& value : item)
      own.push_back(numbers.try_emplace(value, numbers.size()).first->second);
    sort_distinct(own);
  }
  return values;
}

Placement placement_of(int count, const std::vector<Rule>& rules) {
  Placement::Rules sorted;
  for (const Rule& rule : rules) {
    if (const auto* place = std::get_if<Separation::Place>(&rule)) sorted.places.push_back(*place);
    if (const auto* pair = std::get_if<std::pair<int, int>>(&rule)) sorted.before.push_back(*pair);
    if (const auto* group = std::get_if<Separation::Group>(&rule);
        group != nullptr && group->items.size() > 1)
      std::ranges::sort(sorted.groups.emplace_back(group->items));
  }
  return {count, std::move(sorted)};
}

Message contradiction(const Separation& separation, std::vector<Rule> rules, Budget& budget) {
  const auto count = static_cast<int>(separation.items.size());
  const auto are_contradictory = [&](const std::vector<Rule>& some) {
    budget.spend(count + std::ssize(some));
    return !placement_of(count, some).follow(ascending_indices(count), budget) && !budget.exhausted();
  };
  for (std::ptrdiff_t batch = std::ssize(rules) / 2; batch > 0; batch /= 2) {
    for (std::ptrdiff_t at = 0; at < std::ssize(rules) && !budget.exhausted();) {
      std::vector<Rule> rest = rules;
      rest.erase(rest.begin() + at, rest.begin() + std::min(at + batch, std::ssize(rest)));
      if (are_contradictory(rest)) {
        rules = std::move(rest);
      } else {
        at += batch;
      }
    }
  }
  std::vector<Message> named;
  for (const Rule& rule : first_few(rules, most_named_rules))
    named.push_back(std::visit([&](const auto& one) { return describe(separation, one); }, rule));
  if (rules.size() > named.size())
    named.emplace_back("and " + counted(std::ssize(rules) - std::ssize(named), "other"));
  return "these rules contradict each other: " + joined(named, "; ");
}

void add_placement(const Separation& separation, Shape& shape, Budget& budget) {
  const auto count = static_cast<int>(separation.items.size());
  const std::vector<Separation::Place> places = all_places(separation);
  std::vector<Rule> rules(places.begin(), places.end());
  rules.insert(rules.end(), separation.before.begin(), separation.before.end());
  rules.insert(rules.end(), separation.groups.begin(), separation.groups.end());
  const Placement& placement = shape.placement.emplace(placement_of(count, rules));
  if (auto order = placement.follow(ascending_indices(count), budget)) {
    shape.placed_order = *std::move(order);
  } else if (placement.has_groups() && budget.exhausted()) {
    throw Error("no order that keeps the groups was found before the search was stopped; allow more time");
  } else {
    throw Contradiction(contradiction(separation, std::move(rules), budget));
  }
}

}  // namespace

Items prepare(const Separation& separation, Budget& budget) {
  Shape shape{.cyclic = separation.cyclic,
              .first = separation.first,
              .last = separation.last,
              .limits = separation.limits,
              .breaks = separation.breaks};
  for (Separation::Limit& limit : shape.limits) std::ranges::sort(limit.items);
  for (const std::int64_t duration : separation.durations)
    shape.durations.push_back(static_cast<int>(duration));
  if (!separation.places.empty() || !separation.before.empty() || !separation.groups.empty())
    add_placement(separation, shape, budget);
  return {numbered_values(separation), std::move(shape), budget};
}

}  // namespace distmatch::ordering
