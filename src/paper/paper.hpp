// The paper's algorithms for a fixed order of the slots, by name. Each throws Error, saying why, if
// it does not apply to the instance. docs/paper.md argues the guarantees.
#pragma once

#include <array>
#include <string_view>

#include "model/outcome.hpp"

namespace distmatch::paper {

// Theorems 1 and 2: keeps blocks of `distance` positions with gaps between them, solves that by a
// flow, and takes the best shift of the pattern. About twice `distance` flows.
Outcome window_cover(const Instance& instance, const Gains& gains, Budget& budget);

// Past the paper: rounds LP1 within a factor of e / (e - 1), and then adds what fits. One linear programme.
Outcome lp_rounding(const Instance& instance, const Gains& gains, Budget& budget);

// Each takes every edge that fits, in near linear time: by falling weight; slot by slot, heaviest
// first; resource by resource, left to right.
Outcome greedy(const Instance& instance, const Gains& gains, Budget& budget);
Outcome s_greedy(const Instance& instance, const Gains& gains, Budget& budget);
Outcome t_greedy(const Instance& instance, const Gains& gains, Budget& budget);

// Remark 2, for equal weights: while at most `depth` edges can replace fewer, they do. Exponential
// in the depth.
Outcome local_search(const Instance& instance, const Gains& gains, Budget& budget);

// Exact: sweeps the slots, remembering who served within the distance and the loads that matter.
// Exponential in the distance or in the number of resources, whichever is less.
Outcome dp(const Instance& instance, const Gains& gains, Budget& budget);
Outcome dp_within(const Instance& instance, const Gains& gains, Budget& budget, std::size_t most_bytes);

struct Algorithm {
  std::string_view name;
  Outcome (*run)(const Instance&, const Gains&, Budget&);
};

inline constexpr std::array<Algorithm, 7> algorithms = {{
    {"window-cover", window_cover},
    {"lp-rounding", lp_rounding},
    {"greedy", greedy},
    {"s-greedy", s_greedy},
    {"t-greedy", t_greedy},
    {"local-search", local_search},
    {"dp", dp},
}};

}  // namespace distmatch::paper
