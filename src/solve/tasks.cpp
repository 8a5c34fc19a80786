// Search: each arm's task. A task copies what it needs when it is planned, as the search moves on while it
// runs.
#include <algorithm>
#include <utility>

#include "solve/search.hpp"

namespace distmatch::engine {

Task Search::task_for(Arm arm, std::int64_t effort) {
  busy_[Portfolio::index(arm)] = arm == Arm::prices || arm == Arm::sweep;
  switch (arm) {
    case Arm::prices:
      return price_task();
    case Arm::sweep:
      return sweep_task(effort);
    case Arm::tree:
      return tree_task(effort);
    case Arm::highs:
      return start_highs_task();
    case Arm::refutation:
      return refute_task(effort);
    default:
      return improve_task(arm, effort);
  }
}

Task Search::price_task() {
  return [this, target = incumbent_.target()](Meter& meter) -> Apply {
    pricer_->advance(target, nullptr, meter);
    return [this] { read_prices(); };
  };
}

double Search::region_slots(Arm arm) {
  const double all = problem_.slots();
  const double window = rover_.window();
  const double spread = 0.6 + 0.8 * random_.real();
  const double for_flow = std::max(4 * window, flow_edges * all / promising_edges_) * spread;
  switch (arm) {
    case Arm::replan_all:  // without counters, distant slots have nothing to do with each other
      return problem_.counters() > 0 ? all : for_flow;
    case Arm::replan_region:
      return std::max(2 * window, std::min(for_flow, all) * (0.1 + 0.4 * random_.real()));
    case Arm::beam:  // a sweep with no end to meet is the likeliest to fill every slot
      if (problem_.period > 0) return std::min(beam_windows * window * spread, all - 2 * window);
      return (beams_++ == 0 && !incumbent_.valid()) || all < 2 * beam_windows * window
                 ? all
                 : beam_windows * window * spread;
    default:
      return for_flow;
  }
}

Task Search::improve_task(Arm arm, std::int64_t effort) {
  const bool beam = arm == Arm::beam;
  Tuner& tuner = beam ? beam_tuner_ : (arm == Arm::flows ? flow_tuner_ : replan_tuner_);
  const auto tactic = beam ? improve_by_beam : (arm == Arm::flows ? improve_by_flows : improve_by_replanning);
  const double gap = incumbent_.valid() ? outlook_.bound - static_cast<double>(incumbent_.value()) : 1e300;
  const double slots = region_slots(arm);
  if (slots >= problem_.slots())
    effort = std::max(effort, beam && !incumbent_.valid() ? spent_ / 2 : std::min(spent_ / 10, 5 * effort));
  Region region = (beam ? beam_rover_ : rover_)
                      .next_region(incumbent_.packing, slots, !beam && problem_.counters() > 0, random_);
  Settings settings = tuner.draw(random_);
  if (slots >= problem_.slots() && !beam) settings.regret = std::min(settings.regret, widest_regret_);
  Attempt attempt = {problem_, outlook_, std::move(region), settings, gap, effort, Random(random_.next())};
  return [this, beam, tactic, &tuner, attempt = std::move(attempt)](Meter& meter) mutable -> Apply {
    Proposal proposal = tactic(attempt, meter);
    return [this, beam, &tuner, settings = attempt.settings, stretches = std::move(attempt.region.stretches),
            proposal = std::move(proposal)]() mutable {
      if (beam) beam_refusals_ = proposal ? 0 : std::min(beam_refusals_ + 1, 5);
      Packing& packing = incumbent_.packing;
      const auto before = std::pair(-packing.missing(), packing.value());
      if (proposal) adopt(problem_, stretches, std::move(*proposal), packing);
      if (std::pair(-packing.missing(), packing.value()) > before) tuner.reward(settings);
    };
  };
}

Task Search::sweep_task(std::int64_t effort) {
  sweep_effort_ = std::max(effort, std::min(4 * sweep_effort_, 2 * spent_));
  return
      [this, outlook = outlook_, target = incumbent_.target(), steps = sweep_effort_](Meter& meter) -> Apply {
        return [this, verdict = finish_by_sweep(problem_, outlook, target, steps, meter)] {
          incumbent_.accept(verdict);
          sweep_promise_ = 0.05 + std::min(8 * verdict.progress, 3.0);
        };
      };
}

Task Search::tree_task(std::int64_t effort) {
  if (!frontier_) frontier_.emplace(problem_.edges(), incumbent_.bound());
  return [this, effort, node = frontier_->lend(), outlook = outlook_, target = incumbent_.target(),
          experience = frontier_->experience()](Meter& meter) mutable -> Apply {
    return [this, bound = node.bound,
            explored =
                explore(problem_, outlook, node, target, std::move(experience), effort, meter)]() mutable {
      if (explored.found) incumbent_.offer(*explored.found);
      incumbent_.lower_bound(frontier_->take_back(bound, explored, incumbent_.target()));
    };
  };
}

// HiGHS takes far longer than other tasks, so it works beside the pipeline and is collected later.
Task Search::start_highs_task() {
  highs_effort_ = next_highs_effort();
  highs_due_ = spent_ + highs_effort_ * (pool_.size() - 1);
  highs_ =
      std::async(pool_.size() > 1 ? std::launch::async : std::launch::deferred,
                 [this, outlook = outlook_, best = incumbent_.packing.solution(), steps = highs_effort_] {
                   Meter meter(budget_, Meter::unlimited, &highs_cancelled_);
                   return finish_by_highs(problem_, outlook, best, steps, meter);
                 });
  return [](Meter&) -> Apply { return [] {}; };
}

Task Search::collect_highs_task() {
  return [this, future = std::exchange(highs_, {}), steps = highs_effort_](Meter& meter) -> Apply {
    while (future.wait_for(std::chrono::milliseconds(2)) == std::future_status::timeout) {
      if (meter.called_off()) highs_cancelled_ = true;
    }
    meter.count(steps);
    return [this, steps, verdict = future.get()] {
      spent_ += steps;
      incumbent_.accept(verdict);
    };
  };
}

// Ever longer stretches round the slot whose price has sunk furthest, or round one that is short.
Task Search::refute_task(std::int64_t effort) {
  const Prices& prices = *outlook_.prices;
  const int slots = problem_.slots();
  int centre = static_cast<int>(std::min_element(prices.begin(), prices.begin() + slots) - prices.begin());
  if (refutations_++ % 2 == 1) centre = rover_.next_start(incumbent_.packing, 1, random_);
  return [this, slots, centre, effort = std::max(effort, spent_ / 10)](Meter& meter) -> Apply {
    bool refuted = false;
    bool whole = false;
    for (double reach = rover_.window(); !refuted && !whole && meter.steps() < effort && !meter.expired();
         reach *= 3) {
      const Stretch stretch = {static_cast<int>(std::max(centre - reach, 0.0)),
                               static_cast<int>(std::min<double>(centre + reach, slots))};
      whole = stretch.to - stretch.from == slots;
      Meter own = meter.part(Meter::unlimited);
      refuted = refute(problem_, stretch, effort / 3, own);
      meter.count(own.steps());
    }
    return [this, refuted] { incumbent_.accept({.proven = refuted}); };
  };
}

}  // namespace distmatch::engine
