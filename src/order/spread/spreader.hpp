// The search for an order with the fewest clashes: an annealer on each thread, of which one takes
// turns with the prover. Threads meet after fixed amounts of work, so runs repeat.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/thread_pool.hpp"
#include "order/spread/annealer.hpp"
#include "order/spread/clash_bound.hpp"
#include "order/spread/prover.hpp"

namespace distmatch::ordering {

class Spreader {
 public:
  enum class Aim {
    fewest,
    none,  // gives up once a clash is proven unavoidable
  };

  // The distance is from 1 to the number of items.
  Spreader(const Items& items, const ClashBound& bound, int distance, Aim aim, Budget& budget);

  // A few milliseconds of work, which it charges to the budget.
  void advance(ThreadPool& pool);

  [[nodiscard]] bool done() const { return clashes_ == bound_ || (aim_ == Aim::none && bound_ > 0); }
  [[nodiscard]] const std::vector<int>& order() const { return order_; }
  [[nodiscard]] std::int64_t clashes() const { return clashes_; }
  [[nodiscard]] std::int64_t bound() const { return bound_; }

 private:
  const Items& items_;
  int distance_;
  Aim aim_;
  Budget& budget_;
  Random random_;
  std::vector<int> order_;
  std::int64_t clashes_;
  std::int64_t bound_;
  std::vector<std::optional<Annealer>> annealers_;
  std::optional<Prover> prover_;
  std::int64_t rounds_ = 0;
};

struct Spread {
  std::vector<int> order;
  int distance = 1;
  std::int64_t bound = 0;  // on the clashes, or on the distance
};

// Both run until they have a proof or the budget is exhausted.
Spread fewest_clashes(const Items& items, int distance, Budget& budget);
Spread largest_distance(const Items& items, Budget& budget);

}  // namespace distmatch::ordering
