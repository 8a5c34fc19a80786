#include "engine/exact/branch_and_bound.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "base/assert.hpp"
#include "engine/heuristics/rounding.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// A node's problem, and how it relates to the whole.
struct TreeNode {
  Part part;  // its edges are those of the whole problem, its `taken` only those that this node adds
  Smoothed smoothed;
  Gain settled = 0;  // the gain of all edges taken so far
  Gain bound = 0;
  double value = 0;  // of the smoothed relaxation
  Certificate certificate;
};

class Explorer {
 public:
  Explorer(const Problem& whole, double scale, Gain target, Pseudocosts pseudocosts, std::int64_t effort,
           Meter& meter)
      : whole_(whole),
        scale_(scale),
        target_(target),
        pseudocosts_(std::move(pseudocosts)),
        effort_(effort),
        meter_(meter) {}

  Exploration run(TreeNode top, const Node& node) {
    branches_ = node.branches;
    taken_ = top.part.taken;
    if (evaluate(top, tuning::top_node_care)) branch(top, 0);
    return std::move(result_);
  }

 private:
  // Lowers the node's bound. False if that settles it.
  bool evaluate(TreeNode& node, int care) {
    const Problem& problem = node.part.problem;
    if (problem.edges() == 0) {
      offer(node, {});
      return false;
    }
    double uses = 1;
    for (int slot = 0; slot < problem.slots(); ++slot) uses += problem.most[slot];
    // Smoothing should blur the bound by a small share of what is left to close.
    const double room = std::max(static_cast<double>(node.bound) + 1 - static_cast<double>(target_), 1.0);
    node.smoothed.temperature =
        std::min(tuning::node_temperature * room / uses, scale_ / tuning::node_cooling);
    for (int stage = 0;; ++stage) {
      const DescentGoal plan = {tuning::node_evaluations * care, tuning::fine_violation,
                                static_cast<double>(target_ - node.settled)};
      StageEnd end = run_stage(problem, node.smoothed, plan, nullptr, meter_);
      node.certificate = std::move(end.certificate);
      node.bound =
          static_cast<Gain>(std::min<__int128>(node.bound, __int128{node.settled} + node.certificate.bound));
      const double exact = node.certificate.in_gains(node.certificate.total);
      node.value = static_cast<double>(node.settled) + exact;
      if (node.bound < target_) return false;
      // Try harder only where the relaxation may well lie below the target.
      const double blur = end.value - exact;
      if (stage == tuning::most_node_halvings || meter_.expired() ||
          node.value - tuning::hopeful_blur * blur > static_cast<double>(target_))
        break;
      node.smoothed.temperature /= 2;
    }
    offer(node, pack(problem, {}, by_promise(node.smoothed, 0, random_, meter_), meter_));
    return node.bound >= target_;
  }

  void offer(const TreeNode& node, const Solution& solution) {
    if (!solution.valid() || node.settled + solution.value < target_) return;
    std::vector<int> edges = taken_;
    for (const int edge : solution.edges) edges.push_back(node.part.edge[edge]);
    result_.found = Solution(whole_, std::move(edges));
    DISTMATCH_ASSERT(result_.found->valid() && result_.found->value == node.settled + solution.value);
    DISTMATCH_ASSERT(result_.found->value <= node.bound);
    target_ = result_.found->value + 1;
  }

  struct Split {
    Candidate on;
    double score = -1;
    std::array<std::optional<TreeNode>, 2> children;  // taken, dropped
  };

  Split try_split(const TreeNode& node, const Candidate& on) {
    Split split = {on, 1, {try_branch(node, on, Fix::taken), try_branch(node, on, Fix::dropped)}};
    const double room = node.value - static_cast<double>(target_) + 1;
    for (const auto& next : split.children)
      split.score *= next ? std::max(node.value - next->value, tuning::least_branch_fall * room) : room;
    return split;
  }

  static Branch in_whole(const TreeNode& node, const Candidate& on, Fix fix) {
    return {node.part.edge[on.first], node.part.edge[on.last], fix};
  }

  // Tries out the candidates of which little is known, as long as one of them could be the best.
  Split choose_split(const TreeNode& node) {
    Split best;
    for (const Candidate& on : candidates(node.part.problem, node.smoothed.fractions, node.part.edge,
                                          pseudocosts_, tuning::most_trials)) {
      const bool known = pseudocosts_.knows(in_whole(node, on, Fix::dropped));
      if (best.on.first >= 0 && (tuning::trial_optimism * on.score <= best.score || meter_.expired())) break;
      if (best.on.first >= 0 && known && on.score <= best.score) continue;
      Split split = try_split(node, on);
      if (!split.children[0] || !split.children[1]) return split;
      if (best.on.first < 0 || split.score > best.score) best = std::move(split);
      if (known) break;
    }
    return best;
  }

  std::optional<TreeNode> child(const TreeNode& node, Branch branch) {
    const Problem& problem = node.part.problem;
    Decisions decisions(problem);
    node.certificate.tighten(problem, target_ - node.settled, decisions);
    if (!decide(problem, branch, decisions)) return std::nullopt;
    auto part = reduce(problem, decisions, meter_);
    if (!part) return std::nullopt;
    TreeNode next{std::move(*part), {}, 0, node.bound};
    next.smoothed.prices = inherit(problem, node.smoothed.prices, next.part);
    next.settled = node.settled + next.part.taken_gain;
    next.part.renumber_through(node.part);
    return next;
  }

  // The child, evaluated; empty if that settles it.
  std::optional<TreeNode> try_branch(const TreeNode& node, const Candidate& on, Fix fix) {
    auto next = child(node, {on.first, on.last, fix});
    const std::size_t before = taken_.size();
    if (next) taken_.insert(taken_.end(), next->part.taken.begin(), next->part.taken.end());
    const bool open = next && evaluate(*next, 1);
    taken_.resize(before);
    const double room = node.value - static_cast<double>(target_) + 1;
    const double fall = open ? node.value - next->value : room;
    const double moved =
        std::max(fix == Fix::taken ? on.moved_if_taken : on.moved_if_dropped, tuning::least_moved_share);
    result_.observations.push_back(
        {in_whole(node, on, fix), static_cast<float>(std::max(fall, 0.0) / moved)});
    pseudocosts_.learn(result_.observations.back());
    return open ? std::move(next) : std::nullopt;
  }

  void branch(const TreeNode& node, int depth) {  // NOLINT(misc-no-recursion): see `tuning::deepest_dive`
    auto [on, score, children] = choose_split(node);
    for (const Fix fix : {Fix::taken, Fix::dropped}) {
      std::optional<TreeNode>& next = children[fix == Fix::taken ? 0 : 1];
      if (!next || next->bound < target_) continue;
      branches_.push_back(in_whole(node, on, fix));
      if (depth == tuning::deepest_dive || meter_.steps() >= effort_ || meter_.expired()) {
        result_.open.push_back({branches_, next->bound});
      } else {
        const std::size_t before = taken_.size();
        taken_.insert(taken_.end(), next->part.taken.begin(), next->part.taken.end());
        branch(*next, depth + 1);
        taken_.resize(before);
      }
      branches_.pop_back();
      next.reset();
    }
  }

  const Problem& whole_;
  double scale_;
  Gain target_;
  Pseudocosts pseudocosts_;
  std::int64_t effort_;
  Meter& meter_;
  Random random_{0};
  std::vector<Branch> branches_;
  std::vector<int> taken_;
  Exploration result_;
};

}  // namespace

std::optional<Part> core_for(const Problem& problem, const Certificate& certificate, Gain target,
                             const std::vector<Branch>& branches, Meter& meter) {
  if (certificate.bound < target) return std::nullopt;
  Decisions decisions(problem);
  certificate.tighten(problem, target, decisions);
  for (const Branch branch : branches) {
    if (!decide(problem, branch, decisions)) return std::nullopt;
  }
  return reduce(problem, decisions, meter);
}

Exploration explore(const Problem& problem, const Duals& duals, const Node& node, Gain target,
                    Pseudocosts pseudocosts, std::int64_t effort, Meter& meter) {
  auto core = core_for(problem, *duals.certificate, target, node.branches, meter);
  if (!core) return {};
  TreeNode top{std::move(*core), {}, 0, std::min(node.bound, duals.certificate->bound)};
  top.smoothed.prices = inherit(problem, duals.smoothed->prices, top.part);
  top.settled = top.part.taken_gain;
  return Explorer(problem, duals.scale, target, std::move(pseudocosts), effort, meter)
      .run(std::move(top), node);
}

}  // namespace distmatch::engine
