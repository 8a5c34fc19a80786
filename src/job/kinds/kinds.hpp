// The kinds of rule, a family to a file. To add a kind, add its declaration to the family that it belongs to:
// the command, rules files, Python, projects and the page all learn it from there.
#pragma once

#include <vector>

#include "distmatch/instance.hpp"
#include "job/rule.hpp"

namespace distmatch::job {

std::vector<Kind> model_kinds();
std::vector<Kind> people_kinds();
std::vector<Kind> role_kinds();
std::vector<Kind> calendar_kinds();
std::vector<Kind> availability_kinds();
std::vector<Kind> block_kinds();
std::vector<Kind> rest_kinds();
std::vector<Kind> quota_kinds();
std::vector<Kind> group_kinds();
std::vector<Kind> past_kinds();
std::vector<Kind> order_kinds();
std::vector<Kind> reading_kinds();

// What several families need.

struct Bounds {
  double least = 0;
  std::optional<double> most;
};
Bounds bounds_of(const Rule& rule);  // from the blanks `least` and `most`, or `count`; throws if they cross

double worst_weight(const InstanceData& data);  // that of a pair which the table does not have

}  // namespace distmatch::job
