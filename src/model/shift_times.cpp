#include "model/shift_times.hpp"

#include <algorithm>
#include <vector>

#include "base/dates.hpp"
#include "base/scanner.hpp"
#include "base/spelling.hpp"
#include "model/time_zone.hpp"

namespace distmatch {
namespace {

using table::is_one_of;
using table::Scanner;
using table::Token;

constexpr int half_a_day = 12 * seconds_an_hour;
constexpr int first_morning_hour = 6;                    // a shift at "2:00" more likely begins after noon
constexpr int longest_day_shift = 11 * seconds_an_hour;  // so "08:00-07:00" is on call round the clock
constexpr std::string_view range_words = "-|~|to|till|until|bis|a|tot";
constexpr std::string_view late_words = "night|nights|evening|late|nacht|abend|nuit|soir|noche";

struct WrittenTime {
  int seconds = 0;
  bool valid = true;
  bool marked = false;    // by a colon, am or pm
  bool shaped = false;    // like a time, but also like other things: "8h", "8.30", "0830"
  bool has_half = false;  // am or pm
  bool settled = false;   // its half of the day is beyond doubt
  bool padded = false;    // with a leading zero, as on the 24-hour clock
  std::size_t first_token = 0;
  std::size_t end_token = 0;
};

bool take_two_digits(Scanner& scanner, std::string_view marks, int& value) {
  const Token& digits = scanner.peek(1);
  if (!is_one_of(scanner.peek().text, marks) || scanner.peek().spaced || digits.digits != 2) return false;
  value = digits.value;
  scanner.at += 2;
  return true;
}

// The start of that half of the day, for "am", "p.m." and the like.
std::optional<int> take_half_day(Scanner& scanner) {
  const std::string& word = scanner.peek().text;
  const bool dotted = is_one_of(word, "a|p") && scanner.peek(1).text == "." && scanner.peek(2).text == "m";
  if (!dotted && !is_one_of(word, "am|pm")) return std::nullopt;
  scanner.at += dotted ? 3 : 1;
  scanner.take(".");
  return word[0] == 'p' ? half_a_day : 0;
}

WrittenTime take_time(Scanner& scanner) {
  WrittenTime time{.first_token = scanner.at};
  const Token& number = scanner.next();
  const bool compact = number.digits == 4;
  const int hour = compact ? number.value / 100 : std::min(number.value, 99);
  int minute = compact ? number.value % 100 : 0;
  int second = 0;
  time.marked = take_two_digits(scanner, ":", minute);
  if (time.marked && take_two_digits(scanner, ":", second) && scanner.take("."))
    scanner.next();  // a fraction
  time.shaped = compact || (!time.marked && take_two_digits(scanner, ".|h", minute));
  time.shaped = scanner.take("h|uhr") || time.shaped;
  time.seconds = hour * seconds_an_hour + minute * 60 + second;
  time.valid = minute < 60 && second < 60 && time.seconds <= seconds_a_day;
  time.padded = number.text.starts_with('0');
  time.settled = hour == 0 || hour > 12;
  const bool may_be_a_name = !time.marked && time.first_token > 0 && scanner.peek().spaced;  // "Ward 2 PM"
  if (const auto half = take_half_day(scanner); half && !time.settled) {
    const bool in_range =
        is_one_of(scanner.peek().text, range_words) ||
        (time.first_token > 0 && is_one_of(scanner.tokens[time.first_token - 1].text, range_words));
    time.seconds = time.seconds % half_a_day + *half;
    time.valid = time.valid && (in_range || !may_be_a_name);
    time.marked = time.has_half = time.settled = true;
  }
  time.end_token = scanner.at;
  return time;
}

// Whether two numbers are the ends of a range. "Shift 1 - 08:00" and "Room 2-4" are none.
bool form_range(const Scanner& scanner, const WrittenTime& from, const WrittenTime& to) {
  const Token& joint = scanner.tokens[from.end_token];
  if (to.first_token != from.end_token + 1 || !is_one_of(joint.text, range_words)) return false;
  const bool tight = !joint.spaced || joint.text != "-";
  const bool from_fits = from.marked || from.shaped || tight || from.first_token == 0;
  const bool to_fits = to.marked || to.shaped || tight || to.end_token + 1 == scanner.tokens.size();
  const bool alone = from.first_token == 0 && to.end_token + 1 == scanner.tokens.size();
  const bool both_shaped = from.shaped && to.shaped && from.valid && to.valid;
  return from_fits && to_fits && (from.marked || to.marked || both_shaped || alone);
}

std::vector<WrittenTime> written_times(Scanner& scanner) {
  std::vector<WrittenTime> numbers;
  while (!scanner.done()) {
    if (scanner.peek().digits > 0) {
      numbers.push_back(take_time(scanner));
    } else {
      scanner.next();
    }
  }
  if (std::ranges::count(numbers, true, &WrittenTime::marked) < 2) {
    for (std::size_t i = 1; i < numbers.size(); ++i) {
      if (!form_range(scanner, numbers[i - 1], numbers[i])) continue;
      // "9-17" is a time, but "1-2" may count anything.
      const bool bare = !numbers[i - 1].marked && !numbers[i].marked && !numbers[i].shaped;
      if (bare && !numbers[i - 1].settled && !numbers[i].settled) numbers[i].valid = false;
      numbers[i - 1].marked = numbers[i].marked = true;
      ++i;
    }
  }
  std::erase_if(numbers, [](const WrittenTime& number) { return !number.marked; });
  return numbers;
}

// In (0, period].
int time_until(int from, int to, int period) { return ((to - from) % period + period - 1) % period + 1; }

ShiftTimes settle_range(const WrittenTime& from, const WrittenTime& to, bool sounds_late) {
  const int on_24_hours = time_until(from.seconds, to.seconds, seconds_a_day);
  const int on_12_hours = time_until(from.seconds, to.seconds, half_a_day);
  const auto lasting = [](int start, int length) { return ShiftTimes{start, start + length}; };
  const ShiftTimes doubt{.in_doubt = true};
  if (!from.settled && !to.settled && !from.padded && !to.padded) {  // "9:00-5:00" may be on either clock
    const bool is_early = from.seconds < first_morning_hour * seconds_an_hour;
    if (on_24_hours == seconds_a_day && !sounds_late) return lasting(from.seconds, seconds_a_day);
    return is_early || sounds_late ? doubt : lasting(from.seconds, on_12_hours);
  }
  if (on_24_hours == on_12_hours) return lasting(from.seconds, on_24_hours);
  // One am or pm brings the other end as near as it can be: "9am-5", "7-9pm".
  if (from.has_half && !to.settled && !to.padded) return lasting(from.seconds, on_12_hours);
  if (to.has_half && !from.settled && !from.padded)
    return lasting((from.seconds + half_a_day) % seconds_a_day, on_12_hours);
  // A spreadsheet pads "9:00" and "5:00" too, so zeros alone do not prove a shift of 20 hours.
  const bool is_long = from.settled || to.settled || on_12_hours >= longest_day_shift;
  return is_long ? lasting(from.seconds, on_24_hours) : doubt;
}

ShiftTimes settle_times(Scanner& scanner) {
  const std::vector<WrittenTime> times = written_times(scanner);
  if (times.empty()) return {};
  const WrittenTime& first = times.front();
  const bool has_addition = scanner.tokens[first.end_token].text == "+";  // "08:00 +2" may mean anything.
  if (times.size() > 2 || has_addition || !first.valid || !times.back().valid) return {.in_doubt = true};
  const bool sounds_late = std::ranges::any_of(
      scanner.tokens, [](const Token& token) { return is_one_of(token.text, late_words); });
  if (times.size() == 2) return settle_range(first, times.back(), sounds_late);
  const bool may_be_later = sounds_late || first.seconds < first_morning_hour * seconds_an_hour;
  if (may_be_later && !first.settled && !first.padded) return {.in_doubt = true};
  return {first.seconds};
}

// Moves past a name such as "Europe/London". A pair of regions, as in "Asia/Pacific", names a team instead.
bool take_place(Scanner& scanner) {
  constexpr std::string_view regions =
      "africa|america|antarctica|arctic|asia|atlantic|australia|europe|indian|pacific|etc";
  constexpr std::string_view countries = "us|canada|brazil|mexico|chile";
  const bool is_region = scanner.take(regions);
  if (!is_region && !scanner.take(countries)) return false;
  if (scanner.peek().spaced || !scanner.take("/") || scanner.peek().spaced) return false;
  if (is_one_of(scanner.peek().text, countries) || (is_region && is_one_of(scanner.peek().text, regions)))
    return false;
  while (!scanner.done() && !scanner.peek().spaced && !is_one_of(scanner.peek().text, "(|)|[|]|,|;|:|."))
    scanner.next();
  return true;
}

// Moves past "UTC", and an offset such as "+5:30" after it. In "08:00 UTC - 12:00" the dash makes a range.
bool take_universal(Scanner& scanner) {
  if (!scanner.take("utc|gmt")) return false;
  const bool is_range = scanner.peek().text == "-" && scanner.peek(1).spaced && scanner.peek(2).text == ":";
  if (is_range || scanner.peek(1).digits == 0 || !scanner.take("+|-")) return true;
  scanner.next();
  if (int minutes = 0; !take_two_digits(scanner, ":", minutes) && scanner.peek(1).digits > 0 &&
                       !scanner.peek(1).spaced && scanner.take(".|,"))
    scanner.next();  // A fraction belongs to the zone, which is then refused rather than misread.
  return true;
}

// Moves past "+01:00" or "-0500". "+1" is no offset, since it usually means the next day. A dash makes a
// range where it can, so it is a minus only after a whole range and a blank, or after a time with seconds.
bool take_offset(Scanner& scanner, const std::vector<Token>& before) {
  constexpr int most_hours = 14;
  const auto has_colon = [&](std::size_t back) {
    const std::size_t at = before.size() - back;
    return back <= before.size() && before[at].text == ":" && !before[at + 1].spaced;
  };
  int colons = 0;
  for (std::size_t back = 2; back <= before.size() && scanner.peek().text == "-"; ++back)
    colons += has_colon(back) ? 1 : 0;
  const bool stands_apart = scanner.peek().spaced || is_one_of(scanner.tokens[scanner.at - 1].text, "(|[");
  const bool may_be_minus = stands_apart ? colons >= 2 : has_colon(2) && has_colon(4);
  if (!scanner.take(may_be_minus ? "+|-" : "+") || scanner.peek().spaced) return false;
  const Token& number = scanner.next();
  int minutes = 0;
  if (number.digits != 4 && (number.digits != 2 || !take_two_digits(scanner, ":", minutes))) return false;
  const bool goes_on = scanner.peek(1).digits > 0 &&
                       (scanner.peek().text == ":" || is_one_of(scanner.peek().text, range_words));
  return !goes_on && (number.digits == 4 ? number.value / 100 : number.value) <= most_hours;
}

// Moves past an abbreviation. Tags are in small letters, so those count, but "West" and "Est" are words.
bool take_abbreviation(Scanner& scanner, std::string_view text) {
  const Token& word = scanner.next();
  const bool is_capitalised = word.text.size() > 1 && text[word.begin] < 'a' && text[word.begin + 1] >= 'a';
  return is_zone_abbreviation(word.text) && !is_capitalised;
}

// The same for one that opens the text, straight before a time. There, two letters such as "CT" more likely
// name the work.
bool take_opening_abbreviation(Scanner& scanner, std::string_view text) {
  return scanner.at == 0 && scanner.peek().text.size() > 2 && scanner.peek(1).digits > 0 &&
         take_abbreviation(scanner, text);
}

// Moves past a zone, with any brackets around it, and returns it without blanks. If there is none, the cursor
// stays. Offsets and abbreviations count only beside a time, which may be at the end of `before`.
std::string take_zone(Scanner& scanner, std::string_view text, const std::vector<Token>& before) {
  const std::size_t origin = scanner.at;
  const bool has_bracket = scanner.take("(|[");
  const std::size_t first = scanner.at;
  const auto again = [&]() -> Scanner& {
    scanner.at = first;
    return scanner;
  };
  const bool follows_time =
      !before.empty() && (before.back().digits > 0 || is_one_of(before.back().text, "am|pm|h|uhr|.|,"));
  if (!take_place(again()) && !take_universal(again()) && !take_opening_abbreviation(again(), text) &&
      !(follows_time && (take_offset(again(), before) || take_abbreviation(again(), text)))) {
    scanner.at = origin;
    return "";
  }
  const std::size_t begin = scanner.tokens[first].begin;
  std::string zone = table::tidy(text.substr(begin, scanner.peek().begin - begin));
  std::erase(zone, ' ');
  if (has_bracket) scanner.take(")|]");
  return zone;
}

}  // namespace

ShiftTimes shift_times(std::string_view shift) {
  if (shift.find_first_of("0123456789") == std::string_view::npos) return {};
  // The zones are cut out first, so that an offset is not taken for a time.
  Scanner scanner(shift);
  std::vector<Token> others;
  std::string zone;
  bool has_two_zones = false;
  while (!scanner.done()) {
    if (std::string found = take_zone(scanner, shift, others); !found.empty()) {
      has_two_zones = has_two_zones || (!zone.empty() && found != zone);
      zone = std::move(found);
    } else {
      others.push_back(scanner.next());
    }
  }
  others.push_back(scanner.peek());
  scanner.tokens = std::move(others);
  scanner.at = 0;
  ShiftTimes times = settle_times(scanner);
  if (!times.start) return times;
  if (has_two_zones) return {.in_doubt = true};
  times.zone = std::move(zone);
  return times;
}

}  // namespace distmatch
