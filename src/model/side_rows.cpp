#include "model/side_rows.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "base/assert.hpp"

namespace distmatch {
namespace {

bool has_each_row_once(Terms pattern) {
  std::ranges::sort(pattern);
  return std::ranges::adjacent_find(pattern, {}, &Term::index) == pattern.end();
}

}  // namespace

SideRows::SideRows(const Constraints& constraints)
    : constraints_(constraints),
      team_rows_(constraints.resource_count()),
      extra_rows_(constraints.extras),
      for_each_(constraints.sets.size()),
      own_(constraints.sets.size()),
      shared_(constraints.sets.size()),
      rows_(constraints.sets.size()) {
  std::vector<bool> in_use(constraints.sets.size());
  for (const Limit& limit : constraints.limits) in_use[limit.slots] = true;
  std::vector<Terms> sets_of(constraints.sets.size() > 1 ? constraints.slot_count() : 0);
  for (int set = 1; set < std::ssize(constraints.sets); ++set) {
    if (!in_use[set]) continue;
    for (const auto [slot, times] : constraints.sets[set]) sets_of[slot].push_back({set, times});
  }
  std::map<Terms, int> classes = {{{}, 0}};
  for (Terms& sets : sets_of) {
    const auto [entry, is_new] = classes.try_emplace(sets, classes.size());
    slot_class.push_back(entry->second);
    sets.insert(sets.begin(), {Limit::all_slots});
    if (is_new) sets_of_class_.push_back(std::move(sets));
  }
  slot_class.resize(constraints.slot_count(), 0);
  pattern_.resize(classes.size());
  for (const int index : constraints.limits_naming(Limit::each)) {
    const Limit& limit = constraints.limits[index];
    for_each_[limit.slots].push_back(index);
    if (limit.least > 0 || limit.curve.square > 0) with_minimum_.push_back(limit.slots);
  }
  for (int resource = 0; resource < constraints.resource_count(); ++resource)
    rows.push_back({nullptr, resource});
  for (const int index : constraints.limits_naming(Limit::of_team)) {
    const Limit& limit = constraints.limits[index];
    const auto row = static_cast<int>(rows.size());
    for (const auto [resource, times] : limit.team) team_rows_[resource].push_back({row, times});
    for (const auto [extra, times] : limit.extras) extra_rows_[extra].push_back({row, times});
    rows.push_back({&limit, Limit::of_team, limit.least, limit.most});
  }
}

void SideRows::open(int resource) {
  resource_ = resource;
  const auto fresh = [resource](auto& cached) -> auto& {
    if (std::exchange(cached.resource, resource) != resource) cached.value.clear();
    return cached.value;
  };
  for (const int index : constraints_.limits_naming(resource))
    fresh(own_[constraints_.limits[index].slots]).push_back(index);
  for (const Term term : team_rows_[resource]) fresh(shared_[rows[term.index].limit->slots]).push_back(term);
  rows_of(Limit::all_slots);
  for (const int set : with_minimum_) rows_of(set);
  for (const int index : constraints_.limits_naming(resource)) rows_of(constraints_.limits[index].slots);
}

const Terms& SideRows::rows_of(int set) {
  Terms& mine = rows_[set].value;
  if (std::exchange(rows_[set].resource, resource_) == resource_) return mine;
  mine.assign(set == Limit::all_slots ? 1 : 0, {resource_});
  int hard = mine.empty() ? -1 : resource_;
  const auto add = [&](int index) {
    const Limit& limit = constraints_.limits[index];
    if (limit.cost || hard < 0 ||
        std::max(rows[hard].least, limit.least) > std::min(rows[hard].most, limit.most)) {
      if (!limit.cost && hard < 0) hard = static_cast<int>(rows.size());
      mine.push_back({static_cast<int>(rows.size())});
      rows.push_back({&limit, resource_, limit.least, limit.most, limit.curve});
      return;
    }
    Row& row = rows[hard];
    const bool binds = row.least > 0 || row.most < Limit::none;
    row = {binds ? row.limit : &limit,
           resource_,
           std::max(row.least, limit.least),
           std::min(row.most, limit.most),
           {row.curve.square + limit.curve.square, row.curve.linear + limit.curve.linear}};
  };
  if (own_[set].resource == resource_) std::ranges::for_each(own_[set].value, add);
  std::ranges::for_each(for_each_[set], add);
  if (shared_[set].resource == resource_)
    mine.insert(mine.end(), shared_[set].value.begin(), shared_[set].value.end());
  return mine;
}

int SideRows::pattern_of(int slot) {
  auto& [cached_for, pattern] = pattern_[slot_class[slot]];
  if (std::exchange(cached_for, resource_) == resource_) return pattern;
  for (const auto [set, times] : sets_of_class_[slot_class[slot]]) {
    for (const Term term : rows_of(set)) pattern_row.push_back({term.index, term.times * times});
  }
  return pattern = end_pattern();
}

int SideRows::pattern_of_extra(int extra) {
  pattern_row.insert(pattern_row.end(), extra_rows_[extra].begin(), extra_rows_[extra].end());
  return end_pattern();
}

int SideRows::end_pattern() {
  DISTMATCH_ASSERT(has_each_row_once({pattern_row.begin() + pattern_start.back(), pattern_row.end()}));
  require_few_entries(std::ssize(pattern_row) - constraints_.edge_count());
  pattern_start.push_back(static_cast<int>(pattern_row.size()));
  return static_cast<int>(pattern_start.size()) - 2;
}

}  // namespace distmatch
