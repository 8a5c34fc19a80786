// What the approximations share: which instances they take, and how a factor becomes a bound and a
// reported guarantee. Exact arithmetic; one pass over the candidates.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "model/outcome.hpp"
#include "paper/candidates.hpp"

namespace distmatch::paper {

struct Factor {
  std::int64_t numerator = 1;
  std::int64_t denominator = 1;

  [[nodiscard]] double value() const {
    return static_cast<double>(numerator) / static_cast<double>(denominator);
  }
  // Rounded down, and capped above any total gain.
  [[nodiscard]] Gain times(Gain gain) const;
};

// Throws Error: the algorithm does not apply, because of `reason`.
[[noreturn]] void refuse_instance(std::string_view algorithm, std::string_view reason);

// Refuses every rule but demands, distance, loads and pins.
void require_known_rules(const Instance& instance, std::string_view algorithm);

// Also refuses an instance in which leaving an edge out can break a rule.
void require_upper_limits_only(const Instance& instance, std::string_view algorithm);

// The outcome for valid `edges`, with the lesser of `bound` and the slots' own bound. The factor is
// reported only if that bound bears it out.
Outcome approximate_outcome(const Candidates& candidates, std::vector<int> edges, std::optional<Gain> bound,
                            std::optional<Factor> factor, StopReason reason);

// The same where the method itself proves the factor.
Outcome approximate_outcome(const Candidates& candidates, std::vector<int> edges,
                            std::optional<Factor> proven, StopReason reason);

}  // namespace distmatch::paper
