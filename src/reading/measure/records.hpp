// A table taken as one record a row, as lists, absences and rotas are: what each column holds, judged from
// its heading and from the first 200 records, or fewer of a very wide table.
#pragma once

#include <span>
#include <vector>

#include "reading/given_roles.hpp"
#include "reading/measure/traits.hpp"

namespace distmatch::table {

// Rows that belong together. A sheet has several bands where headings come again below answers.
struct Band {
  std::span<const Row> titles;
  std::span<const Row> headings;
  std::span<const Row> body;
  std::span<const Row> notes;
};

struct Column {
  int index = 0;
  const Cell* heading = nullptr;
  Topic topic = Topic::none;
  Sense sense = Sense::none;
  int filled = 0;
  int values = 0;   // cells that are a weight or a word such as "yes"
  int days = 0;     // cells that list dates or weekdays
  int dates = 0;    // of those, the ones with a date
  int several = 0;  // of those, the ones with more than one day
  int labels = 0;   // of those, the ones that say more than days: "11 Jan, early"
  int wholes = 0;   // values that are a whole number
  int ticks = 0;    // values that are a word, 0 or 1
  int stamps = 0;
  int kinds_of_leave = 0;   // cells such as "Sick"
  int exceptions = 0;       // cells that refuse, or wish
  bool heads_slot = false;  // One of the rows of headings has a day or a time here.
  bool is_given = false;    // The user gave its sense.
  std::set<std::string_view> texts;

  [[nodiscard]] std::string_view text() const { return heading != nullptr ? heading->text : ""; }
  [[nodiscard]] bool holds_values() const { return 2 * values > filled; }
  [[nodiscard]] bool holds_days() const {
    return days > 0 && 2 * (days + values) > filled && days >= values / 4;
  }
  // Of those that are read: one of days with some date, and one with dates and a single day in each cell.
  [[nodiscard]] bool holds_dates() const { return dates > 0 && holds_days() && !is_unread(topic); }
  [[nodiscard]] bool has_single_dates() const { return dates > 0 && several == 0 && !is_unread(topic); }
  [[nodiscard]] bool holds_text() const { return filled > 0 && !holds_values() && !holds_days(); }
};

inline constexpr std::size_t most_sampled_rows = 200;

struct Records {
  // Of the band's headings, the row with the most known words counts. Given roles stand in for its cells.
  Records(const Band& band, Measurer& measurer, const GivenRoles* given = nullptr);

  std::span<const Row> titles;
  const Row* heading = nullptr;  // null if the first row is a record
  std::span<const Row> rows;
  std::vector<Column> columns;  // those with any filled cell, from the left
  std::size_t sampled_rows = 0;

  [[nodiscard]] std::span<const Row> sample() const;    // the first rows
  [[nodiscard]] const Column* with(Topic topic) const;  // the fullest one, if any

  // The one or two columns that name the resource, going by their headings.
  [[nodiscard]] std::vector<const Column*> name_columns() const;

  // Whether the row is the heading again, or begins with "Total" or the like and has only numbers after it.
  [[nodiscard]] bool is_aside(const Row& row) const;

  // The only two columns of dates, if neither heading is known and on nearly every row the first is no later
  // than the second, as the ends of a period are. Else empty.
  [[nodiscard]] std::vector<const Column*> unnamed_period() const;

  // Whether its cells list entries that recur in other company: "Ann, Bob" and "Bob", unlike "Lee, Ann".
  [[nodiscard]] bool lists_entries(const Column& column) const;
};

}  // namespace distmatch::table
