// Branch and bound over all orders, place by place, for one with fewer clashes than a limit. Items of
// one kind are not told apart, the most frequent values bound the clashes still to come, and states
// met before are skipped. Exponential; it can be paused and resumed.
#pragma once

#include <cstdint>
#include <vector>

#include "order/memo.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

class Prover {
 public:
  static constexpr int most_items = 1000;

  // For two items or more.
  Prover(const Items& items, int distance);

  // Goes on for about so many steps. The limit may only fall from one call to the next.
  void run(std::int64_t steps, std::int64_t limit, Budget& budget);

  // Once finished, no order has fewer clashes than `limit()`.
  [[nodiscard]] bool finished() const { return finished_; }
  [[nodiscard]] std::int64_t limit() const { return limit_; }

  // The last order that lowered the limit, if any did.
  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  struct Choice {
    std::int64_t clashes;  // so far, with the item
    int item;
  };
  struct Level {
    StateKey key;
    std::int64_t clashes;
    std::vector<Choice> choices;  // the best last
  };

  bool enter(std::int64_t clashes);
  void mark(int item, int change);
  [[nodiscard]] std::vector<Choice> choices(std::int64_t clashes);
  [[nodiscard]] std::int64_t still_to_come();
  [[nodiscard]] StateKey key() const;

  const Items& items_;
  int count_;
  int distance_;
  std::optional<int> first_;
  std::vector<int> twin_;                  // by item: the one of its kind that must come before, or -1
  std::vector<std::vector<int>> watched_;  // by item: its frequent values, renumbered
  std::vector<int> to_come_;               // by watched value
  std::vector<std::vector<int>> places_;   // by watched value
  std::vector<std::uint64_t> placed_;      // a bit for each item
  std::vector<int> order_;
  std::vector<Level> levels_;
  Memo memo_;
  std::vector<int> best_;
  std::int64_t limit_ = 0;
  std::int64_t steps_ = 0;
  bool finished_ = false;
};

}  // namespace distmatch::ordering
