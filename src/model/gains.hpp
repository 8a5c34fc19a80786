// Weights as whole numbers to maximise, so that comparisons and proofs are exact. A gain is the
// weight, negated when minimising, in units of the greatest common divisor of all weights.
// Weights with up to six decimals are exact while the sum of their sizes stays within 2^62 units.
// Others are rounded: to six decimals or to nine digits of the largest weight, whichever is finer,
// and further only if that sum would not fit. Costs a few passes over the edges.
#pragma once

#include <cstdint>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch {

using Gain = std::int64_t;

class Gains {
 public:
  explicit Gains(const Instance& instance);

  Gain operator[](int edge) const { return gains_[edge]; }
  [[nodiscard]] const std::vector<Gain>& all() const { return gains_; }
  [[nodiscard]] Gain total(const std::vector<int>& edges) const;

  // The weight or cost that a total gain stands for.
  [[nodiscard]] double to_weight(long double gain) const;

  // False if a weight was rounded.
  [[nodiscard]] bool exact() const { return exact_; }

 private:
  std::vector<Gain> gains_;
  Gain divisor_ = 1;  // negative when minimising
  long double scale_ = 1;
  bool exact_ = true;
};

}  // namespace distmatch
