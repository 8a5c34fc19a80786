#include "engine/lagrangian/dual_solver.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "engine/tuning.hpp"

namespace distmatch::engine {

DualSolver::DualSolver(const Problem& problem) : problem_(problem), smoothed_(opening_smoothed(problem)) {
  duals_.scale = smoothed_.temperature;
}

void DualSolver::advance(Gain target, ThreadPool* pool, Meter& meter) {
  const double care = std::pow(tuning::restart_care, std::min(restarts_, tuning::most_careful_restart));
  const bool rough = stage_ < tuning::rough_stages;
  const double evaluations = (rough ? tuning::rough_evaluations : tuning::fine_evaluations) * care;
  const DescentGoal stage = {.evaluations = static_cast<int>(evaluations),
                             .violation = (rough ? tuning::rough_violation : tuning::fine_violation) / care,
                             .patience = tuning::stage_patience};
  StageEnd end = run_stage(problem_, smoothed_, stage, pool, meter);
  double bound = end.certificate.in_gains(end.certificate.total);
  duals_.slack = restarts_ == 0 ? std::min(std::max(stage_bound_ - bound, 0.0), end.value - bound) : 0;
  stage_bound_ = bound;
  if (bound < smoothed_bound_ || !duals_.smoothed) {
    smoothed_bound_ = bound;
    duals_.smoothed = std::make_shared<Smoothed>(smoothed_);
  }
  keep_if_lower(std::move(end.certificate), smoothed_.prices);
  if (stage_ == tuning::rough_stages) restart_ = {smoothed_.prices, smoothed_.temperature};
  if (stage_ > tuning::rough_stages && !meter.expired()) {
    Prices limit = predict(smoothed_.prices, tuning::limit_stride);
    bound = std::min(bound, try_prices(limit, meter));
    if (smoothed_.temperature < tuning::rounding_temperature && duals_.certificate->bound >= target &&
        !meter.expired()) {
      for (double& price : limit) price = std::rint(price);
      try_prices(limit, meter);
    }
  }

  const double gap = std::min(bound - static_cast<double>(target),
                              tuning::widest_gap_per_slot * duals_.scale * problem_.slots());
  const bool pays = std::exchange(last_bound_, bound) - bound >
                    tuning::stage_payoff * std::max(gap, tuning::least_stage_gap);
  if (++stage_ < tuning::least_stages || (pays && stage_ < tuning::most_stages)) {
    Prices next = warmer_.empty() ? smoothed_.prices : predict(smoothed_.prices, tuning::next_stage_stride);
    warmer_ = std::exchange(smoothed_.prices, std::move(next));
    smoothed_.temperature /= 2;
    return;
  }
  ++restarts_;
  smoothed_ = restart_;
  stage_ = tuning::rough_stages;
  warmer_.clear();
}

Prices DualSolver::predict(const Prices& now, double stride) const {
  Prices prices = now;
  for (int i = 0; i < size_of(prices); ++i) {
    prices[i] += stride * (now[i] - warmer_[i]);
    if (i >= problem_.slots() && i < problem_.rows() && problem_.side[i - problem_.slots()].penalty) {
      const Piece piece = piece_at(problem_, i, now[i]);
      prices[i] = piece.below < piece.above
                      ? now[i]
                      : std::max(piece.lower_kink, std::min(prices[i], piece.upper_kink));
      continue;
    }
    const bool kinked = i < problem_.rows() ? problem_.least[i] != problem_.most[i]
                                            : i < wrap_price(problem_, problem_.first_wrapping);
    if (kinked && prices[i] * now[i] <= 0) prices[i] = 0;
  }
  return prices;
}

// Returns its bound, before rounding down.
double DualSolver::keep_if_lower(Certificate certificate, const Prices& prices) {
  const double bound = certificate.in_gains(certificate.total);
  if (duals_.certificate && bound >= duals_.bound) return bound;
  duals_.bound = bound;
  duals_.certificate = std::make_shared<Certificate>(std::move(certificate));
  duals_.prices = std::make_shared<Prices>(prices);
  return bound;
}

double DualSolver::try_prices(const Prices& prices, Meter& meter) {
  return keep_if_lower({problem_, prices, Certificate::Detail::reduced_costs, meter}, prices);
}

}  // namespace distmatch::engine
