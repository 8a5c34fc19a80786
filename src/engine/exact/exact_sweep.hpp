// Ways to settle a problem in one go, on the edges that the reduced cost test leaves. Each either proves that
// nothing beats what it found, or that nothing reaches the target, or gives up after about `effort` steps.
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
Verdict finish_by_sweep(const Problem& problem, const Duals& duals, Gain target, std::int64_t effort,
                        Meter& meter);

// HiGHS, whose cuts and presolve sometimes succeed where ours do not. `best` may be invalid. Proves nothing
// where gains are too large for its tolerances.
Verdict finish_by_highs(const Problem& problem, const Duals& duals, const Solution& best, std::int64_t effort,
                        Meter& meter);

// The work between two of HiGHS's checks for an interrupt, roughly, on so many edges.
std::int64_t highs_check_steps(int edges);

// Whether it can show that these slots cannot be filled, whatever the others do.
bool refute(const Problem& problem, SlotRange slots, std::int64_t effort, Meter& meter);

}  // namespace distmatch::engine
