// The items over their limits in the runs of an order, kept up to date under moves. Only the runs that cross
// a cut are counted, each at the first cut that it crosses.
//
// With few and short limits, as on a production line, all runs across a cut are counted at once. A vector has
// a byte, or lane, for each limit and each number of places by which its run can reach back over the cut.
// Every item nearby adds its limits to the lanes of the runs that hold it, so a cut costs a few vector
// operations for each place of the longest run. With many limits, such as one for each artist, the run slides
// over the cut.
#pragma once

#include <cstdint>
#include <vector>

#include "order/spread/clash_counter.hpp"

namespace distmatch::ordering {

// The excess of a whole order, in time linear in the items' limits for each length of run.
std::int64_t excess_of(const Items& items, const std::vector<int>& order);

// Its clashes and its excess.
inline std::int64_t faults_of(const Items& items, const std::vector<int>& order, int distance) {
  return items.clashes(order, distance) + excess_of(items, order);
}

class ExcessCounter {
 public:
  // The line's margin must cover the longest run. Work is added to `steps`.
  ExcessCounter(const Items& items, const Line& line, Troubled& troubled, std::int64_t& steps);

  [[nodiscard]] std::int64_t total() const { return total_; }

  // What the move adds; or, if that is more than `allowed`, some number that is too.
  [[nodiscard]] std::int64_t change(const Move& move, std::int64_t allowed);

  void apply(const Move& move);  // after the line has, and `change` was last asked about this move

 private:
  static constexpr int lane_count = 16;
  using Lanes = std::int8_t __attribute__((vector_size(lane_count)));

  // Sixteen lanes. Each list but `held` has an entry for each number of places from the cut.
  struct Block {
    Lanes most{};
    std::vector<Lanes> held;         // by item: 1 in the lanes of its limits
    std::vector<Lanes> holds_left;   // -1 in the lanes whose run holds the item so far to the left
    std::vector<Lanes> holds_right;  // likewise
  };

  void fill_blocks();
  [[nodiscard]] int crossing(const Move& move, int cut, int place);
  [[nodiscard]] int in_lanes(const Move& move, int cut, int lefts, int rights) const;
  [[nodiscard]] int by_sliding(const Move& move, int cut, int lefts, int rights);
  void refresh(int low, int high);

  const Items& items_;
  int reach_;  // the longest run, less 1
  const Line& line_;
  Troubled& troubled_;
  std::int64_t& steps_;
  std::vector<Block> blocks_;
  std::vector<int> runs_;
  std::vector<int> counts_;  // by limit, while sliding
  std::vector<int> nearby_;  // the items round a cut
  std::vector<int> faults_;  // by item: no less than the excess across the cut on either side
  std::int64_t total_;
  std::int64_t change_ = 0;
  bool touches_fault_ = false;
};

}  // namespace distmatch::ordering
