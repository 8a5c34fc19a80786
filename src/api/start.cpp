#include "api/start.hpp"

#include <fmt/core.h>

#include "base/assert.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "rules/gate.hpp"

namespace distmatch::api {

std::vector<int> start_edges(const Instance& instance, const std::vector<Assignment>& pairs) {
  std::vector<int> edges;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const auto [slot, resource] = pairs[i];
    if (slot < 0 || slot >= instance.slot_count()) {
      throw Error(fmt::format("start[{}]: there is no slot {}", i, slot));
    }
    if (resource < 0 || resource >= instance.resource_count()) {
      throw Error(fmt::format("start[{}]: there is no resource {}", i, resource));
    }
    if (const auto edge = instance.find_edge(slot, resource)) edges.push_back(*edge);
  }
  sort_distinct(edges);
  return edges;
}

bool keep_start_if_better(const Instance& instance, const Gains& gains, const std::vector<int>& start,
                          Outcome& outcome) {
  const Score score = score_of(instance, gains, start);
  if (!score ||
      (is_valid(outcome.status) && score <= score_of(instance, gains, outcome.edges, outcome.order)))
    return false;
  if (outcome.status == Status::infeasible || outcome.status == Status::optimal) {
    internal_error("the start contradicts a proof");
  }
  outcome.status = Status::feasible;
  outcome.edges = start;
  if (outcome.order) std::ranges::sort(*outcome.order);
  return true;
}

}  // namespace distmatch::api
