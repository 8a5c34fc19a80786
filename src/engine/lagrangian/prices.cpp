#include "engine/lagrangian/prices.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// Calls visit(ours, the parent's) for each price that both have.
template <class Visit>
void for_shared_prices(const Problem& parent, const Part& part, Visit visit) {
  const Problem& problem = part.problem;
  for (int row = 0; row < problem.rows(); ++row) visit(row, part.row[row]);
  for (int edge = 0; problem.capped && parent.capped && edge < problem.edges(); ++edge) {
    visit(cap_price(problem, edge), cap_price(parent, part.edge[edge]));
  }
  for (int edge = problem.first_wrapping; edge < problem.edges(); ++edge) {
    if (parent.wraps(part.edge[edge])) visit(wrap_price(problem, edge), wrap_price(parent, part.edge[edge]));
  }
}

}  // namespace

Piece piece_at(const Problem& problem, int row, double price) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const Penalty& penalty = problem.side[row - problem.slots()].penalty;
  const int least = problem.least[row];
  const int most = problem.most[row];
  const auto cost = static_cast<double>(penalty.cost);
  const auto within = [&](double sum) { return static_cast<int>(std::clamp<double>(sum, least, most)); };
  Piece piece{};
  if (penalty.curve.square > 0) {
    const auto square = static_cast<double>(penalty.curve.square);
    const double steps = (price - static_cast<double>(penalty.curve.linear) - square) / (2 * square);
    piece = {within(std::ceil(steps)), within(std::floor(steps) + 1)};
  } else {
    piece.below =
        within(price <= 0 ? (price <= -cost ? least : penalty.low) : (price <= cost ? penalty.high : most));
    piece.above =
        within(price < 0 ? (price < -cost ? least : penalty.low) : (price < cost ? penalty.high : most));
  }
  piece.lower_kink = piece.below > least ? static_cast<double>(penalty.slope(piece.below - 1)) : -infinity;
  piece.upper_kink = piece.above < most ? static_cast<double>(penalty.slope(piece.above)) : infinity;
  piece.worth = price * piece.below - static_cast<double>(penalty.at(piece.below));
  return piece;
}

Prices opening_prices(const Problem& problem) {
  Prices prices(price_count(problem), 0.0);
  std::vector<Gain> gains;
  for (int slot = 0; slot < problem.slots(); ++slot) {
    gains.assign(problem.gain.begin() + problem.slot_start[slot],
                 problem.gain.begin() + problem.slot_start[slot + 1]);
    if (gains.empty()) continue;
    const auto first_left = gains.begin() + std::min(problem.most[slot], size_of(gains) - 1);
    std::nth_element(gains.begin(), first_left, gains.end(), std::greater<>());
    prices[slot] =
        static_cast<double>(problem.least[slot] > 0 ? *first_left : std::max<Gain>(*first_left, 0));
  }
  return prices;
}

double typical_difference(const Problem& problem, const Prices& prices) {
  double apart = 0;
  double size = 0;
  for (int edge = 0; edge < problem.edges(); ++edge) {
    const int slot = problem.slot[edge];
    const auto gain = static_cast<double>(problem.gain[edge]);
    apart += std::abs(gain - prices[slot]);
    if (problem.least[slot] < problem.most[slot]) size += std::abs(gain);
  }
  for (int side_row = 0; apart + size == 0 && side_row < problem.side_rows(); ++side_row) {
    const Penalty& penalty = problem.side[side_row].penalty;
    size = static_cast<double>(std::max(penalty.cost, penalty.curve.square)) * problem.edges();
  }
  return std::max(std::max(apart, size / tuning::optional_gain_divisor) / std::max(problem.edges(), 1),
                  tuning::least_difference);
}

Prices inherit(const Problem& parent, const Prices& prices, const Part& part) {
  Prices mine(price_count(part.problem), 0.0);
  for_shared_prices(parent, part, [&](int ours, int theirs) { mine[ours] = prices[theirs]; });
  return mine;
}

void hand_back(const Part& part, const Prices& prices, const Problem& parent, Prices& parent_prices) {
  for_shared_prices(parent, part, [&](int ours, int theirs) { parent_prices[theirs] = prices[ours]; });
}

}  // namespace distmatch::engine
