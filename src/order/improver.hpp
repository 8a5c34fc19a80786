// Simulated annealing on order and assignment together. A move lets two slots trade places, forces an
// edge in, or both, and refills the slots that it emptied; it costs a pass over those slots' edges.
// Upper limits always hold. What is missing of the lower ones is charged at a price that adapts.
#pragma once

#include <cstdint>
#include <vector>

#include "base/budget.hpp"
#include "base/random.hpp"
#include "order/plan.hpp"

namespace distmatch::ordering {

class Improver {
 public:
  // The problem has at least one slot.
  Improver(const Problem& problem, const Solution& start, std::uint64_t seed);

  // Goes on for about so many steps, or until a valid assignment has the gain `bound`.
  void run(std::int64_t steps, Gain bound, Budget& budget);

  [[nodiscard]] const Solution& best() const { return best_; }

 private:
  [[nodiscard]] std::int64_t steps() const { return plan_.steps() + own_steps_; }
  void cool();
  void remember();
  void try_move();
  int pick_slot();
  int pick_edge(int slot);
  void force(int edge);
  void evict(int edge);

  const Problem& problem_;
  Plan plan_;
  Random random_;
  Solution best_;
  std::vector<int> emptied_;
  double unit_;  // the usual difference in gain between a slot's good edges, or good places
  double price_;
  double temperature_ = 0;
  std::int64_t own_steps_ = 0;
  std::int64_t next_copy_ = 0;
  std::int64_t cycle_start_ = 0;
  std::int64_t cycle_length_;
  int cycles_ = 0;
};

}  // namespace distmatch::ordering
