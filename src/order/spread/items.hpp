// Items with values to keep apart, and how many values any two have in common: from a table for up
// to 4,096 items, else by merging their lists. A clash is a pair of items closer than the distance,
// counted once for each value that they share.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"

namespace distmatch::ordering {

struct Shape {
  bool cyclic = false;
  std::optional<int> first;
  std::optional<int> last;
};

class Items {
 public:
  // Each item's values are distinct and ascend. Those that only one item has are dropped.
  Items(std::vector<std::vector<int>> values, Shape shape, Budget& budget);

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const std::vector<int>& values(int item) const { return values_[item]; }
  [[nodiscard]] const std::vector<int>& loads() const { return loads_; }  // items, by value
  [[nodiscard]] bool tabled() const { return !table_.empty(); }

  // The same for items that can stand in for each other.
  [[nodiscard]] int kind(int item) const { return kinds_[item]; }

  // `count()` may be passed too: it stands for an empty place.
  [[nodiscard]] int shared(int a, int b) const {
    if (table_.empty()) return (signatures_[a] & signatures_[b]) == 0 ? 0 : merge(a, b);
    const int entry = table_[static_cast<std::size_t>(a) * (count_ + 1) + b];
    return entry < saturated ? entry : merge(a, b);
  }

  // The items that share nothing with this one. Only when `tabled`.
  [[nodiscard]] std::span<const std::uint16_t> friends(int item) const { return friends_[item]; }

  // Each item's clashes in the order, in time linear in the number of values. They sum to twice the total.
  [[nodiscard]] std::vector<std::int64_t> clashes_by_item(const std::vector<int>& order, int distance) const;
  [[nodiscard]] std::int64_t clashes(const std::vector<int>& order, int distance) const;

  // The largest distance at which the order has no clash, at most `count()`.
  [[nodiscard]] int smallest_gap(const std::vector<int>& order) const;

  // Calls visit(value, places) with the ascending places of each value's items.
  template <class Visit>
  void for_each_value(const std::vector<int>& order, Visit visit) const {
    std::vector<int> places(starts_.back());
    std::vector<int> next = starts_;
    for (int place = 0; place < count_; ++place) {
      for (const int value : values_[order[place]]) places[next[value]++] = place;
    }
    for (int value = 0; value < std::ssize(loads_); ++value) {
      if (loads_[value] > 0)
        visit(value, std::span<const int>(places).subspan(starts_[value], loads_[value]));
    }
  }

 private:
  static constexpr int saturated = 255;

  [[nodiscard]] int merge(int a, int b) const;
  void find_kinds();
  void fill_table(Budget& budget);

  int count_;
  Shape shape_;
  std::vector<std::vector<int>> values_;
  std::vector<int> loads_;
  std::vector<int> starts_;
  std::vector<int> kinds_;
  std::vector<std::uint64_t> signatures_;
  std::vector<std::uint8_t> table_;
  std::vector<std::vector<std::uint16_t>> friends_;
};

// 0, 1, ..., count - 1.
std::vector<int> identity(int count);

}  // namespace distmatch::ordering
