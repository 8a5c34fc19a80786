// Minimises the Lagrangian bound by continuation: stages at halving temperatures, each started from the last.
// Optimal prices move almost linearly with the temperature, so each start is extrapolated. The extrapolation
// to temperature 0 is tried as a certificate, also rounded to whole gains, which is often exact. When halving
// no longer pays, it restarts from an early stage with more evaluations. It keeps the lowest certificate.
#pragma once

#include <memory>

#include "engine/lagrangian/stage.hpp"

namespace distmatch::engine {

// What the prices say so far. It never changes, so tasks can share it.
struct Duals {
  std::shared_ptr<const Smoothed> smoothed;
  std::shared_ptr<const Certificate> certificate;  // with reduced costs
  std::shared_ptr<const Prices> prices;            // of the certificate
  double bound = 1e300;                            // the certificate's, before rounding down
  double slack = 0;                                // how much lower more cooling may bring it
  double scale = 1;                                // see `typical_difference`
};

class DualSolver {
 public:
  explicit DualSolver(const Problem& problem);

  // One stage. `target` is the least value that would be of use.
  void advance(Gain target, ThreadPool* pool, Meter& meter);

  [[nodiscard]] const Duals& duals() const { return duals_; }
  [[nodiscard]] int restarts() const { return restarts_; }

 private:
  [[nodiscard]] Prices predict(const Prices& now, double stride) const;
  double keep_if_lower(Certificate certificate, const Prices& prices);
  double try_prices(const Prices& prices, Meter& meter);

  const Problem& problem_;
  Smoothed smoothed_;
  Prices warmer_;     // where the stage before ended
  Smoothed restart_;  // of an early stage
  Duals duals_;
  double stage_bound_ = 1e300;
  double last_bound_ = 1e300;
  double smoothed_bound_ = 1e300;
  int stage_ = 0;
  int restarts_ = 0;  // finished
};

}  // namespace distmatch::engine
