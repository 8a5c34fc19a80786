// What the steps of `propose` share: the sheet and the user's settings, the reading so far, and the functions
// with which a step adds a hint or a doubt to it.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "reading/given_roles.hpp"
#include "reading/measure/records.hpp"
#include "reading/reading.hpp"

namespace distmatch::table {

struct Proposal {
  Proposal(const Sheet& cells, const Options& chosen, std::string_view file_name);

  const Sheet& sheet;
  const Options& options;
  const GivenRoles given;
  Reading reading;
  Measurer measurer{reading.values};
  const Cell* absence_title = nullptr;  // a title that says that the table is about being away
  const Cell* availability_title = nullptr;
  std::optional<int> key_column;   // A key lies beside the table from here on.
  bool has_key_for_cross = false;  // A key says what "x" means, whether or not it is understood.
  bool is_named_for_availability = false;
  bool is_named_for_absence = false;  // the file or the sheet is; that can raise a doubt, but settles none

  // Notes what titles say: the year, and whether they speak of absence. Returns the month that they name.
  std::optional<Date> note_titles(std::span<const Row> titles);

  // It may show the year, and whether day or month comes first.
  void note_timestamp(const Cell& cell);

  // Raises a doubt about one cell.
  Doubt& ask(const Cell& cell, Message observation, std::vector<Doubt::Answer> answers);

  // Follows the first answer to a doubt about words, which it need not ask, and remarks on the second.
  void assume(const Doubt& doubt);

  struct Alternative {
    Role role;
    Message condition;
  };

  // Doubts lines for one reason, which is about the first of them. They take the first alternative.
  void doubt(Axis axis, const std::vector<Line*>& lines, const Message& observation,
             const std::vector<Alternative>& alternatives);

  // Gives the block's lines the roles that the user gave them.
  void apply_given(Block& block) const;
};

inline constexpr NamedReason reason_outside = "it lies outside the {table}";
inline constexpr NamedReason reason_doubt = "it is in doubt";

// The fault of a sheet whose every row or column the user has skipped.
inline Fault nothing_left() {
  return Fault(say("{} and {} leave nothing of the {table}", rule_name("row"), rule_name("column")));
}

// The sheet without the lines whose given role passes the test. The result is the sheet itself where that
// leaves nothing out, and else lives in `copy`.
const Sheet& visible_part(const Proposal& proposal, bool (*hidden)(Role), Sheet& copy);

// A line for each filled row and column within the rows from `top` to `bottom` and the columns from `left` to
// `right`, all skipped. Each is named by its first cell.
Block empty_block(const Sheet& sheet, int top, int bottom, int left, int right);

Line& line_at(std::vector<Line>& lines, int number);

}  // namespace distmatch::table
