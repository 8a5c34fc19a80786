#include "backend/mip.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>

#include "backend/formulation.hpp"
#include "backend/highs.hpp"
#include "model/staffing.hpp"
#include "rules/gate.hpp"

namespace distmatch {
namespace {

class PlainMip {
 public:
  PlainMip(const Instance& instance, const Gains& gains, Budget& budget)
      : instance_(instance), gains_(gains), budget_(budget) {}

  Outcome run(const std::vector<int>& start) {
    measure_slots();
    offer(start);
    report();
    if (auto model = formulate(instance_, budget_)) {
      model_ = std::move(*model);
      const auto fixes = [this](Level level) { return fix_level(level); };
      if (std::ranges::all_of(priority_of(instance_.data()), fixes)) find_best_weight();
    }
    if (outcome_.stop_reason == StopReason::finished) outcome_.stop_reason = budget_.reason();
    return std::move(outcome_);
  }

 private:
  using End = backend::HighsAnswer::End;

  static constexpr Gain trusted_size = Gain{1} << 30;
  static constexpr Gain trusted_gain = Gain{1} << 24;

  // How one objective in whole numbers is put to HiGHS, and how its bound is read back.
  struct Scale {
    Scale(Gain size, Gain largest)
        : trusted(size <= trusted_size && largest <= trusted_gain), margin(trusted ? 0 : size / 1'000'000) {
      for (; size > trusted_size; size /= 2) unit *= 2;
    }
    [[nodiscard]] Gain bound(double reported) const {
      return static_cast<Gain>(std::floor(std::clamp(reported * unit, -0x1p62, 0x1p62) + 0.25)) + margin;
    }
    bool trusted;
    Gain margin;
    double unit = 1;
  };

  // The bound from each slot's best edges, and the largest size that a sum of gains can have.
  void measure_slots() {
    Gain bound = 0;
    std::vector<Gain> mine;
    auto next = gains_.all().begin();
    for (int slot = 0; slot < instance_.slot_count(); ++slot) {
      mine.assign(next, next + std::ssize(instance_.edges_of(slot)));
      next += std::ssize(mine);
      const Slot& asked = instance_.data().slots[slot];
      const bool is_fixed = has_fixed_staff(instance_.data(), asked);
      const auto end = mine.begin() + std::min<Gain>(most_at(asked), std::ssize(mine));
      std::ranges::nth_element(mine, end, std::greater());
      for (auto it = mine.begin(); it != end; ++it) bound += is_fixed || *it > 0 ? *it : 0;
      for (Gain& gain : mine) gain = std::abs(gain);
      std::ranges::nth_element(mine, end, std::greater());
      size_ = std::accumulate(mine.begin(), end, size_);
      for (auto it = mine.begin(); it != end; ++it) largest_ = std::max(largest_, *it);
    }
    outcome_.bound = bound;
  }

  // False if the edges break a rule.
  bool offer(const std::vector<int>& edges) {
    const Score score = score_of(instance_, gains_, edges);
    if (score > best_) {
      best_ = score;
      outcome_.status = Status::feasible;
      outcome_.edges = edges;
    }
    return score.has_value();
  }

  void report() {
    std::optional<double> objective;
    if (is_valid(outcome_.status)) objective = gains_.to_weight(best_->second);
    budget_.report(objective, gains_.to_bound(*outcome_.bound));
  }

  // Runs HiGHS on the programme as it stands and keeps what it finds. Its bound, if it has one.
  std::optional<Gain> search(const Scale& scale, backend::HighsOptions options) {
    end_ = End::stopped;
    if (budget_.exhausted()) return std::nullopt;
    const std::int64_t steps_per_check = std::ssize(model_.program.entry_column) + 1000;
    if (const auto limit = budget_.options().work_limit) {
      const std::int64_t steps = std::min<std::int64_t>(*limit, 1LL << 50) * 1000 - budget_.spent();
      options.check_limit = steps / steps_per_check + 1;
    }
    options.seed = static_cast<int>(budget_.options().seed & 0x7fffffff);
    if (is_valid(outcome_.status)) options.start = model_.values_of(outcome_.edges);
    backend::HighsAnswer answer = backend::run_highs(model_.program, options, budget_);
    if (answer.end == End::infeasible && !scale.trusted) {  // ask again, with no large numbers to mislead it
      LinearProgram bare = model_.program;
      std::ranges::fill(bare.gain, 0);
      answer = backend::run_highs(bare, {.check_limit = options.check_limit}, budget_);
      answer.bound.reset();
    }
    budget_.spend(answer.checks * steps_per_check);
    end_ = answer.end;
    if (!take(answer)) {
      outcome_.notes.emplace_back("HiGHS failed on this instance, so the search ended without a proof.");
      end_ = End::stopped;
      return std::nullopt;
    }
    if (end_ == End::stopped) std::ignore = budget_.exhausted();  // records a work limit as the reason
    return answer.bound ? std::optional(scale.bound(*answer.bound)) : std::nullopt;
  }

  // False if HiGHS crashed, or said what the checker refutes.
  bool take(const backend::HighsAnswer& answer) {
    if (answer.end == End::infeasible) {
      if (is_valid(outcome_.status)) return false;
      outcome_.status = Status::infeasible;
    }
    if (answer.values) {
      std::vector<int> edges;
      for (int edge = 0; edge < instance_.edge_count(); ++edge) {
        if ((*answer.values)[edge] > 0.5) edges.push_back(edge);
      }
      if (!offer(edges)) return false;
    }
    return !answer.failed;
  }

  void note_imprecision(const char* what) {
    outcome_.notes.push_back(std::string("HiGHS cannot prove a best assignment, as ") + what +
                             " too many digits for its arithmetic.");
  }

  // Maximises a level of the objective, which then limits the programme. False if that was not finished.
  bool fix_level(Level which) {
    constexpr std::array what = {"the gaps have", "the points and shares have", "the changes have"};
    const std::vector<Formulation::Part>& level = model_.level(which);
    if (level.empty()) return true;
    LinearProgram& program = model_.program;
    Gain largest = 0;
    Gain size = 0;
    for (const auto& [column, gain] : level) {
      largest = std::max(largest, std::abs(gain));
      size = std::min(size + std::abs(gain) * static_cast<Gain>(program.column_upper[column]), Gain{1} << 61);
    }
    const Scale scale(size, largest);
    std::ranges::fill(program.gain, 0);
    for (const auto& [column, gain] : level) program.gain[column] = static_cast<double>(gain) / scale.unit;
    const auto bound = search(scale, {});
    report();
    if (end_ != End::optimal) return false;
    const std::vector<double> values = model_.values_of(outcome_.edges);
    Gain best = 0;
    for (const auto& [column, gain] : level) {
      best += static_cast<Gain>(values[column]) * gain;
      program.add_entry(column, static_cast<double>(gain));
    }
    if (bound != best) note_imprecision(what[static_cast<std::size_t>(which)]);
    levels_proven_ = levels_proven_ && bound == best;
    program.end_row(static_cast<double>(best) - 0.5, LinearProgram::infinity);
    return true;
  }

  void find_best_weight() {
    LinearProgram& program = model_.program;
    for (const auto [column, cost, copies] : model_.misses) {
      largest_ = std::max(largest_, gains_.of_cost(cost) * copies);
      size_ += gains_.of_cost(cost) * copies * static_cast<Gain>(program.column_upper[column]);
    }
    const Scale scale(size_, largest_);
    std::ranges::fill(program.gain, 0);
    for (int edge = 0; edge < instance_.edge_count(); ++edge) {
      // An edge larger than `size_` belongs to a slot that takes none.
      program.gain[edge] = static_cast<double>(std::clamp(gains_[edge], -size_, size_)) / scale.unit;
    }
    for (const auto [column, cost, copies] : model_.misses) {
      program.gain[column] = static_cast<double>(-gains_.of_cost(cost) * copies) / scale.unit;
    }
    backend::HighsOptions options{.relative_gap = budget_.options().gap};
    options.improved = [&](std::optional<double> objective, std::optional<double> bound) {
      const Gain least = bound ? std::min(*outcome_.bound, scale.bound(*bound)) : *outcome_.bound;
      if (objective) budget_.report(gains_.to_weight(*objective * scale.unit), gains_.to_bound(least));
    };
    const auto bound = search(scale, options);
    if (!is_valid(outcome_.status)) {
      if (bound) outcome_.bound = std::min(*outcome_.bound, *bound);
      return;
    }
    const Gain value = best_->second;
    if (bound && *bound >= value) outcome_.bound = std::min(*outcome_.bound, *bound);
    if (outcome_.bound == value) {
      if (levels_proven_) outcome_.status = Status::optimal;
    } else if (end_ == End::optimal && options.relative_gap > 0) {
      outcome_.stop_reason = StopReason::gap;
    } else if (end_ == End::optimal) {
      note_imprecision("the weights have");
    }
    report();
  }

  const Instance& instance_;
  const Gains& gains_;
  Budget& budget_;
  Formulation model_;
  Outcome outcome_;
  Score best_;
  Gain size_ = 0;
  Gain largest_ = 0;
  End end_ = End::stopped;  // of the last search
  bool levels_proven_ = true;
};

}  // namespace

Outcome solve_by_mip(const Instance& instance, const Gains& gains, Budget& budget,
                     const std::vector<int>& start) {
  return PlainMip(instance, gains, budget).run(start);
}

}  // namespace distmatch
