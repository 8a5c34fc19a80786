#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/vectors.hpp"
#include "distmatch/solve.hpp"
#include "rules/checker.hpp"

namespace distmatch {

std::vector<std::string> check(const Instance& instance, const Result& result) {
  const Findings findings = judge(instance, result.assignments, result.order, Rules::all, only_broken_rules);
  std::vector<std::string> faults =
      mapped(findings.broken, [](const Finding& one) { return one.text.text(); });
  const bool valid = faults.empty();
  const double weight = findings.objective;
  const double slack = 1e-9 * std::max(1.0, std::abs(weight));
  if (result.objective && !(std::abs(*result.objective - weight) <= slack)) {
    faults.push_back(fmt::format("The objective is stated as {:.15g}, but the assignments add up to {:.15g}.",
                                 *result.objective, weight));
  }
  if (!valid) return faults;  // a bound and a status speak only of valid assignments
  Result actual;
  findings.describe(actual);
  if (result.unevenness && actual.unevenness &&
      std::abs(*result.unevenness - *actual.unevenness) > 1e-6 * std::max(1.0, *actual.unevenness)) {
    const double squared_point = std::pow(instance.data().point_scale, 2);
    faults.push_back(fmt::format("The unevenness is stated as {:.9g}, but is {:.9g}.",
                                 *result.unevenness / squared_point, *actual.unevenness / squared_point));
  }
  if (result.shortage && result.shortage != actual.shortage.value_or(0)) {
    faults.push_back(fmt::format("The shortage is stated as {}, but is {}.", *result.shortage,
                                 actual.shortage.value_or(0)));
  }
  if (result.changes && actual.changes && result.changes != actual.changes) {
    faults.push_back(
        fmt::format("The changes are stated as {}, but are {}.", *result.changes, *actual.changes));
  }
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
