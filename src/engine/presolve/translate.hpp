// An instance as a Problem. Loads and quotas become side rows. A pin is a decision. Each use in a history
// becomes a slot of its own, before all others, that its one edge must fill. Costs time linear in the
// edges and in the pairs of a quota and a resource that it names.
#pragma once

#include <vector>

#include "distmatch/instance.hpp"
#include "engine/problem/problem.hpp"
#include "model/gains.hpp"

namespace distmatch::engine {

struct Translation {
  Problem problem;
  int past = 0;               // the instance's edge e is the problem's edge past + e, and likewise its slots
  std::vector<int> pins;      // the problem's edges
  std::vector<int> load_row;  // by resource
};

Translation translate(const Instance& instance, const Gains& gains);

}  // namespace distmatch::engine
