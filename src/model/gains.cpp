#include "model/gains.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace distmatch {
namespace {

constexpr int exact_decimals = 6;
constexpr int rounded_digits = 9;
constexpr double comfortable_size = 0x1p46;  // of all gains together: bounds then keep some bits to spare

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
  const int needed = decimals_needed(edges);
  int decimals = needed;
  if (decimals > exact_decimals) {
    double largest = 0;
    double size = 0;
    for (const Edge& edge : edges) {
      largest = std::max(largest, std::abs(edge.weight));
      size += std::abs(edge.weight);
    }
    decimals = std::max({exact_decimals, rounded_digits - static_cast<int>(std::ceil(std::log10(largest))),
                         static_cast<int>(std::floor(std::log10(comfortable_size) - std::log10(size)))});
  }
  for (;; --decimals) {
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
  decimals_ = decimals;
  for (int slot = 0, e = 0; (needed > exact_decimals || decimals < needed) && slot < instance.slot_count(); ++slot) {
    long double most = 0;
    for (const Edge& edge : instance.edges_of(slot)) {
      const Gain gain = gains_[e++];
      if (to_weight(gain) != edge.weight) most = std::max(most, std::abs(edge.weight * scale_ / divisor_ - gain));
    }
    hidden_ += most * std::min<Gain>(instance.data().slots[slot].demand, std::ssize(instance.edges_of(slot)));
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
