#include "solve/engine.hpp"

#include "backend/highs.hpp"
#include "model/formulation.hpp"

namespace distmatch::engine {

Outcome run(const Instance& instance, const Gains& gains, Budget& budget, Goal goal,
            const std::vector<int>&) {
  InstanceData data = instance.data();
  data.balance = data.minimize = false;
  for (int e = 0; e < instance.edge_count(); ++e)
    data.edges[e].weight = goal == Goal::best ? data.edges[e].weight * (instance.data().minimize ? -1 : 1)
                                              : goal == Goal::fullest;
  if (goal == Goal::fullest) {
    for (auto pin : data.pinned) data.edges[*instance.find_edge(pin.slot, pin.resource)].weight = 1000;
    data.pinned.clear();
    data.perfect = false;
    for (auto& r : data.resources) r.min_load = 0;
    for (auto& q : data.quotas) q.min = 0;
  }
  const auto answer = backend::run_highs(formulate(Instance(data)).program, {}, budget);
  Outcome outcome;
  outcome.stop_reason = budget.reason();
  for (int e = 0; answer.values && e < instance.edge_count(); ++e) {
    if ((*answer.values)[e] > 0.5) outcome.edges.push_back(e);
  }
  if (goal == Goal::fullest) return outcome;
  if (answer.end == backend::HighsAnswer::End::infeasible) outcome.status = Status::infeasible;
  if (answer.values) outcome.status = Status::feasible;
  if (goal == Goal::best && answer.end == backend::HighsAnswer::End::optimal)
    outcome.bound = gains.total(outcome.edges);
  return outcome;
}

}  // namespace distmatch::engine
