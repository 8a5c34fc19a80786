// Finds proofs of infeasibility that a reader can check by counting. There are three kinds: pins that break a
// rule by themselves, slots that need more than their resources can give, and minimums that ask for more than
// is on offer. Totals and flows suggest the candidates, but only `refute` accepts one, so a bad suggestion
// cannot give a false proof. A search costs a few passes over the edges.
#pragma once

#include <optional>

#include "explain/conflict.hpp"
#include "explain/tally.hpp"

namespace distmatch::explain {

// Why requirements of one kind cannot all be met. For pins, which the checker refutes, it holds nothing.
struct Shortage {
  std::int64_t need = 0;
  std::int64_t supply = 0;
  std::vector<Tally::Share> shares;  // whose sum is the supply; empty if the slots' demands limit it
  bool counts_whole_blocks = false;  // otherwise a block counts once
};

class Counter {
 public:
  Counter(const Constraints& given, Budget& budget) : given_(given), budget_(budget), tally_(given, budget) {}

  // Finds requirements that `refute` accepts, or none. It does a bounded amount of work, and looks at
  // single slots, pins and totals even when the budget has ended.
  Conflict find();

  std::optional<Shortage> refute(const Conflict& conflict);

 private:
  Conflict among_demands(const Conflict& demands);
  Conflict among_minima(const Conflict& minima);
  Conflict if_refuted(const std::vector<int>& slots);
  std::optional<Shortage> refute_demands(const std::vector<int>& slots);
  std::optional<Shortage> refute_minima(const Conflict& minima);

  std::optional<Shortage> refute_alone(const Requirement& minimum);  // by all the edges that count for it

  std::vector<int> open_slots(int set);
  [[nodiscard]] bool is_countable(const Requirement& minimum) const;  // of one resource, and in slots
  [[nodiscard]] int set_of(const Requirement& need) const {
    return need.slot < 0 ? given_.limits[need.index].slots : -1;
  }

  const Constraints& given_;
  Budget& budget_;
  Tally tally_;
};

}  // namespace distmatch::explain
