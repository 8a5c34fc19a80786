// The list of rules, in the order of their fields, their faults and their remedies.
#include <array>

#include "rules/rule.hpp"

namespace distmatch::rules {

const Rule& demand();
const Rule& pinned();
const Rule& loads();
const Rule& distance();
const Rule& quotas();
const Rule& balance();

std::span<const Rule* const> all_rules() {
  static const std::array all = {&pinned(), &demand(), &loads(), &distance(), &quotas(), &balance()};
  return all;
}

}  // namespace distmatch::rules
