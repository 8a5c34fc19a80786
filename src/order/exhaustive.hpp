// Branch and bound over all orders and assignments: each place in turn takes a slot and its edges. The
// bound prices each resource at what one more slot would add to the b'-matching, and each place as in the
// cheapest placing. States met before are skipped. Exponential; it can be paused and resumed.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "order/memo.hpp"
#include "order/placing.hpp"
#include "order/plan.hpp"

namespace distmatch::ordering {

class Exhaustive {
 public:
  static bool takes(const Problem& problem) {
    return problem.slots() <= 64 && problem.edges().size() <= 4096;
  }

  // The problem has a slot. Any matching and placing give valid prices; the best ones give good ones.
  Exhaustive(const Problem& problem, const std::vector<int>& matching, const Placing& placing);

  // Goes on for about so many steps, looking for a valid solution with more gain than `known`, which
  // may only rise. True once there is none left to find.
  bool run(std::int64_t steps, std::optional<Gain> known, Budget& budget);

  // The best solution that it has found itself.
  [[nodiscard]] const std::optional<Solution>& best() const { return best_; }

 private:
  using Wide = __int128;  // prices times loads may pass 64 bits

  struct Choices {
    std::vector<int> edges;  // the required ones, then by falling gain less price
    int required = 0;
    std::vector<Wide> sums;        // of gain less price, over the first so many; a loss counts only if forced
    Gain most = 0;                 // the highest gain, without prices
    std::vector<Wide> least_paid;  // by place: the least cost plus price, of that place or a later one
  };

  void set_prices(const std::vector<int>& matching);
  [[nodiscard]] Choices choices(int slot) const;
  [[nodiscard]] Wide promise(int slot, int from, int taken) const;
  [[nodiscard]] Wide paid(int slot, int place) const;
  [[nodiscard]] Gain earned(int place) const;
  [[nodiscard]] int room(int resource, int place) const;
  [[nodiscard]] std::optional<Wide> ceiling(int place) const;
  [[nodiscard]] StateKey key(int place) const;
  [[nodiscard]] bool beaten(Wide bound) const { return known_ && bound <= *known_; }
  void mark(int slot, int change);

  // Each returns false if it was paused. `depth` counts the choices made so far.
  bool choose_slot(int place, std::size_t depth);
  bool choose_edges(int slot, int from, Wide bound, std::size_t depth);
  template <class Branch>
  bool branch(std::size_t depth, int first, int end, Branch take);

  const Problem& problem_;
  Plan plan_;
  std::vector<Gain> prices_;
  std::vector<Gain> place_prices_;
  std::vector<Choices> choices_;
  std::vector<int> active_;    // the resources with an edge
  std::vector<int> offered_;   // by resource: its edges at unplaced slots
  std::vector<int> required_;  // by resource: the required ones among them
  std::uint64_t placed_ = 0;
  std::vector<int> path_;  // the choices that lead to where it was paused
  Memo memo_;
  std::optional<Gain> known_;
  std::optional<Solution> best_;
  Budget* budget_ = nullptr;
  std::int64_t steps_left_ = 0;
  std::int64_t visits_ = 0;
};

}  // namespace distmatch::ordering
