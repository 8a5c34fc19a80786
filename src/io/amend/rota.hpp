// Rotas read back: an exported rota after hand edits, a start, or last month's as history. Names are
// matched through hash tables, allowing for what a spreadsheet does to them: dates respelled, letter
// case, stray spaces, a guarding apostrophe.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "io/sheet/sheet.hpp"

namespace distmatch::table {

// One line of a rota, as written.
struct RotaLine {
  std::string slot;
  std::string resource;  // empty for an unfilled place
  std::string place;     // for messages: "row 7", "assignments[6]"
};

// The lines of a table with a slot and a resource column. Other columns are not read.
std::vector<RotaLine> rota_lines(const Sheet& table);

// The lines as indices, in their order, with repeats and without unfilled places. They need not be
// edges. Throws Error for a name that the instance lacks.
std::vector<Assignment> to_assignments(const std::vector<RotaLine>& lines, const InstanceData& data,
                                       const Options& options = {});

// Adds an earlier rota to the resources' `history`. Dated slots keep their distance in days; an undated
// rota ends just before this one, so pass its unfilled slots too. Returns one line: what was understood.
std::string add_history(InstanceData& data, const std::vector<RotaLine>& lines, const Options& options = {});

}  // namespace distmatch::table
