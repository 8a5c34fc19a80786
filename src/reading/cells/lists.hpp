// Cells that list several things: slots or names ("Friday 6pm; Sunday 5pm"), or shifts ("EL"). One pass
// over the text.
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

inline constexpr std::string_view shift_marks = ",;/+&|";

// The shifts that a cell lists, as indices: between marks or blanks, or as a run of single letters.
// Empty unless that accounts for all of it. `shifts` are folded.
std::vector<int> shifts_in(std::string_view text, const std::vector<std::string>& shifts);

bool means_every_shift(std::string_view text);  // "both", "any"

}  // namespace distmatch::table
