#include <fmt/core.h>

#include <algorithm>

#include "base/meter.hpp"
#include "distmatch/error.hpp"
#include "paper/guarantee.hpp"
#include "paper/occupancy.hpp"
#include "paper/paper.hpp"

namespace distmatch::paper {
namespace {

constexpr std::string_view local_search_name = "local-search";
constexpr int default_depth = 3;
constexpr int deepest = 60;  // keeps the factor within 64 bits; no real search gets so far

// Hurkens and Schrijver's ratio for packing triples: 3, 2, 9/5, 5/3, 21/13, ... falling to 3/2.
Factor depth_factor(int depth) {
  const std::int64_t power = std::int64_t{1} << ((depth + 1) / 2);
  const int less = depth % 2 == 1 ? 3 : 2;
  return {3 * power - less, 2 * power - less};
}

int chosen_depth(const Options& options) {
  if (options.depth && options.epsilon) throw Error("depth and epsilon: give only one of them");
  if (!options.epsilon) {
    const int depth = options.depth.value_or(default_depth);
    if (depth < 1 || depth > deepest) throw Error(fmt::format("depth: must be from 1 to {}", deepest));
    return depth;
  }
  if (!(*options.epsilon >= 1e-9)) throw Error("epsilon: must be 1e-9 or more");
  int depth = 1;
  while (depth < deepest && depth_factor(depth).value() > 1.5 + *options.epsilon) ++depth;
  return depth;
}

// Finds every exchange that adds at most `depth` edges and removes fewer. A least such exchange hangs
// together, so it can be grown from its first edge: make room for an edge in each possible way, then
// go on with an edge that shares a limit with one removed.
class ExchangeSearch {
 public:
  ExchangeSearch(const Candidates& candidates, Meter& meter)
      : candidates_(candidates), meter_(meter), taken_(candidates) {}

  [[nodiscard]] const Occupancy& taken() const { return taken_; }

  // Returns whether it reached a local optimum, or `enough` edges.
  bool improve(int depth, std::int64_t enough) {
    depth_ = depth;
    const std::vector<int>& edges = candidates_.all();
    if (depth == 2) index_by_resource();
    for (std::size_t i = 0, failures = 0; failures < edges.size() && taken_.size() < enough;
         i = (i + 1) % edges.size()) {
      if (!meter_.spend()) return false;
      added_.clear();
      removed_.clear();
      first_ = edges[i];
      // At depth 1 nothing is removed, so one pass settles it.
      failures = !taken_.holds(first_) && bring_in(first_) && depth > 1 ? 0 : failures + 1;
    }
    return !meter_.stopped();
  }

 private:
  void index_by_resource() {
    by_resource_.resize(candidates_.limits().size());
    for (const int edge : candidates_.all()) {
      if (!meter_.spend()) return;
      by_resource_[candidates_.resource(edge)].push_back(edge);
    }
  }

  // Each of these either completes the exchange or leaves everything as it was.
  bool bring_in(int edge) {  // NOLINT(misc-no-recursion): at most twice the depth
    if (!meter_.spend(std::min(candidates_.per_window(), 1 + taken_.load(candidates_.resource(edge))))) {
      return false;
    }
    if (taken_.fits(edge)) {
      taken_.add(edge);
      added_.push_back(edge);
      if (added_.size() > removed_.size() || fill_room()) return true;
      added_.pop_back();
      taken_.remove(edge);
      return false;
    }
    if (std::ssize(removed_) + 1 >= depth_) return false;
    for (const int blocker : taken_.blockers(edge)) {
      if (meter_.stopped()) break;
      if (std::ranges::count(added_, blocker) > 0) continue;
      taken_.remove(blocker);
      removed_.push_back(blocker);
      if (bring_in(edge)) return true;
      removed_.pop_back();
      taken_.add(blocker);
    }
    return false;
  }

  bool fill_room() {  // NOLINT(misc-no-recursion)
    std::vector<int> next;
    for (const int gone : removed_) add_rivals(gone, next);
    meter_.spend(std::ssize(next));
    std::ranges::sort(next);
    next.erase(std::unique(next.begin(), next.end()), next.end());
    for (const int edge : next) {
      if (taken_.holds(edge) || std::ranges::count(removed_, edge) > 0) continue;
      if (bring_in(edge)) return true;
    }
    return false;
  }

  // The edges after the first that share a slot, a window or a nearly full load with this one.
  void add_rivals(int edge, std::vector<int>& rivals) const {
    const auto add = [&](std::span<const int> edges) {
      rivals.insert(rivals.end(), std::ranges::upper_bound(edges, first_), edges.end());
    };
    add(candidates_.of(candidates_.slot(edge)));
    const int resource = candidates_.resource(edge);
    const Candidates::Limits& limits = candidates_.limits()[resource];
    const std::vector<int>& mine = by_resource_[resource];
    if (taken_.load(resource) + 2 * depth_ > limits.most) {
      add(mine);
      return;
    }
    const auto position = [&](int other) { return candidates_.position(candidates_.slot(other)); };
    const int laps = candidates_.instance().data().cyclic ? 1 : 0;
    for (int lap = -laps; limits.spaced && lap <= laps; ++lap) {
      const std::int64_t centre = position(edge) + (lap == 0 ? 0 : lap * candidates_.instance().period());
      add({std::ranges::upper_bound(mine, centre - limits.distance, {}, position),
           std::ranges::lower_bound(mine, centre + limits.distance, {}, position)});
    }
  }

  const Candidates& candidates_;
  Meter& meter_;
  Occupancy taken_;
  std::vector<std::vector<int>> by_resource_;
  std::vector<int> added_;
  std::vector<int> removed_;
  int first_ = 0;
  int depth_ = 1;
};

}  // namespace

Outcome local_search(const Instance& instance, const Gains& gains, Budget& budget) {
  const int depth = chosen_depth(budget.options());
  require_upper_limits_only(instance, local_search_name);
  const Candidates candidates(instance, gains);
  if (!candidates.equal_gains()) {
    refuse_instance(local_search_name, "it counts edges, but the weights differ; use window-cover or auto");
  }
  // The proof splits a resource's duties into `per_window` spaced chains, which a cycle may not allow.
  const bool chains = !instance.data().cyclic || candidates.per_window() == 1 || candidates.reach() == 0;
  if (!chains && budget.options().epsilon) {
    refuse_instance(local_search_name,
                    "3/2 + epsilon is not proven on a cycle with per_window above 1; use --depth");
  }

  const Gain unit = candidates.all().empty() ? 1 : gains[candidates.all().front()];
  const std::int64_t enough = candidates.slot_bound() / unit;
  Meter meter(budget);
  ExchangeSearch search(candidates, meter);
  std::optional<Factor> factor;  // of the deepest level finished, which later gains cannot undo
  for (int level = 1; level <= depth && search.improve(level, enough); ++level) {
    factor = depth_factor(chains ? level : 1);
    budget.report(gains.to_weight(static_cast<long double>(unit) * search.taken().size()), std::nullopt);
  }
  std::optional<Gain> bound;
  if (factor) bound = unit * std::min(enough, factor->times(search.taken().size()));
  return approximate_outcome(candidates, search.taken().edges(), bound, factor, meter.reason());
}

}  // namespace distmatch::paper
