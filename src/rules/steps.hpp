// Runs, and quotas with a `step`, count *steps*: the positions of a span are cut into stretches of equal
// length, and a resource *works* a step if it takes a slot with the rule's tag in it. This file lowers sums
// over steps to limits. A sum thus depends only on the sequence of steps worked, which an automaton can
// follow too.
//
// Where a resource can take at most one slot of each step, as with days, working a step is the sum of its
// edges there. Otherwise an extra stands for it, which all rules with the same slots in a step share. The
// cost is that of the limits made.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string_view>
#include <tuple>
#include <vector>

#include "model/constraints.hpp"
#include "model/wording.hpp"

namespace distmatch::rules {

// The fields that the rules on steps have in common.
struct StepFields {
  std::string_view tag;
  std::int64_t length = 1;  // of a step, in positions
  std::optional<std::int64_t> from;
  std::optional<std::int64_t> to;
  std::optional<int> resource;
};

// Throws Fault, naming that entry of the list, unless the steps fit the instance. Returns their number.
int validate_steps(const Instance& instance, const StepFields& steps, std::string_view list,
                   std::size_t entry);

// "3 days", "1 week", or "2 stretches of 10 days".
Message count_of_steps(const Wording& words, std::int64_t length, std::int64_t count);

// The slots of each step. The entries of a rule that count the same steps, as one for each resource may,
// share it.
struct StepLayout {
  StepLayout(const Instance& instance, const StepFields& steps);

  // By step: the leaders of its slots, in lists of which a resource can take at most one each.
  std::vector<std::vector<std::vector<int>>> slots;
  bool needs_extras = false;
  std::map<Terms, int> sets;  // the set of slots for each sum of steps so far
};
using StepLayouts = std::map<
    std::tuple<std::string_view, std::int64_t, std::optional<std::int64_t>, std::optional<std::int64_t>>,
    StepLayout>;

class StepSums {
 public:
  // `origin` has the rule, the entry and any cost.
  StepSums(const Instance& instance, const StepFields& steps, StepLayouts& layouts, Limit origin,
           Constraints& constraints);

  [[nodiscard]] int count() const { return static_cast<int>(layout_.slots.size()); }

  // Limits how many of so many steps, from the first on, are worked. On a cycle they wrap round.
  void limit_window(int first, int length, int least, int most, std::int64_t copies = 1);

  // Limits a sum of steps with any coefficients from above.
  void limit_sum(const Terms& steps, int most, std::int64_t copies = 1);

 private:
  void add(Limit limit, const Terms& steps, bool may_be_plain);
  int set_of(const Terms& steps);
  int presence(int resource, int step);

  const Instance& instance_;
  Limit origin_;
  std::optional<int> resource_;
  Constraints& constraints_;
  StepLayout& layout_;
};

}  // namespace distmatch::rules
