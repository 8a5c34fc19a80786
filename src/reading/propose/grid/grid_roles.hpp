// The roles in a grid. The sheet is cut into blocks, and each block's lines take roles from their place
// in its frame and their headings. The steps declared below then judge them by what they hold.
#pragma once

#include "reading/propose/grid/frame.hpp"

namespace distmatch::table {

void propose_grid(Proposal& proposal);

// The roles by place and heading, in the direction that the slots run in; in that of `like`, if given.
Block frame_roles(Proposal& proposal, const Frame& frame, const Block* like);

// Finds the lines that name shifts where resources are expected.
void find_shift_lines(Proposal& proposal, Block& block);

// Takes the roles of slot and resource from lines that are neither: totals, attributes, head counts.
void judge_lines(Proposal& proposal, Block& block);

// Tells what parts the blocks, and settles names that answer twice for the same slots.
void judge_repeats(Proposal& proposal);

}  // namespace distmatch::table
