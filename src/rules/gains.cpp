#include "model/gains.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/staffing.hpp"
#include "rules/rule.hpp"

namespace distmatch {
namespace {

constexpr int exact_decimals = 6;
constexpr int rounded_digits = 9;
constexpr long double largest_with_costs = 0x1p52L;  // so that doubles hold every cost exactly
constexpr double comfortable_size = 0x1p46;  // of all gains together: bounds then keep some bits to spare

bool is_whole_at(double weight, double scale) { return std::rint(weight * scale) / scale == weight; }

// A cost, and how often it could be paid at most.
struct Charge {
  double cost;
  double times;
};

std::vector<Charge> charges_of(const Instance& instance) {
  std::vector<Charge> charges;
  for (const PositionCost& entry : instance.data().position_costs) charges.push_back({entry.cost, 1});
  if (!charges.empty()) return charges;  // only `order` takes these, and it takes no wishes
  const Constraints constraints = rules::lower(instance);
  for (const Limit& limit : constraints.limits) {
    const double rows = limit.resource == Limit::each ? instance.resource_count() : 1;
    if (limit.cost)
      charges.push_back(
          {*limit.cost, rows * static_cast<double>(limit.copies) * constraints.largest_miss(limit)});
  }
  return charges;
}

}  // namespace

Gains::Gains(const Instance& instance) : gains_(instance.edge_count()) {
  const auto& edges = instance.data().edges;
  const std::vector<Charge> charges = charges_of(instance);
  const auto for_amounts = [&](auto visit) {
    for (const Edge& edge : edges) visit(edge.weight, 1.0);
    for (const auto [cost, times] : charges) visit(cost, times);
  };
  int needed = 0;  // the fewest decimals that spell them all; above `exact_decimals` if that many do not
  double largest = 0;
  double size = 0;
  for_amounts([&, scale = 1.0](double amount, double times) mutable {
    for (; needed <= exact_decimals && !is_whole_at(amount, scale); ++needed) scale *= 10;
    largest = std::max(largest, std::abs(amount));
    size += std::abs(amount) * times;
  });
  decimals_ = needed;
  if (needed > exact_decimals) {
    decimals_ = std::max(
        {exact_decimals, rounded_digits - static_cast<int>(std::ceil(std::log10(largest))),
         static_cast<int>(std::floor(std::log10(comfortable_size) - std::log10(std::max(size, largest))))});
  }
  for (;; --decimals_) {
    scale_ = std::pow(10.0L, decimals_);
    Gain divisor = 0;
    for_amounts([&](double amount, double) {
      if (divisor != 1) divisor = std::gcd(divisor, scaled(amount));
    });
    divisor_ = std::max<Gain>(divisor, 1);
    if (size * scale_ / divisor_ <= (charges.empty() ? 0x1p62L : largest_with_costs)) break;
  }
  if (instance.data().minimize) divisor_ = -divisor_;
  for (std::size_t e = 0; e < edges.size(); ++e)
    gains_[e] = divisor_ == 1 ? scaled(edges[e].weight) : scaled(edges[e].weight) / divisor_;
  if (needed <= exact_decimals && decimals_ == needed) return;

  const auto error = [&](double amount) {
    const Gain gain = scaled(amount) / divisor_;
    return to_weight(gain) == amount ? 0 : std::abs(amount * scale_ / divisor_ - gain);
  };
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    long double most = 0;
    for (const Edge& edge : instance.edges_of(slot)) most = std::max(most, error(edge.weight));
    hidden_ +=
        most * std::min<Gain>(most_at(instance.data().slots[slot]), std::ssize(instance.edges_of(slot)));
  }
  for (const auto [cost, times] : charges) hidden_ += error(cost) * times;
}

Gain Gains::scaled(double amount) const {
  return decimals_ == 0 ? static_cast<Gain>(std::rint(amount)) : std::llrint(amount * scale_);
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
