// Cells that list several things: slots or names, as in "Friday 6pm; Sunday 5pm". One pass over the text.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

// The parts of the text between any of the marks, tidy and not empty.
std::vector<std::string> parts_of(std::string_view text, std::string_view marks);

// The entries of a cell, parted by semicolons or line breaks; or also by commas, but for those of
// "Monday, January 11, 2027".
std::vector<std::string> entries_of(const Cell& cell, bool at_commas);

bool means_every_shift(std::string_view text);  // "both", "any"

}  // namespace distmatch::table
