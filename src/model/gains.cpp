#include "model/gains.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace distmatch {
namespace {

constexpr int exact_decimals = 6;
constexpr int rounded_digits = 9;

bool is_whole_at(double weight, double scale) { return std::rint(weight * scale) / scale == weight; }

// The fewest decimals that spell every weight; above `exact_decimals` if that many do not.
int decimals_needed(const std::vector<Edge>& edges) {
  int decimals = 0;
  double scale = 1;
  for (const Edge& edge : edges) {
    while (!is_whole_at(edge.weight, scale)) {
      if (++decimals > exact_decimals) return decimals;
      scale *= 10;
    }
  }
  return decimals;
}

}  // namespace

Gains::Gains(const Instance& instance) : gains_(instance.edge_count()) {
  const auto& edges = instance.data().edges;
  int decimals = decimals_needed(edges);
  if (decimals > exact_decimals) {
    exact_ = false;
    double largest = 0;
    for (const Edge& edge : edges) largest = std::max(largest, std::abs(edge.weight));
    decimals = std::max(exact_decimals, rounded_digits - static_cast<int>(std::ceil(std::log10(largest))));
  }
  for (;; --decimals, exact_ = false) {
    scale_ = std::pow(10.0L, decimals);
    Gain divisor = 0;
    long double size = 0;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      gains_[e] = decimals == 0 ? static_cast<Gain>(std::rint(edges[e].weight))
                                : std::llrint(edges[e].weight * scale_);
      if (divisor != 1) divisor = std::gcd(divisor, gains_[e]);
      size += std::abs(gains_[e]);
    }
    divisor_ = std::max<Gain>(divisor, 1);
    if (size / divisor_ <= 0x1p62L) break;
  }
  if (instance.data().minimize) divisor_ = -divisor_;
  if (divisor_ != 1) {
    for (Gain& gain : gains_) gain /= divisor_;
  }
}

Gain Gains::total(const std::vector<int>& edges) const {
  Gain sum = 0;
  for (const int edge : edges) sum += gains_[edge];
  return sum;
}

double Gains::to_weight(long double gain) const {
  return static_cast<double>(gain * divisor_ / scale_) + 0.0;  // adding zero turns -0 into 0
}

}  // namespace distmatch
