#include "order/spread/first_order.hpp"

#include <algorithm>
#include <limits>
#include <set>
#include <tuple>

#include "order/layout.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::int64_t least_steps_per_place = 200;
constexpr std::int64_t steps_per_sweep = 20'000'000;

// Each kind's items without the opener and the finale: the first to come last, or else in random order.
std::vector<std::vector<int>> list_kinds(const Items& items, std::span<const double> preferred,
                                         Random& random) {
  std::vector<int> shuffled = ascending_indices(items.count());
  random.shuffle(shuffled);
  if (!preferred.empty()) std::ranges::stable_sort(shuffled, {}, [&](int item) { return -preferred[item]; });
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
  if (items.timed() || !items.limits().empty() || !shape.breaks.empty()) return std::nullopt;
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

class Sweep {
 public:
  Sweep(const Items& items, int distance, std::span<const double> preferred, Random& random)
      : items_(items),
        distance_(distance),
        spacing_(items.sure_distance(distance)),
        preferred_(preferred),
        random_(random),
        kinds_(list_kinds(items, preferred, random)),
        to_come_(items.loads()),
        near_(to_come_.size(), 0),
        limited_(items.limits().size()) {}

  std::vector<int> run(Budget& budget) {
    const int count = items_.count();
    const int reach = items_.reach(distance_);
    const Shape& shape = items_.shape();
    if (shape.first) add(to_come_, *shape.first, -1);
    for (int kind = 0; kind < std::ssize(kinds_); ++kind) enqueue(kind);
    std::vector<int> order;
    for (int place = 0, oldest = 0, length = 0; place < count; ++place) {  // the length is from the oldest on
      if (place % 64 == 0 && budget.expired()) break;
      while (oldest < place &&
             (oldest < items_.part(place).begin || length - items_.length(order[oldest]) + 1 >= distance_)) {
        length -= items_.length(order[oldest]);
        add(near_, order[oldest++], -1);
      }
      const int ahead = place + reach;  // the place that comes within reach
      if (shape.last && ahead == count - 1) add(near_, *shape.last, 1);
      if (shape.cyclic && ahead >= count && ahead - count < place) add(near_, order[ahead - count], 1);
      if (place > 0 && queue_.empty()) break;
      order.push_back(place == 0 && shape.first ? *shape.first : choose(place));
      length += items_.length(order.back());
      add(near_, order.back(), 1);
      for (const int limit : items_.limits_of(order.back())) limited_[limit].push_back(place);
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
  using Entry = std::tuple<double, double, int>;  // when it is due, its preferred place or a lot, the kind

  void add(std::vector<int>& counts, int item, int change) const {
    for (const int value : items_.values(item)) counts[value] += change;
  }

  [[nodiscard]] double due(int kind) const {
    const int item = kinds_[kind].back();
    std::int64_t needed = 0;  // places after this item's
    for (const int value : items_.values(item))
      needed = std::max(needed, std::int64_t{to_come_[value] - 1} * spacing_);
    for (const int index : items_.limits_of(item)) {
      const Separation::Limit& limit = items_.limits()[index];
      const std::int64_t others = std::ssize(limit.items) - std::ssize(limited_[index]) - 1;
      if (limit.most > 0) needed = std::max(needed, others / limit.most * limit.run + others % limit.most);
    }
    const auto latest = static_cast<double>(items_.count() - 1 - needed);
    return preferred_.empty() ? latest : std::min(latest, preferred_[item]);
  }

  void enqueue(int kind) {
    if (kinds_[kind].empty()) return;
    queue_.emplace(due(kind), preferred_.empty() ? random_.real() : preferred_[kinds_[kind].back()], kind);
  }

  // The item's clashes at this place, and its limits that are full there.
  [[nodiscard]] std::int64_t faults(int item, int place) const {
    std::int64_t sum = 0;
    for (const int value : items_.values(item)) sum += near_[value];
    for (const int index : items_.limits_of(item)) {
      const Separation::Limit& limit = items_.limits()[index];
      const std::vector<int>& places = limited_[index];
      if (limit.most == 0 || std::ssize(places) < limit.most) continue;
      sum += places[places.size() - limit.most] >= std::max(place - limit.run + 1, items_.part(place).begin)
                 ? 1
                 : 0;
    }
    return sum;
  }

  int choose(int place) {
    auto best = queue_.end();
    std::int64_t fewest = std::numeric_limits<std::int64_t>::max();
    std::int64_t allowance = least_steps_per_place + steps_per_sweep / items_.count();
    for (auto at = queue_.begin();
         at != queue_.end() && fewest > 0 && (allowance > 0 || best == queue_.end());) {
      const int kind = std::get<2>(*at);
      const int item = kinds_[kind].back();
      allowance -= std::ssize(items_.values(item)) + std::ssize(items_.limits_of(item)) + 4;
      if (allowance > 0 && std::next(at) != queue_.end() && due(kind) > std::get<0>(*at)) {
        at = queue_.erase(at);  // an item is only ever due later, so entries are brought up to date when met
        enqueue(kind);
        continue;
      }
      if (const std::int64_t own = faults(item, place); own < fewest) {
        fewest = own;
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
  int spacing_;  // the distance in places, at least
  std::span<const double> preferred_;
  Random& random_;
  std::vector<std::vector<int>> kinds_;
  std::vector<int> to_come_;               // by value
  std::vector<int> near_;                  // by value: its items within reach of the place to fill
  std::vector<std::vector<int>> limited_;  // by limit: the places of its items
  std::set<Entry> queue_;
};

}  // namespace

std::vector<int> first_order(const Items& items, int distance, Random& random, Budget& budget,
                             std::span<const double> preferred) {
  if (items.count() < 2) return ascending_indices(items.count());
  std::optional<std::vector<int>> order =
      preferred.empty() ? order_by_table(items, distance, random) : std::nullopt;
  if (!order) order = Sweep(items, distance, preferred, random).run(budget);
  const Shape& shape = items.shape();
  if (!shape.placement) return *std::move(order);
  Budget backtracking(budget, steps_per_sweep);
  return shape.placement->follow(*order, backtracking).value_or(shape.placed_order);
}

}  // namespace distmatch::ordering
