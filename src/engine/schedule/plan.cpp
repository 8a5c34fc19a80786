// Scheduler: which arm works next, and how hard.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "engine/schedule/scheduler.hpp"

namespace distmatch::engine {
namespace {

constexpr int many_edges = 400'000;
constexpr double small_core = 2500;
constexpr double large_core = 20'000;
constexpr std::int64_t least_quantum = 10'000;
constexpr std::int64_t largest_quantum = 100'000'000;
constexpr std::int64_t least_highs_checks = 20;  // it seldom gets anywhere in fewer
constexpr double few_losses = 60;                // a gap of fewer typical differences lies in a few places
constexpr int most_costly_slots = 60;
constexpr double shortfall_worth = 10;  // in typical differences

}  // namespace

Job Scheduler::plan() {
  count_core();
  if (highs_.valid() && spent_ >= highs_due_) return {collect_highs_task(), static_cast<double>(quantum())};
  const Portfolio::Choice choice = portfolio_.choose(weights(), quantum());
  Task booked = [this, choice, task = task_for(choice.arm, choice.effort)](Meter& meter) -> Apply {
    Apply apply = task(meter);
    return [this, choice, steps = meter.steps() + 100, apply = std::move(apply)] {
      const auto [missing, value, bound] =
          std::tuple(incumbent_.packing.missing(), incumbent_.value(), duals_.bound - section_fall_);
      apply();
      busy_[Portfolio::index(choice.arm)] = false;
      spent_ += steps;
      const auto filled = static_cast<double>(missing - incumbent_.packing.missing());
      const double gained = filled > 0
                                ? filled * shortfall_worth * duals_.scale
                                : static_cast<double>(incumbent_.value() - value) * (missing > 0 ? 0.1 : 1);
      if (gained > 0) improved_at_ = spent_;
      const double fall = bound - (duals_.bound - section_fall_);
      portfolio_.settle(choice, steps, pays_bit_by_bit(choice.arm) ? gained + fall : 0);
    };
  };
  return {std::move(booked), choice.expected_steps};
}

// At least 1, although huge totals may round to the same double.
double Scheduler::price_gap() const {
  return incumbent_.valid() ? std::max(duals_.bound - static_cast<double>(incumbent_.value()), 1.0) : 1e300;
}

void Scheduler::count_core() {
  if (counted_at_ >= 0 && spent_ < counted_at_ + std::int64_t{20} * problem_.edges()) return;
  counted_at_ = spent_;
  const Gain room = duals_.certificate->room(incumbent_.target());
  const auto promising = static_cast<float>(0.3 * duals_.scale);
  core_edges_ = promising_edges_ = 1;
  for (const Gain reduced_cost : duals_.certificate->reduced_cost)
    core_edges_ += reduced_cost <= room ? 1 : 0;
  for (const float reduced_cost : duals_.smoothed->reduced_costs)
    promising_edges_ += reduced_cost <= promising ? 1 : 0;
  if (price_gap() < few_losses * duals_.scale) {
    std::vector<int> costly = costly_slots(problem_, incumbent_.packing, *duals_.smoothed, duals_.scale);
    if (size_of(costly) > most_costly_slots) costly.clear();
    beam_regions_.favour(costly);
    regions_.favour(std::move(costly));
  }
  if (problem_.edges() < many_edges) return;
  std::vector<float> sample;
  for (int edge = 0; edge < problem_.edges(); edge += 101)
    sample.push_back(duals_.smoothed->reduced_costs[edge]);
  const auto quantile = sample.begin() + size_of(sample) / 4;
  std::ranges::nth_element(sample, quantile);
  widest_reduced_cost_ = std::max<double>(*quantile, promising) / duals_.scale;
}

// Tasks grow with the work done, so that each pass over the slots searches a few times harder than the last.
std::int64_t Scheduler::quantum() const {
  const double regions =
      std::max(promising_edges_ / double{flow_edges}, problem_.slots() / (beam_windows * regions_.window()));
  const auto steps = static_cast<std::int64_t>(static_cast<double>(spent_) / std::max(1.5 * regions, 10.0));
  return std::clamp(steps, least_quantum, largest_quantum);
}

std::int64_t Scheduler::next_highs_effort() const {
  return std::max(4 * highs_effort_, least_highs_checks * highs_check_steps(core_edges_));
}

// Sections get a few tasks on trust. After that, a stalled search turns to them if they have had effect.
double Scheduler::section_weight(double stalled) const {
  const bool ripe = incumbent_.valid() && restarts_ > 0 && spent_ > std::int64_t{600} * problem_.edges();
  if (!ripe || !(wants_cut() || (sections_ && sections_->has_work()))) return 0;
  const double promise = section_tasks_ < 5 ? 1 : stalled * std::min(100 * section_fall_ / price_gap(), 1.0);
  // They pay for side rows at fixed prices, so they close none of the gap that those leave.
  return (portfolio_.merit(Arm::sections) + 0.3 * promise) * (problem_.side_rows() > 0 ? 0.3 : 1);
}

Portfolio::Weights Scheduler::weights() const {
  Portfolio::Weights weights{};
  const auto set = [&](Arm arm, double weight) {
    weights[Portfolio::index(arm)] = busy_[Portfolio::index(arm)] ? 0 : weight;
  };
  // The longer nothing has worked, the less it says what worked last.
  const double stalled = 1 - static_cast<double>(improved_at_) / static_cast<double>(spent_);
  const auto merit = [&](Arm arm) {
    return std::lerp(portfolio_.merit(arm), 0.6, arm == Arm::prices ? 0 : std::min(1.5 * stalled, 1.0));
  };
  // A beam branches on every way to fill a slot, and does not see side rows fill up.
  const double beam_fit = crowd_ > 6 ? 0 : 1 / (crowd_ * crowd_) / (problem_.side_rows() > 0 ? 2 : 1);
  // The gap may be all the prices' fault while they have not finished cooling.
  const double blame = std::clamp(duals_.slack / price_gap(), 0.0, 1.0);
  set(Arm::prices, restarts_ == 0 ? 0.3 + 8 * blame + merit(Arm::prices) : merit(Arm::prices) / restarts_);
  set(Arm::beam, (portfolio_.pays(Arm::beam) ? std::sqrt(beam_fit) : beam_fit) * 2 * merit(Arm::beam) /
                     (1 + beam_refusals_ * beam_refusals_));
  // Where the beam works, it soon finds what the others pick up quickly from a poor assignment.
  const double others = beam_fit == 1 && problem_.per_window == 1 && beam_refusals_ == 0 ? 0.15 : 1;
  set(Arm::replan_all, others * merit(Arm::replan_all));
  set(Arm::replan_region, others * merit(Arm::replan_region) / 2);
  set(Arm::flows, others * merit(Arm::flows) / 3);

  // A proof is worth more the smaller the core, and once the assignment has stopped improving.
  if (!incumbent_.valid()) set(Arm::refutation, 0.25 + 6 * stalled * stalled * stalled);
  if (spent_ < std::int64_t{100} * problem_.edges()) return weights;
  const double smallness = std::min(1.0, std::pow(small_core / core_edges_, 2));
  set(Arm::sections, (1 - smallness) * section_weight(stalled));
  if (static_cast<double>(spent_) < 200.0 * core_edges_ * (1 + core_edges_ / large_core)) return weights;
  const double proof = (0.003 + smallness) * (0.5 + 10 * stalled * stalled);
  set(Arm::sweep, proof * sweep_promise_ * beam_fit);
  if ((!frontier_ || frontier_->has_node()) && (restarts_ > 0 || !incumbent_.valid())) set(Arm::tree, proof);
  if (!highs_.valid() && spent_ / 3 > next_highs_effort()) set(Arm::highs, proof / 4);
  return weights;
}

}  // namespace distmatch::engine
