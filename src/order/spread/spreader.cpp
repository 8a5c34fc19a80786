#include "order/spread/spreader.hpp"

#include <algorithm>

#include "order/spread/first_order.hpp"

namespace distmatch::ordering {
namespace {

bool close_enough(std::int64_t value, std::int64_t bound, Budget& budget) {
  budget.report(static_cast<double>(value), static_cast<double>(bound));
  return relative_gap(static_cast<double>(value), static_cast<double>(bound)) <= budget.options().gap;
}

}  // namespace

Spreader::Spreader(const Items& items, const ClashBound& bound, int distance, Aim aim, Budget& budget)
    : items_(items),
      distance_(distance),
      aim_(aim),
      budget_(budget),
      random_(budget.options().seed),
      order_(first_order(items, distance, random_, budget)),
      clashes_(items.clashes(order_, distance)),
      bound_(clashes_ == 0 ? 0 : bound.at(distance)) {}

void Spreader::advance(ThreadPool& pool) {
  const std::int64_t steps = std::int64_t{20'000} << std::min<std::int64_t>(rounds_, 7);
  // The prover has every other turn at first, and keeps that share where it stands a chance.
  const int count = items_.count();
  const int period = rounds_ < 12 || count <= 24 ? 2 : (count <= 60 ? 6 : 24);
  const bool proving = count <= Prover::most_items && rounds_ % period == 1;
  ++rounds_;
  annealers_.resize(pool.size());
  const std::uint64_t seed = random_.next();
  pool.run(pool.size(), [&](int thread) {
    if (thread == 0 && proving) {
      if (!prover_) prover_.emplace(items_, distance_);
      prover_->run(steps, aim_ == Aim::none ? 1 : clashes_, budget_);
    } else if (!budget_.expired()) {
      if (!annealers_[thread]) annealers_[thread].emplace(items_, distance_, order_, seed + thread);
      annealers_[thread]->run(steps, bound_, budget_);
    }
  });
  budget_.spend(steps * pool.size());

  if (proving && !prover_->best().empty() && prover_->limit() < clashes_) {
    order_ = prover_->best();
    clashes_ = prover_->limit();
  }
  if (proving && prover_->finished()) bound_ = prover_->limit();
  for (const auto& annealer : annealers_) {
    if (!annealer || annealer->fewest() >= clashes_) continue;
    order_ = annealer->best();
    clashes_ = annealer->fewest();
  }
}

Spread fewest_clashes(const Items& items, int distance, Budget& budget) {
  ThreadPool pool(budget);
  Spreader spreader(items, ClashBound(items), distance, Spreader::Aim::fewest, budget);
  while (!close_enough(spreader.clashes(), spreader.bound(), budget) && !budget.exhausted())
    spreader.advance(pool);
  return {spreader.order(), distance, spreader.bound()};
}

Spread largest_distance(const Items& items, Budget& budget) {
  ThreadPool pool(budget);
  const ClashBound bound(items);
  int most = std::max(items.count(), 1);
  for (int fits = 1; fits < most;) {
    const int middle = (fits + most + 1) / 2;
    bound.at(middle) > 0 ? most = middle - 1 : fits = middle;
  }

  // Short tries, from the top and then by halves, find where it gets hard; the rest of the time goes
  // to the distance just above the best.
  Spread best{{}, 0, most};
  for (int distance = most, hard = most + 1;;) {
    Spreader spreader(items, bound, distance, Spreader::Aim::none, budget);
    for (int round = 0;
         !spreader.done() && (round < 10 || distance == best.distance + 1) && !budget.exhausted(); ++round) {
      spreader.advance(pool);
    }
    if (const int gap = items.smallest_gap(spreader.order()); gap > best.distance) {
      best.order = spreader.order();
      best.distance = gap;
    }
    if (spreader.bound() > 0) best.bound = distance - 1;
    if (spreader.clashes() > 0) hard = distance;
    if (close_enough(best.distance, best.bound, budget) || budget.exhausted()) return best;
    distance = std::max(best.distance + 1, (best.distance + hard) / 2);
  }
}

}  // namespace distmatch::ordering
