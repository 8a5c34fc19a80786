#include "adjust/spread.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include "adjust/shuffler.hpp"
#include "engine/engine.hpp"
#include "rules/gate.hpp"
#include "rules/rule.hpp"

namespace distmatch::adjust {
namespace {

constexpr std::int64_t steps_a_duty = 60'000;
constexpr std::int64_t ceiling_steps = 15'000'000;
constexpr std::int64_t part_of_solve = 20;  // the ceiling grows by one step for so many of the solve
constexpr double first_heat = 0.6;
constexpr double polishing_heat = 0.1;
constexpr std::int64_t part_for_polishing = 4;
constexpr std::int64_t part_for_a_probe = 4;
constexpr std::int64_t least_probe_steps = 1'000'000;
constexpr std::int64_t least_probe_passes = 200;  // over the edges; with fewer the engine finds nothing
constexpr std::array parts_of_usual_gap = {1.0, 0.7};
constexpr double rounding_slack = 1e-9;

// The positions that the slots cover, the last one's usual share of them included.
double length_of(const Constraints& given) {
  if (given.period > 0) return static_cast<double>(given.period);
  double steps = 0;
  for (int slot = 1; slot < given.slot_count(); ++slot)
    steps += given.position(slot) > given.position(slot - 1) ? 1 : 0;
  const auto span = static_cast<double>(given.position(given.slot_count() - 1) - given.position(0));
  return steps == 0 ? 1 : span * (steps + 1) / steps;
}

// Of the resources that serve, with a block as one duty.
double mean_load(const Constraints& given, const std::vector<int>& edges) {
  double duties = 0;
  std::set<int> serving;
  for (const int edge : edges) {
    duties += given.slots[given.edges[edge].slot].follows ? 0 : 1;
    serving.insert(given.edges[edge].resource);
  }
  return duties / static_cast<double>(serving.size());
}

class Spreader {
 public:
  Spreader(const Instance& instance, const std::vector<int>& edges, std::int64_t steps_of_solve,
           Budget& budget)
      : instance_(instance),
        given_(rules::lower(instance)),
        gains_(instance),
        budget_(budget),
        length_(length_of(given_)),
        shuffler_(given_, gains_, edges, length_ / mean_load(given_, edges), budget.options().seed),
        best_(edges),
        least_strain_(shuffler_.strain()),
        steps_(std::min(steps_a_duty * std::ssize(edges), ceiling_steps + steps_of_solve / part_of_solve)) {}

  std::vector<int> run() {
    if (least_strain_ == 0) return best_;
    shuffle(steps_, first_heat);
    const std::int64_t probe_steps = std::max(steps_ / part_for_a_probe, least_probe_steps);
    for (const double part : parts_of_usual_gap) {
      if (probe_steps < least_probe_passes * given_.edge_count() || budget_.exhausted()) break;
      if (reach(part, probe_steps)) break;
    }
    return best_;
  }

 private:
  void keep_if_better() {
    const double strain = shuffler_.strain();
    if (strain >= least_strain_ * (1 - rounding_slack)) return;
    least_strain_ = strain;
    best_ = shuffler_.holdings().edges();
  }

  void shuffle(std::int64_t steps, double heat) {
    shuffler_.run(steps, heat, budget_);
    keep_if_better();
  }

  // With each distance at that part of the resource's usual gap, and each slot as full as it is.
  [[nodiscard]] Constraints tightened(double part) const {
    Constraints tight = given_;
    for (Constraints::SlotRow& slot : tight.slots) slot.demand = slot.least = 0;
    const double mean = mean_load(given_, best_);
    for (int resource = 0; resource < given_.resource_count(); ++resource) {
      const std::vector<int>& duties = shuffler_.holdings().duties(resource);
      for (const int duty : duties) {
        Constraints::SlotRow& slot = tight.slots[given_.edges[duty].slot];
        slot.least = ++slot.demand;
      }
      // In a rotation that ends part way, some have a duty more at the same gap.
      const auto load = static_cast<double>(duties.size());
      const double gap = length_ / (std::abs(load - mean) < 1 || duties.empty() ? mean : load);
      const double wanted = std::min(part * gap * given_.per_window, length_) + rounding_slack;
      tight.timelines[resource].distance =
          std::max(given_.distance(resource), static_cast<std::int64_t>(wanted));
    }
    return tight;
  }

  // Whether a rota as good keeps those distances.
  bool reach(double part, std::int64_t steps) {
    const Constraints tight = tightened(part);
    const Holdings now(tight, best_);
    if (std::ranges::none_of(best_, [&](int edge) { return now.holds(edge) && now.is_crowded(edge); }))
      return true;
    Budget probe(budget_, steps);
    const Outcome outcome = engine::run(tight, gains_, probe, engine::Goal::best, best_);
    if (!is_valid(outcome.status) ||
        score_of(instance_, gains_, outcome.edges) != score_of(instance_, gains_, best_))
      return false;
    shuffler_.adopt(outcome.edges);
    keep_if_better();
    shuffle(steps_ / part_for_polishing, polishing_heat);
    return true;
  }

  const Instance& instance_;
  Constraints given_;
  Gains gains_;
  Budget& budget_;
  double length_;
  Shuffler shuffler_;
  std::vector<int> best_;
  double least_strain_;
  std::int64_t steps_;
};

}  // namespace

std::vector<int> spread(const Instance& instance, const std::vector<int>& edges, std::int64_t steps_of_solve,
                        Budget& budget) {
  if (edges.empty() || budget.exhausted()) return edges;
  return Spreader(instance, edges, steps_of_solve, budget).run();
}

}  // namespace distmatch::adjust
