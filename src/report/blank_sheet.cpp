#include "report/blank_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "base/text.hpp"
#include "reading/dates/settle.hpp"
#include "report/xlsx_writer.hpp"

namespace distmatch::rota {
namespace {

constexpr std::string_view answer_key = "Key: yes = can, maybe = if need be, no = cannot, empty = can";
constexpr auto offered_answers = std::to_array<std::string_view>({"yes", "maybe", "no"});

constexpr int rows_above_names = 3;      // the title, the key and the headings
constexpr std::size_t spare_rows = 10;   // under the names, for those who join
constexpr std::size_t fewest_rows = 30;  // for names
constexpr std::size_t name_width = 18;   // in characters, at least
constexpr std::size_t skills_width = 30;
constexpr std::size_t most_blank_cells = 1'000'000;
constexpr Day first_sheet_day = from_serial(61);  // Spreadsheets disagree on the days before March 1900.

std::vector<Day> days_to_offer(const BlankSheet& blank) {
  const table::DateHints hints = table::date_hints({.dates = blank.dates, .date_order = blank.date_order});
  if (!hints.range)
    throw Fault(say("the sheet needs its period") + command_only(", as in --dates 2027-03-01..2027-03-31"));
  if (hints.range->first < first_sheet_day)
    throw table::bad_setting("dates", "a sheet has no days before March 1900");
  std::vector<Day> days;
  for (Day day = hints.range->first; day <= hints.range->last; ++day) {
    if (hints.includes(day)) days.push_back(day);
  }
  return days;
}

// The reader takes two spellings of a name for one.
std::vector<std::string> distinct_names(const std::vector<std::string>& typed, std::string_view setting) {
  std::vector<std::string> names;
  std::set<std::string> seen;
  for (const std::string& text : typed) {
    if (!is_utf8(text)) throw table::bad_setting(setting, quote(text) + " is not UTF-8");
    const std::string& name = names.emplace_back(table::tidy(text));
    if (name.empty()) throw table::bad_setting(setting, "a name is empty");
    if (!seen.insert(table::fold(name)).second)
      throw table::bad_setting(setting, quote(name) + " is there twice");
  }
  return names;
}

class BlankWorkbook {
 public:
  explicit BlankWorkbook(const BlankSheet& blank)
      : days_(days_to_offer(blank)),
        shifts_(distinct_names(blank.shifts, "shifts")),
        names_(distinct_names(blank.names, "names")),
        columns_(days_.size() * std::max<std::size_t>(shifts_.size(), 1)) {
    names_.resize(std::max(names_.size() + spare_rows, fewest_rows));
    if (columns_ >= most_sheet_columns) {
      throw table::bad_setting("dates", say("this needs {} columns, and a sheet has room for {}", columns_,
                                            most_sheet_columns - 1));
    }
    if (columns_ * names_.size() > most_blank_cells)
      throw Fault(say("rows times columns may be {} at most; make several sheets", most_blank_cells));
  }

  std::string bytes() {
    std::vector<ZipEntry> sheets = {{"Availability", answers_sheet()}, {"People", people_sheet()}};
    return workbook(std::move(sheets), styles_);
  }

 private:
  std::string answers_sheet() {
    SheetWriter sheet(styles_,
                      {.frozen_rows = rows_above_names, .frozen_columns = 1, .prints_one_page_wide = false});
    sheet.row({fmt::format("Availability, {} to {}", iso(days_.front()), iso(days_.back()))});
    sheet.row({answer_key});
    sheet.set_width(0, name_width);  // The title and the key run on over the empty cells beside them.
    add_headings(sheet);
    for (const std::string& name : names_) {
      sheet.row();
      sheet.text(name, Look::to_fill);
      for (std::size_t column = 0; column < columns_; ++column) sheet.text("", Look::to_fill);
    }
    sheet.offer_words(range_of(rows_above_names, 1, columns_), offered_answers);
    return sheet.xml();
  }

  // One cell names each column in full, as an "N" in a row of shifts might be taken for an answer.
  void add_headings(SheetWriter& sheet) const {
    const table::NumberFormat date_format = table::NumberFormat::custom("ddd d mmm yyyy");
    sheet.row();
    sheet.text("Name", Look::heading);
    for (const Day day : days_) {
      if (shifts_.empty()) sheet.date(day, Look::centred_heading, date_format);
      for (const std::string& shift : shifts_) {
        sheet.text(fmt::format("{:.3} {} {}", weekday_name(weekday(day)), iso(day), shift),
                   Look::centred_heading);
      }
    }
  }

  std::string people_sheet() {
    constexpr auto number_headings = std::to_array<std::string_view>({"FTE", "Min load", "Max load"});
    SheetWriter sheet(styles_, {.frozen_columns = 1});
    sheet.row({"Name"});
    for (const std::string_view heading : number_headings) sheet.text(heading, Look::number_heading);
    sheet.text("Skills");
    sheet.set_width(0, name_width);
    sheet.set_width(1 + number_headings.size(), skills_width);
    for (const std::string& name : names_) {
      sheet.row();
      sheet.text(name, Look::to_fill);
      for (std::size_t column = 0; column < number_headings.size(); ++column)
        sheet.text("", Look::to_fill, {});
      sheet.text("", Look::to_fill);
    }
    sheet.require_numbers(range_of(1, 1, 1), false,
                          "Write 1 for full time, or 0.5 for half. Empty is full time.");
    sheet.require_numbers(range_of(1, 2, 2), true, "Write a number of duties, or leave the cell empty.");
    return sheet.xml();
  }

  // So many columns of all the rows for names, from this cell on.
  [[nodiscard]] std::string range_of(int row, int column, std::size_t columns) const {
    const table::Cell last{row + static_cast<int>(names_.size()) - 1, column + static_cast<int>(columns) - 1};
    return table::address({row, column}) + ':' + table::address(last);
  }

  std::vector<Day> days_;
  std::vector<std::string> shifts_;
  std::vector<std::string> names_;  // with an empty one for each spare row
  std::size_t columns_;             // of answers
  Styles styles_;
};

}  // namespace

std::string write_blank_sheet(const BlankSheet& blank) { return BlankWorkbook(blank).bytes(); }

}  // namespace distmatch::rota
