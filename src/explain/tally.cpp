#include "explain/tally.hpp"

#include <utility>

namespace distmatch::explain {
namespace {

constexpr Limits no_limits{.history = false, .max_load = false, .quota_max = false, .distance = false};

void cap_share(Tally::Share& share, int most, bool Limits::*limit) {
  if (most >= share.offered || most > share.most) return;
  share.most = most;
  share.limits = no_limits;
  share.limits.*limit = true;
}

}  // namespace

std::int64_t free_from(const Instance& instance, int resource) {
  const auto& history = instance.data().resources[resource].history;
  const auto oldest = std::ssize(history) - instance.data().per_window;
  return oldest < 0 ? 0 : history[oldest] + instance.distance(resource);
}

Tally::Tally(const Instance& instance, Budget& budget)
    : instance_(instance),
      budget_(budget),
      walks_(instance.resource_count()),
      duties_(instance.data().per_window > 1 ? instance.resource_count() : 0) {}

const std::vector<Tally::Share>& Tally::count(const std::vector<int>& slots) {
  const InstanceData& data = instance_.data();
  shares_.clear();
  const std::size_t cut = cut_of_cycle(slots);
  std::int64_t steps = 0;
  for (std::size_t i = cut; i < cut + slots.size(); ++i) {
    const int slot = slots[i % slots.size()];
    const auto position = instance_.position(slot) + (i < slots.size() ? 0 : instance_.period());
    const auto edges = instance_.edges_of(slot);
    for (const Edge& edge : edges) {
      Walk& walk = walks_[edge.resource];
      if (walk.offered == 0 || position >= walk.free_from) offer(edge.resource, position);
      ++walk.offered;
    }
    steps += std::ssize(edges) + 1;
  }
  budget_.spend(steps);
  std::ranges::sort(shares_, {}, &Share::resource);
  for (Share& share : shares_) {
    const Walk walk = std::exchange(walks_[share.resource], {});
    share.offered = walk.offered;
    share.most = walk.taken;
    if (data.cyclic) {  // a duty lies in `distance` of the period's windows, and each holds per_window
      const auto round =
          __int128_t{data.per_window} * instance_.period() / instance_.distance(share.resource);
      if (round < share.most) share.most = std::min(share.most, std::max(data.per_window, int(round)));
    }
    share.limits = no_limits;
    share.limits.distance = share.most < share.offered;
    share.limits.history = share.limits.distance && walk.held_by_history;
    if (const auto most = data.resources[share.resource].max_load) cap_share(share, *most, &Limits::max_load);
  }
  apply_quotas(slots);
  return shares_;
}

// Opening the cycle at its widest gap loses the fewest conflicts.
std::size_t Tally::cut_of_cycle(const std::vector<int>& slots) const {
  if (!instance_.data().cyclic || slots.empty()) return 0;
  std::size_t cut = 0;
  auto widest = instance_.position(slots.front()) + instance_.period() - instance_.position(slots.back());
  for (std::size_t i = 1; i < slots.size(); ++i) {
    const auto gap = instance_.position(slots[i]) - instance_.position(slots[i - 1]);
    if (gap <= widest) continue;
    widest = gap;
    cut = i;
  }
  return cut;
}

void Tally::offer(int resource, std::int64_t position) {
  Walk& walk = walks_[resource];
  const auto distance = instance_.distance(resource);
  if (walk.offered == 0) {
    const auto& history = instance_.data().resources[resource].history;
    shares_.push_back({.resource = resource});
    walk.free_from = free_from(instance_, resource);
    walk.held_by_history = !history.empty() && history.back() + distance > position;
    if (!duties_.empty()) duties_[resource] = history;
    if (position < walk.free_from) return;
  }
  ++walk.taken;
  if (duties_.empty()) {
    walk.free_from = position + distance;
    return;
  }
  auto& duties = duties_[resource];
  duties.push_back(position);
  const auto oldest = std::ssize(duties) - instance_.data().per_window;
  if (oldest >= 0) walk.free_from = duties[oldest] + distance;
}

void Tally::apply_quotas(const std::vector<int>& slots) {
  const InstanceData& data = instance_.data();
  if (data.quotas.empty() || slots.empty()) return;
  std::vector<std::string> common = data.slots[slots.front()].tags;
  for (const int slot : slots)
    std::erase_if(common, [&](auto& tag) { return !has_tag(data.slots[slot], tag); });
  budget_.spend(std::ssize(data.quotas));
  for (const Quota& quota : data.quotas) {
    if (!quota.max || std::ranges::find(common, quota.tag) == common.end()) continue;
    auto share = std::ranges::lower_bound(shares_, quota.resource.value_or(0), {}, &Share::resource);
    for (; share != shares_.end() && quota.resource.value_or(share->resource) == share->resource; ++share) {
      cap_share(*share, *quota.max, &Limits::quota_max);
    }
  }
}

}  // namespace distmatch::explain
