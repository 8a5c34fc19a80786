// Lets a tight loop on one thread count its steps and ask the budget only now and then.
#pragma once

#include <cstdint>

#include "model/budget.hpp"

namespace distmatch::paper {

class Pacer {
 public:
  explicit Pacer(Budget& budget) : budget_(budget), stopped_(budget.exhausted()) {}

  // False once the run must stop.
  bool step(std::int64_t steps = 1) {
    if ((unspent_ += steps) >= 4096) {
      budget_.spend(unspent_);
      unspent_ = 0;
      stopped_ = stopped_ || budget_.exhausted();
    }
    return !stopped_;
  }

  [[nodiscard]] bool stopped() const { return stopped_; }
  [[nodiscard]] StopReason reason() const { return stopped_ ? budget_.reason() : StopReason::finished; }

 private:
  Budget& budget_;
  bool stopped_;
  std::int64_t unspent_ = 0;
};

}  // namespace distmatch::paper
