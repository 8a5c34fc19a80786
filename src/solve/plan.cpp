// Search: which arm works next, and how hard.
#include <algorithm>
#include <cmath>
#include <tuple>

#include "solve/search.hpp"

namespace distmatch::engine {
namespace {

constexpr int many_edges = 400'000;
constexpr double small_core = 2500;
constexpr std::int64_t least_quantum = 10'000;
constexpr std::int64_t largest_quantum = 100'000'000;
constexpr std::int64_t least_highs_checks = 20;  // it seldom gets anywhere in fewer
constexpr double shortfall_worth = 10;           // in typical differences

}  // namespace

// Results are applied in order, so a long task would hold up the short ones behind it. Short ones therefore
// go in bundles, about as long as a stage of prices.
Task Search::plan() {
  count_core();
  if (highs_.valid() && spent_ >= highs_due_) return collect_highs_task();
  const std::int64_t wanted = pool_.size() > 1 ? std::int64_t{30} * problem_.edges() : 0;
  std::vector<Task> bundle;
  std::int64_t expected = 0;
  do {
    bundle.push_back(plan_one(expected));
  } while (expected < wanted && size_of(bundle) < rover_.cursors() / (2 * pool_.size() - 1));
  return [bundle = std::move(bundle)](Meter& meter) -> Apply {
    std::vector<Apply> results;
    for (const Task& task : bundle) {
      if (meter.called_off()) break;
      Meter own = meter.part(Meter::unlimited);
      results.push_back(task(own));
      meter.count(own.steps());
    }
    return [results = std::move(results)] {
      for (const Apply& apply : results) apply();
    };
  };
}

Task Search::plan_one(std::int64_t& expected_steps) {
  const Portfolio::Choice choice = portfolio_.choose(weights(), quantum());
  expected_steps += static_cast<std::int64_t>(choice.expected_steps);
  return [this, choice, task = task_for(choice.arm, choice.effort)](Meter& meter) -> Apply {
    Apply apply = task(meter);
    return [this, choice, steps = meter.steps() + 100, apply = std::move(apply)] {
      const auto [missing, value, bound] =
          std::tuple(incumbent_.packing.missing(), incumbent_.value(), outlook_.bound);
      apply();
      busy_[Portfolio::index(choice.arm)] = false;
      spent_ += steps;
      const auto filled = static_cast<double>(missing - incumbent_.packing.missing());
      const double gained = filled > 0
                                ? filled * shortfall_worth * outlook_.scale
                                : static_cast<double>(incumbent_.value() - value) * (missing > 0 ? 0.1 : 1);
      if (gained > 0) improved_at_ = spent_;
      portfolio_.settle(choice, steps, choice.arm < Arm::sweep ? gained + bound - outlook_.bound : 0);
    };
  };
}

void Search::count_core() {
  if (counted_at_ >= 0 && spent_ < counted_at_ + std::int64_t{20} * problem_.edges()) return;
  counted_at_ = spent_;
  const Gain room = outlook_.certificate->room(incumbent_.target());
  const auto promising = static_cast<float>(0.3 * outlook_.scale);
  core_edges_ = promising_edges_ = 1;
  for (const Gain regret : outlook_.certificate->regret) core_edges_ += regret <= room ? 1 : 0;
  for (const float regret : outlook_.guide->regrets) promising_edges_ += regret <= promising ? 1 : 0;
  if (problem_.edges() < many_edges) return;
  std::vector<float> sample;
  for (int edge = 0; edge < problem_.edges(); edge += 101) sample.push_back(outlook_.guide->regrets[edge]);
  const auto quantile = sample.begin() + size_of(sample) / 4;
  std::ranges::nth_element(sample, quantile);
  widest_regret_ = std::max<double>(*quantile, promising) / outlook_.scale;
}

// Tasks grow with the work done, so that each pass over the slots searches a few times harder than the last.
std::int64_t Search::quantum() const {
  const double regions =
      std::max(promising_edges_ / double{flow_edges}, problem_.slots() / (beam_windows * rover_.window()));
  const auto steps = static_cast<std::int64_t>(static_cast<double>(spent_) / std::max(1.5 * regions, 10.0));
  return std::clamp(steps, least_quantum, largest_quantum);
}

std::int64_t Search::next_highs_effort() const {
  return std::max(4 * highs_effort_, least_highs_checks * highs_check_steps(core_edges_));
}

Portfolio::Weights Search::weights() const {
  Portfolio::Weights weights{};
  const auto set = [&](Arm arm, double weight) {
    weights[Portfolio::index(arm)] = busy_[Portfolio::index(arm)] ? 0 : weight;
  };
  const auto merit = [&](Arm arm) { return portfolio_.merit(arm); };
  // A beam branches on every way to fill a slot, and does not see counters fill up.
  const double beam_fit = crowd_ > 6 ? 0 : 1 / (crowd_ * crowd_) / (problem_.counters() > 0 ? 2 : 1);
  // The gap may be all the prices' fault while they have not finished cooling.
  const double gap = incumbent_.valid() ? outlook_.bound - static_cast<double>(incumbent_.value()) : 1e300;
  const double blame = std::min(outlook_.slack / gap, 1.0);
  set(Arm::prices, coolings_ == 0 ? 0.3 + 8 * blame + merit(Arm::prices) : merit(Arm::prices) / coolings_);
  set(Arm::beam, (portfolio_.pays(Arm::beam) ? std::sqrt(beam_fit) : beam_fit) * 2 * merit(Arm::beam) /
                     (1 + beam_refusals_ * beam_refusals_));
  // Where the beam works, it soon finds what the others pick up quickly from a poor assignment.
  const double others = beam_fit == 1 && beam_refusals_ == 0 ? 0.15 : 1;
  set(Arm::replan_all, others * merit(Arm::replan_all));
  set(Arm::replan_region, others * merit(Arm::replan_region) / 2);
  set(Arm::flows, others * merit(Arm::flows) / 3);

  // A proof is worth more the smaller the core, and once the assignment has stopped improving.
  const double stalled = 1 - static_cast<double>(improved_at_) / static_cast<double>(spent_);
  if (!incumbent_.valid()) set(Arm::refutation, 0.25 + 6 * stalled * stalled * stalled);
  if (spent_ < std::int64_t{100} * problem_.edges() || spent_ < std::int64_t{200} * core_edges_)
    return weights;
  const double smallness = std::min(1.0, std::pow(small_core / core_edges_, 2));
  const double proof = (0.003 + smallness) * (0.5 + 10 * stalled * stalled);
  set(Arm::sweep, proof * sweep_promise_ * beam_fit);
  if ((!frontier_ || frontier_->has_node()) && (coolings_ > 0 || !incumbent_.valid())) set(Arm::tree, proof);
  if (!highs_.valid() && spent_ / 3 > next_highs_effort()) set(Arm::highs, proof / 4);
  return weights;
}

}  // namespace distmatch::engine
