// The list of all rules. Their fields are written, their faults reported and their remedies tried in this
// order.
#include <array>

#include "rules/rule.hpp"

namespace distmatch::rules {

const Rule& demand();
const Rule& pinned();
const Rule& loads();
const Rule& distance();
const Rule& quotas();
const Rule& rests();
const Rule& groups();
const Rule& balance();
const Rule& previous();
const Rule& position_costs();
const Rule& blocks();

std::span<const Rule* const> all_rules() {
  // Blocks come last, as they rewrite the constraints of the others.
  static const std::array all = {&pinned(), &demand(),  &loads(),    &distance(),       &quotas(), &rests(),
                                 &groups(), &balance(), &previous(), &position_costs(), &blocks()};
  return all;
}

}  // namespace distmatch::rules
