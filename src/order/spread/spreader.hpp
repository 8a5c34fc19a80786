// The search for an order with the fewest faults, which are clashes and items over a limit: an annealer on
// each thread, of which one takes turns with the prover. Threads meet after fixed amounts of work, so runs
// repeat.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "base/thread_pool.hpp"
#include "order/spread/annealer.hpp"
#include "order/spread/clash_bound.hpp"
#include "order/spread/prover.hpp"

namespace distmatch::ordering {

class Spreader {
 public:
  // With a goal, it stops at so many faults, or once more are proven unavoidable.
  Spreader(const Items& items, const ClashBound& bound, int distance, std::optional<std::int64_t> goal,
           Budget& budget);

  // A few milliseconds of work, which it charges to the budget.
  void advance(ThreadPool& pool);

  [[nodiscard]] bool done() const { return goal_ ? faults_ <= *goal_ || bound_ > *goal_ : faults_ == bound_; }
  [[nodiscard]] const std::vector<int>& order() const { return order_; }
  [[nodiscard]] std::int64_t faults() const { return faults_; }
  [[nodiscard]] std::int64_t bound() const { return bound_; }

 private:
  const Items& items_;
  int distance_;
  std::optional<std::int64_t> goal_;
  Budget& budget_;
  Random random_;
  std::vector<int> order_;
  std::int64_t faults_;
  std::int64_t bound_;
  std::vector<std::unique_ptr<Annealer>> annealers_;
  std::optional<Prover> prover_;
  std::int64_t rounds_ = 0;
};

struct Spread {
  std::vector<int> order;
  int distance = 1;
  std::int64_t least_faults = 0;  // of any order at that distance
  int most_distance = 0;          // when sought: of any order with no clash and no more excess
};

// Both run until they have a proof or the budget is exhausted. The second puts the least excess first.
Spread fewest_clashes(const Items& items, int distance, Budget& budget);
Spread largest_distance(const Items& items, Budget& budget);

}  // namespace distmatch::ordering
