// Constraint propagation. Given some edges fixed in or out, a full row drops its open edges, a row that needs
// all of them takes them, and a taken edge drops those too close to it, for a few passes. Side rows that
// can no longer bind go too. Each step holds in every valid assignment that agrees with the fixings, so none
// is lost. Costs a few passes over the edges, and a window for each edge taken.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/meter.hpp"
#include "engine/problem/part.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

enum class Fix : std::uint8_t { open, dropped, taken };

// Decisions about a problem: on its edges, and tighter limits on its rows.
struct Decisions {
  explicit Decisions(const Problem& problem)
      : fix(problem.edges(), Fix::open), least(problem.least), most(problem.most) {}

  std::vector<Fix> fix;
  std::vector<int> least;
  std::vector<int> most;
  bool lenient = false;  // lower limits and signed rows force nothing, and shrink to what is there
};

// Empty if no valid assignment agrees with the decisions, to which it adds their consequences.
// With `per_window` above 1, a taken edge that shares a window with an open one stays, in a slot of its
// own that must be filled. A cycle with no conflict across its end becomes a line.
std::optional<Part> reduce(const Problem& problem, Decisions& decisions, Meter& meter);

// The most edges that the resource's timeline can hold, a cycle's end aside; only open ones, given `fix`.
int line_capacity(const Problem& problem, int resource, const std::vector<Fix>* fix = nullptr);

}  // namespace distmatch::engine
