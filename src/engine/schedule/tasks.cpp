// Scheduler: each arm's task. A task copies what it needs when it is planned, as the search moves on while it
// runs.
#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/heuristics/crossover.hpp"
#include "engine/schedule/scheduler.hpp"

namespace distmatch::engine {

Task Scheduler::task_for(Arm arm, std::int64_t effort) {
  // Two tasks on all slots at once are of use only if there is a good assignment to crossover with.
  const bool first_of_all = arm == Arm::replan_all && problem_.side_rows() > 0 && !portfolio_.pays(arm);
  busy_[Portfolio::index(arm)] = arm == Arm::prices || arm == Arm::sweep || first_of_all;
  switch (arm) {
    case Arm::prices:
      return price_task();
    case Arm::sections:
      return wants_cut() ? cut_task() : section_task(effort);
    case Arm::sweep:
      return sweep_task(effort);
    case Arm::tree:
      return tree_task(effort);
    case Arm::highs:
      return start_highs_task();
    case Arm::refutation:
      return refute_task(effort);
    default:
      return arm == Arm::replan_all && rival_ ? merge_task() : improve_task(arm, effort);
  }
}

Task Scheduler::price_task() {
  return [this, target = incumbent_.target()](Meter& meter) -> Apply {
    dual_solver_->advance(target, nullptr, meter);
    return [this] { read_prices(); };
  };
}

double Scheduler::region_slots(Arm arm) {
  const double all = problem_.slots();
  const double window = regions_.window();
  const double spread = 0.6 + 0.8 * random_.real();
  const double for_flow = std::max(4 * window, flow_edges * all / promising_edges_) * spread;
  switch (arm) {
    case Arm::replan_all:  // without side rows, distant slots have nothing to do with each other
      return problem_.side_rows() > 0 ? all : for_flow;
    case Arm::replan_region:  // mending one place may shift uses many windows away
      if (regions_.has_favourites() && all > 60 * window) return 4 * window * std::pow(10, random_.real());
      return std::max(2 * window, std::min(for_flow, all) * (0.1 + 0.4 * random_.real()));
    case Arm::beam:  // a sweep with no end to meet is the likeliest to fill every slot
      if (problem_.period > 0) return std::min(beam_windows * window * spread, all - 2 * window);
      return (!std::exchange(beam_tried_, true) && !incumbent_.valid()) || all < 2 * beam_windows * window
                 ? all
                 : beam_windows * window * spread;
    default:
      return for_flow;
  }
}

Task Scheduler::improve_task(Arm arm, std::int64_t effort) {
  const bool beam = arm == Arm::beam;
  Tuner& tuner = beam ? beam_tuner_ : (arm == Arm::flows ? flow_tuner_ : replan_tuner_);
  const auto tactic = beam ? improve_by_beam : (arm == Arm::flows ? improve_by_flows : improve_by_responses);
  const double slots = region_slots(arm);
  if (slots >= problem_.slots())
    effort = std::max(effort, beam && !incumbent_.valid() ? spent_ / 2 : std::min(spent_ / 10, 5 * effort));
  Region region = (beam ? beam_regions_ : regions_)
                      .next_region(incumbent_.packing, slots, !beam && problem_.side_rows() > 0, random_);
  Settings settings = tuner.draw(random_);
  if (slots >= problem_.slots() && !beam)
    settings.reduced_cost = std::min(settings.reduced_cost, widest_reduced_cost_);
  Attempt attempt = {problem_,    duals_, std::move(region),     settings,
                     price_gap(), effort, Random(random_.next())};
  const bool coupled = slots >= problem_.slots() && problem_.side_rows() > 0;
  return [this, beam, coupled, value = incumbent_.value(), tactic, &tuner,
          attempt = std::move(attempt)](Meter& meter) mutable -> Apply {
    Proposal proposal = tactic(attempt, meter);
    return [this, beam, coupled, value, &tuner, settings = attempt.settings,
            ranges = std::move(attempt.region.ranges), proposal = std::move(proposal)]() mutable {
      if (beam) beam_refusals_ = proposal ? 0 : std::min(beam_refusals_ + 1, 5);
      Packing& packing = incumbent_.packing;
      const auto before = std::pair(-packing.missing(), packing.value());
      if (proposal) adopt(problem_, ranges, *proposal, packing);
      if (proposal && coupled && before.second > value) {
        Solution found(problem_, std::move(*proposal));
        const bool both_gained = found.value > value && before.second - value > (found.value - value) / 4;
        if (found.valid() && both_gained) rival_ = std::move(found);
      }
      if (std::pair(-packing.missing(), packing.value()) > before) tuner.reward(settings);
    };
  };
}

// Loads keep a proposal from being adopted piece by piece once another has got in before it.
Task Scheduler::merge_task() {
  return [this, best = incumbent_.packing.solution(), rival = *std::exchange(rival_, {}),
          scale = duals_.scale, random = Random(random_.next())](Meter& meter) mutable -> Apply {
    return [this, merged = crossover(problem_, best, rival, scale, random, meter)] {
      adopt(problem_, {{0, problem_.slots()}}, merged.edges, incumbent_.packing);
    };
  };
}

// Sections that the tree solves outright are too short, so they make way for longer ones.
bool Scheduler::wants_cut() const {
  return next_section_count_ >= 2 && (!sections_ || 3 * sections_->solved() >= 2 * sections_->count());
}

Task Scheduler::cut_task() {
  sections_.reset();
  return [this, duals = duals_, count = std::exchange(next_section_count_, 0)](Meter& meter) -> Apply {
    auto sections = Sections::cut(problem_, duals, count, meter);
    if (!sections) return [] {};
    return [this, count, sections = std::make_shared<Sections>(std::move(*sections))] {
      sections_ = sections;
      next_section_count_ = count * 3 / 5;
    };
  };
}

Task Scheduler::section_task(std::int64_t effort) {
  ++section_tasks_;
  return [this, sections = sections_, work = sections_->lend(effort)](Meter& meter) -> Apply {
    return [this, sections, take_back = work(meter)] {
      section_fall_ += take_back();
      incumbent_.lower_bound(sections->bound());
    };
  };
}

Task Scheduler::sweep_task(std::int64_t effort) {
  sweep_effort_ = std::max(effort, std::min(4 * sweep_effort_, 2 * spent_));
  return [this, duals = duals_, target = incumbent_.target(), steps = sweep_effort_](Meter& meter) -> Apply {
    return [this, verdict = finish_by_sweep(problem_, duals, target, steps, meter)] {
      incumbent_.accept(verdict);
      sweep_promise_ = 0.05 + std::min(8 * verdict.progress, 3.0);
    };
  };
}

Task Scheduler::tree_task(std::int64_t effort) {
  if (!frontier_) frontier_.emplace(problem_.edges(), incumbent_.bound());
  return [this, effort, node = frontier_->lend(), duals = duals_, target = incumbent_.target(),
          pseudocosts = frontier_->pseudocosts()](Meter& meter) mutable -> Apply {
    return
        [this, bound = node.bound,
         explored = explore(problem_, duals, node, target, std::move(pseudocosts), effort, meter)]() mutable {
          if (explored.found) incumbent_.offer(*explored.found);
          incumbent_.lower_bound(frontier_->take_back(bound, explored, incumbent_.target()));
        };
  };
}

// HiGHS takes far longer than other tasks, so it works beside the pipeline and is collected later.
Task Scheduler::start_highs_task() {
  highs_effort_ = next_highs_effort();
  highs_due_ = spent_ + highs_effort_ * (pool_.size() - 1);
  highs_ = std::async(pool_.size() > 1 ? std::launch::async : std::launch::deferred,
                      [this, duals = duals_, best = incumbent_.packing.solution(), steps = highs_effort_] {
                        pool_.free_this_thread();
                        Meter meter(budget_, Meter::unlimited, &highs_cancelled_);
                        return finish_by_highs(problem_, duals, best, steps, meter);
                      });
  return [](Meter&) -> Apply { return [] {}; };
}

Task Scheduler::collect_highs_task() {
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

// Ever longer ranges round the slot whose price has sunk furthest, or round one that is short.
Task Scheduler::refute_task(std::int64_t effort) {
  const Prices& prices = *duals_.prices;
  const int slots = problem_.slots();
  int centre = static_cast<int>(std::min_element(prices.begin(), prices.begin() + slots) - prices.begin());
  if (refutations_++ % 2 == 1) centre = regions_.next_start(incumbent_.packing, 1, random_);
  return [this, slots, centre, effort = std::max(effort, spent_ / 10)](Meter& meter) -> Apply {
    bool refuted = false;
    bool whole = false;
    for (double reach = regions_.window(); !refuted && !whole && meter.steps() < effort && !meter.expired();
         reach *= 3) {
      const SlotRange stretch = {static_cast<int>(std::max(centre - reach, 0.0)),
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
