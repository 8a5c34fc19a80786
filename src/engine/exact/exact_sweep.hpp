// Two proofs in one go, which give up after about `effort` steps. The sweep is a beam on the core that may
// cut only states whose reduced costs exceed the gap, so if it ends, nothing beats what it found. A
// refutation sets all gains to 0 on a range of slots: then a bound below 0, or a sweep that dies, shows that
// it cannot be filled.
#pragma once

#include <optional>

#include "base/meter.hpp"
#include "engine/lagrangian/dual_solver.hpp"
#include "engine/problem/part.hpp"

namespace distmatch::engine {

struct Verdict {
  std::optional<Solution> found;
  bool proven = false;
  double progress = 0;  // of a sweep that gave up: the share of the slots that it passed
};

// A beam that cuts nothing.
Verdict exact_sweep(const Problem& problem, const Duals& duals, Gain target, std::int64_t effort,
                    Meter& meter);

// Whether it can show that these slots cannot be filled, whatever the others do.
bool refute(const Problem& problem, SlotRange slots, std::int64_t effort, Meter& meter);

}  // namespace distmatch::engine
