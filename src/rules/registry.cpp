// The list of all rules. Their fields are written, their faults reported and their remedies tried in this
// order.
#include <array>

#include "rules/rule.hpp"

namespace distmatch::rules {

const Rule& demand();
const Rule& staffing();
const Rule& pinned();
const Rule& loads();
const Rule& distance();
const Rule& quotas();
const Rule& runs();
const Rule& rests();
const Rule& groups();
const Rule& balance();
const Rule& previous();
const Rule& priority();
const Rule& position_costs();
const Rule& blocks();

std::span<const Rule* const> all_rules() {
  // Blocks come last, as they rewrite the constraints of the others.
  static const std::array all = {&pinned(),   &demand(),   &staffing(),       &loads(),  &distance(),
                                 &quotas(),   &runs(),     &rests(),          &groups(), &balance(),
                                 &previous(), &priority(), &position_costs(), &blocks()};
  return all;
}

}  // namespace distmatch::rules
