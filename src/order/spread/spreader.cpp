#include "order/spread/spreader.hpp"

#include <algorithm>

#include "order/spread/first_order.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::int64_t first_round_steps = 20'000;
constexpr std::int64_t most_doublings = 7;
constexpr int short_try_rounds = 10;

// The prover has one turn in so many: every other at first, and later too where it stands a chance.
int turns_per_proof(int items, std::int64_t round) {
  constexpr int opening_rounds = 12;
  constexpr int few_items = 24;
  constexpr int some_items = 60;
  constexpr int seldom = 6;
  constexpr int very_seldom = 24;
  if (round < opening_rounds || items <= few_items) return 2;
  return items <= some_items ? seldom : very_seldom;
}

bool close_enough(std::int64_t value, std::int64_t bound, Budget& budget) {
  budget.report(static_cast<double>(value), static_cast<double>(bound));
  return relative_gap(static_cast<double>(value), static_cast<double>(bound)) <= budget.options().gap;
}

void show(const Items& items, const std::vector<int>& order, int distance, const Budget& budget) {
  if (budget.instruments() != nullptr && budget.instruments()->on_order)
    budget.instruments()->on_order(order, items.outer_distance(distance));
}

// The least excess, with no regard to clashes. It has half of the budget, if a distance is to be found next.
Spread least_excess(const Items& items, const ClashBound& bound, ThreadPool& pool, Budget& budget) {
  Spreader spreader(items, bound, 1, std::nullopt, budget);
  const auto is_half_spent = [&] {
    return budget.elapsed() >= budget.options().time_limit / 2 || budget.spent() >= budget.steps_left();
  };
  while (!spreader.done() && !budget.exhausted() && !(items.repeats() && is_half_spent()))
    spreader.advance(pool);
  return {spreader.order(), items.smallest_gap(spreader.order()), spreader.bound()};
}

}  // namespace

Spreader::Spreader(const Items& items, const ClashBound& bound, int distance,
                   std::optional<std::int64_t> goal, Budget& budget)
    : items_(items),
      distance_(distance),
      goal_(goal),
      budget_(budget),
      random_(budget.options().seed),
      order_(first_order(items, distance, random_, budget)),
      faults_(faults_of(items, order_, distance)),
      bound_(faults_ == 0 ? 0 : bound.at(distance)) {}

void Spreader::advance(ThreadPool& pool) {
  const std::int64_t steps = first_round_steps << std::min(rounds_, most_doublings);
  const bool proving =
      items_.count() <= Prover::most_items && rounds_ % turns_per_proof(items_.count(), rounds_) == 1;
  ++rounds_;
  annealers_.resize(pool.size());
  const std::uint64_t seed = random_.next();
  pool.run(pool.size(), [&](int thread) {
    if (thread == 0 && proving) {
      if (!prover_) prover_.emplace(items_, distance_);
      prover_->run(steps, goal_ ? *goal_ + 1 : faults_, budget_);
    } else if (!budget_.expired()) {
      if (!annealers_[thread])
        annealers_[thread] = std::make_unique<Annealer>(items_, distance_, order_, seed + thread);
      annealers_[thread]->run(steps, goal_.value_or(bound_), budget_);
    }
  });
  budget_.spend(steps * pool.size());

  if (proving && !prover_->best().empty() && prover_->limit() < faults_) {
    order_ = prover_->best();
    faults_ = prover_->limit();
  }
  if (proving && prover_->finished()) bound_ = prover_->limit();
  for (const auto& annealer : annealers_) {
    if (!annealer || annealer->fewest() >= faults_) continue;
    order_ = annealer->best();
    faults_ = annealer->fewest();
  }
}

Spread fewest_clashes(const Items& items, int distance, Budget& budget) {
  ThreadPool pool(budget);
  Spreader spreader(items, ClashBound(items), distance, std::nullopt, budget);
  for (std::int64_t shown = -1;
       !close_enough(spreader.faults(), spreader.bound(), budget) && !budget.exhausted();) {
    if (std::exchange(shown, spreader.faults()) != shown) show(items, spreader.order(), distance, budget);
    spreader.advance(pool);
  }
  return {spreader.order(), distance, spreader.bound()};
}

Spread largest_distance(const Items& items, Budget& budget) {
  ThreadPool pool(budget);
  const ClashBound bound(items);
  Spread best = items.limits().empty() ? Spread{.distance = 0} : least_excess(items, bound, pool, budget);
  std::int64_t excess = best.order.empty() ? 0 : excess_of(items, best.order);
  best.most_distance = items.longest_distance();
  for (int fits = std::max(best.distance, 1); fits < best.most_distance;) {
    const int middle = fits + (best.most_distance - fits + 1) / 2;
    bound.at(middle) > excess ? best.most_distance = middle - 1 : fits = middle;
  }

  // Short tries, from the top and then by halves, find where it gets hard; the rest of the time goes
  // to the distance just above the best.
  for (int distance = best.most_distance, hard = distance + 1; best.distance < best.most_distance;) {
    Spreader spreader(items, bound, distance, excess, budget);
    for (int round = 0; !spreader.done() && (round < short_try_rounds || distance == best.distance + 1) &&
                        !budget.exhausted();
         ++round) {
      spreader.advance(pool);
    }
    if (spreader.bound() > excess) best.most_distance = distance - 1;
    if (spreader.faults() > excess) hard = distance;
    const int gap = items.smallest_gap(spreader.order());
    const std::int64_t its_excess = excess_of(items, spreader.order());
    if (std::pair(its_excess, -gap) < std::pair(excess, -best.distance)) {
      best.order = spreader.order();
      best.distance = gap;
      excess = its_excess;
      show(items, best.order, gap, budget);
    }
    if (close_enough(items.outer_distance(best.distance), items.outer_distance(best.most_distance), budget) ||
        budget.exhausted()) {
      break;
    }
    distance = std::clamp(best.distance + (hard - best.distance) / 2, best.distance + 1, best.most_distance);
  }
  return best;
}

}  // namespace distmatch::ordering
