#include "reading/items/durations.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"
#include "model/limits.hpp"

namespace distmatch::io {
namespace {

constexpr int minute = 60;
constexpr int hour = 3600;
constexpr double millisecond = 0.001;
constexpr double most_likely_minutes = 100;  // a typical item with more is as likely in seconds
constexpr std::string_view figures = "0123456789.,";

// Takes the longest beginning that has only these characters, or none of them.
std::string_view take(std::string_view& text, std::string_view characters, bool within) {
  const std::size_t end = within ? text.find_first_not_of(characters) : text.find_first_of(characters);
  const std::string_view taken = text.substr(0, end);
  text.remove_prefix(taken.size());
  return trim(taken, " ");
}

// "215,000" is as ambiguous here as anywhere, but only milliseconds run into thousands.
std::optional<double> amount(std::string_view text, double unit) {
  const auto number = text.empty() || text.find_first_not_of(figures) != std::string_view::npos
                          ? std::nullopt
                          : table::parse_number(text);
  if (!number) return std::nullopt;
  return unit * (unit < 1 ? number->if_grouped.value_or(number->value) : number->value);
}

// The first of two figures is in `unit`; the first of three is in hours.
std::optional<double> clock_time(std::string_view text, double unit) {
  const auto colons = std::ranges::count(text, ':');
  if (colons > 2) return std::nullopt;
  double seconds = 0;
  for (int part = 0; part <= colons; ++part) {
    const double own_unit = (colons == 2 ? hour : unit) / std::pow(minute, part);
    const std::string_view digits = take(text, ":", false);
    const auto own = amount(digits, own_unit);
    if (!own || (part > 0 && (digits.size() < 2 || *own >= minute * own_unit))) return std::nullopt;
    seconds += *own;
    text.remove_prefix(text.empty() ? 0 : 1);
  }
  return seconds;
}

// Each unit is smaller than the one before, and the last may be left out, as in "1h30".
std::optional<double> time_with_units(std::string_view text) {
  std::optional<double> previous;
  double seconds = 0;
  while (!text.empty()) {
    const std::string_view number = take(text, figures, true);
    const std::string_view word = take(text, "0123456789", false);
    const auto unit =
        word.empty() && previous > 1 ? std::optional(*previous / minute) : seconds_in_unit(word);
    const auto own = unit ? amount(number, *unit) : std::nullopt;
    if (!own || (previous && unit >= previous)) return std::nullopt;
    seconds += *own;
    previous = unit;
  }
  return previous ? std::optional(seconds) : std::nullopt;
}

std::optional<double> spelled_time(std::string_view text, double clock_unit) {
  if (text.find(':') == std::string_view::npos) return time_with_units(text);
  const std::string_view clock = take(text, "0123456789.,:", true);
  const auto unit = text.empty() ? clock_unit : seconds_in_unit(take(text, "", false));
  return unit >= minute ? clock_time(clock, *unit) : std::nullopt;
}

std::optional<std::int64_t> whole(std::optional<double> seconds) {
  if (!seconds || *seconds < 0 || *seconds > limits::position) return std::nullopt;
  return std::llround(*seconds);
}

// The first, so that "h:mm" means hours and "mm:ss" minutes.
std::optional<double> unit_in_heading(const std::string& heading) {
  const std::string folded = table::fold(heading);
  constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyz'";
  for (std::string_view rest = folded; !rest.empty(); take(rest, letters, false)) {
    const std::string_view word = take(rest, letters, true);
    if (const auto unit = seconds_in_unit(word == "hh" || word == "mm" ? word.substr(1) : word)) return unit;
  }
  return std::nullopt;
}

class DurationReader {
 public:
  DurationReader(const table::Items& items, const std::string& heading, std::optional<double> unit)
      : items_(items), reading_(items.reading()), heading_(heading) {
    const auto& columns = reading_.ruled.at(heading);
    if (columns.size() > 1) throw Error(quote(heading) + " names more than one column");
    column_ = columns.begin()->first;
    unit_ = unit ? unit : unit_in_heading(std::string(reading_.title(column_)));
  }

  std::vector<std::int64_t> read(std::vector<Message>& remarks) {
    std::vector<std::int64_t> durations(items_.count());
    for (int item = 0; item < items_.count(); ++item) durations[item] = of_item(item);
    if (!unit_ && 2 * large_numbers_ > numbers_) {
      throw Error(fmt::format("{} has no unit, and its numbers seem large for minutes; write {}, =s or =ms",
                              reading_.column_name(column_), quote(heading_ + "=min")));
    }
    const std::int64_t total = std::accumulate(durations.begin(), durations.end(), std::int64_t{0});
    if (total > limits::position) throw Error(fmt::format("more than {} seconds in all", limits::position));
    remarks.push_back(fmt::format("{}: {} is read as {}; the items last {} in all",
                                  reading_.place(*example_).name, quote(table::as_shown(*example_)),
                                  in_words(of_cell(*example_)), in_words(total)));
    return durations;
  }

 private:
  static std::string in_words(std::int64_t seconds) {
    std::string text;
    if (seconds >= hour) text = fmt::format("{} h", seconds / hour);
    if (seconds % hour >= minute) add_part(text, " ", fmt::format("{} min", seconds % hour / minute));
    if (seconds % minute > 0 || seconds == 0) add_part(text, " ", fmt::format("{} s", seconds % minute));
    return text;
  }

  std::int64_t of_item(int item) {
    std::optional<std::int64_t> duration;
    for (const std::size_t row : items_.rows(item)) {
      const table::Cell* cell = reading_.row(row).find(column_);
      if (cell == nullptr) continue;
      const std::int64_t own = of_cell(*cell);
      if (duration.value_or(own) != own) {
        throw Error(fmt::format("{}: {} has another duration in an earlier {}", reading_.place(*cell).name,
                                quote(items_.name(item)), reading_.row_word()));
      }
      duration = own;
      if (example_ == nullptr) example_ = cell;
    }
    if (duration) return *duration;
    throw Error(fmt::format("{}: {} has no duration",
                            reading_.place(reading_.row(items_.rows(item)[0]).at(column_)).name,
                            quote(items_.name(item))));
  }

  std::int64_t of_cell(const table::Cell& cell) {
    const double clock_unit = unit_ == hour ? hour : minute;
    const std::string text = table::fold(cell.text);
    std::optional<double> seconds;
    if (cell.value != nullptr && cell.value->type == table::SavedValue::Type::number &&
        cell.value->format.is_time()) {
      // A spreadsheet takes a typed "3:45" for hours and minutes, and shows it as typed.
      const table::NumberFormat& format = cell.value->format;
      const bool is_as_typed = !format.shows_seconds && format.style != table::NumberStyle::minutes;
      seconds = static_cast<double>(table::as_seconds(cell.value->number, format).value_or(-hour)) *
                (is_as_typed ? clock_unit / hour : 1);
    } else if ((seconds = cell.is_number ? table::parse_plain(text) : std::nullopt)) {
      *seconds *= unit_.value_or(minute);
    } else {
      seconds = amount(text, unit_.value_or(minute));
    }
    if (seconds && text.find(':') == std::string::npos) {
      ++numbers_;
      large_numbers_ += *seconds > most_likely_minutes * minute ? 1 : 0;
    }
    if (const auto found = whole(seconds ? seconds : spelled_time(text, clock_unit))) return *found;
    throw Error(fmt::format("{}: {} is no duration, such as 3:45, 4 min or 1h 30", reading_.place(cell).name,
                            quote(cell.text)));
  }

  const table::Items& items_;
  const table::ItemReading& reading_;
  const std::string& heading_;
  int column_ = 0;
  std::optional<double> unit_;
  const table::Cell* example_ = nullptr;
  int numbers_ = 0;
  int large_numbers_ = 0;
};

}  // namespace

std::optional<double> seconds_in_unit(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  if (table::is_one_of(word, "ms|msec|millis|millisecond|milliseconds")) return millisecond;
  if (table::is_one_of(word, "s|sec|secs|second|seconds|sek|sekunden|\"|''")) return 1;
  if (table::is_one_of(word, "m|min|mins|minute|minutes|minuten|minutos|'")) return minute;
  if (table::is_one_of(word, "h|hr|hrs|hour|hours|std|stunden")) return hour;
  return std::nullopt;
}

std::optional<std::int64_t> parse_time_span(std::string_view text) {
  return whole(spelled_time(table::fold(text), minute));
}

std::string spell_time_span(std::int64_t seconds) {
  if (seconds < hour) return fmt::format("{}:{:02}", seconds / minute, seconds % minute);
  return fmt::format("{}:{:02}:{:02}", seconds / hour, seconds % hour / minute, seconds % minute);
}

std::vector<std::int64_t> read_durations(const table::Items& items, const std::string& heading,
                                         std::optional<double> unit, std::vector<Message>& remarks) {
  return DurationReader(items, heading, unit).read(remarks);
}

}  // namespace distmatch::io
