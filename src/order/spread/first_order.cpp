#include "order/spread/first_order.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>

#include "order/layout.hpp"

namespace distmatch::ordering {
namespace {

// Each kind's items in random order, without the opener and the finale.
std::vector<std::vector<int>> shuffled_kinds(const Items& items, Random& random) {
  std::vector<int> shuffled = identity(items.count());
  random.shuffle(shuffled);
  std::vector<std::vector<int>> kinds(items.count());
  for (const int item : shuffled) {
    if (item != items.shape().first && item != items.shape().last) kinds[items.kind(item)].push_back(item);
  }
  std::erase_if(kinds, [](const auto& kind) { return kind.empty(); });
  return kinds;
}

std::optional<std::vector<int>> order_by_table(const Items& items, int distance, Random& random) {
  const Shape& shape = items.shape();
  if (shape.last || (shape.first && !shape.cyclic)) return std::nullopt;
  std::vector<std::vector<int>> groups(items.loads().size());
  for (int item = 0; item < items.count(); ++item) {
    if (items.values(item).size() > 1) return std::nullopt;
    (items.values(item).empty() ? groups.emplace_back() : groups[items.values(item)[0]]).push_back(item);
  }
  for (auto& group : groups) random.shuffle(group);
  random.shuffle(groups);
  auto order = lay_out(std::move(groups), distance, shape.cyclic);
  if (order && shape.first) {
    std::rotate(order->begin(), std::find(order->begin(), order->end(), *shape.first), order->end());
  }
  return order;
}

class UrgencySweep {
 public:
  UrgencySweep(const Items& items, int distance, Random& random)
      : items_(items),
        distance_(distance),
        random_(random),
        kinds_(shuffled_kinds(items, random)),
        to_come_(items.loads()),
        near_(to_come_.size(), 0) {}

  std::vector<int> run(Budget& budget) {
    const int count = items_.count();
    const Shape& shape = items_.shape();
    if (shape.first) add(to_come_, *shape.first, -1);
    for (int kind = 0; kind < std::ssize(kinds_); ++kind) enqueue(kind);
    std::vector<int> order;
    for (int place = 0; place < count; ++place) {
      if (place % 64 == 0 && budget.expired()) break;
      if (place >= distance_) add(near_, order[place - distance_], -1);
      const int ahead = place + distance_ - 1;  // the place that comes within reach
      if (shape.last && ahead == count - 1) add(near_, *shape.last, 1);
      if (shape.cyclic && ahead >= count && ahead - count < place) add(near_, order[ahead - count], 1);
      if (place > 0 && queue_.empty()) break;
      order.push_back(place == 0 && shape.first ? *shape.first : choose());
      add(near_, order.back(), 1);
    }
    const auto placed = std::ssize(order);
    for (const auto& kind : kinds_) order.insert(order.end(), kind.begin(), kind.end());
    auto rest = std::span(order).subspan(placed);
    random_.shuffle(rest);
    if (placed == 0 && shape.first) order.insert(order.begin(), *shape.first);
    if (shape.last) order.push_back(*shape.last);
    return order;
  }

 private:
  using Entry = std::tuple<int, std::uint32_t, int>;  // minus the urgency, a lot, the kind

  void add(std::vector<int>& counts, int item, int change) const {
    for (const int value : items_.values(item)) counts[value] += change;
  }

  [[nodiscard]] int urgency(int kind) const {
    int most = 1;
    for (const int value : items_.values(kinds_[kind].back())) most = std::max(most, to_come_[value]);
    return most;
  }

  void enqueue(int kind) {
    if (!kinds_[kind].empty())
      queue_.emplace(-urgency(kind), static_cast<std::uint32_t>(random_.next()), kind);
  }

  int choose() {
    auto best = queue_.end();
    std::int64_t fewest = std::numeric_limits<std::int64_t>::max();
    std::int64_t allowance = 200 + 20'000'000 / items_.count();
    for (auto at = queue_.begin();
         at != queue_.end() && fewest > 0 && (allowance > 0 || best == queue_.end());) {
      const int kind = std::get<2>(*at);
      const std::vector<int>& values = items_.values(kinds_[kind].back());
      allowance -= std::ssize(values) + 4;
      if (allowance > 0 && std::next(at) != queue_.end() && urgency(kind) < -std::get<0>(*at)) {
        at = queue_.erase(at);  // urgencies only fall, so they are brought up to date when met
        enqueue(kind);
        continue;
      }
      std::int64_t clashes = 0;
      for (const int value : values) clashes += near_[value];
      if (clashes < fewest) {
        fewest = clashes;
        best = at;
      }
      ++at;
    }
    const int kind = std::get<2>(*best);
    const int item = kinds_[kind].back();
    queue_.erase(best);
    kinds_[kind].pop_back();
    add(to_come_, item, -1);
    enqueue(kind);
    return item;
  }

  const Items& items_;
  int distance_;
  Random& random_;
  std::vector<std::vector<int>> kinds_;
  std::vector<int> to_come_;  // by value
  std::vector<int> near_;     // by value: its items within reach of the place to fill
  std::set<Entry> queue_;
};

}  // namespace

std::vector<int> first_order(const Items& items, int distance, Random& random, Budget& budget) {
  if (items.count() < 2) return identity(items.count());
  if (auto order = order_by_table(items, distance, random)) return *std::move(order);
  return UrgencySweep(items, distance, random).run(budget);
}

}  // namespace distmatch::ordering
