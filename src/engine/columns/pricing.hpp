// Finds a subproblem's most profitable schedule, which is a longest path in its diagram under limits on its
// totals.
//
// The totals are first relaxed with Lagrange multipliers. One pass from the last node to the first gives each
// node's best completion for 16 settings of the multipliers at once, side by side in vector lanes. Each
// setting bounds what a partial schedule can still reach, and the least of the 16 follows the totals that it
// has used up. The lanes also serve as a pattern search for better multipliers, which are kept for the next
// call.
//
// A beam search then extends partial schedules, called *labels*, layer by layer. It merges those with equal
// nodes and totals, and keeps the ones with the best bounds. The best bound that it drops is a bound on all
// that it missed, so the answer always comes with a valid bound, and is exact if the beam was wide enough. A
// total without a cost is tracked only once a best path has broken it (decremental state-space relaxation;
// Righini and Salani, 2008).
//
// All numbers are whole and below 2^53, so the doubles are exact. The pass costs a few vector instructions
// for each node, and the beam about as much for each label and variable of its layer.
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <vector>

#include "engine/columns/decomposition.hpp"
#include "engine/lagrangian/kernel.hpp"

namespace distmatch::engine {

inline constexpr double no_profit = -std::numeric_limits<double>::infinity();

// What pricing has learnt about one total.
struct Multiplier {
  double price = 0;  // of each unit
  double step = 0;   // of the pattern search; 0 while the total is not tracked
  int idle_calls = 0;
};

// All profits are in units of 1 / `scale` gains.
struct PricingRequest {
  const Subproblem& subproblem;
  const Diagram& diagram;          // the subproblem's own, or a restriction of it
  std::span<const double> profit;  // by variable
  double scale = 1;
  double highest_multiplier = 0;
  double typical_profit = 1;  // a difference that matters; it sets the first steps
  double wanted = no_profit;  // only a schedule of more is of interest
  int width = 1;              // of the beam
};

struct Priced {
  std::optional<std::vector<int>> schedule;  // if one has more than was wanted
  double profit = no_profit;
  double bound = no_profit;  // on every schedule's profit
  std::int64_t steps = 0;
};

// It holds only memory, which later calls use again.
class Pricer {
 public:
  explicit Pricer(Lanes lanes = widest_lanes());
  Pricer(Pricer&& other) noexcept;
  Pricer& operator=(Pricer&& other) noexcept;
  ~Pricer();

  // There is a multiplier for each of the subproblem's totals.
  Priced price(const PricingRequest& request, std::vector<Multiplier>& multipliers);

  struct Memory;

 private:
  [[maybe_unused]] Lanes lanes_;  // only x86-64 has a choice
  std::unique_ptr<Memory> memory_;
};

}  // namespace distmatch::engine
