#include "model/constraints.hpp"

#include <fmt/core.h>

#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "model/limits.hpp"

namespace distmatch {

void require_few_entries(std::int64_t count) {
  if (count <= limits::entries) return;
  throw Error(
      fmt::format("the windows, rests and groups would need over {} million entries; shorten the windows "
                  "or rests, or solve a shorter period",
                  limits::entries / 1'000'000));
}

int Constraints::set_of(const Terms& members) {
  if (std::ranges::count(members, 1, &Term::times) == slot_count()) return Limit::all_slots;
  const auto [entry, is_new] = set_numbers_.try_emplace(members, sets.size());
  if (is_new) {
    require_few_entries(entries_ += std::ssize(members));
    sets.push_back(members);
  }
  return entry->second;
}

void Constraints::add(Limit limit) {
  constexpr int entries_a_limit = 16;  // about its size
  if (limit.entry >= 0)
    require_few_entries(entries_ += entries_a_limit + std::ssize(limit.team) + std::ssize(limit.extras));
  limits_by_resource_.resize(timelines.size() - Limit::of_team);
  limits_by_resource_[limit.resource - Limit::of_team].push_back(static_cast<int>(limits.size()));
  definitions_.resize(extras);
  if (limit.defines_an_extra())
    definitions_[limit.extras.back().index].push_back(static_cast<int>(limits.size()));
  limit.has_signed_set = limit.resource == Limit::of_team &&
                         std::ranges::any_of(sets[limit.slots], [](Term term) { return term.times < 0; });
  limits.push_back(std::move(limit));
}

std::vector<int> Constraints::slots_in(int set) const {
  return set == Limit::all_slots ? ascending_indices(slot_count()) : mapped(sets[set], &Term::index);
}

double Constraints::largest_miss(const Limit& limit) const {
  double sum = limit.slots == Limit::all_slots ? slot_count() : 0;
  for (const Term term : sets[limit.slots]) sum += std::abs(term.times);
  sum *= static_cast<double>(std::max<std::size_t>(limit.team.size(), 1));
  for (const Term extra : limit.extras) sum += std::abs(extra.times);
  return std::max<double>(limit.least, sum - std::min(limit.most, 0));
}

}  // namespace distmatch
