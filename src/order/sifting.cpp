#include "order/sifting.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace distmatch::ordering {
namespace {

constexpr int least_sifted_slots = 2000;
constexpr int sifting_rounds = 30;
constexpr int first_open_share = 12;  // one slot in so many
constexpr int checks_before_widening = 4;

}  // namespace

Sifting::Sifting(const Problem& problem, Budget& budget)
    : problem_(problem), open_(problem.slots(), 1), opened_(problem.slots()) {
  if (problem.slots() < least_sifted_slots) return;
  chosen_.assign(problem.data().edges.size(), 0);
  double spread = 1;
  for (int slot = 0; slot < problem.slots(); ++slot) {
    for (const int edge : problem.edges(slot)) spread += std::abs(static_cast<double>(problem.gain(edge)));
  }

  // Each price moves by a stride of its own, which grows until the load crosses its limit.
  std::vector<double> prices(problem.resources(), 0.0);
  std::vector<double> strides(problem.resources(), spread / 8 / static_cast<double>(chosen_.size() + 1));
  std::vector<int> directions(problem.resources(), 0);
  std::vector<double> margins(problem.slots());
  for (int round = 0; round < sifting_rounds; ++round) {
    if (budget.expired()) return;
    std::vector<int> loads(problem.resources(), 0);
    for (int slot = 0; slot < problem.slots(); ++slot) {
      margins[slot] = choose(slot, prices);
      for (const int edge : problem.edges(slot)) loads[problem.resource(edge)] += chosen_[edge];
    }
    budget.spend(std::ssize(chosen_));
    for (int r = 0; r < problem.resources(); ++r) {
      const int low = prices[r] > 0 ? problem.capacity(r) : problem.min_load(r);
      const int high = prices[r] < 0 ? problem.min_load(r) : problem.capacity(r);
      const int direction = loads[r] > high ? 1 : (loads[r] < low ? -1 : 0);
      strides[r] *= direction * directions[r] > 0 ? 1.2 : 0.6;
      directions[r] = direction;
      const double moved = prices[r] + direction * strides[r];
      prices[r] = moved * prices[r] < 0 ? 0 : moved;
    }
  }
  by_margin_ = ascending_indices(problem.slots());
  std::ranges::stable_sort(by_margin_, {}, [&](int slot) { return margins[slot]; });
  opened_ = 0;
  for (int rank = 0; rank < problem.slots(); ++rank) {
    const int slot = by_margin_[rank];
    open_[slot] = static_cast<char>(rank < problem.slots() / first_open_share || margins[slot] < 0);
    opened_ += open_[slot];
  }
}

double Sifting::choose(int slot, const std::vector<double>& prices) {
  const auto edges = problem_.edges(slot);
  ranked_.clear();
  for (const int edge : edges) {
    chosen_[edge] = 0;
    ranked_.emplace_back(static_cast<double>(problem_.gain(edge)) - prices[problem_.resource(edge)], edge);
  }
  const int places = problem_.places(slot);
  const auto sorted = ranked_.begin() + std::min<std::size_t>(places + 1, ranked_.size());
  std::partial_sort(ranked_.begin(), sorted, ranked_.end(), std::greater<>());
  const bool perfect = problem_.data().perfect;
  int taken = 0;
  while (taken < places && (perfect || ranked_[taken].first > 0)) chosen_[ranked_[taken++].second] = 1;

  // Only the flow knows what to do about required edges and demands that cannot be met.
  if ((!edges.empty() && problem_.required(edges[0])) || (perfect && taken < problem_.demand(slot)))
    return -1;
  const double worst_in = taken > 0 ? ranked_[taken - 1].first : HUGE_VAL;
  const double best_out = taken < std::ssize(ranked_) ? ranked_[taken].first : -HUGE_VAL;
  if (perfect) return worst_in - best_out;
  return std::min(worst_in, taken < places ? -best_out : worst_in - best_out);
}

std::vector<int> Sifting::settled_edges() const {
  std::vector<int> edges;
  for (int slot = 0; slot < problem_.slots(); ++slot) {
    if (is_open(slot)) continue;
    std::ranges::copy_if(problem_.edges(slot), std::back_inserter(edges),
                         [&](int edge) { return chosen_[edge] != 0; });
  }
  return edges;
}

void Sifting::widen() {
  const std::int64_t wanted = 2 * std::int64_t{opened_};
  for (const int slot : by_margin_) {
    if (opened_ >= wanted) break;
    opened_ += 1 - open_[slot];
    open_[slot] = 1;
  }
}

bool Sifting::open_where_beaten(std::span<const std::int64_t> bonus, std::int64_t base) {
  constexpr __int128 huge = __int128{1} << 100;
  const int before = opened_;
  for (int slot = 0; slot < problem_.slots(); ++slot) {
    if (is_open(slot)) continue;
    __int128 worst_in = huge;
    __int128 best_out = -huge;
    int taken = 0;
    for (const int edge : problem_.edges(slot)) {
      const __int128 net = __int128{problem_.gain(edge)} + bonus[problem_.resource(edge)] - base;
      taken += chosen_[edge];
      if (chosen_[edge] != 0) worst_in = std::min(worst_in, net);
      if (chosen_[edge] == 0) best_out = std::max(best_out, net);
    }
    const bool other_count = worst_in < 0 || (best_out > 0 && taken < problem_.demand(slot));
    if (worst_in >= best_out && (problem_.data().perfect || !other_count)) continue;
    open_[slot] = 1;
    ++opened_;
  }
  const bool beaten = opened_ > before;
  if (beaten && ++checks_ > checks_before_widening) widen();
  return beaten;
}

}  // namespace distmatch::ordering
