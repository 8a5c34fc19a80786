// A grid's frame: which of a band's first rows and columns hold labels, and which hold answers. A band is cut
// into several frames where its columns of labels come again. The columns of labels are those first ones
// whose scores have the greatest sum, so one odd column among them does no harm. Linear in the cells.
#pragma once

#include <array>
#include <vector>

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

struct Side {
  std::vector<int> labels;  // the numbers of the lines that label those of the other side
  std::vector<int> body;
};

struct Frame {
  Block block;  // with its title and month, and all lines skipped
  Side rows;
  Side columns;

  [[nodiscard]] const Side& on(Axis axis) const { return axis == Axis::row ? rows : columns; }
};

// `table` is the sheet without the lines that the user gave other roles. Throws Error if there is no grid.
std::vector<Frame> find_frames(Proposal& proposal, const Sheet& table);

}  // namespace distmatch::table
