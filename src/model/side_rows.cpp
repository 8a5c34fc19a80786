#include "model/side_rows.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace distmatch {

SideRows::SideRows(const Constraints& constraints)
    : constraints_(constraints),
      for_each_(constraints.sets.size()),
      own_(constraints.sets.size()),
      rows_(constraints.sets.size()) {
  std::vector<std::vector<int>> sets_of(constraints.sets.size() > 1 ? constraints.slot_count() : 0);
  for (int set = 1; set < std::ssize(constraints.sets); ++set) {
    for (const int slot : constraints.sets[set]) sets_of[slot].push_back(set);
  }
  std::map<std::vector<int>, int> classes = {{{}, 0}};
  for (std::vector<int>& sets : sets_of) {
    const auto [entry, is_new] = classes.try_emplace(sets, classes.size());
    slot_class.push_back(entry->second);
    sets.insert(sets.begin(), Limit::all_slots);
    if (is_new) sets_of_class_.push_back(std::move(sets));
  }
  slot_class.resize(constraints.slot_count(), 0);
  pattern_.resize(classes.size());
  for (const int index : constraints.limits_naming(Limit::each)) {
    for_each_[constraints.limits[index].slots].push_back(index);
    if (constraints.limits[index].least > 0) with_minimum_.push_back(constraints.limits[index].slots);
  }
  for (int resource = 0; resource < constraints.resource_count(); ++resource) {
    rows.push_back({.resource = resource});
  }
}

void SideRows::open(int resource) {
  resource_ = resource;
  for (const int index : constraints_.limits_naming(resource)) {
    auto& own = own_[constraints_.limits[index].slots];
    if (std::exchange(own.resource, resource) != resource) own.value.clear();
    own.value.push_back(index);
  }
  rows_of(Limit::all_slots);
  for (const int set : with_minimum_) rows_of(set);
  for (const int index : constraints_.limits_naming(resource)) rows_of(constraints_.limits[index].slots);
}

const std::vector<int>& SideRows::rows_of(int set) {
  auto& [cached_for, mine] = rows_[set];
  if (std::exchange(cached_for, resource_) == resource_) return mine;
  mine.assign(set == Limit::all_slots ? 1 : 0, resource_);
  const auto add = [&](int index) {
    Limit limit = constraints_.limits[index];
    limit.resource = resource_;
    Limit* const first = mine.empty() ? nullptr : &rows[mine.front()];
    if (first == nullptr || std::max(first->least, limit.least) > std::min(first->most, limit.most)) {
      mine.push_back(static_cast<int>(rows.size()));
      rows.push_back(limit);
      return;
    }
    if (first->rule == nullptr) std::tie(first->rule, first->entry) = std::pair(limit.rule, limit.entry);
    first->least = std::max(first->least, limit.least);
    first->most = std::min(first->most, limit.most);
    first->curve = {first->curve.square + limit.curve.square, first->curve.linear + limit.curve.linear};
  };
  if (own_[set].resource == resource_) std::ranges::for_each(own_[set].value, add);
  std::ranges::for_each(for_each_[set], add);
  return mine;
}

int SideRows::pattern_of(int slot) {
  auto& [cached_for, pattern] = pattern_[slot_class[slot]];
  if (std::exchange(cached_for, resource_) == resource_) return pattern;
  for (const int set : sets_of_class_[slot_class[slot]]) {
    for (const int row : rows_of(set)) pattern_row.push_back(row);
  }
  pattern_start.push_back(static_cast<int>(pattern_row.size()));
  return pattern = static_cast<int>(pattern_start.size()) - 2;
}

}  // namespace distmatch
