// The master problem of column generation: a mixture of schedules for each subproblem, and a price for each
// link. The schedules found so far are the *columns*. Its optimum is the bound of Dantzig and Wolfe.
//
// It is solved by the method of multipliers, and not by the simplex method. Each link's cost is smoothed
// around a *centre* of prices, which makes the price a continuous, rising function of the link's sum. A
// *sweep* visits each subproblem, and shifts weight from its worst columns to its best (pairwise Frank-Wolfe
// steps). After some sweeps, pricing adds each subproblem's best schedule at the prices reached, and those
// become the centre. This is the proximal bundle method of Swoboda and Kolmogorov (2019). It keeps prices
// stable, is not troubled by degeneracy, and goes on from wherever it is after a branch. An iteration is
// linear in the size of the columns.
//
// Floating point only chooses the prices. Any prices give a valid bound, and it is summed in whole numbers.
#pragma once

#include <cmath>
#include <memory>
#include <optional>
#include <vector>

#include "base/random.hpp"
#include "engine/columns/pricing.hpp"

namespace distmatch::engine {

// What one thread, or one pool of them, needs for pricing.
struct Pricers {
  explicit Pricers(ThreadPool* its_pool = nullptr)
      : pool(its_pool), each(pool != nullptr ? pool->size() : 1) {}

  ThreadPool* pool;
  std::vector<Pricer> each;
};

class Master {
 public:
  struct Column {
    std::vector<int> schedule;
    Terms links;  // ascending
    Gain value = 0;
  };
  struct Member {
    std::shared_ptr<const Column> column;
    double weight = 0;
    double bonus = 0;
    int idle = 0;  // iterations without weight
  };
  struct Mixture {
    std::shared_ptr<const Diagram> diagram;  // the subproblem's, cut down by the decisions
    std::vector<Multiplier> multipliers;
    std::vector<Member> members;
    std::vector<double> bonus;  // by variable, or empty
    int width = 0;              // of the beam
  };

  // The decomposition must outlive it. `prices` is the first centre.
  Master(const Decomposition& parts, std::vector<double> prices, std::uint64_t seed);

  // Makes the schedule a column, if it keeps the subproblem's rows and the decisions taken.
  void add_column(int subproblem, std::vector<int> schedule);

  // Pricing all subproblems at the centre gives a bound. Pricing them in turn gives none, but better columns.
  enum class Pricing : std::uint8_t { at_centre, in_turn };

  // Prices, sweeps and moves the centre. Says whether every subproblem has a column, which the questions
  // below need.
  bool iterate(Pricing pricing, Pricers& pricers, Meter& meter);

  // From now on, the subproblem takes one variable of the range, or none.
  void decide(int subproblem, VariableRange range, bool takes, Meter& meter);

  // The bonus is added to the gain of each variable. From then on the bound and the stiffness stay as they
  // are.
  void set_bonus(int subproblem, std::vector<double> bonus);

  // No assignment that follows the decisions has more. It is the least value of a gain if there is none.
  [[nodiscard]] Gain bound() const { return bound_; }
  [[nodiscard]] double fine_bound() const { return fine_bound_; }  // before it is rounded down

  // The mixtures' value, with their misses of the links charged at the prices. It approaches the bound.
  [[nodiscard]] double estimate() const { return estimate_; }

  // About how far the estimate may still be from the optimum. Narrow beams may keep the bound further off.
  [[nodiscard]] double error() const { return std::abs(reached_ - estimate_) + residual_ * stiffness; }

  // Whether that error is small beside the prices.
  [[nodiscard]] bool is_ready_for_a_dive() const;

  [[nodiscard]] const Decomposition& parts() const { return *parts_; }
  [[nodiscard]] const std::vector<double>& prices() const { return centre_; }
  [[nodiscard]] const Mixture& mixture(int subproblem) const { return mixtures_[subproblem]; }
  [[nodiscard]] std::vector<double> fractions(int subproblem) const;  // by variable

  double stiffness;  // by how much a price rises for each unit that its link is missed
  int widest_beam;

 private:
  [[nodiscard]] double price_of(int link) const;
  void shift(const Column& column, double weight);
  [[nodiscard]] double score_of(const Member& member) const;
  Priced price_subproblem(int subproblem, const std::vector<double>& prices, Pricer& pricer, Meter& meter);
  std::optional<std::vector<Priced>> price_subproblems(std::span<const int> subproblems,
                                                       const std::vector<double>& prices, Pricers& pricers,
                                                       Meter& meter);
  void price_in_turn(Pricers& pricers, Meter& meter);
  void certify(const std::vector<Priced>& priced);
  double balance(Mixture& mixture, Meter& meter);
  void move_weight(Member& from, Member& to, Meter& meter);
  void move_centre();

  const Decomposition* parts_;
  Random random_;
  std::vector<Mixture> mixtures_;
  bool has_bonus_ = false;

  // By link.
  std::vector<double> centre_;
  std::vector<double> sum_;
  std::vector<double> price_;
  std::vector<double> softness_;  // 1 over its largest coefficient squared

  Gain bound_ = std::numeric_limits<Gain>::max();
  double fine_bound_ = std::numeric_limits<double>::infinity();
  double reached_ = 0;  // what the last bound would have been if pricing had missed nothing
  double estimate_ = 0;
  double residual_ = 0;  // the length of the vector of the links' misses

  // Only to spare allocations.
  std::vector<std::pair<double, int>> ranking_;
  Terms difference_;
};

}  // namespace distmatch::engine
