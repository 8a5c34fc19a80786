#include "engine/balance.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/lagrangian/prices.hpp"
#include "engine/presolve/reduce.hpp"

namespace distmatch::engine {
namespace {

struct LoadRange {
  int least;
  int most;
};

class Balancer {
 public:
  Balancer(const Translation& translation, const Watcher& watcher, Budget& budget, ThreadPool& pool)
      : translation_(translation),
        problem_(translation.problem),
        watcher_(watcher),
        budget_(budget),
        pool_(pool),
        bound_(problem_.ceiling()) {
    for (int slot = translation.past; slot < problem_.slots(); ++slot) total_ += problem_.most[slot];
    for (int resource = 0; resource < problem_.resources(); ++resource) {
      const int row = problem_.slots() + resource;
      const int most = std::min(problem_.most[row], line_capacity(problem_, resource));
      ranges_.push_back({std::min(problem_.least[row], most), most});
      possible_ = possible_ && problem_.least[row] <= most;
    }
    // The highest level to which all loads can be filled without passing the total.
    for (int step = 1 << 29; step > 0; step /= 2) {
      if (filled_to(level_ + step) <= total_ && level_ + step <= total_) level_ += step;
    }
  }

  Outcome run(const std::vector<int>& start) {
    try {
      return search(start);
    } catch (const Meter::Expired&) {
      if (!found_) throw;
      return outcome(Status::feasible);
    }
  }

 private:
  Outcome search(const std::vector<int>& start) {
    if (!possible_) return {Status::infeasible};
    std::int64_t turn = 1000 * std::int64_t{problem_.edges()} + 100'000;
    std::optional<Components> level(std::in_place, with_loads(within(0)), translation_.pins, start, budget_,
                                    pool_);
    std::optional<Components> loose;  // for any valid assignment
    std::optional<Components> squares;
    // Its bound says nothing until the loads are known to be that level.
    const Watcher once_valid = {watcher_.enough, [this](const Standing& now) {
                                  if (now.value) watcher_.report(now);
                                }};
    for (; !budget_.exhausted(); turn += turn / 2) {
      if (level) level->advance(turn, once_valid);
      if (level && level->valid()) break;
      if (level && level->infeasible()) level.reset();
      if (!found_) {
        if (!loose) loose.emplace(problem_, translation_.pins, start, budget_, pool_);
        loose->advance(turn, {[](const Standing& now) { return now.value.has_value(); }});
        if (loose->infeasible()) return {Status::infeasible};
        bound_ = std::min(bound_, loose->standing().bound);
        if (!loose->valid()) continue;
        offer(loose->edges());
        loose.reset();
        squares.emplace(with_spares(ranges_, 0, 1), translation_.pins, padded(best_.edges, ranges_), budget_,
                        pool_);
      }

      squares->advance(turn);
      if (!squares->valid()) continue;
      offer(squares->edges());
      if (squares->optimal() && excess_ > 0) return weigh();
      if (excess_ == 0) level.emplace(with_loads(within(0)), translation_.pins, best_.edges, budget_, pool_);
      if (excess_ == 0) break;
      polish(turn / 2);
    }
    if (level && level->valid()) {
      level->advance(Meter::unlimited, watcher_);
      return {
          level->optimal() ? Status::optimal : Status::feasible, {}, level->edges(), level->standing().bound};
    }
    if (found_) return outcome(Status::feasible);
    return {
        Status::unknown, {}, loose ? loose->edges() : (level ? level->edges() : std::vector<int>{}), bound_};
  }

  [[nodiscard]] std::int64_t filled_to(int level) const {
    std::int64_t sum = 0;
    for (const LoadRange& range : ranges_) sum += std::clamp(level, range.least, range.most);
    return sum;
  }

  // The square of a load less a linear term, which sums to the same for all assignments.
  [[nodiscard]] Gain unevenness(int load) const { return (Gain{load} - level_) * (Gain{load} - level_ - 1); }

  [[nodiscard]] Gain least_unevenness(const LoadRange& range) const {
    return unevenness(std::clamp(level_, range.least, range.most));
  }

  // The loads that can occur within so much of the least sum of squares that the ranges allow.
  [[nodiscard]] std::vector<LoadRange> within(Gain excess) const {
    std::vector<LoadRange> ranges = ranges_;
    for (LoadRange& range : ranges) {
      const Gain most = least_unevenness(range) + excess;
      while (unevenness(range.least) > most) ++range.least;
      while (unevenness(range.most) > most) --range.most;
    }
    return ranges;
  }

  [[nodiscard]] Problem with_loads(const std::vector<LoadRange>& ranges) const {
    Problem problem = problem_;
    for (int resource = 0; resource < problem_.resources(); ++resource) {
      const int row = problem_.slots() + resource;
      problem.least[row] = ranges[resource].least;
      problem.most[row] = std::min(problem.most[row], ranges[resource].most);
    }
    return problem;
  }

  // Calls visit(load, resource) for each spare edge in order: it is used if the resource has less than
  // `load`.
  template <class Visit>
  void for_spares(const std::vector<LoadRange>& ranges, Visit visit) const {
    std::vector<std::pair<int, int>> spares;
    for (int resource = 0; resource < size_of(ranges); ++resource) {
      for (int load = ranges[resource].least + 1; load <= ranges[resource].most; ++load)
        spares.emplace_back(load, resource);
    }
    std::ranges::sort(spares);
    for (const auto& [load, resource] : spares) visit(load, resource);
  }

  // Each resource gets a twin without a distance, which fractions its load and makes it up to the most.
  [[nodiscard]] Problem with_spares(const std::vector<LoadRange>& ranges, Gain gain_weight,
                                    Gain square_weight) const {
    Problem problem = problem_;
    for (Gain& gain : problem.gain) gain *= gain_weight;
    const int resources = problem_.resources();
    const int first_pattern = problem.patterns();
    for (int resource = 0; resource < resources; ++resource) {
      const int row = problem_.slots() + resource;
      problem.least[row] = problem.most[row] = ranges[resource].most;
      problem.distance.push_back(0);
      problem.pattern_side_row.push_back(resource);
      problem.pattern_start.push_back(size_of(problem.pattern_side_row));
    }
    std::vector<int> sizes;
    int last_load = -1;
    for_spares(ranges, [&](int load, int resource) {
      if (std::exchange(last_load, load) != load) {
        problem.position.push_back(problem.position.back());
        problem.slot_class.push_back(0);
        problem.slot_start.push_back(problem.edges());
        sizes.push_back(0);
      }
      problem.slot.push_back(problem.slots() - 1);
      problem.resource.push_back(resources + resource);
      problem.pattern.push_back(first_pattern + resource);
      problem.gain.push_back(square_weight * (unevenness(load) - unevenness(load - 1)) / 2);
      ++problem.slot_start.back();
      ++sizes.back();
    });
    problem.least.insert(problem.least.begin() + problem_.slots(), sizes.size(), 0);
    problem.most.insert(problem.most.begin() + problem_.slots(), sizes.begin(), sizes.end());
    problem.link();
    return problem;
  }

  [[nodiscard]] std::vector<int> loads(const std::vector<int>& edges) const {
    std::vector<int> counts(problem_.resources(), 0);
    for (const int edge : edges) counts[problem_.resource[edge]] += edge >= translation_.past ? 1 : 0;
    return counts;
  }

  [[nodiscard]] std::vector<int> padded(std::vector<int> edges, const std::vector<LoadRange>& ranges) const {
    if (edges.empty()) return edges;
    const std::vector<int> counts = loads(edges);
    int spare = problem_.edges();
    for_spares(ranges, [&](int load, int resource) {
      if (counts[resource] < load) edges.push_back(spare);
      ++spare;
    });
    return edges;
  }

  [[nodiscard]] std::vector<int> real(std::vector<int> edges) const {
    std::erase_if(edges, [&](int edge) { return edge >= problem_.edges(); });
    return edges;
  }

  // Returns its excess: by how much its sum of squares passes the least that the ranges allow.
  Gain offer(const std::vector<int>& edges) {
    Solution solution(problem_, real(edges));
    const std::vector<int> counts = loads(solution.edges);
    Gain excess = 0;
    for (int resource = 0; resource < size_of(counts); ++resource) {
      excess += unevenness(counts[resource]) - least_unevenness(ranges_[resource]);
    }
    if (!found_ || std::pair(excess, best_.value) < std::pair(excess_, solution.value)) {
      found_ = true;
      best_ = std::move(solution);
      excess_ = excess;
    }
    watcher_.report({best_.value, bound_});
    return excess;
  }

  // The best gain for the very loads of the best assignment.
  void polish(std::int64_t steps) {
    if (budget_.expired()) return;
    std::vector<LoadRange> ranges;
    for (const int load : loads(best_.edges)) ranges.push_back({load, load});
    Components solver(with_loads(ranges), translation_.pins, best_.edges, budget_, pool_);
    solver.advance(steps);
    if (solver.valid()) offer(solver.edges());
  }

  // The squares are at their least. A best assignment under any weight on them that keeps them so is optimal.
  Outcome weigh() {
    const std::vector<LoadRange> ranges = within(excess_);
    double size = 0;
    double spare_size = 1;
    for (const Gain gain : problem_.gain) size += std::abs(static_cast<double>(gain));
    for_spares(ranges, [&](int load, int) { spare_size += std::abs(load - level_) + 1; });
    auto weight = static_cast<Gain>(std::ceil(4 * typical_difference(problem_, opening_prices(problem_))));
    for (; size + static_cast<double>(weight) * spare_size < 0x1p61 && !budget_.exhausted(); weight *= 4) {
      Problem problem = with_spares(ranges, 1, weight);
      const std::vector<int> start = padded(best_.edges, ranges);
      const Gain spare_gain = Solution(problem, start).value - best_.value;
      Components solver(std::move(problem), translation_.pins, start, budget_, pool_);
      for (std::int64_t turn = 500 * std::int64_t{problem_.edges()}; solver.valid(); turn += turn / 2) {
        solver.advance(turn);
        bound_ = std::min(bound_, solver.standing().bound - spare_gain);
        const bool level = offer(solver.edges()) == excess_;
        if (bound_ <= best_.value) return outcome(Status::optimal);
        if (budget_.exhausted() || watcher_.enough({best_.value, bound_})) return outcome(Status::feasible);
        if (!level || solver.optimal()) break;
      }
    }
    return outcome(Status::feasible);
  }

  [[nodiscard]] Outcome outcome(Status status) const { return {status, {}, best_.edges, bound_}; }

  const Translation& translation_;
  const Problem& problem_;
  const Watcher& watcher_;
  Budget& budget_;
  ThreadPool& pool_;
  std::vector<LoadRange> ranges_;
  std::int64_t total_ = 0;
  int level_ = 0;
  bool possible_ = true;
  bool found_ = false;
  Solution best_;
  Gain excess_ = 0;
  Gain bound_;
};

}  // namespace

Outcome solve_balanced(const Translation& translation, const std::vector<int>& start, const Watcher& watcher,
                       Budget& budget, ThreadPool& pool) {
  return Balancer(translation, watcher, budget, pool).run(start);
}

}  // namespace distmatch::engine
