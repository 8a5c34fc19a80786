#include "engine/schedule/column_root.hpp"

#include <cmath>

#include "engine/columns/tuning.hpp"

namespace distmatch::engine {

void offer_schedules(const Problem& problem, const Decomposition& parts, const Rounded& rounded,
                     Incumbent& incumbent) {
  const bool is_valid = rounded.violation == 0;
  if (rounded.schedules.empty() || (incumbent.valid() && (!is_valid || rounded.value <= incumbent.value())))
    return;
  Packing packing(problem, parts.edges_of(rounded.schedules));
  DISTMATCH_ASSERT(!is_valid || (packing.missing() == 0 && packing.value() == rounded.value));
  if (std::pair(-packing.missing(), packing.value()) > incumbent.rank())
    incumbent.packing = std::move(packing);
}

void ColumnRoot::advance(const std::vector<int>& known, Pricers& pricers, Meter& meter) {
  if (stage_ == Stage::decomposing) return begin(known, pricers, meter);
  if (!dive_) return iterate(pricers, meter);
  const bool goes_on = dive_->advance(pricers, meter);
  if (dive_->best().beats(best_)) std::tie(best_, is_best_new_) = std::pair(dive_->best(), true);
  if (!goes_on) dive_.reset();
}

void ColumnRoot::begin(const std::vector<int>& known, Pricers& pricers, Meter& meter) {
  std::optional<Decomposition> parts = decompose(problem_, pricers.pool, meter);
  stage_ = parts ? Stage::pricing : Stage::failed;
  if (!parts) return;
  parts_ = std::make_shared<const Decomposition>(std::move(*parts));
  master_.emplace(*parts_, std::vector<double>(parts_->links.size()), random_.next());
  is_hasty_ = known.empty() && problem_.edges() > tuning::hasty_edges;
  if (parts_->is_impossible) stage_ = Stage::failed;
  if (parts_->is_impossible || known.empty()) return;
  Schedules schedules = parts_->schedules_of(known);
  for (int subproblem = 0; subproblem < size_of(schedules); ++subproblem)
    master_->add_column(subproblem, std::move(schedules[subproblem]));
}

void ColumnRoot::iterate(Pricers& pricers, Meter& meter) {
  Master& master = master_.value();
  const std::int64_t began = meter.steps();
  const int period = stage_ == Stage::pricing ? tuning::bound_period : 2;
  if (!master.iterate(iterations_ % period == 0 ? Master::Pricing::at_centre : Master::Pricing::in_turn,
                      pricers, meter)) {
    stage_ = Stage::failed;
    return;
  }
  if (Rounded now = heaviest_columns(master, meter); now.beats(best_) && now.violation == 0)
    std::tie(best_, is_best_new_) = std::pair(std::move(now), true);
  ++iterations_;
  steps_ += meter.steps() - began;
  if (stage_ == Stage::converging) {
    const double error = master.error() + master.fine_bound() - master.estimate();
    if (error < tuning::root_error || iterations_ >= tuning::most_root_iterations) stage_ = Stage::converged;
    return;
  }
  const bool is_ready = master.is_ready_for_a_dive() || iterations_ >= tuning::most_opening_iterations ||
                        steps_ > tuning::most_opening_steps;
  const bool is_hurried = !is_ready && is_hasty_ && iterations_ == tuning::hasty_iterations;
  if ((is_ready || is_hurried) && meter.budget().uses("dives"))
    dive_.emplace(master,
                  is_hurried ? tuning::hasty_pace
                             : (problem_.edges() > tuning::most_diving_edges ? tuning::large_pace : 1),
                  1, random_.next());
  if (!is_ready) return;
  stage_ = Stage::converging;
  master.widest_beam = tuning::widest_root_beam;
}

void ColumnRoot::publish(Columns& columns, Incumbent& incumbent) {
  columns.parts = parts_;
  columns.is_converged = stage_ == Stage::converged;
  columns.has_failed = stage_ == Stage::failed;
  if (!master_) return;
  if (std::exchange(is_best_new_, false)) offer_schedules(problem_, *parts_, best_, incumbent);
  // A bound below every value says that there is no assignment.
  incumbent.add_bound(std::max(master_->bound(), incumbent.floor() - 1));
  if (!is_opening() && !columns.has_failed) columns.root = std::make_shared<const Master>(*master_);
}

}  // namespace distmatch::engine
