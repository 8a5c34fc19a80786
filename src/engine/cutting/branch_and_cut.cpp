#include "engine/cutting/branch_and_cut.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "engine/problem/packing.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

using End = LinearRelaxation::End;

constexpr double fraction_tolerance = 1e-5;
constexpr double far = 1e18;
constexpr double least_fall = 1e-4;

}  // namespace

BranchAndCut::BranchAndCut(const Problem& problem, Program program, std::uint64_t seed)
    : problem_(problem),
      random_(seed),
      lp_(std::move(program), random_),

      root_bound_(problem.ceiling()),
      pseudocosts_(2 * static_cast<std::size_t>(lp_.names())) {}

Gain BranchAndCut::bound() const {
  Gain highest = in_tree_ ? target_ - 1 : root_bound_;
  for (const auto& node : open_) highest = std::max(highest, node->bound);
  return std::max(std::min(highest, root_bound_), target_ - 1);
}

std::optional<Solution> BranchAndCut::advance(Gain target, const std::vector<int>& near, Meter& meter) {
  if (target > target_ && !near.empty()) {
    near_.assign(problem_.edges(), 0);
    for (const int edge : near) near_[edge] = 1;
  }
  target_ = std::max(target_, target);
  while (!finished() && !meter.over()) {
    const std::int64_t before = meter.steps();
    // Each step runs to its end, as one that is cut short may be lost.
    Meter step = meter.part(Meter::unlimited);
    if (rounds_ > 0 &&
        static_cast<double>(diving_steps_) < tuning::diving_part * static_cast<double>(steps_)) {
      const Gain had = target_;
      if (solve_root(step)) dive(step);
      failed_dives_ = target_ > had ? 0 : failed_dives_ + 1;
      diving_steps_ += step.steps() * (1 + failed_dives_ / tuning::diving_patience);
    } else if (!in_tree_) {
      if (solve_root(step)) cut(step);
    } else if (tree_target_ == target_) {
      plunge(step);
    } else if (solve_root(step) && free_variables() < tuning::restart_part * tree_variables_) {
      root_bound_ = bound();
      open_.clear();
      in_tree_ = false;
      weak_rounds_ = 0;
    } else {
      tree_target_ = target_;
    }
    meter.count(step.steps() + 1);
    steps_ += meter.steps() - before;
  }
  return std::exchange(found_, std::nullopt);
}

int BranchAndCut::free_variables() const {
  int count = 0;
  for (int column = 0; column < lp_.simplex.columns(); ++column)
    count += lp_.simplex.lower[column] < lp_.simplex.upper[column] ? 1 : 0;
  return count;
}

// False if there is nothing to work on.
bool BranchAndCut::solve_root(Meter& meter) {
  const End end = lp_.solve(target_, meter);
  root_bound_ = std::min(root_bound_, end == End::below_target ? target_ - 1 : lp_.bound);
  if (end == End::stopped && !in_tree_ && !meter.expired()) {  // numerical trouble: the tree needs no optimum
    in_tree_ = true;
    open_ = {std::make_shared<Node>(Node{.bound = root_bound_})};
  }
  if (end != End::solved) return false;
  offer_if_whole();
  lp_.fix_by_reduced_cost(target_);
  lp_.commit();
  return !finished();
}

void BranchAndCut::cut(Meter& meter) {
  const double value = lp_.simplex.value();
  const double gap =
      std::min(value - lp_.cutoff(target_), tuning::widest_cut_gap * std::max(std::abs(value), 1.0));
  weak_rounds_ = std::exchange(root_value_, value) - value < tuning::cut_payoff * gap ? weak_rounds_ + 1 : 0;
  ++rounds_;
  in_tree_ = weak_rounds_ >= tuning::most_weak_rounds || lp_.add_cuts(meter) == 0;
  if (lp_.solve(target_, meter) == End::solved) lp_.drop_idle_rows();
  if (!in_tree_) return;
  open_ = {std::make_shared<Node>(Node{.bound = root_bound_})};
  tree_target_ = target_;
  tree_variables_ = free_variables();
}

std::vector<int> BranchAndCut::fractional() const {
  std::vector<int> found;
  for (int variable = 0; variable < lp_.simplex.variables(); ++variable) {
    const double x = lp_.simplex.at(variable);
    if (!lp_.simplex.is_basic(variable) || std::abs(x - std::floor(x + 0.5)) < fraction_tolerance) continue;
    if (lp_.name_of(variable) >= 0 && x > lp_.simplex.lower[variable] && x < lp_.simplex.upper[variable])
      found.push_back(variable);
  }
  return found;
}

void BranchAndCut::offer_if_whole() {
  std::vector<int> edges;
  for (int edge = 0; edge < problem_.edges(); ++edge) {
    const double x = lp_.simplex.at(edge);
    if (x > fraction_tolerance && x < 1 - fraction_tolerance) return;
    if (x > 0.5) edges.push_back(edge);
  }
  offer(edges);
}

void BranchAndCut::offer(const std::vector<int>& edges) {
  const Packing packing(problem_, edges);
  if (packing.missing() > 0 || packing.value() < target_) return;
  DISTMATCH_ASSERT(packing.value() <= root_bound_);
  found_ = packing.solution();
  target_ = found_->value + 1;
  near_.assign(problem_.edges(), 0);
  for (const int edge : found_->edges) near_[edge] = 1;
}

// The most nearly used edge, or -1. Edges that weigh more in the rows are harder to place later.
int BranchAndCut::next_in_dive(bool guided) {
  int best = -1;
  double best_score = 0;
  for (const int edge : fractional()) {
    if (edge >= problem_.edges()) break;
    int heaviest = 1;
    problem_.for_rows_of(edge, [&](int, int times) { heaviest = std::max(heaviest, std::abs(times)); });
    const double lean = guided && near_[edge] != 0 ? tuning::dive_lean : 0;
    const double score = (lp_.simplex.at(edge) + lean + tuning::dive_noise * random_.real()) * heaviest;
    if (score > best_score) std::tie(best, best_score) = std::pair(edge, score);
  }
  return best;
}

// Takes one edge after another, or drops it if taking it misses the aim. The aim starts at the bound, and
// sinks when both miss it. Some of the edges that the relaxation uses are fixed first (as in RENS); in every
// other dive, those that a good assignment uses too (RINS).
void BranchAndCut::dive(Meter& meter) {
  const bool guided = !near_.empty() && dives_++ % 2 == 1;
  const double keeping = tuning::kept_in_dive.at(random_.real());
  for (int edge = 0; edge < problem_.edges(); ++edge) {
    const bool used = lp_.simplex.at(edge) > 1 - fraction_tolerance && (!guided || near_[edge] != 0);
    if (used && random_.chance(keeping)) lp_.narrow({edge, 1, 1});
  }
  std::vector<std::pair<std::size_t, int>> choices;  // the depth before each edge taken
  const Gain step = std::max<Gain>(
      (root_bound_ - std::max(target_, root_bound_ - std::abs(root_bound_) / tuning::widest_dive_divisor)) /
          tuning::aim_steps,
      1);
  Gain aim = root_bound_;
  bool just_taken = false;
  for (int retreats = 0; !meter.expired();) {
    const End end = lp_.solve(std::max(aim, target_), meter);
    if (end == End::solved) offer_if_whole();
    if (const int edge = end == End::solved ? next_in_dive(guided) : -1; edge >= 0) {
      choices.emplace_back(lp_.depth(), edge);
      lp_.narrow({edge, 1, 1});
      just_taken = true;
      continue;
    }
    if (end == End::below_target && !std::exchange(just_taken, false) && aim > target_ &&
        lp_.solve(target_, meter) == End::solved) {
      aim = std::min(aim - step, lp_.bound);
      continue;
    }
    if (end == End::solved || choices.empty() || (aim <= target_ && ++retreats > tuning::most_dive_retreats))
      break;
    lp_.undo_to(choices.back().first);
    lp_.narrow({choices.back().second, 0, 0});
    choices.pop_back();
    if (meter.steps() > tuning::most_dive_steps_per_edge * problem_.edges()) break;
  }
  lp_.undo_to(0);
}

void BranchAndCut::learn(int name, double fall) {
  for (Pseudocost* one : {&pseudocosts_[name], &overall_})
    *one = {one->sum + std::max(fall, 0.0), one->count + 1};
}

int BranchAndCut::choose_branch(const std::vector<int>& candidates, Meter& meter) {
  Simplex& simplex = lp_.simplex;
  const auto estimate = [&](int name, double moved) {
    const Pseudocost& known = pseudocosts_[name].count > 0 ? pseudocosts_[name] : overall_;
    return std::max(moved * (known.count > 0 ? known.sum / known.count : 1), least_fall);
  };
  std::vector<std::pair<double, int>> ranked;
  for (const int variable : candidates) {
    const double part = simplex.at(variable) - std::floor(simplex.at(variable));
    ranked.emplace_back(
        estimate(2 * lp_.name_of(variable), part) * estimate(2 * lp_.name_of(variable) + 1, 1 - part),
        variable);
  }
  std::ranges::sort(ranked, std::greater<>());
  const double cutoff = lp_.cutoff(target_);
  std::pair best = {0.0, ranked.front().second};
  int failures = 0;
  for (auto [score, variable] : ranked) {
    const int name = 2 * lp_.name_of(variable);
    if (std::min(pseudocosts_[name].count, pseudocosts_[name + 1].count) < tuning::reliable_count) {
      const double x = simplex.at(variable);
      const double down = simplex.probe(variable, simplex.lower[variable], std::floor(x), cutoff, meter);
      const double up = simplex.probe(variable, std::ceil(x), simplex.upper[variable], cutoff, meter);
      learn(name, (simplex.value() - down) / (x - std::floor(x)));
      learn(name + 1, (simplex.value() - up) / (std::ceil(x) - x));
      if (down == cutoff || up == cutoff) return variable;
      score = std::max(simplex.value() - down, least_fall) * std::max(simplex.value() - up, least_fall);
    }
    failures = score > best.first ? 0 : failures + 1;
    best = std::max(best, {score, variable});
    if (failures == tuning::branching_patience) break;
  }
  return best.second;
}

// From the best open node, depth first for a while.
void BranchAndCut::plunge(Meter& meter) {
  meter.count(std::ssize(open_));
  const auto best = std::ranges::max_element(
      open_, {}, [](const auto& node) { return std::pair(node->bound, node->value); });
  std::vector<std::pair<std::shared_ptr<const Node>, std::size_t>>
      stack;  // each with the depth of its parent
  for (const Node* above = (*best)->parent.get(); above != nullptr; above = above->parent.get()) {
    for (const Bounds bounds : above->changes) lp_.narrow(bounds);
  }
  stack.emplace_back(std::exchange(*best, open_.back()), lp_.depth());
  open_.pop_back();
  for (int leaves = 0; !stack.empty() && leaves < tuning::plunge_leaves && !meter.expired();) {
    const auto [node, depth] = std::move(stack.back());
    stack.pop_back();
    if (node->bound < target_) continue;
    lp_.undo_to(depth);
    for (const Bounds bounds : node->changes) lp_.narrow(bounds);
    const End end = lp_.solve(target_, meter);
    const double value = end == End::below_target ? lp_.cutoff(target_) : lp_.simplex.value();
    if (node->name >= 0) learn(node->name, (node->value - value) / node->moved);
    if (end != End::below_target) offer_if_whole();
    if (end == End::below_target || lp_.bound < target_) {
      ++leaves;
      continue;
    }
    lp_.fix_by_reduced_cost(target_);
    const std::vector<int> candidates = end == End::solved ? fractional() : std::vector<int>();
    int variable = candidates.empty() ? 0 : choose_branch(candidates, meter);
    double x = lp_.simplex.at(variable);
    if (candidates.empty()) {  // doubles could not settle it, so any open edge is split
      while (variable < problem_.edges() && lp_.simplex.lower[variable] == lp_.simplex.upper[variable])
        ++variable;
      if (variable == problem_.edges()) {
        std::vector<int> edges;
        for (int edge = 0; edge < problem_.edges(); ++edge) {
          if (lp_.simplex.lower[edge] > 0) edges.push_back(edge);
        }
        offer(edges);
        continue;
      }
      x = 0.5;
    }
    const auto parent = std::make_shared<Node>(Node{node->parent, lp_.changes_since(depth)});
    const Gain bound = std::min(node->bound, lp_.bound);
    const int name = 2 * lp_.name_of(variable);
    for (const bool up : {false, true}) {
      const Bounds branch = up ? Bounds{variable, std::ceil(x), far} : Bounds{variable, -far, std::floor(x)};
      stack.emplace_back(std::make_shared<Node>(Node{parent,
                                                     {branch},
                                                     bound,
                                                     value,
                                                     name + (up ? 1 : 0),
                                                     std::abs(x - (up ? branch.lower : branch.upper))}),
                         lp_.depth());
    }
  }
  for (auto& [node, depth] : stack) open_.push_back(std::move(node));
  std::erase_if(open_, [&](const auto& node) { return node->bound < target_; });
  lp_.undo_to(0);
}

}  // namespace distmatch::engine
