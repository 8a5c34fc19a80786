// The Lagrangian relaxation (Geoffrion, 1974). Every row is dropped, and its edges pay a *price*, its
// multiplier, instead. Each resource then chooses alone: a longest path along its timeline, taken
// `per_window` times. The paths plus the rows' limits at their prices bound every assignment, whatever the
// prices, and at the best prices the bound is that of the linear programme.
//
// The vector has a price for each row first. If the problem is `capped`, one for each edge follows, against
// several paths taking it. A cycle is cut open: an edge whose window passes the end gets a *tail* at the
// start that covers the rest of the window, and a last price ties edge and tail together.
#pragma once

#include <vector>

#include "engine/problem/part.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

using Prices = std::vector<double>;

inline int cap_price(const Problem& problem, int edge) { return problem.rows() + edge; }

inline int wrap_price(const Problem& problem, int edge) {
  return problem.rows() + (problem.capped ? problem.edges() : 0) + edge - problem.first_wrapping;
}

inline int price_count(const Problem& problem) { return wrap_price(problem, problem.edges()); }

// Where the timeline goes on after the tail of an edge that wraps, as a place.
inline int place_after_tail(const Problem& problem, int edge) {
  const int resource = problem.resource[edge];
  const int beyond = problem.place[edge] + problem.reach[problem.place[edge]] + 1;
  return problem.timeline_start[resource] + std::max(beyond - problem.timeline_start[resource + 1], 0);
}

// The edge's gain, less the prices that it alone pays.
inline double own_gain(const Problem& problem, const Prices& prices, int edge) {
  auto gain = static_cast<double>(problem.gain[edge]);
  if (problem.capped) gain -= prices[cap_price(problem, edge)];
  return problem.wraps(edge) ? gain - prices[wrap_price(problem, edge)] : gain;
}

// The side rows' prices summed by pattern.
template <class Price>
void price_patterns(const Problem& problem, const std::vector<Price>& prices,
                    std::vector<Price>& by_pattern) {
  by_pattern.assign(problem.patterns(), 0);
  for (int pattern = 1; pattern < problem.patterns(); ++pattern) {
    Price sum = 0;
    for (const auto [side_row, times] : problem.terms_of(pattern))
      sum += times * prices[problem.slots() + side_row];
    by_pattern[pattern] = sum;
  }
}

// A row adds to the bound the most that price x sum - penalty can be. As a function of the price that is
// piecewise linear, with a kink at each slope of the penalty. This is the piece of a row that has one.
struct Piece {
  int below;  // the sums that are best at this price; more than one at a kink
  int above;
  double lower_kink;  // the next ones, or infinite
  double upper_kink;
  double worth;
};
Piece piece_at(const Problem& problem, int row, double price);

// Each slot at the gain of the best edge that it has no room for.
Prices opening_prices(const Problem& problem);

// The size of the differences between gains that matter at these prices; above 0.
double typical_difference(const Problem& problem, const Prices& prices);

// The parent's prices as prices of the part, and back.
Prices inherit(const Problem& parent, const Prices& prices, const Part& part);
void hand_back(const Part& part, const Prices& prices, const Problem& parent, Prices& parent_prices);

}  // namespace distmatch::engine
