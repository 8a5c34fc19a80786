// Rotas read back: an exported rota after hand edits, a start, or last month's as history. Names are
// matched through hash tables, allowing for what a spreadsheet does to them: dates respelled, letter
// case, stray spaces, a guarding apostrophe.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "formats/rota_line.hpp"
#include "formats/sheet/sheet.hpp"
#include "job/names/finder.hpp"

namespace distmatch::table {

// The lines of a table with a slot and a resource column, and perhaps one of points. Others are not read.
std::vector<RotaLine> rota_lines(const Sheet& table);

// The lines as indices, in their order, with repeats and without unfilled places. They need not be
// edges. Throws Error for a name that the instance lacks.
std::vector<Assignment> to_assignments(const std::vector<RotaLine>& lines, const InstanceData& data,
                                       const Options& options = {});

std::vector<WrittenSlot> slots_written(const std::vector<RotaLine>& lines);

std::optional<double> points_in(const Cell& cell);  // empty unless it is a number from 0

}  // namespace distmatch::table
