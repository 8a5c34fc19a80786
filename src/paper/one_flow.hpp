// The cases that one flow solves exactly, with perfect, loads and pins: each resource's edges fall into
// windows a distance apart (as with distance 1, a distance beyond the last slot, or a cycle shorter
// than twice the distance), or the distance is 2 on a line without ties where no load counts.
// Most other instances are declined after their first few windows, the rest after a few passes over
// the edges.
#pragma once

#include <optional>
#include <vector>

#include "model/outcome.hpp"
#include "paper/block_flow.hpp"

namespace distmatch::paper {

// `optimal` or `infeasible` (without edges). Empty if the instance is no such case, has other
// rules, or the budget expired.
std::optional<Outcome> solve_by_one_flow(const Instance& instance, const Gains& gains, Budget& budget);

// The stops for BlockFlow, if the instance is such a case.
std::optional<std::vector<Stop>> one_flow_stops(const Candidates& candidates, const Line& line);

}  // namespace distmatch::paper
