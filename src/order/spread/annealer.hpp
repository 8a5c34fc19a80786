// Simulated annealing on the number of clashes. A move swaps two items, reverses a stretch, or
// exchanges two neighbouring stretches. Most moves begin at an item with a clash and, where few items
// can stand next to it, bring in one that can. Only pairs across the cuts are counted: a swap costs
// O(distance), another move O(distance^2), and counting stops as soon as the move is lost.
#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {

class Annealer {
 public:
  // A cycle must hold at least twice the distance.
  Annealer(const Items& items, int distance, const std::vector<int>& start, std::uint64_t seed);

  // Goes on for about so many steps, or until the clashes are down to the target.
  void run(std::int64_t steps, std::int64_t target, Budget& budget);

  [[nodiscard]] std::int64_t fewest() const { return fewest_; }
  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  // Places low to high - 1 are refilled: up to `cut` from `head` on, then from `tail` on, each in
  // steps of 1 or -1.
  struct Splice {
    int low, cut, high;
    int head, head_step;
    int tail, tail_step;

    [[nodiscard]] int source(int place) const {
      if (place < low || place >= high) return place;
      return place < cut ? head + head_step * (place - low) : tail + tail_step * (place - cut);
    }
  };

  [[nodiscard]] int at(int place) const { return line_[place + reach_]; }
  void put(int place, int item);
  void wrap();
  void note(int a, int b, int sign);
  void add_clashes(int item, std::int64_t change);
  void remember();
  void cool();

  void propose();
  int partner(int anchor, int place, bool nearby);
  void try_swap(int p, int q, std::int64_t allowed);
  void try_reversal(int low, int high, std::int64_t allowed);
  void try_shift(int from, int length, int to, bool flip, std::int64_t allowed);
  void try_splice(const Splice& splice, int old_cut, std::int64_t allowed);
  template <class Visit>
  bool across_cuts(const Splice& splice, Visit visit);

  const Items& items_;
  int count_;
  int reach_;  // distance - 1
  int swaps_;
  int begin_;  // the places that may change
  int end_;
  Random random_;

  std::vector<int> line_;  // the order, with `reach_` empty or wrapped places at either end
  std::vector<int> place_;
  std::vector<std::int64_t> clashes_;  // by item
  std::vector<int> troubled_;          // the items with a clash
  std::vector<int> troubled_at_;
  std::vector<int> scratch_;
  std::int64_t total_ = 0;

  std::vector<int> best_;
  std::int64_t fewest_ = 0;

  std::int64_t steps_ = 0;
  std::int64_t cycle_start_ = 0;
  std::int64_t cycle_length_;
  double hottest_;
  double temperature_ = 0;
  double uphill_chance_ = 0;
};

}  // namespace distmatch::ordering
