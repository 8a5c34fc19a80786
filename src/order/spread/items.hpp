// Items with values to keep apart, the other rules of their order, and how many values any two have in
// common: from a table for up to 4,096 items, else by merging their lists.
//
// Each item has a length, which is its duration or else 1. Two items are closer than the distance if 1 plus
// the lengths between them is less, and no break parts them. They clash once for each value that they share.
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "base/vectors.hpp"
#include "order/spread/placement.hpp"

namespace distmatch::ordering {

struct Shape {
  bool cyclic = false;
  std::optional<int> first;
  std::optional<int> last;
  std::vector<Separation::Limit> limits;  // their items ascend
  std::vector<int> durations;
  std::vector<int> breaks;             // only on a line
  std::optional<Placement> placement;  // if there are more such rules than `first` and `last`; with those
  std::vector<int> placed_order;       // one that keeps the placement
};

class Items {
 public:
  // Each item's values are distinct and ascend. Those that only one item has are dropped.
  Items(std::vector<std::vector<int>> values, Shape shape, Budget& budget);

  [[nodiscard]] int count() const { return count_; }
  [[nodiscard]] const Shape& shape() const { return shape_; }
  [[nodiscard]] const std::vector<int>& values(int item) const { return values_[item]; }
  [[nodiscard]] const std::vector<int>& loads() const { return loads_; }  // items, by value
  [[nodiscard]] bool repeats() const { return starts_.back() > 0; }       // some value does
  [[nodiscard]] bool tabled() const { return !table_.empty(); }

  [[nodiscard]] bool timed() const { return !shape_.durations.empty(); }
  [[nodiscard]] int length(int item) const { return lengths_[item]; }
  [[nodiscard]] int total_length() const { return total_length_; }
  // No distance above it is told apart from it.
  [[nodiscard]] int longest_distance() const { return std::max(total_length_ + (timed() ? 1 : 0), 1); }

  // With durations, users' distance is the time between two items, which is 1 less than it is here.
  [[nodiscard]] std::int64_t outer_distance(int distance) const { return distance - (timed() ? 1 : 0); }
  [[nodiscard]] int inner_distance(std::int64_t distance) const {
    return static_cast<int>(std::min<std::int64_t>(distance, longest_distance())) + (timed() ? 1 : 0);
  }

  // In places: the farthest that two items can clash, and the distance below which they always do.
  [[nodiscard]] int reach(int distance) const;
  [[nodiscard]] int sure_distance(int distance) const;

  // The limits that can be passed at all, and those of an item by index.
  [[nodiscard]] const std::vector<Separation::Limit>& limits() const { return shape_.limits; }
  [[nodiscard]] const std::vector<int>& limits_of(int item) const { return limits_of_[item]; }
  [[nodiscard]] int longest_run() const { return longest_run_; }

  // The places between breaks form parts. On a cycle, a part seems to go a whole turn either way.
  struct Part {
    int begin;
    int end;
  };
  [[nodiscard]] Part part(int place) const { return parts_[place]; }  // empty for `count()` on a line
  [[nodiscard]] const std::vector<int>& part_sizes() const { return part_sizes_; }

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

  // The largest distance at which the order has no clash, at most `longest_distance()`.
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
  [[nodiscard]] std::vector<std::int64_t> start_times(const std::vector<int>& order) const;
  [[nodiscard]] int fitting(int distance, bool longest_first) const;
  void find_parts();
  void find_kinds();
  void fill_table(Budget& budget);

  int count_;
  Shape shape_;
  std::vector<std::vector<int>> values_;
  std::vector<int> loads_;
  std::vector<int> starts_;
  std::vector<int> lengths_;
  int total_length_ = 0;
  std::vector<std::vector<int>> limits_of_;
  int longest_run_ = 1;
  std::vector<Part> parts_;
  std::vector<int> part_sizes_;
  std::vector<int> kinds_;
  std::vector<std::uint64_t> signatures_;
  std::vector<std::uint8_t> table_;
  std::vector<std::vector<std::uint16_t>> friends_;
};

}  // namespace distmatch::ordering
