// What each sign is worth to each reading. A reading's score is the sum, over the signs, of the sign's
// strength times its points. Evidence therefore adds up, and no single sign can force a wrong reading. The
// points were set against the tables of the tests. Each score takes constant time.
#pragma once

#include <array>

#include "reading/measure/signs.hpp"

namespace distmatch::table {

// What a row is to its table, in the order in which these follow each other.
enum Part : std::uint8_t { title_part, heading_part, body_part, note_part, part_count };

std::array<double, part_count> score_row(const RowSigns& signs);

// For a row to follow another. The first row follows a title. Empty if it cannot.
std::optional<double> score_step(Part before, Part part, const RowSigns& signs);
std::optional<double> score_end(Part last, bool has_body);

double score_labels(const ColumnSigns& signs);  // above 0 if a grid's column is more likely one of labels
double score_side(const SideSigns& signs);
std::array<double, 4> score_layouts(const LayoutSigns& signs);  // in the order of Layout

// By how far a reading's score lies behind the best, it is asked about; or it is offered beside any question;
// or it is offered only where the best leads to no instance.
inline constexpr double doubtful_margin = 1;
inline constexpr double close_margin = 2;
inline constexpr double rival_margin = 8;

}  // namespace distmatch::table
