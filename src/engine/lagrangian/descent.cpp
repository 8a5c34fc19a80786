#include "engine/lagrangian/descent.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

using Four = float __attribute__((vector_size(16)));
using Eight = float __attribute__((vector_size(32)));
using Doubles = double __attribute__((vector_size(32)));

// The same, for reading and writing arrays of numbers.
using LooseFour [[gnu::vector_size(16), gnu::aligned(4), gnu::may_alias]] = float;
using LooseEight [[gnu::vector_size(32), gnu::aligned(4), gnu::may_alias]] = float;
using LooseDoubles [[gnu::vector_size(32), gnu::aligned(8), gnu::may_alias]] = double;

LooseDoubles* fours(std::vector<double>& numbers) { return reinterpret_cast<LooseDoubles*>(numbers.data()); }
double sum_of(const Doubles& four) { return (four[0] + four[2]) + (four[1] + four[3]); }

// Floats, padded with zeros to whole vectors.
class Column {
 public:
  explicit Column(int size = 0) : floats_(padded(size)) {}

  static std::size_t padded(int size) { return (size + 15) / 16 * std::size_t{16}; }

  float& operator[](int index) { return floats_[index]; }
  LooseFour* fours() { return reinterpret_cast<LooseFour*>(floats_.data()); }

  [[nodiscard]] double dot(const Column& other) const {
    const LooseEight* mine = eights();
    const LooseEight* theirs = other.eights();
    Eight even{};
    Eight odd{};
    for (std::size_t i = 0, count = floats_.size() / 8; i < count; i += 2) {
      even += mine[i] * theirs[i];
      odd += mine[i + 1] * theirs[i + 1];
    }
    even += odd;
    const Four sum =
        __builtin_shufflevector(even, even, 0, 1, 2, 3) + __builtin_shufflevector(even, even, 4, 5, 6, 7);
    return (sum[0] + sum[2]) + (sum[1] + sum[3]);
  }

  // Becomes `kept` times itself plus `times` times the other.
  void mix(double kept, double times, const Column& other) {
    LooseEight* mine = eights();
    const LooseEight* theirs = other.eights();
    for (std::size_t i = 0, count = floats_.size() / 8; i < count; ++i) {
      mine[i] = static_cast<float>(kept) * mine[i] + static_cast<float>(times) * theirs[i];
    }
  }

  [[nodiscard]] float largest_size() const {
    const LooseEight* mine = eights();
    Eight high{};
    Eight low{};
    for (std::size_t i = 0, count = floats_.size() / 8; i < count; ++i) {
      high = high > mine[i] ? high : mine[i];
      low = low < mine[i] ? low : mine[i];
    }
    float largest = 0;
    for (int lane = 0; lane < 8; ++lane) largest = std::max({largest, high[lane], -low[lane]});
    return largest;
  }

 private:
  LooseEight* eights() { return reinterpret_cast<LooseEight*>(floats_.data()); }
  [[nodiscard]] const LooseEight* eights() const {
    return reinterpret_cast<const LooseEight*>(floats_.data());
  }

  std::vector<float> floats_;
};

// Works on prices divided by temperature x `unit_`, in which all have about the same curvature.
class Descender {
 public:
  Descender(const Problem& problem, Kernel& kernel, Prices& prices, double temperature)
      : problem_(problem),
        kernel_(kernel),
        result_(prices),
        prices_(prices),
        temperature_(temperature),
        count_(size_of(prices)),
        fours_((count_ + 3) / 4),
        unit_(count_),
        least_(count_),
        most_(count_),
        slope_(count_),
        direction_(count_),
        trial_(Column::padded(count_)) {
    prices_.resize(trial_.size());
    for (int row = 0; row < problem.rows(); ++row) {
      least_[row] = static_cast<float>(problem.least[row]);
      most_[row] = static_cast<float>(problem.most[row]);
      if (row < problem.slots() || !problem.side[row - problem.slots()].penalty) continue;
      least_[row] = most_[row] = 0;
      soft_.push_back({row});
    }
    for (int edge = 0; problem.capped && edge < problem.edges(); ++edge) most_[cap_price(problem, edge)] = 1;
  }

  Descent run(const DescentGoal& goal, Meter& meter) {
    Descent result;
    result.value = evaluate(prices_, usage_);
    choose_units();
    bool current = true;  // whether the kernel's last evaluation was at `prices_`
    double length = 1;
    for (int evaluations = 1;; ++evaluations) {
      meter.count(kernel_.steps() + count_ + std::ssize(problem_.pattern_term) / 2 + 3 * std::ssize(soft_) +
                  40);
      if (current) result.violation = measure_slope();
      const double allowed =
          goal.evaluations * (result.violation > tuning::far_violation * goal.violation ? goal.patience : 1);
      if (evaluations >= allowed || result.violation <= goal.violation || result.value < goal.value ||
          meter.over()) {
        break;
      }
      if (current) choose_direction();
      const double expected = step(length);
      const double value = evaluate(trial_, trial_usage_);
      // The slope vouches for steps whose gain is lost in the rounding of single precision.
      const double curvature = record_change();
      current = expected < 0 &&
                (value <= result.value + tuning::sufficient_decrease * expected || curvature <= -expected);
      if (current) {
        result.value = value;
        std::swap(prices_, trial_);
        std::swap(usage_, trial_usage_);
        remember(curvature);
        length = 1;
      } else if (expected < 0 && length > tuning::shortest_step) {
        length *= std::clamp(-expected / curvature, tuning::backtracking.low, tuning::backtracking.high);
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
    std::copy_n(prices_.begin(), count_, result_.begin());
    result.fractions = kernel_.fractions();
    meter.count(problem_.edges());
    return result;
  }

 private:
  static constexpr int memory = 6;
  static constexpr double longest_move = 50;  // in temperatures; grows while steps keep reaching it

  struct SoftRow {
    int row;
    Piece trial = {};   // at the prices last evaluated
    double lowest = 0;  // that a step may reach
    double highest = 0;
  };

  struct Change {
    Column price;
    Column slope;
    double curvature = 0;
  };

  double evaluate(Prices& prices, std::vector<double>& usage) {
    const double paths = kernel_.evaluate(prices, temperature_, usage);
    const LooseDoubles* price = fours(prices);
    const LooseFour* least = least_.fours();
    const LooseFour* most = most_.fours();
    Doubles limits{};
    for (int i = 0, count = fours_; i < count; ++i) {
      const Doubles high = price[i] * __builtin_convertvector(most[i], Doubles);
      const Doubles low = price[i] * __builtin_convertvector(least[i], Doubles);
      limits += high > low ? high : low;
    }
    double soft = 0;
    for (SoftRow& one : soft_) {
      one.trial = piece_at(problem_, one.row, prices[one.row]);
      soft += one.trial.worth - prices[one.row] * most_[one.row];
    }
    return paths + sum_of(limits) + soft;
  }

  // A row's curvature follows the variance of its usage.
  void choose_units() {
    const std::vector<float> fractions = kernel_.fractions();
    std::vector<double> variance(prices_.size(), 0.0);
    std::vector<float> least_variance(prices_.size(), tuning::least_variance);
    std::vector<double> by_pattern(problem_.patterns(), 0.0);
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      const double spread = std::max(fractions[edge] * (1 - fractions[edge]), 0.0F);
      variance[problem_.slot[edge]] += spread;
      by_pattern[problem_.pattern[edge]] += spread / 2;
    }
    for (int pattern = 1; pattern < problem_.patterns(); ++pattern) {
      for (const auto [side_row, times] : problem_.terms_of(pattern)) {
        variance[problem_.slots() + side_row] += by_pattern[pattern] * times * times;
        least_variance[problem_.slots() + side_row] =
            std::max(least_variance[problem_.slots() + side_row],
                     tuning::least_variance * static_cast<float>(times) * static_cast<float>(times));
      }
    }
    for (int i = 0; i < 4 * fours_; ++i)
      unit_[i] = 1 / std::sqrt(static_cast<float>(variance[i]) + least_variance[i]);
  }

  // Sets the steepest slope, which is 0 for a price that rests in its kink. Returns the violation.
  double measure_slope() {
    // Within its piece, a row with a penalty is an equation. At a kink it takes the piece that leads down.
    for (SoftRow& one : soft_) {
      const Piece& piece = one.trial;
      const double price = prices_[one.row];
      const double usage = usage_[one.row];
      least_[one.row] = most_[one.row] =
          static_cast<float>(std::clamp<double>(usage, piece.below, piece.above));
      const bool kink = piece.below < piece.above;
      one.lowest = kink && usage >= piece.below ? price : std::min(piece.lower_kink, price);
      one.highest = kink && usage <= piece.above ? price : std::max(piece.upper_kink, price);
    }
    const LooseDoubles* price = fours(prices_);
    const LooseDoubles* usage = fours(usage_);
    const LooseFour* least = least_.fours();
    const LooseFour* most = most_.fours();
    const LooseFour* unit = unit_.fours();
    LooseFour* slope = slope_.fours();
    const Doubles zero{};
    Doubles off{};
    for (int i = 0, count = fours_; i < count; ++i) {
      const Doubles above = __builtin_convertvector(most[i], Doubles) - usage[i];
      const Doubles below = __builtin_convertvector(least[i], Doubles) - usage[i];
      const Doubles low = price[i] > zero ? above : below;
      Doubles steepest = price[i] < zero ? below : above;
      steepest = steepest < zero ? steepest : zero;
      steepest = steepest > low ? steepest : low;
      slope[i] = __builtin_convertvector(steepest, Four) * unit[i];
      off += steepest > zero ? steepest : -steepest;
    }
    Doubles used = {1};
    for (int i = 0, count = problem_.slots() / 4; i < count; ++i) used += usage[i];
    for (int slot = problem_.slots() / 4 * 4; slot < problem_.slots(); ++slot) used[0] += usage_[slot];
    return sum_of(off) / sum_of(used);
  }

  void choose_direction() {
    direction_ = slope_;
    std::array<double, memory> weight{};
    for (int age = 0; age < kept_; ++age) {
      const Change& change = past(age);
      weight[age] = change.price.dot(direction_) / change.curvature;
      direction_.mix(1, -weight[age], change.slope);
    }
    direction_.mix(scale_, 0, direction_);
    for (int age = kept_ - 1; age >= 0; --age) {
      const Change& change = past(age);
      direction_.mix(1, weight[age] - change.slope.dot(direction_) / change.curvature, change.price);
    }
  }

  // Sets the trial prices, and returns the change in value that the slope predicts for them.
  double step(double length) {
    Change& change = past(-1);
    if (fresh_ <= memory) change = {Column(count_), Column(count_)};
    const double farthest = direction_.largest_size();
    limited_ = farthest * length > reach_;
    if (limited_) length = reach_ / farthest;
    const LooseFour* direction = direction_.fours();
    const LooseFour* slope = slope_.fours();
    const LooseFour* least = least_.fours();
    const LooseFour* most = most_.fours();
    const LooseFour* unit = unit_.fours();
    const LooseDoubles* before = fours(prices_);
    LooseDoubles* trial = fours(trial_);
    LooseFour* moved = change.price.fours();
    const double temperature = temperature_;
    const Doubles zero{};
    for (int i = 0, count = fours_; i < count; ++i) {
      const Doubles size = __builtin_convertvector(unit[i], Doubles) * temperature;
      const Doubles price = before[i] - length * __builtin_convertvector(direction[i], Doubles) * size;
      const Doubles side = before[i] != zero ? before[i] : -__builtin_convertvector(slope[i], Doubles);
      const Doubles kink = __builtin_convertvector(most[i] - least[i], Doubles);
      const Doubles stopped = price * side <= zero ? zero : price;
      trial[i] = kink != zero ? stopped : price;
      moved[i] = __builtin_convertvector(trial[i] - before[i], Four) / __builtin_convertvector(size, Four);
    }
    for (const SoftRow& one : soft_) {
      trial_[one.row] = std::clamp(trial_[one.row], one.lowest, one.highest);
      change.price[one.row] =
          static_cast<float>((trial_[one.row] - prices_[one.row]) / (unit_[one.row] * temperature));
    }
    return change.price.dot(slope_) * temperature_;
  }

  // Returns by how much the slope along the step rose, in value.
  double record_change() {
    Change& change = past(-1);
    const LooseFour* moved = change.price.fours();
    const LooseFour* unit = unit_.fours();
    const LooseDoubles* before = fours(usage_);
    const LooseDoubles* after = fours(trial_usage_);
    LooseFour* turned = change.slope.fours();
    for (int i = 0, count = fours_; i < count; ++i) {
      turned[i] = moved[i] == 0 ? Four{} : __builtin_convertvector(before[i] - after[i], Four) * unit[i];
    }
    change.curvature = change.price.dot(change.slope);
    return change.curvature * temperature_;
  }

  void remember(double curvature) {
    if (limited_) reach_ *= 2;
    const Change& change = past(-1);
    const double turn = change.slope.dot(change.slope);
    if (curvature <= 0 || turn < 1e-12) {  // flat: only longer steps get anywhere
      scale_ = std::min(scale_ * tuning::flat_step_growth, 1e9);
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
  Prices& result_;
  Prices prices_;  // padded, as are all vectors by price
  double temperature_;
  int count_;
  int fours_;
  Column unit_;
  Column least_;
  Column most_;
  Column slope_;
  Column direction_;
  Prices trial_;
  std::vector<SoftRow> soft_;
  std::vector<double> usage_;
  std::vector<double> trial_usage_;
  std::array<Change, memory + 1> changes_;
  int newest_ = 0;
  int kept_ = 0;
  int fresh_ = 0;  // changes remembered so far; the first round of them must be allocated
  double scale_ = tuning::first_inverse_curvature;
  double reach_ = longest_move;
  bool limited_ = false;
};

#if defined(__x86_64__)
[[gnu::flatten, gnu::target("avx2,fma")]] Descent run_with_avx2(Descender& descender, const DescentGoal& goal,
                                                                Meter& meter) {
  return descender.run(goal, meter);
}
#endif

}  // namespace

Descent descend(const Problem& problem, Kernel& kernel, Prices& prices, double temperature,
                const DescentGoal& goal, Meter& meter) {
  Descender descender(problem, kernel, prices, temperature);
#if defined(__x86_64__)
  if (widest_lanes() >= Lanes::avx2) return run_with_avx2(descender, goal, meter);
#endif
  return descender.run(goal, meter);
}

}  // namespace distmatch::engine
