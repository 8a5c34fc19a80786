// Which way a grid's slots run, and their labels. --slots decides; failing that the dates, the place of a
// demand or load line, how the labels sound, and the corner's word, in that order. Linear in the cells.
#pragma once

#include <vector>

#include "io/reading/cells/labels.hpp"
#include "io/reading/propose/frame.hpp"

namespace distmatch::table {

struct Direction {
  const Side* slots = nullptr;
  const Side* resources = nullptr;
  std::vector<std::size_t> slot_lines;  // those that have a label, and are no limit, total or remark
  std::vector<Label> labels;            // theirs
};

Direction find_direction(const Frame& frame, const Values& values, Context& context);

// The line's topic, unless its cells show it to be a slot or a resource with such a name.
Topic topic_in_grid(const Strip& line, const Values& values);

}  // namespace distmatch::table
