// Rounds a solution of LP1 to at least 1 - 1/e of its weight; docs/paper.md has the proof.
//
// Lay a resource's shares end to end, and take the edges under the points u, u + 1, u + 2, ... For a random u
// each edge is taken with the chance of its share, and for every u the schedule is valid, because each limit
// is on consecutive edges. Each slot then keeps its heaviest offers. The resources choose their u in turn, so
// that the expected weight never falls.
//
// An edge with a share costs its slot's demand times the slot's edges with a share.
#pragma once

#include "base/meter.hpp"
#include "paper/guarantee.hpp"
#include "paper/shares.hpp"

namespace distmatch::paper {

// e / (e - 1), rounded up. A cycle also pays for the positions at which it is cut open.
Factor rounding_factor(const Candidates& candidates);

// Takes `Shares::of_edge`. The edges are valid also if it is stopped, and weigh at least the shares over the
// factor if not.
std::vector<int> round_shares(const Candidates& candidates, std::vector<std::int64_t> shares, Meter& meter);

}  // namespace distmatch::paper
