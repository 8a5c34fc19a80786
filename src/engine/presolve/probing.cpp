#include "engine/presolve/probing.hpp"

#include <algorithm>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

bool overfill_a_row(const Problem& problem, int edge, int other) {
  if (problem.slot[edge] == problem.slot[other] && problem.most[problem.slot[edge]] < 2) return true;
  const auto others = problem.terms_of(problem.pattern[other]);
  return std::ranges::any_of(problem.terms_of(problem.pattern[edge]), [&](Term own) {
    if (!problem.side[own.index].is_shared || problem.side[own.index].is_signed) return false;
    const auto same = std::ranges::find(others, own.index, &Term::index);
    return same != others.end() && own.times + same->times > problem.most[problem.slots() + own.index];
  });
}

bool can_be_kept(const Problem& problem, int row, const Terms& members, Term taken) {
  int lowest = taken.times;
  int highest = taken.times;
  for (const auto [other, times] : members) {
    if (other != taken.index && !overfill_a_row(problem, taken.index, other))
      (times < 0 ? lowest : highest) += times;
  }
  return lowest <= problem.most[row] && highest >= problem.least[row];
}

}  // namespace

void drop_by_probing(const Problem& problem, Decisions& decisions) {
  const auto is_probed = [](const SideRow& row) { return row.is_signed && row.is_shared; };
  if (std::ranges::none_of(problem.side, is_probed)) return;
  std::vector<Terms> members(problem.side_rows());
  for (int edge = 0; edge < problem.edges(); ++edge) {
    for (const auto [side_row, times] : problem.terms_of(problem.pattern[edge])) {
      if (is_probed(problem.side[side_row])) members[side_row].push_back({edge, times});
    }
  }
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    if (size_of(members[side_row]) > tuning::longest_probed_row) continue;
    for (const Term member : members[side_row]) {
      if (!can_be_kept(problem, problem.slots() + side_row, members[side_row], member))
        decisions.fix[member.index] = Fix::dropped;
    }
  }
}

}  // namespace distmatch::engine
