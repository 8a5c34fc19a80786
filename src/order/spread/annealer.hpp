// Simulated annealing on the faults of an order: its clashes, and the items over their limits. It starts from
// an order that keeps the places, precedences and groups, and takes no move that breaks one.
//
// To settle ties it adds the cost of a `Preference`. A fault then has a price, which rises while there are
// more faults than the target and falls while there are not, so that the search can cut through worse orders.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "order/spread/excess_counter.hpp"
#include "order/spread/preference.hpp"
#include "order/spread/proposer.hpp"

namespace distmatch::ordering {

class Annealer {
 public:
  Annealer(const Items& items, int distance, const std::vector<int>& start, std::uint64_t seed,
           Separation::Ties ties = Separation::Ties::any);
  Annealer(const Annealer&) = delete;
  Annealer& operator=(const Annealer&) = delete;
  ~Annealer() = default;

  // Without ties: goes on for about so many steps, or until the faults are down to the target.
  void run(std::int64_t steps, std::int64_t target, Budget& budget);

  // With ties: one cooling of about so many steps, in search of the least cost with no more faults than that.
  void settle_ties(std::int64_t steps, std::int64_t target, Budget& budget);

  [[nodiscard]] std::int64_t fewest() const { return fewest_; }
  [[nodiscard]] double least_cost() const { return least_cost_; }  // of the preference, with so few faults
  [[nodiscard]] const std::vector<int>& best() const { return best_; }

 private:
  [[nodiscard]] std::int64_t faults() const {
    return (clashes_ ? clashes_->total() : 0) + (excess_ ? excess_->total() : 0);
  }
  void remember(double cost);
  void cool();
  void step();
  [[nodiscard]] std::optional<std::int64_t> change_within(const Move& move, std::int64_t allowed);

  const Items& items_;
  Separation::Ties ties_;
  std::int64_t steps_ = 0;
  Line line_;
  Troubled troubled_;
  Proposer proposer_;
  Random random_;
  std::optional<ClashCounter> clashes_;
  std::optional<ExcessCounter> excess_;
  std::optional<Preference> preference_;

  std::vector<int> best_;
  std::int64_t fewest_ = 0;
  double least_cost_ = 0;

  std::int64_t cycle_start_ = 0;
  std::int64_t cycle_length_;
  bool is_first_cycle_ = true;
  double temperature_ = 0;
  double uphill_chance_ = 0;
  double fault_price_ = 1;
};

}  // namespace distmatch::ordering
