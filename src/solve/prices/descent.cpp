#include "solve/prices/descent.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace distmatch::engine {
namespace {

using Four = float __attribute__((vector_size(16)));

// Floats, padded with zeros to whole vectors.
class Column {
 public:
  explicit Column(int size = 0) : fours_((size + 7) / 8 * std::size_t{2}) {}

  float* data() { return reinterpret_cast<float*>(fours_.data()); }

  [[nodiscard]] double dot(const Column& other) const {
    Four even{};
    Four odd{};
    for (std::size_t i = 0; i < fours_.size(); i += 2) {
      even += fours_[i] * other.fours_[i];
      odd += fours_[i + 1] * other.fours_[i + 1];
    }
    even += odd;
    return double{even[0]} + even[1] + even[2] + even[3];
  }

  void add(double times, const Column& other) {
    const auto factor = static_cast<float>(times);
    for (std::size_t i = 0; i < fours_.size(); ++i) fours_[i] += factor * other.fours_[i];
  }

  void scale(double times) {
    const auto factor = static_cast<float>(times);
    for (Four& four : fours_) four *= factor;
  }

 private:
  std::vector<Four> fours_;
};

// Works on prices divided by temperature x `unit_`, in which all have about the same curvature.
class Descender {
 public:
  Descender(const Problem& problem, Kernel& kernel, Prices& prices, double temperature)
      : problem_(problem),
        kernel_(kernel),
        prices_(prices),
        temperature_(temperature),
        count_(size_of(prices)),
        least_(count_, 0),
        most_(count_, 0),
        slope_(count_),
        direction_(count_),
        trial_(count_) {
    std::ranges::copy(problem.least, least_.begin());
    std::ranges::copy(problem.most, most_.begin());
    if (problem.capped) std::fill_n(most_.begin() + problem.rows(), problem.edges(), 1);
  }

  Descent run(const DescentGoal& goal, Meter& meter) {
    Descent result;
    result.value = evaluate(prices_, usage_);
    choose_units();
    bool current = true;  // whether the kernel's last evaluation was at `prices_`
    double length = 1;
    for (result.evaluations = 1;; ++result.evaluations) {
      meter.count(kernel_.steps() + std::int64_t{4} * count_);
      if (current) result.violation = measure_slope();
      const double allowed = goal.evaluations * (result.violation > 5 * goal.violation ? goal.patience : 1);
      if (result.evaluations >= allowed || result.violation <= goal.violation || result.value < goal.value ||
          meter.over()) {
        break;
      }
      if (current) choose_direction();
      const double expected = step(length);
      const double value = evaluate(trial_, trial_usage_);
      // The slope vouches for steps whose gain is lost in the rounding of single precision.
      const double curvature = record_change();
      current = expected < 0 && (value <= result.value + 1e-4 * expected || curvature <= -expected);
      if (current) {
        result.value = value;
        std::swap(prices_, trial_);
        std::swap(usage_, trial_usage_);
        remember(curvature);
        length = 1;
      } else if (expected < 0 && length > 1e-6) {
        length *= std::clamp(-expected / curvature, 0.1, 0.5);
      } else if (kept_ > 0) {
        kept_ = 0;
        length = 1;
        choose_direction();
      } else {
        break;
      }
    }
    meter.check(problem_.edges());
    if (!current) evaluate(prices_, usage_);
    result.shares = kernel_.shares();
    meter.count(problem_.edges());
    return result;
  }

 private:
  static constexpr int memory = 6;
  static constexpr double longest_move = 50;  // in temperatures; grows while steps keep reaching it

  struct Change {
    Column price;
    Column slope;
    double curvature = 0;
  };

  double evaluate(const Prices& prices, std::vector<double>& usage) {
    double value = kernel_.evaluate(prices, temperature_, usage);
    for (int i = 0; i < count_; ++i) value += std::max(prices[i] * most_[i], prices[i] * least_[i]);
    return value;
  }

  // A row's curvature follows the variance of its usage.
  void choose_units() {
    const std::vector<float> shares = kernel_.shares();
    std::vector<double> variance(count_, 0.0);
    std::vector<double> by_group(problem_.groups(), 0.0);
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      const double spread = std::max(shares[edge] * (1 - shares[edge]), 0.0F);
      variance[problem_.slot[edge]] += spread;
      by_group[problem_.group[edge]] += spread / 2;
    }
    use_groups(problem_, by_group, variance);
    unit_.resize(count_);
    for (int i = 0; i < count_; ++i) unit_[i] = static_cast<float>(1 / std::sqrt(variance[i] + 0.5));
  }

  // Sets the steepest slope, which is 0 for a price that rests in its kink. Returns the violation.
  double measure_slope() {
    float* slope = slope_.data();
    double off = 0;
    double used = 1;
    for (int i = 0; i < count_; ++i) {
      const double low = (prices_[i] > 0 ? most_[i] : least_[i]) - usage_[i];
      const double high = (prices_[i] < 0 ? least_[i] : most_[i]) - usage_[i];
      const double steepest = std::max(low, std::min(high, 0.0));
      slope[i] = static_cast<float>(steepest) * unit_[i];
      off += std::abs(steepest);
    }
    for (int slot = 0; slot < problem_.slots(); ++slot) used += usage_[slot];
    return off / used;
  }

  void choose_direction() {
    direction_ = slope_;
    std::array<double, memory> weight{};
    for (int age = 0; age < kept_; ++age) {
      const Change& change = past(age);
      weight[age] = change.price.dot(direction_) / change.curvature;
      direction_.add(-weight[age], change.slope);
    }
    direction_.scale(scale_);
    for (int age = kept_ - 1; age >= 0; --age) {
      const Change& change = past(age);
      direction_.add(weight[age] - change.slope.dot(direction_) / change.curvature, change.price);
    }
  }

  // Sets the trial prices, and returns the change in value that the slope predicts for them.
  double step(double length) {
    Change& change = past(-1);
    if (fresh_ <= memory) change = {Column(count_), Column(count_)};
    const float* direction = direction_.data();
    const float* slope = slope_.data();
    float* moved = change.price.data();
    const double reach = reach_;
    double farthest = 0;
    for (int i = 0; i < count_; ++i) farthest = std::max<double>(farthest, std::abs(direction[i]));
    limited_ = farthest * length > reach;
    if (limited_) length = reach / farthest;
    for (int i = 0; i < count_; ++i) {
      const double unit = unit_[i] * temperature_;
      double price = prices_[i] - length * direction[i] * unit;
      const double side = prices_[i] != 0 ? prices_[i] : -slope[i];
      if (least_[i] != most_[i] && price * side <= 0) price = 0;
      trial_[i] = price;
      moved[i] = static_cast<float>((price - prices_[i]) / unit);
    }
    return change.price.dot(slope_) * temperature_;
  }

  // Returns by how much the slope along the step rose, in value.
  double record_change() {
    Change& change = past(-1);
    const float* moved = change.price.data();
    float* turned = change.slope.data();
    for (int i = 0; i < count_; ++i) {
      turned[i] = moved[i] == 0 ? 0 : static_cast<float>(usage_[i] - trial_usage_[i]) * unit_[i];
    }
    change.curvature = change.price.dot(change.slope);
    return change.curvature * temperature_;
  }

  void remember(double curvature) {
    if (limited_) reach_ *= 2;
    const Change& change = past(-1);
    const double turn = change.slope.dot(change.slope);
    if (curvature <= 0 || turn < 1e-12) {  // flat: only longer steps get anywhere
      scale_ = std::min(scale_ * 4, 1e9);
      return;
    }
    scale_ = change.curvature / turn;
    newest_ = (newest_ + 1) % (memory + 1);
    kept_ = std::min(kept_ + 1, memory);
    ++fresh_;
  }

  // Age -1 is the step on trial.
  Change& past(int age) { return changes_[(newest_ - age + memory + 1) % (memory + 1)]; }

  const Problem& problem_;
  Kernel& kernel_;
  Prices& prices_;
  double temperature_;
  int count_;
  std::vector<float> unit_;
  std::vector<int> least_;
  std::vector<int> most_;
  Column slope_;
  Column direction_;
  Prices trial_;
  std::vector<double> usage_;
  std::vector<double> trial_usage_;
  std::array<Change, memory + 1> changes_;
  int newest_ = 0;
  int kept_ = 0;
  int fresh_ = 0;  // changes remembered so far; the first round of them must be allocated
  double scale_ = 0.2;
  double reach_ = longest_move;
  bool limited_ = false;
};

}  // namespace

Descent descend(const Problem& problem, Kernel& kernel, Prices& prices, const DescentGoal& goal,
                Meter& meter) {
  return Descender(problem, kernel, prices, goal.temperature).run(goal, meter);
}

}  // namespace distmatch::engine
