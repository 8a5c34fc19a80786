#include "order/spread/ties.hpp"

#include <algorithm>
#include <array>

#include "base/thread_pool.hpp"
#include "order/spread/annealer.hpp"
#include "order/spread/first_order.hpp"
#include "order/spread/prover.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::int64_t steps_per_item = 50'000;
constexpr std::int64_t steps_per_pair = 1500;
constexpr std::int64_t most_tie_steps = 25'000'000;
constexpr int most_items_to_prove = 60;

// Items of one kind move least if they keep their order.
std::vector<int> with_kinds_in_order(const Items& items, std::vector<int> order) {
  std::vector<std::vector<int>> kinds(items.count());
  for (int item = items.count() - 1; item >= 0; --item) kinds[items.kind(item)].push_back(item);
  for (int& item : order) {
    std::vector<int>& kind = kinds[items.kind(item)];
    item = kind.back();
    kind.pop_back();
  }
  return order;
}

std::vector<int> least_moved(const Items& items, int distance, const std::vector<int>& order,
                             std::int64_t steps, Budget& budget) {
  if (items.count() > most_items_to_prove) return order;
  Prover prover(items, distance, true);
  std::int64_t cost = prover.fault_cost() * faults_of(items, order, distance);
  for (int place = 0; place < items.count(); ++place) cost += std::abs(order[place] - place);
  prover.run(steps, cost, budget);
  return prover.best().empty() ? order : prover.best();
}

}  // namespace

std::vector<int> settle_ties(const Items& items, int distance, const std::vector<int>& order,
                             Separation::Ties ties, Budget& budget) {
  const bool keeps = ties == Separation::Ties::keep_order;
  const std::int64_t count = items.count();
  if (count < 2 || (!keeps && !items.repeats() && items.limits().empty())) return order;
  const std::int64_t target = faults_of(items, order, distance);
  const std::int64_t steps = std::min(
      {std::max(steps_per_item, steps_per_pair * count) * count, most_tie_steps, budget.steps_left() / 2});

  Random random(budget.options().seed);
  const std::vector<double> preferred = preferred_places(items, ties, random);
  std::array starts = {order, first_order(items, distance, random, budget, preferred)};
  std::array<std::pair<std::int64_t, double>, 2> scores;
  ThreadPool(budget).run(2, [&](int task) {
    Annealer annealer(items, distance, keeps ? with_kinds_in_order(items, starts[task]) : starts[task],
                      budget.options().seed + task, ties);
    annealer.settle_ties(steps, target, budget);
    starts[task] = annealer.best();
    scores[task] = {annealer.fewest(), annealer.least_cost()};
  });
  const std::vector<int>& best = starts[scores[1] < scores[0] ? 1 : 0];
  return keeps ? least_moved(items, distance, with_kinds_in_order(items, best), steps, budget) : best;
}

}  // namespace distmatch::ordering
