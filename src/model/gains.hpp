// Gains are the weights as whole numbers that are to be maximised, which makes comparisons and proofs exact.
// An edge's gain is its weight in units of the greatest common divisor of all weights and costs, and it is
// negated if the instance minimises. Weights with too many decimals are rounded first, as docs/formats.md
// describes. The most that this rounding can hide is added to every bound, so a bound also holds for the
// weights as they were given.
//
// Computing the gains takes a few passes over the edges. The code is in rules/gains.cpp, because the costs of
// wishes come from the rules.
#pragma once

#include <cstdint>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

using Gain = std::int64_t;

class Gains {
 public:
  Gains() = default;
  explicit Gains(const Instance& instance);

  Gain operator[](int edge) const { return gains_[edge]; }
  [[nodiscard]] const std::vector<Gain>& all() const { return gains_; }
  [[nodiscard]] Gain total(const std::vector<int>& edges) const;

  // What the cost of a wish or a place takes from the gain.
  [[nodiscard]] Gain of_cost(double cost) const {
    return scaled(cost) / (divisor_ < 0 ? -divisor_ : divisor_);
  }

  // The weight or cost that a total gain stands for.
  [[nodiscard]] double to_weight(long double gain) const;

  // The same for a bound, which then holds for the weights as given.
  [[nodiscard]] double to_bound(Gain bound) const { return to_weight(bound + hidden_); }

  [[nodiscard]] int decimals() const { return decimals_; }
  // False if a weight was rounded.
  [[nodiscard]] bool exact() const { return hidden_ == 0; }

 private:
  [[nodiscard]] Gain scaled(double amount) const;

  std::vector<Gain> gains_;
  Gain divisor_ = 1;  // negative when minimising
  long double scale_ = 1;
  long double hidden_ = 0;  // in gains
  int decimals_ = 0;
};

}  // namespace distmatch
