#include "explain/tally.hpp"

#include <utility>

namespace distmatch::explain {

std::int64_t free_from(const Constraints& given, int resource) {
  const auto history = given.timelines[resource].history;
  const auto oldest = std::ssize(history) - given.per_window;
  return oldest < 0 ? 0 : history[oldest] + given.distance(resource);
}

Tally::Tally(const Constraints& given, Budget& budget)
    : given_(given),
      budget_(budget),
      walks_(given.resource_count()),
      duties_(given.per_window > 1 ? given.resource_count() : 0) {
  if (given.ties.empty()) return;
  lengths_.assign(given.slot_count(), 1);
  std::vector<bool> is_counted(given.slot_count());
  for (const auto [edge, leader] : given.ties) {
    const int follower = given.edges[edge].slot;
    if (!is_counted[follower]) ++lengths_[given.edges[leader].slot];
    is_counted[follower] = true;
  }
}

const std::vector<Tally::Share>& Tally::count(const std::vector<int>& slots, bool whole_blocks) {
  shares_.clear();
  const std::size_t cut = cut_of_cycle(slots);
  std::int64_t steps = 0;
  for (std::size_t i = cut; i < cut + slots.size(); ++i) {
    const int slot = slots[i % slots.size()];
    const auto position = given_.position(slot) + (i < slots.size() ? 0 : given_.period);
    const auto edges = given_.edges_of(slot);
    for (const Edge& edge : edges) {
      Walk& walk = walks_[edge.resource];
      if (walk.offered == 0 || position >= walk.free_from) offer(edge.resource, position);
      ++walk.offered;
      walk.places += length(slot);
      walk.longest = std::max(walk.longest, length(slot));
    }
    steps += std::ssize(edges) + 1;
  }
  budget_.spend(steps);
  std::ranges::sort(shares_, {}, &Share::resource);
  for (Share& share : shares_) {
    const Walk walk = std::exchange(walks_[share.resource], {});
    share.offered = walk.offered;
    share.most = walk.taken;
    if (given_.period > 0) {  // a duty lies in `distance` of the period's windows, and each holds per_window
      const auto round = __int128_t{given_.per_window} * given_.period / given_.distance(share.resource);
      if (round < share.most) share.most = std::min(share.most, std::max(given_.per_window, int(round)));
    }
    if (whole_blocks) {
      share.offered = walk.places;
      share.most =
          static_cast<int>(std::min<std::int64_t>(std::int64_t{share.most} * walk.longest, walk.places));
    }
    share.distance = share.most < share.offered;
    share.history = share.distance && walk.held_by_history;
  }
  apply_limits(slots, whole_blocks);
  return shares_;
}

// Opening the cycle at its widest gap loses the fewest conflicts.
std::size_t Tally::cut_of_cycle(const std::vector<int>& slots) const {
  if (given_.period == 0 || slots.empty()) return 0;
  std::size_t cut = 0;
  auto widest = given_.position(slots.front()) + given_.period - given_.position(slots.back());
  for (std::size_t i = 1; i < slots.size(); ++i) {
    const auto gap = given_.position(slots[i]) - given_.position(slots[i - 1]);
    if (gap <= widest) continue;
    widest = gap;
    cut = i;
  }
  return cut;
}

void Tally::offer(int resource, std::int64_t position) {
  Walk& walk = walks_[resource];
  const auto distance = given_.distance(resource);
  if (walk.offered == 0) {
    const auto history = given_.timelines[resource].history;
    shares_.push_back({.resource = resource});
    walk.free_from = free_from(given_, resource);
    walk.held_by_history = !history.empty() && history.back() + distance > position;
    if (!duties_.empty()) duties_[resource].assign(history.begin(), history.end());
    if (position < walk.free_from) return;
  }
  ++walk.taken;
  if (duties_.empty()) {
    walk.free_from = position + distance;
    return;
  }
  auto& duties = duties_[resource];
  duties.push_back(position);
  const auto oldest = std::ssize(duties) - given_.per_window;
  if (oldest >= 0) walk.free_from = duties[oldest] + distance;
}

void Tally::apply_limits(const std::vector<int>& slots, bool whole_blocks) {
  std::map<int, int> lightest;  // by set: the least that one slot counts, or 0 if the set lacks one of them
  if (!whole_blocks) lightest[Limit::all_slots] = 1;
  for (Share& share : shares_) {
    given_.for_limits_of(share.resource, [&](int index, const Limit& limit) {
      if (limit.most == Limit::none) return;
      const auto [set, is_new] = lightest.try_emplace(limit.slots, Limit::none);
      for (std::size_t i = 0; is_new && i < slots.size() && set->second > 0; ++i)
        set->second = std::min(set->second,
                               given_.times(limit.slots, slots[i]) / (whole_blocks ? length(slots[i]) : 1));
      if (set->second == 0) return;
      const int most = limit.most / set->second;
      if (most >= share.offered || most > share.most || (limit.is_clash() && most == share.most)) return;
      share = {share.resource, share.offered, most, limit.is_clash() && share.offered > 2, false, index};
    });
  }
}

}  // namespace distmatch::explain
