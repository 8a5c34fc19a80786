#include "order/thinning.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace distmatch::ordering {

std::vector<int> thin(const Problem& problem, const std::vector<int>& matching, const std::vector<int>& order,
                      Thinning rule) {
  const int count = problem.slots();
  const int distance = problem.longest_distance();
  std::vector<int> place = places_in(order);
  std::vector<int> next(count + 1, 0);
  for (const int edge : matching) ++next[place[problem.slot(edge)] + 1];
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<int> by_place(matching.size());
  for (const int edge : matching) by_place[next[place[problem.slot(edge)]]++] = edge;

  std::vector<int> previous(problem.resources(), -distance);
  if (problem.data().cyclic) {
    for (const int edge : by_place) previous[problem.resource(edge)] = place[problem.slot(edge)] - count;
  }
  std::vector<int> kept;
  for (const int edge : by_place) {
    const int here = place[problem.slot(edge)];
    int& before = previous[problem.resource(edge)];
    const bool keep = here - before >= distance;
    if (keep) kept.push_back(edge);
    if (keep || rule == Thinning::paper) before = here;
  }
  return kept;
}

double proven_share(int distance, int load, bool cyclic) {
  if (distance <= 1 || load <= 1) return 1;
  const double d = distance;
  const double k = load;
  const double by_load =
      cyclic ? std::pow(1 - 1 / k, k - 1) : (1 + (k - 1) * std::pow(1 - 1 / (k - 1), k)) / k;
  return std::max(std::pow(1 - 1 / d, d - 1), by_load);
}

}  // namespace distmatch::ordering
