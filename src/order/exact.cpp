#include "order/exact.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <queue>
#include <tuple>
#include <utility>

#include "base/assert.hpp"
#include "order/layout.hpp"
#include "order/pattern.hpp"
#include "order/plan.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {
namespace {

// The first try at a pattern visits so many places for each that there is, and some more.
constexpr std::int64_t visits_a_place = 3;
constexpr std::int64_t spare_visits = 500;
constexpr int restarts_a_try = 4;
constexpr int most_effort = 30;     // each doubles the visits
constexpr int suspected_loads = 3;  // the resources within so many slots of the highest load are tried alone

// By slot: its resources in the matching.
using Staffing = std::vector<std::vector<int>>;

Staffing staffing_of(const Problem& problem, const std::vector<int>& edges) {
  Staffing staffing(problem.slots());
  for (const int edge : edges) staffing[problem.slot(edge)].push_back(problem.resource(edge));
  return staffing;
}

// The table of Theorem 5 or 6, for one resource of each slot.
std::optional<std::vector<int>> tabled(const Problem& problem, const std::vector<int>& edges, Random random) {
  std::vector<std::vector<int>> groups(problem.resources());
  std::vector<char> matched(problem.slots(), 0);
  for (const int edge : edges) {
    if (std::exchange(matched[problem.slot(edge)], 1) == 0)
      groups[problem.resource(edge)].push_back(problem.slot(edge));
  }
  for (int s = 0; s < problem.slots(); ++s) {
    if (matched[s] == 0) groups.push_back({s});
  }
  for (auto& group : groups) random.shuffle(group);
  random.shuffle(groups);
  return lay_out(std::move(groups), problem.longest_distance(), problem.data().cyclic);
}

Pattern pattern_of(const Problem& problem, const Staffing& staffing) {
  Pattern pattern{problem.slots(), problem.longest_distance(), problem.data().cyclic,
                  std::vector<int>(problem.resources(), 0)};
  for (const std::vector<int>& resources : staffing) {
    for (const int resource : resources) ++pattern.loads[resource];
    if (resources.size() > 1) pattern.shared.push_back(resources);
  }
  return pattern;
}

std::vector<int> order_from(const std::vector<PatternSearch::Choice>& choices, const Staffing& staffing,
                            int resources) {
  using Kind = PatternSearch::Choice::Kind;
  std::vector<int> wanted(resources, 0);
  for (const auto [kind, index] : choices) {
    if (kind == Kind::single) ++wanted[index];
  }
  std::vector<int> shared;
  std::vector<int> others;
  std::vector<std::vector<int>> singles(resources);
  for (int s = 0; s < std::ssize(staffing); ++s) {
    const std::vector<int>& own = staffing[s];
    (own.size() > 1 ? shared : (own.empty() || wanted[own[0]] == 0 ? others : singles[own[0]])).push_back(s);
  }
  std::vector<int> order;
  for (const auto [kind, index] : choices) {
    std::vector<int>& pool = kind == Kind::single ? singles[index] : others;
    order.push_back(kind == Kind::shared ? shared[index] : pool.back());
    if (kind != Kind::shared) pool.pop_back();
  }
  return order;
}

class PatternTree {
 public:
  PatternTree(const Problem& problem, Budget& budget)
      : problem_(problem), budget_(budget), meter_(budget), random_(budget.options().seed) {}

  // Takes the heaviest matching, and leaves in it what has been proven. Empty if no order is the best, or
  // the budget ran out.
  std::optional<std::vector<int>> run(Matching& matching) {
    open_.push({matching.bound, 0, {}, matching.edges});
    while (!open_.empty() && !budget_.exhausted()) {
      Branch branch = open_.top();
      open_.pop();
      matching.bound = branch.bound;
      budget_.report(std::nullopt, problem_.gains().to_weight(branch.bound));
      if (!branch.edges) {
        if (solve(branch)) open_.push(std::move(branch));
      } else if (auto order = settle(branch)) {
        matching.edges = *std::move(branch.edges);
        return order;
      }
    }
    matching.end = Matching::End::stopped;
    if (open_.empty()) rule_out(problem_, matching);
    return std::nullopt;
  }

 private:
  using End = PatternSearch::End;

  struct Branch {
    Gain bound;
    int effort;  // how often its pattern was left undecided
    std::vector<Restriction> restrictions;
    std::optional<std::vector<int>> edges;  // its heaviest matching, once solved

    [[nodiscard]] auto rank() const {
      return std::tuple(bound, -effort, edges.has_value(), restrictions.size());
    }
    bool operator<(const Branch& other) const { return rank() < other.rank(); }
  };

  // False if it has no matching.
  bool solve(Branch& branch) {
    Matching found = heaviest_matching(problem_.restricted(branch.restrictions), Capacities::joint, budget_);
    budget_.spend(20 * std::ssize(problem_.edges()));
    if (found.end == Matching::End::heaviest) {
      branch.bound = found.bound;
      branch.edges = std::move(found.edges);
    }
    return found.end != Matching::End::infeasible;
  }

  // An order for its matching; or else it is split, or put back for a longer try.
  std::optional<std::vector<int>> settle(const Branch& branch) {
    const std::vector<int>& edges = branch.edges.value();
    const Staffing staffing = staffing_of(problem_, edges);
    const Pattern pattern = pattern_of(problem_, staffing);
    if (pattern.shared.empty()) {
      if (auto order = tabled(problem_, edges, Random(random_.next()))) return order;
    }
    PatternSearch search(pattern, random_.next());
    const End end = decide(search, branch.effort);
    if (end == End::found) return order_from(search.choices(), staffing, problem_.resources());
    if (const auto core = core_of(pattern, end == End::impossible, branch.effort); !core.empty()) {
      split(branch, staffing, pattern.only(core));
    } else {
      open_.push({branch.bound, std::min(branch.effort + 1, most_effort), branch.restrictions, edges});
    }
    return std::nullopt;
  }

  End decide(PatternSearch& search, int effort) {
    const std::int64_t visits = (visits_a_place * problem_.slots() + spare_visits) << (effort / 2);
    End end = End::undecided;
    for (auto tries = std::int64_t{restarts_a_try} << ((effort + 1) / 2);
         tries > 0 && end == End::undecided && !meter_.stopped(); --tries)
      end = search.run(visits, meter_);
    return end;
  }

  bool is_impossible(const Pattern& pattern, const std::vector<int>& resources, int effort) {
    Pattern part = pattern.only(resources);
    if (part.cyclic && part.shared.empty()) return false;  // by Theorem 6
    PatternSearch search(std::move(part), random_.next());
    return decide(search, effort) == End::impossible;
  }

  // Few resources that have no order by themselves; empty if none are found. A small set is also far
  // quicker to refute than the whole.
  std::vector<int> core_of(const Pattern& pattern, bool impossible, int effort) {
    std::vector<int> by_load = ascending_indices(problem_.resources());
    std::ranges::stable_sort(by_load, std::greater{}, [&](int r) { return pattern.loads[r]; });
    const auto above = [&](int load) {
      const auto end =
          std::ranges::find_if(by_load, [&](int r) { return pattern.loads[r] <= std::max(load, 0); });
      return std::vector<int>(by_load.begin(), end);
    };
    std::vector<std::vector<int>> suspects = pattern.shared;
    for (int less = 1; less <= suspected_loads; ++less)
      suspects.push_back(above(pattern.loads[by_load[0]] - less));
    const auto found = std::ranges::find_if(
        suspects, [&](const auto& some) { return is_impossible(pattern, some, effort); });
    if (found == suspects.end() && !impossible) return {};
    std::vector<int> core = found == suspects.end() ? above(0) : *found;
    for (auto i = std::ssize(core) - 1; i >= 0 && !meter_.stopped(); --i) {
      std::vector<int> fewer = core;
      fewer.erase(fewer.begin() + i);
      if (is_impossible(pattern, fewer, effort)) core = std::move(fewer);
    }
    return core;
  }

  // Every matching that keeps all of these has the core's pattern in it: the same shared slots, no others,
  // and loads as high.
  static std::vector<Restriction> marks_of(const Problem& problem, const Staffing& staffing,
                                           const Pattern& core) {
    std::vector<Restriction> marks;
    for (int r = 0; r < problem.resources(); ++r) {
      if (core.loads[r] > problem.min_load(r))
        marks.push_back({Restriction::Of::load, r, core.loads[r], problem.slots()});
    }
    for (int s = 0; s < problem.slots(); ++s) {
      if (problem.places(s) < 2) continue;
      std::vector<int> used;
      std::vector<int> unused;
      for (const int edge : problem.edges(s)) {
        const int r = problem.resource(edge);
        if (core.loads[r] > 0) (std::ranges::count(staffing[s], r) > 0 ? used : unused).push_back(edge);
      }
      if (used.empty() && !unused.empty()) unused.erase(unused.begin());  // one alone shares nothing
      for (const int edge : used) {
        if (used.size() > 1 && !problem.required(edge)) marks.push_back({Restriction::Of::edge, edge, 1, 1});
      }
      if (std::ssize(used) == problem.places(s)) continue;
      for (const int edge : unused) marks.push_back({Restriction::Of::edge, edge, 0, 0});
    }
    return marks;
  }

  // A branch for each mark, which breaks it and keeps those before it.
  void split(const Branch& branch, const Staffing& staffing, const Pattern& core) {
    std::vector<Restriction> kept = branch.restrictions;
    for (const Restriction& mark : marks_of(problem_.restricted(kept), staffing, core)) {
      kept.push_back(mark.least > 0 ? Restriction{mark.of, mark.index, 0, mark.least - 1}
                                    : Restriction{mark.of, mark.index, 1, 1});
      open_.push({branch.bound, 0, kept});
      kept.back() = mark;
    }
  }

  const Problem& problem_;
  Budget& budget_;
  Meter meter_;
  Random random_;
  std::priority_queue<Branch> open_;
};

}  // namespace

std::int64_t extra_demand(const Problem& problem) {
  std::int64_t extra = 0;
  for (int s = 0; s < problem.slots(); ++s) extra += std::max(problem.places(s) - 1, 0);
  return extra;
}

std::string beyond_exact(const Problem& problem) {
  const std::int64_t extra = extra_demand(problem);
  if (extra <= most_extra_demand) return beyond_uniform(problem);
  return fmt::format("the demand above 1 adds up to {}, and it takes at most {}: {} slots of demand 2", extra,
                     most_extra_demand, most_extra_demand);
}

ExactOrder exact_order(const Problem& problem, Budget& budget) {
  Matching matching = heaviest_matching(problem, Capacities::joint, budget);
  const bool tabular = extra_demand(problem) == 0;
  std::optional<std::vector<int>> order;
  if (tabular) {
    order = tabled(problem, matching.edges, Random(budget.options().seed));
    if (!order) internal_error("a matching has no layout");
  } else if (matching.end == Matching::End::heaviest) {
    order = PatternTree(problem, budget).run(matching);
  }
  if (order) {
    const Gain gain = problem.total(matching.edges) - problem.cost_of(*order);
    return {{*std::move(order), matching.edges, gain, matching.deficit}, std::move(matching)};
  }
  order = tabled(problem, matching.edges, Random(budget.options().seed));
  return {completed(problem, order.value_or(ascending_indices(problem.slots())), matching.edges, budget),
          std::move(matching)};
}

}  // namespace distmatch::ordering
