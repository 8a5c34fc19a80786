#include "explain/hall.hpp"

#include <algorithm>
#include <utility>

#include "base/vectors.hpp"
#include "explain/tally.hpp"

namespace distmatch::explain {
namespace {

class SlotFlow {
 public:
  SlotFlow(const Constraints& given, std::vector<int> capacity, Budget& budget)
      : given_(given),
        edges_(given.edges),
        budget_(budget),
        room_(std::move(capacity)),
        held_(room_.size()),
        place_(edges_.size(), -1),
        resource_seen_(room_.size(), 0),
        slot_seen_(given.slot_count(), 0) {
    for (int r = 0; r < given.resource_count(); ++r) free_from_.push_back(free_from(given, r));
  }

  // False if the slot cannot be filled, or the budget has ended; see `hall_set`.
  bool add(int slot) {
    int missing = given_.slots[slot].least;
    const auto position = given_.position(slot);
    for (const Edge& edge : given_.edges_of(slot)) {
      if (missing == 0) break;
      ++steps_;
      if (room_[edge.resource] == 0 || position < free_from_[edge.resource]) continue;
      take(given_.index_of(edge));
      --missing;
    }
    while (in_budget()) {
      if (missing-- == 0) return true;
      if (!augment(slot)) return false;
    }
    reached_.clear();
    return false;
  }

  void remove(int slot) {
    for (const Edge& edge : given_.edges_of(slot)) {
      if (place_[given_.index_of(edge)] >= 0) release(given_.index_of(edge));
    }
  }

  // The slots that the failed search reached: their resources are full, and with them alone.
  [[nodiscard]] std::vector<int> hall_set() const {
    std::vector<int> slots = mapped(reached_, &Step::slot);
    std::ranges::sort(slots);
    return slots;
  }

 private:
  // The slot of step `from` would take edge `takes`, whose resource `slot` holds by edge `gives`.
  struct Step {
    int slot;
    int from = -1;
    int takes = -1;
    int gives = -1;
  };

  bool in_budget() {
    constexpr std::int64_t batch = 20'000;
    if (++steps_ < batch) return true;
    budget_.spend(std::exchange(steps_, 0));
    return !budget_.exhausted();
  }

  void take(int edge) {
    const int resource = edges_[edge].resource;
    place_[edge] = static_cast<int>(held_[resource].size());
    held_[resource].push_back(edge);
    --room_[resource];
  }

  void release(int edge) {
    auto& held = held_[edges_[edge].resource];
    held[place_[edge]] = held.back();
    place_[held.back()] = place_[edge];
    held.pop_back();
    place_[edge] = -1;
    ++room_[edges_[edge].resource];
  }

  bool augment(int root) {
    slot_seen_[root] = ++search_;
    reached_.assign(1, {root});
    for (int at = 0; at < std::ssize(reached_); ++at) {
      const auto position = given_.position(reached_[at].slot);
      for (const Edge& edge : given_.edges_of(reached_[at].slot)) {
        ++steps_;
        const int r = edge.resource;
        if (resource_seen_[r] == search_ || place_[given_.index_of(edge)] >= 0 || position < free_from_[r])
          continue;
        if (room_[r] > 0) {
          take(given_.index_of(edge));
          for (int back = at; back > 0; back = reached_[back].from) {
            release(reached_[back].gives);
            take(reached_[back].takes);
          }
          return true;
        }
        resource_seen_[r] = search_;
        steps_ += std::ssize(held_[r]);
        for (const int held : held_[r]) {
          const int slot = edges_[held].slot;
          if (std::exchange(slot_seen_[slot], search_) != search_) {
            reached_.push_back({slot, at, given_.index_of(edge), held});
          }
        }
      }
    }
    return false;
  }

  const Constraints& given_;
  std::span<const Edge> edges_;
  Budget& budget_;
  std::vector<int> room_;
  std::vector<std::vector<int>> held_;  // edges in use, by resource
  std::vector<int> place_;              // of each edge in `held_`, or -1
  std::vector<std::int64_t> free_from_;
  std::vector<int> resource_seen_;
  std::vector<int> slot_seen_;
  std::vector<Step> reached_;
  int search_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace

std::vector<int> overtaxed_window(const Constraints& given, std::int64_t width, Budget& budget) {
  const int count = given.slot_count();
  if (given.period > 0) width = std::min(width, given.period);
  std::vector<int> capacity;
  for (int r = 0; r < given.resource_count(); ++r) {
    const auto windows = std::min<std::int64_t>((width - 1) / given.distance(r) + 1, count);
    int most = count;
    given.for_limits_of(r, [&](int, const Limit& limit) {
      if (limit.slots == Limit::all_slots) most = std::min(most, limit.most);
    });
    capacity.push_back(static_cast<int>(std::min<std::int64_t>(windows * given.per_window, most)));
  }
  SlotFlow flow(given, std::move(capacity), budget);
  const auto position = [&](int i) {
    return i < count ? given.position(i) : given.position(i - count) + given.period;
  };
  for (int first = 0, last = 0; last < (given.period > 0 ? 2 * count : count); ++last) {
    while (position(last) - position(first) >= width) flow.remove(first++ % count);
    if (first >= count) break;
    if (!flow.add(last % count)) return flow.hall_set();
  }
  return {};
}

std::vector<int> overtaxed_slots(const Constraints& given, const std::vector<int>& slots,
                                 std::vector<int> capacity, Budget& budget) {
  SlotFlow flow(given, std::move(capacity), budget);
  for (const int slot : slots) {
    if (!flow.add(slot)) return flow.hall_set();
  }
  return {};
}

}  // namespace distmatch::explain
