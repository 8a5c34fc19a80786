// Rotas read back: an exported rota after hand edits, a start, or last month's as history. Names are
// matched through hash tables, allowing for what a spreadsheet does to them: dates respelled, letter
// case, stray spaces, a guarding apostrophe.
#pragma once

#include <string>
#include <vector>

#include "base/message.hpp"
#include "distmatch/instance.hpp"
#include "formats/rota_line.hpp"
#include "formats/sheet/sheet.hpp"
#include "job/amend/finder.hpp"
#include "model/calendar.hpp"

namespace distmatch::table {

// The lines of a table with a slot and a resource column, and perhaps one of points. Others are not read.
std::vector<RotaLine> rota_lines(const Sheet& table);

// The lines as indices, in their order, with repeats and without unfilled places. They need not be
// edges. Throws Error for a name that the instance lacks.
std::vector<Assignment> to_assignments(const std::vector<RotaLine>& lines, const InstanceData& data,
                                       const Options& options = {});

std::vector<WrittenSlot> slots_written(const std::vector<RotaLine>& lines);

// Where the lines of an earlier rota lie: before position 0.
struct Placement {
  std::vector<std::int64_t> positions;
  bool dated = false;  // by their dates; else the rota is taken to end just before this one
  std::vector<Message> remarks;
};
Placement place_before(const std::vector<RotaLine>& lines, const InstanceData& data, const Options& options);

// Adds an earlier rota to the resources' `history`. Dated slots keep their distance in days; an undated
// rota ends just before this one, so pass its unfilled slots too. Returns one line: what was understood.
std::string add_history(InstanceData& data, const std::vector<RotaLine>& lines, const Options& options = {});

}  // namespace distmatch::table
