#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "distmatch/solve.hpp"
#include "rules/checker.hpp"

namespace distmatch {

std::vector<std::string> check(const Instance& instance, const Result& result) {
  std::vector<std::string> faults = broken_rules(instance, result.assignments, result.order);
  const bool valid = faults.empty();
  long double sum = 0;
  for (const auto [slot, resource] : result.assignments) {
    if (const auto edge = instance.find_edge(slot, resource)) sum += instance.data().edges[*edge].weight;
  }
  const auto weight = static_cast<double>(sum);
  const double slack = 1e-9 * std::max(1.0, std::abs(weight));
  if (result.objective && !(std::abs(*result.objective - weight) <= slack)) {
    faults.push_back(fmt::format("The objective is stated as {:.15g}, but the assignments add up to {:.15g}.",
                                 *result.objective, weight));
  }
  if (!valid) return faults;  // a bound and a status speak only of valid assignments
  if (result.status == Status::infeasible) {
    faults.emplace_back("The status is infeasible, but the assignments keep every rule.");
  }
  if (!result.bound) return faults;
  const double room = instance.data().minimize ? weight - *result.bound : *result.bound - weight;
  if (!(room >= -slack)) {
    faults.push_back(
        fmt::format("The bound of {:.15g} is beaten by the assignments, which add up to {:.15g}.",
                    *result.bound, weight));
  } else if (result.status == Status::optimal && room > slack) {
    faults.push_back(fmt::format("The status is optimal, but {:.15g} does not meet the bound of {:.15g}.",
                                 weight, *result.bound));
  }
  return faults;
}

}  // namespace distmatch
