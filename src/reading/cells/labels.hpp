// A slot's label, put together from the cells that head it: "January 2027" over "Mon 11" over "8:00",
// a date beside a shift, or plain words. Linear in the length of the cells.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "formats/sheet/sheet.hpp"
#include "reading/cells/requests.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {

struct LabelPart {
  const Cell* cell = nullptr;
  Topic topic = Topic::none;  // of the row or column that it stands in
};

struct Label {
  const Cell* cell = nullptr;  // the one that gives the day, or else the last
  std::string text;            // all parts, joined
  std::optional<DateText> date;
  std::vector<std::string> shift;  // with a date: what the parts say besides

  void add_shift(std::string_view name);
};

// What the label says besides its day.
Shift shift_of(const Label& label);

// Whether so many dates among the labels make it a calendar, in which any other label stands out.
bool is_calendar(const std::vector<Label>& labels);

// The cell's text as a name. Throws Error if it is too long, or a spreadsheet's error such as #REF!.
std::string_view name_in(const Cell& cell);

// The same for all spellings of a resource's name: "Ann", "ANN" and "Ann.".
std::string name_key(std::string_view name);

// A label that is nothing but a day's serial number, "20270111" or a Unix time is a date wherever it stands.
std::optional<FoundDate> date_in_label(std::string_view text, bool weak_too = false);

std::optional<int> week_number(std::string_view text);  // 2 for "Nights off [Week 2]"

bool is_day_of_month(std::string_view text);  // "11", "Mon 11"

// "January 2027", "Jan", "2027-01". The year is 0 if it is not written. With `short_year`, "Jan-27" too.
std::optional<Date> parse_month(std::string_view text, bool short_year = false);

// Whether it is nothing but a month's first day, which is what a spreadsheet makes of "January 2027".
bool is_first_of_month(std::string_view text);

// The month that a title such as "Rota for May 2027" names with its year.
std::optional<Date> month_in_title(std::string_view text);

// "11 Jan" for a form's "When are you free? [11 Jan]".
std::string_view without_question(std::string_view text);

// Give it the labels in their order: day numbers that start again under one month go on into the next.
class LabelReader {
 public:
  // With `weak_too`, "9-10" and "1.2" are dates. `month` is for day numbers that have none above them.
  explicit LabelReader(bool weak_too, std::optional<Date> month = {}) : weak_too_(weak_too), title_(month) {}

  Label read(std::span<const LabelPart> parts);

 private:
  struct Pieces;
  void take(const LabelPart& part, bool has_day_number, Pieces& pieces) const;
  Date roll(Date month, int day);

  bool weak_too_;
  std::optional<Date> title_;
  Date last_written_{0, 0, 0};
  int months_on_ = 0;
  std::optional<DateText> last_timed_day_;
};

}  // namespace distmatch::table
