// The neighbourhoods of large neighbourhood search (Shaw, 1998): ranges of slots that a task may change while
// the rest of the assignment is fixed. Noting a region is cheap, and the task then cuts it out as a problem
// of its own. The incumbent may change meanwhile, so a proposal is adopted only as far as it still fits and
// is no worse. All cost time linear in the region.
#pragma once

#include <vector>

#include "base/meter.hpp"
#include "engine/lagrangian/stage.hpp"
#include "engine/problem/packing.hpp"
#include "engine/problem/part.hpp"

namespace distmatch::engine {

struct Region {
  // `length` slots from `from` on, for each start; they go round a cycle and end with a line.
  Region(const Problem& problem, const Packing& packing, const std::vector<int>& starts, int length);

  std::vector<SlotRange> ranges;  // ascending and apart
  std::vector<int> inside;        // the edges in use there
  std::vector<int> nearby;        // and those outside that could conflict with them
  std::vector<int> counts;        // by side row
  int first_edge = 0;             // where a line would have to begin
  bool valid = true;              // whether the whole assignment is
};

struct CutOut {
  Part part;  // of the whole problem
  Smoothed smoothed;
  Solution solution;
};

// Keeps the edges in use and those of at most this reduced cost.
CutOut cut_out(const Problem& problem, const Smoothed& smoothed, const Region& region,
               double most_reduced_cost, Meter& meter);

// Puts `edges` in place of those in the ranges wherever that is no worse, trying each independent
// change by itself. Other edges than those of the ranges are ignored.
void adopt(const Problem& problem, const std::vector<SlotRange>& ranges, std::vector<int> edges,
           Packing& packing);

}  // namespace distmatch::engine
