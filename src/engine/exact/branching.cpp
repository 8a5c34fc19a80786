#include "engine/exact/branching.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr float least_end_share = 0.03F;  // of the first and the last edge of a run
constexpr double most_run_share = 0.6;    // a run stops growing here
constexpr double least_run_split = 0.05;  // the product of the fractions that its branches forbid

// The first place past the edge's window or its timeline.
int window_end(const Problem& problem, int edge) {
  const int place = problem.place[edge];
  return std::min(place + problem.reach[place] + 1, problem.timeline_start[problem.resource[edge] + 1]);
}

// The edges that conflict with the whole run, a cycle's end aside.
template <class Visit>
void for_rivals(const Problem& problem, int first, int last, Visit visit) {
  const int from = problem.place[first];
  const int to = problem.place[last];
  const int begin = problem.timeline_start[problem.resource[first]];
  const int end = window_end(problem, first);
  for (int place = to + 1; place < end; ++place) visit(problem.timeline[place]);
  for (int place = from - 1; place >= begin && place + problem.reach[place] >= to; --place) {
    visit(problem.timeline[place]);
  }
}

// The run from this edge that splits a use most evenly.
Candidate best_run(const Problem& problem, const std::vector<float>& fractions, int first) {
  const int from = problem.place[first];
  const int end = window_end(problem, first);
  Candidate best;
  double best_split = least_run_split;
  double inside = fractions[first];
  for (int place = from + 1; place < end && inside < most_run_share; ++place) {
    const int last = problem.timeline[place];
    inside += fractions[last];
    if (fractions[last] < least_end_share) continue;
    double outside = 0;
    for_rivals(problem, first, last, [&](int rival) { outside += fractions[rival]; });
    if (inside * outside <= best_split) continue;
    best_split = inside * outside;
    best = {first, last, outside, inside};
  }
  return best;
}

}  // namespace

bool decide(const Problem& problem, Branch branch, Decisions& decisions) {
  bool agrees = true;
  const auto drop = [&](int edge) {
    agrees = std::exchange(decisions.fix[edge], Fix::dropped) != Fix::taken && agrees;
  };
  if (branch.fix == Fix::dropped) {
    for (int place = problem.place[branch.first]; place <= problem.place[branch.last]; ++place) {
      drop(problem.timeline[place]);
    }
  } else if (branch.first == branch.last) {
    agrees = std::exchange(decisions.fix[branch.first], Fix::taken) != Fix::dropped;
  } else {
    for_rivals(problem, branch.first, branch.last, drop);
  }
  return agrees;
}

std::size_t Pseudocosts::index(Branch branch) {
  return kinds * branch.first + (branch.first == branch.last ? 0 : 2) + (branch.fix == Fix::taken ? 1 : 0);
}

void Pseudocosts::learn(const Observation& observation) {
  for (Record* record :
       {&records_[index(observation.branch)], &overall_[index(observation.branch) % kinds]}) {
    record->sum += observation.fall;
    record->count += 1;
  }
}

double Pseudocosts::expected_fall(Branch branch) const {
  const Record& own = records_[index(branch)];
  const Record& kind = overall_[index(branch) % kinds];
  const Record& single = overall_[index(branch) % 2];  // stands in until runs have been tried
  const double usual =
      (kind.sum + single.sum / (single.count + 1) + tuning::first_pseudocost) / (kind.count + 1);
  return (own.sum + usual * tuning::usual_fall_weight) / (own.count + tuning::usual_fall_weight);
}

std::vector<Candidate> candidates(const Problem& problem, const std::vector<float>& fractions,
                                  const std::vector<int>& names, const Pseudocosts& pseudocosts, int most) {
  std::vector<Candidate> found;
  const auto add = [&](Candidate one) {
    const auto fall = [&](Fix fix) {
      return pseudocosts.expected_fall({names[one.first], names[one.last], fix});
    };
    one.score = one.moved_if_taken * fall(Fix::taken) * one.moved_if_dropped * fall(Fix::dropped);
    found.push_back(one);
  };
  for (int edge = 0; edge < problem.edges(); ++edge) {
    const int slot = problem.slot[edge];
    if (problem.least[slot] == problem.degree(slot)) continue;
    const double share =
        std::clamp<double>(fractions[edge], tuning::least_branch_share, 1 - tuning::least_branch_share);
    if (!found.empty() && share * (1 - share) < tuning::least_branch_variance) continue;
    add({edge, edge, 1 - share, share});
    if (problem.per_window > 1 || share < least_end_share || share > tuning::most_run_start_share) continue;
    if (const Candidate run = best_run(problem, fractions, edge); run.first >= 0) add(run);
  }
  const auto end = found.begin() + std::min(size_of(found), most);
  std::ranges::partial_sort(found, end, std::greater<>(), &Candidate::score);
  found.erase(end, found.end());
  return found;
}

}  // namespace distmatch::engine
