#include "engine/shortage.hpp"

#include <map>
#include <utility>

#include "base/assert.hpp"

namespace distmatch::engine {
namespace {

// Adds an edge in a slot of its own, as an extra has, and returns its number. The slot still lacks its
// limits.
int add_loose_edge(Problem& problem, int resource, const Terms& side_terms) {
  const int slot = problem.slots();
  problem.position.push_back(problem.position.back());
  problem.slot_class.push_back(slot);
  problem.slot.push_back(slot);
  problem.resource.push_back(resource);
  problem.gain.push_back(0);
  problem.slot_start.push_back(problem.edges());
  problem.pattern.push_back(problem.patterns());
  problem.pattern_term.insert(problem.pattern_term.end(), side_terms.begin(), side_terms.end());
  problem.pattern_start.push_back(size_of(problem.pattern_term));
  return problem.edges() - 1;
}

}  // namespace

SettledShortage settle_shortage(Translation translation, Gain least, std::vector<int> best) {
  Problem& problem = translation.problem;
  const std::vector<int> staff = problem.sums(best);
  std::map<int, std::vector<Translation::Gap>> by_slot;  // the first slot of a block has those of all
  for (const Translation::Gap& gap : std::exchange(translation.gaps, {})) by_slot[gap.slot].push_back(gap);
  const int slots = problem.slots();
  const int total_row = problem.side_rows();
  const int gap_owner = problem.resources();
  if (least > 0) {
    problem.distance.push_back(0);
    problem.side.push_back({.is_shared = true});
    problem.least.push_back(static_cast<int>(least));
    problem.most.push_back(static_cast<int>(least));
  }
  for (const auto& [slot, gaps] : by_slot) {
    const auto wanted = [&](const Translation::Gap& gap) { return problem.side[gap.side_row].penalty.low; };
    const Translation::Gap first = std::ranges::max(gaps, {}, wanted);
    const int row = first.side_row;
    const int full = wanted(first);
    int count = 0;
    for (Gain cost_so_far = 0; full - count > problem.least[slot]; ++count) {
      Gain cost = 0;  // of one more gap
      for (const Translation::Gap& gap : gaps) cost += wanted(gap) >= full - count ? gap.copies : 0;
      if ((cost_so_far += cost) > least) break;
      const int edge = add_loose_edge(problem, gap_owner, {{row}, {total_row, static_cast<int>(cost)}});
      if (staff[slot] + count < full) best.push_back(edge);
    }
    problem.least[slot] = std::max(problem.least[slot], full - count);
    if (count == 0) continue;
    problem.least[slots + row] = full;
    problem.most[slots + row] = std::max(full, std::min(problem.most[slot], problem.degree(slot)));
  }
  problem.least.insert(problem.least.begin() + slots, problem.slots() - slots, 0);
  problem.most.insert(problem.most.begin() + slots, problem.slots() - slots, 1);
  if (!translation.kept.empty()) translation.kept.resize(problem.edges());
  problem.link();
  problem.classify_rows();
  DISTMATCH_ASSERT(Solution(problem, best).valid());
  return {std::move(translation), std::move(best)};
}

}  // namespace distmatch::engine
