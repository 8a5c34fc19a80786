// Branch and bound over all orders, place by place, for one that costs less than a limit. A fault counts as
// soon as it is certain. Items of one kind are not told apart, the most frequent values bound the clashes
// still to come, and states met before are skipped. Exponential; it can be paused and resumed.
#pragma once

#include <cstdint>
#include <vector>

#include "order/memo.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

class Prover {
 public:
  static constexpr int most_items = 1000;

  // The cost is the number of faults. If it keeps the order, each place that an item moves costs 1, and a
  // fault more than all of those.
  Prover(const Items& items, int distance, bool keeps_order = false);

  [[nodiscard]] std::int64_t fault_cost() const { return keeps_order_ ? std::int64_t{count_} * count_ : 1; }

  // Goes on for about so many steps. The limit may only fall from one call to the next.
  void run(std::int64_t steps, std::int64_t limit, Budget& budget);

  // Once finished, no order costs less than `limit()`.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] std::int64_t limit() const { return limit_; }

  // The last order that lowered the limit, if any did.
  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  struct Choice {
    std::int64_t cost;  // so far, with the item
    int item;
  };
  struct Level {
    StateKey key;
    std::int64_t cost;
    std::vector<Choice> choices;  // the best last
  };

  bool enter(std::int64_t cost);
  void mark(int item, int change);
  [[nodiscard]] std::vector<Choice> choices(std::int64_t cost);
  [[nodiscard]] bool is_placed(int item) const { return (placed_[item / 64] >> (item % 64) & 1) != 0; }
  [[nodiscard]] bool may_come_next(int item) const;
  [[nodiscard]] std::int64_t added_clashes(int item, std::int64_t enough);
  [[nodiscard]] std::int64_t added_excess(int item);
  [[nodiscard]] std::int64_t clashes_to_come();
  [[nodiscard]] std::int64_t movement_to_come();
  [[nodiscard]] StateKey key() const;

  const Items& items_;
  int count_;
  int distance_;
  int sure_distance_;
  int memory_;  // the places back on which later costs depend
  bool keeps_order_;
  std::optional<int> first_;
  std::optional<Placement::Prefix> prefix_;
  std::vector<int> twin_;                  // by item: the one of its kind that must come before, or -1
  std::vector<std::vector<int>> watched_;  // by item: its frequent values, renumbered
  std::vector<int> to_come_;               // by watched value
  std::vector<std::vector<int>> places_;   // by watched value
  std::vector<std::uint64_t> placed_;      // a bit for each item
  std::vector<std::vector<int>> limited_;  // by limit: the places of its items
  std::vector<int> order_;
  std::vector<int> starts_ = {0};  // by place, in lengths
  std::vector<Level> levels_;
  Memo memo_;
  std::vector<int> best_;
  std::int64_t limit_ = 0;
  std::int64_t steps_ = 0;
  bool finished_ = false;
};

}  // namespace distmatch::ordering
