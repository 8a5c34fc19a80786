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
std::vector<Kind> staffing_kinds();
std::vector<Kind> block_kinds();
std::vector<Kind> rest_kinds();
std::vector<Kind> run_kinds();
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

// The stretches of days that the rota covers, by position: several if `dates` gives several periods.
std::vector<std::pair<std::int64_t, std::int64_t>> stretches_of(const Draft& draft);

// For a rule that counts weeks with such slots: where the week of that position begins. Saturday and Sunday
// always fall into one week if the tag is for weekends. It is empty on a cycle, whose weeks begin with it.
std::optional<std::int64_t> start_of_weeks(const Draft& draft, const std::string& tag, std::int64_t position);

double worst_weight(const InstanceData& data);  // that of a pair which the table does not have

}  // namespace distmatch::job
