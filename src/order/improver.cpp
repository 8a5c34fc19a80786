#include "order/improver.hpp"

#include <algorithm>
#include <cmath>

namespace distmatch::ordering {
namespace {

// Temperatures, in usual differences of gain.
constexpr double first_heat = 0.5;
constexpr double last_heat = 0.07;

// Of 100 moves, the first kinds begin with two slots trading places. One of them then keeps an old edge,
// or is given a new one, or neither. The other moves only force an edge in.
constexpr int carrying_moves = 10;
constexpr int forcing_moves = 15;
constexpr int trading_moves = 60;

// From the cost of the slot's cheapest places to that of the next cheapest; 0 if all cost the same.
Gain step_between_places(const Problem& problem, int slot) {
  std::vector<Gain> costs;
  for (const auto [place, cost] : problem.place_costs(slot)) costs.push_back(cost);
  if (std::ssize(costs) < problem.slots()) costs.push_back(0);
  std::ranges::sort(costs);
  const auto next = std::ranges::upper_bound(costs, costs.front());
  return next == costs.end() ? 0 : *next - costs.front();
}

double usual_difference(const Problem& problem) {
  double sum = 0;
  double count = 0;
  for (int s = 0; s < problem.slots(); ++s) {
    const auto edges = problem.edges(s);
    const auto compared = std::min<std::int64_t>(std::ssize(edges), std::int64_t{problem.demand(s)} + 2);
    for (int i = 0; i < compared; ++i) {
      const bool last = i + 1 == std::ssize(edges);
      if (last && problem.data().perfect) break;
      const Gain difference = problem.gain(edges[i]) - (last ? 0 : problem.gain(edges[i + 1]));
      sum += std::abs(static_cast<double>(difference));
      count += difference != 0 ? 1 : 0;
    }
    if (const Gain step = step_between_places(problem, s); step > 0) {
      sum += static_cast<double>(step);
      ++count;
    }
  }
  return count > 0 ? sum / count : 1;
}

}  // namespace

Improver::Improver(const Problem& problem, const Solution& start, std::uint64_t seed)
    : problem_(problem),
      plan_(problem, start.order),
      random_(seed),
      best_(start),
      unit_(usual_difference(problem)),
      price_(4 * unit_),
      cycle_length_(std::int64_t{20'000} * problem.slots()) {
  for (const int edge : start.edges) {
    plan_.add(edge);
    plan_.commit();
  }
  cycle_start_ = steps();
}

void Improver::run(std::int64_t work, Gain bound, Budget& budget) {
  const auto reached = [&] { return plan_.deficit() == 0 && plan_.gain() >= bound; };
  for (const std::int64_t last = steps() + work; steps() < last && !reached() && !budget.expired();) {
    cool();
    for (const std::int64_t pause = std::min(last, steps() + 20'000); steps() < pause && !reached();) {
      try_move();
      if (steps() >= next_copy_) remember();
    }
  }
  remember();
}

// Each cycle cools from hot to cold and takes twice as long as the one before.
void Improver::cool() {
  if (steps() >= cycle_start_ + cycle_length_) {
    cycle_start_ = steps();
    cycle_length_ *= 2;
    ++cycles_;
  }
  const double done = static_cast<double>(steps() - cycle_start_) / static_cast<double>(cycle_length_);
  if (best_.deficit > 0) {  // only the deficit counts, at a price of 1
    temperature_ = 0.2 - 0.12 * done;
    return;
  }
  const double hottest = cycles_ == 0 ? first_heat / 2 : first_heat;
  temperature_ = unit_ * hottest * std::pow(last_heat / hottest, done);
  price_ = std::clamp(price_ * (plan_.deficit() > 0 ? 1.02 : 0.98), unit_, 1e30);
}

// Copies are spaced out, so that they take a bounded share of the time.
void Improver::remember() {
  if (!best_.worse_than(plan_.deficit(), plan_.gain())) return;
  best_ = plan_.solution();
  next_copy_ = steps() + 2 * (std::ssize(best_.order) + std::ssize(best_.edges)) - 500;
}

// Prefers a slot that must be filled and is not.
int Improver::pick_slot() {
  int slot = random_.below(problem_.slots());
  if (plan_.deficit() == 0 || !problem_.data().perfect || random_.chance(0.5)) return slot;
  for (int tries = 0; tries < 64 && plan_.slot_full(slot); ++tries, ++own_steps_) {
    slot = random_.below(problem_.slots());
  }
  return slot;
}

// Prefers the heavier edges. -1 if the one drawn cannot be added.
int Improver::pick_edge(int slot) {
  const auto edges = problem_.edges(slot);
  if (edges.empty()) return -1;
  const int count = static_cast<int>(edges.size());
  const int edge = edges[random_.below(best_.deficit > 0 ? count : random_.between(1, count))];
  return plan_.has(edge) ? -1 : edge;
}

void Improver::evict(int edge) {
  plan_.remove(edge);
  emptied_.push_back(problem_.slot(edge));
}

void Improver::force(int edge) {
  const int slot = problem_.slot(edge);
  const int resource = problem_.resource(edge);
  if (plan_.slot_full(slot)) plan_.remove(plan_.staff(slot)[random_.below(problem_.demand(slot))]);
  for (int other = plan_.blocker(edge); other >= 0; other = plan_.blocker(edge)) evict(other);
  if (plan_.resource_full(resource))
    evict(plan_.duties(resource)[random_.below(problem_.capacity(resource))].edge);
  plan_.add(edge);
}

void Improver::try_move() {
  own_steps_ += 20;
  const Gain gain = plan_.gain();
  const std::int64_t deficit = plan_.deficit();
  const bool seeking = best_.deficit > 0;
  const int slot = pick_slot();
  const int kind = random_.below(100);
  emptied_.clear();
  if (kind < trading_moves) {
    const int other = random_.below(problem_.slots());
    int edge = -1;
    const auto staff = plan_.staff(slot);
    if (kind < carrying_moves && !staff.empty()) edge = staff[random_.below(std::ssize(staff))];
    plan_.clear(slot);
    plan_.clear(other);
    plan_.exchange(slot, other);
    emptied_ = {slot, other};
    if (kind >= carrying_moves && kind < carrying_moves + forcing_moves) edge = pick_edge(slot);
    if (edge >= 0) force(edge);
  } else if (const int edge = pick_edge(slot); edge >= 0) {
    force(edge);
  }
  for (const int empty : emptied_) {
    plan_.fill(empty, seeking && random_.chance(0.5) ? random_.below(std::ssize(problem_.edges(empty))) : 0);
  }

  const auto missing = static_cast<double>(plan_.deficit() - deficit);
  const double loss = seeking ? missing : price_ * missing + static_cast<double>(gain - plan_.gain());
  if (loss <= 0 || (loss < 20 * temperature_ && random_.chance(std::exp(-loss / temperature_)))) {
    plan_.commit();
  } else {
    plan_.roll_back();
  }
}

}  // namespace distmatch::ordering
