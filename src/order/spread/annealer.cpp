#include "order/spread/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"

namespace distmatch::ordering {
namespace {

struct Cooling {
  double hot;
  double cold;

  [[nodiscard]] double at(double done) const { return hot * std::pow(cold / hot, done); }
};

constexpr Cooling clash_cooling = {0.42, 0.12};
// Most moves near a full run add just one fault, so it melts sooner.
constexpr Cooling excess_cooling = {0.14, 0.07};
constexpr Cooling spread_cooling = {0.1, 0.001};
constexpr Cooling displacement_cooling = {2, 0.2};
constexpr std::int64_t first_cycle_steps = 1000;  // for each item and place of the reach
constexpr std::int64_t steps_per_stage = 50'000;  // at one temperature
constexpr int steps_per_move = 12;

constexpr int tie_stages = 400;
constexpr double melting_steps =
    50'000;  // for each item: with fewer, a start could not recover from the heat
constexpr double first_fault_price = 4;
constexpr double price_rise = 1.2;
constexpr double price_fall = 0.93;
constexpr double highest_fault_price = 1e9;

}  // namespace

Annealer::Annealer(const Items& items, int distance, const std::vector<int>& start, std::uint64_t seed,
                   Separation::Ties ties)
    : items_(items),
      ties_(ties),
      line_(start, items.shape().cyclic,
            std::min(items.count(), std::max(items.reach(distance), items.longest_run()))),
      troubled_(items.count()),
      proposer_(items, distance, line_, troubled_, ties != Separation::Ties::any, seed),
      random_(~seed),
      best_(start),
      cycle_length_(first_cycle_steps * items.count() *
                    std::max(items.reach(distance) + 1, items.longest_run())) {
  if (items.reach(distance) > 0) clashes_.emplace(items, distance, line_, troubled_, steps_);
  if (!items.limits().empty()) excess_.emplace(items, line_, troubled_, steps_);
  if (ties != Separation::Ties::any) least_cost_ = preference_.emplace(items, ties, line_, steps_).total();
  fewest_ = faults();
}

void Annealer::run(std::int64_t steps, std::int64_t target, Budget& budget) {
  if (items_.count() < 3) return;
  for (const std::int64_t last = steps_ + steps; steps_ < last && faults() > target && !budget.expired();) {
    cool();
    for (const std::int64_t pause = std::min(last, steps_ + steps_per_stage);
         steps_ < pause && faults() > target;)
      step();
  }
  remember(0);
}

// Each cycle cools from hot to cold and is longer than the one before. The first stays cold, so as
// not to melt a good start.
void Annealer::cool() {
  if (steps_ >= cycle_start_ + cycle_length_) {
    cycle_start_ = steps_;
    cycle_length_ *= 2;
    is_first_cycle_ = false;
  }
  const double done = static_cast<double>(steps_ - cycle_start_) / static_cast<double>(cycle_length_);
  temperature_ = (clashes_ ? clash_cooling : excess_cooling).at(is_first_cycle_ ? 1 : done);
  uphill_chance_ = std::exp(-1 / temperature_);
}

void Annealer::settle_ties(std::int64_t steps, std::int64_t target, Budget& budget) {
  if (items_.count() < 3) return;
  const Cooling cooling = ties_ == Separation::Ties::spread ? spread_cooling : displacement_cooling;
  const double warmth = std::min(1.0, static_cast<double>(steps) / (melting_steps * items_.count()));
  // A start that is good enough may be hard to come back to, and a long order has no time to wander.
  fault_price_ = faults() <= target || warmth < 1 ? items_.count() : first_fault_price;
  const std::int64_t first = steps_;
  for (int stage = 1; stage <= tie_stages && !budget.expired(); ++stage) {
    temperature_ = warmth * warmth * cooling.at(static_cast<double>(stage) / tie_stages);
    while (steps_ < first + steps / tie_stages * stage) step();
    if (faults() > target) {
      fault_price_ = std::min(fault_price_ * price_rise, highest_fault_price);
    } else if (warmth == 1) {
      fault_price_ = std::max(fault_price_ * price_fall, temperature_);
    }
  }
  remember(preference_->total());
}

// Keeps the present order, whose preference has this cost, if it is the best so far.
void Annealer::remember(double cost) {
  if (std::pair(faults(), cost) >= std::pair(fewest_, least_cost_)) return;
  fewest_ = faults();
  least_cost_ = cost;
  best_ = line_.order();
  steps_ += items_.count() / 16;
}

// The faults that the move adds, unless they are more than allowed or it breaks a rule.
std::optional<std::int64_t> Annealer::change_within(const Move& move, std::int64_t allowed) {
  std::int64_t change = 0;
  if (excess_) {
    const std::int64_t most = allowed + (clashes_ ? clashes_->most_saved(move) : 0);
    change = excess_->change(move, most);
    if (change > most) return std::nullopt;
  }
  if (clashes_) change += clashes_->change(move, allowed - change);
  if (change > allowed) return std::nullopt;
  const std::optional<Placement>& placement = items_.shape().placement;
  if (!placement) return change;
  steps_ += move.is_swap() ? 0 : move.high - move.low;
  return placement->keeps_places(line_, move) ? std::optional(change) : std::nullopt;
}

void Annealer::step() {
  steps_ += steps_per_move;
  const std::optional<Move> move = proposer_.propose();
  const std::optional<Placement>& placement = items_.shape().placement;
  if (!move || (placement && !placement->keeps_groups(line_, *move))) return;

  const double luck = 1 - random_.real();
  const double cost = preference_ ? preference_->total() : 0;
  const double added_cost = preference_ ? preference_->apply(*move, true) : 0;
  std::int64_t allowed = 0;
  if (preference_ || luck < uphill_chance_)
    allowed =
        static_cast<std::int64_t>(std::floor((-temperature_ * std::log(luck) - added_cost) / fault_price_));
  const std::optional<std::int64_t> change =
      allowed + faults() < 0 ? std::nullopt : change_within(*move, allowed);
  if (!change) {
    if (preference_) preference_->apply(*move, false);
    return;
  }

  if (std::pair(*change, added_cost) > std::pair<std::int64_t, double>(0, 0)) remember(cost);
  const std::int64_t predicted = faults() + *change;
  if (clashes_) clashes_->apply(*move);
  steps_ += line_.apply(*move);
  if (excess_) excess_->apply(*move);
  DISTMATCH_ASSERT(faults() == predicted);
}

}  // namespace distmatch::ordering
