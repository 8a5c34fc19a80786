// The evidence on which a table's shape is decided. Each sign is from 0 to 1: whether something is so, or for
// what share of the cells. Nothing is decided here; propose/scores.cpp says what each sign is worth.
#pragma once

#include <vector>

#include "reading/measure/records.hpp"

namespace distmatch::table {

// For telling titles, headings, the body and notes apart. A cell is "alike" if it is of the sort that its
// column has further down, so no layout need be known yet.
struct RowSigns {
  double marks = 0;
  double alike = 0;
  double unlike = 0;
  double calendar = 0;   // dates, months or times, over columns of something else
  double known = 0;      // words that head columns
  double recurs = 0;     // its texts come again in their columns
  double named = 0;      // it begins as the rows of the body do
  double record = 0;     // named, and with answers or alike cells
  double describes = 0;  // it begins with a word such as "Demand" or "FTE"
  double unnamed = 0;    // the first column is empty
  double numbers = 0;    // that may be labels: days of the month, or the first row's distinct numbers
  double top = 0;        // the first row that is about as wide as the table
  double lone = 0;
  double lone_below = 0;  // the top row, where names without answers are commoner than titles
  double narrow = 0;
  double sentence = 0;
  double in_key = 0;  // below a word such as "Key" or "Comments"

  // These two decide what may follow what.
  bool is_after_gap = false;
  bool heads_again = false;
};

inline constexpr std::size_t rows_near_an_end = 60;

// `table` has the rows to measure, and `sheet` also those that the user hid. A row that is not near an end is
// measured in full only if it may head a further block.
std::vector<RowSigns> measure_rows(const Sheet& table, const Sheet& sheet, Measurer& measurer);

// For telling a grid's columns of labels from those of answers.
struct ColumnSigns {
  double first = 0;
  double empty_corner = 0;  // it is the first, and has no heading where the others do
  double marks = 0;
  double numbers = 0;
  double weights = 0;          // numbers that repeat or have fractions, under no heading of labels
  double slot_heading = 0;     // such as a date
  double label_heading = 0;    // such as "Name" or "Shift"
  double unknown_heading = 0;  // which may be a person's name
  double named_numbers = 0;    // numbers under such a heading, where the slots do not run across
  double dates = 0;
  double unheaded_labels = 0;
  double names = 0;        // distinct texts, where the other columns are headed by slots
  double tells_apart = 0;  // the rows that have one text in the first column

  bool begins_block = false;  // It is like the first column, and answers lie on both sides.
};

// One for each of these columns, from the band's headings and its first records.
std::vector<ColumnSigns> measure_columns(const Band& band, const std::vector<int>& columns,
                                         Measurer& measurer);

// That one side of a grid holds the slots.
struct SideSigns {
  double dates = 0;
  double more_dates = 0;  // than the other side
  double given = 0;       // more of the user's roles fit this way round
  double rules = 0;       // a demand or a limit lies where it then should
  double slot_words = 0;
  double weekdays = 0;
  double corner = 0;
  double unlabelled = 0;
};

struct LayoutSigns {
  double any = 1;
  double slot_heading = 0;    // a column is headed by a day or a time, and does not list dates
  double slot_headings = 0;   // several are
  double answer_columns = 0;  // several columns of answers under unknown headings
  double many_answer_columns = 0;
  double pairs = 0;          // a column of names and one of slots
  double dated_pairs = 0;    // and those slots are days
  double weights = 0;        // beside such pairs
  double periods = 0;        // From and To
  double two_dates = 0;      // on each row, in order
  double day_lists = 0;      // under a heading with a sense, or with several days in a cell
  double days_to_fill = 0;   // some column holds days, and it is not the slots of pairs or of a grid
  double choices = 0;        // ranks, or cells that list slots or names
  double days_free = 0;      // so the days that are named could be the slots
  double about_absence = 0;  // by a title, the sheet's name or a column of kinds
  double hint_of_absence = 0;
  double period_to_fill = 0;  // --dates is given, and the days of the pairs are not headed as slots
};

struct LayoutHints {
  bool has_period = false;
  bool is_named_for_absence = false;  // the file or the sheet
  bool is_about_absence = false;
};

LayoutSigns measure_layout(const Records& records, LayoutHints hints);

}  // namespace distmatch::table
