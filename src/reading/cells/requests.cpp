#include "reading/cells/requests.hpp"

#include <algorithm>

#include "base/dates.hpp"
#include "base/scanner.hpp"
#include "base/vectors.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view shift_marks = ",;/+&|";
constexpr std::string_view linking_words =
    "i|'|’|t|d|m|do|work|would|be|to|for|the|in|on|only|please|have|shift|shifts|:";

// The times as `shift_times` is sure of them: "9:00-12:00" for "9-12", and "09:15" for "915". Empty if there
// is any other word.
std::string with_minutes(Scanner& scanner) {
  std::string text;
  while (!scanner.done()) {
    const Token& token = scanner.next();
    const bool is_minutes = text.ends_with(':') || text.ends_with('.') || text.ends_with('h');
    if (token.digits == 3 || token.digits == 4) {
      text += fmt::format("{:02}:{:02}", token.value / 100, token.value % 100);
    } else if (token.digits > 0) {
      text += token.text + (is_minutes || is_one_of(scanner.peek().text, ":|.|h") ? "" : ":00");
    } else if (is_one_of(token.text, "-|~|〜|to|till|until|bis")) {
      text += '-';
    } else if (is_one_of(token.text, ":|.|h|uhr|am|pm|a|p|m|noon")) {
      text += token.text == "noon" ? "12:00pm" : token.text;
    } else {
      return "";
    }
  }
  return text;
}

bool is_covered(Hours shift, std::vector<Hours> free) {
  std::ranges::sort(free);
  for (const Hours& hours : free) {
    if (hours.start <= shift.start) shift.start = std::max(shift.start, hours.end);
  }
  return shift.start >= shift.end;
}

// The part without the words around it, and their sense.
std::pair<std::string, Sense> without_sense(const std::string& part) {
  const std::vector<Token> tokens = Scanner(part).tokens;
  const auto is_around = [&](std::size_t i) {
    return is_one_of(tokens[i].text, linking_words) || sense_of(tokens[i].text) != Sense::none;
  };
  std::size_t first = 0;
  std::size_t end = tokens.size() - 1;
  while (first < end && is_around(first)) ++first;
  while (end > first && is_around(end - 1)) --end;
  const std::string around = part.substr(0, tokens[first].begin) + ' ' + part.substr(tokens[end].begin);
  const Sense sense = fold(around) == "only" ? Sense::available : sense_of(tidy(around));
  const bool is_whole_day = end == first + 1 && is_one_of(tokens[first].text, "day|days") &&
                            std::ranges::any_of(tokens, [](const Token& token) {
                              return is_one_of(token.text, "off|sick|leave|away|vacation|holiday");
                            });
  if (first == end || sense == Sense::none || is_whole_day) return {part, Sense::none};
  return {tidy(part.substr(tokens[first].begin, tokens[end].begin - tokens[first].begin)), sense};
}

}  // namespace

std::optional<Hours> parse_hours(std::string_view text) {
  constexpr std::size_t longest = 40;
  if (text.size() > longest || text.find_first_of("0123456789") == std::string_view::npos)
    return std::nullopt;
  Scanner scanner(text);
  const bool is_start = scanner.take("from|after|ab");
  const bool is_end = !is_start && scanner.take("until|till|before|bis");
  const std::string plain = with_minutes(scanner);
  ShiftTimes times = shift_times(plain);
  // Nobody offers "1-5" at night.
  if (times.in_doubt && plain.find('-') != std::string::npos) times = shift_times(plain + "pm");
  if (!times.start) return std::nullopt;
  if (times.end) return Hours{*times.start, *times.end};
  // "After 18:00" includes a night that ends on the next day.
  if (is_start) return Hours{*times.start, 2 * seconds_a_day};
  return is_end ? std::optional(Hours{0, *times.start}) : std::nullopt;
}

Shift::Shift(std::string_view text)
    : name(tidy(text)),
      folded(fold(text)),
      word(trim(std::string_view(folded).substr(0, folded.find_first_of("0123456789")), " (")),
      hours(parse_hours(text)) {
  if (const ShiftTimes times = shift_times(text); times.start)
    hours = {*times.start, times.end.value_or(*times.start + 1)};
}

bool Shift::is_called(std::string_view folded_name) const {
  constexpr std::size_t shortest_plural = 4;
  const auto singular = [](std::string_view text) {
    return text.size() >= shortest_plural && text.ends_with('s') ? text.substr(0, text.size() - 1) : text;
  };
  const bool has_word = hours || word == folded;  // "Shift" is not the name of "Shift 2"
  return folded_name == folded || (has_word && !word.empty() && singular(folded_name) == singular(word));
}

Request parse_request(std::string_view text) {
  Request request;
  for (const std::string& written : parts_of(trim(text, "."), shift_marks)) {
    auto [part, sense] = without_sense(written);
    if (request.parts.empty()) request.sense = sense;
    if (sense != Sense::none && sense != request.sense) return {.parts = {std::string(text)}};
    request.parts.push_back(std::move(part));
  }
  return request;
}

std::vector<bool> shifts_meant(const Request& request, std::span<const Shift> shifts) {
  std::vector<bool> meant(shifts.size());
  const auto take = [&](std::string_view name) {
    bool is_known = false;
    for (std::size_t i = 0; i < shifts.size(); ++i) {
      if (shifts[i].is_called(name) || means_every_shift(name)) meant[i] = is_known = true;
    }
    return is_known;
  };
  const auto take_word = [&](const std::string& word) {
    // "OFF" is no O and F.
    const auto take_letter = [&](char c) { return std::ranges::count(word, c) == 1 && take({&c, 1}); };
    return take(word) || is_one_of(word, "and|or") || std::ranges::all_of(word, take_letter);
  };
  if (shifts.empty() || request.parts.empty()) return {};
  if (take(fold(joined(request.parts, "/")))) return meant;
  std::vector<Hours> ranges;
  for (const std::string& part : mapped(request.parts, fold)) {
    if (take(part)) continue;
    if (const auto hours = parse_hours(part)) {
      ranges.push_back(*hours);
    } else if (!std::ranges::all_of(parts_of(part, " "), take_word)) {
      return {};
    }
  }
  for (std::size_t i = 0; i < shifts.size() && !ranges.empty(); ++i) {
    const std::optional<Hours>& own = shifts[i].hours;
    if (!own) return {};
    const auto meets = [&](Hours hours) { return hours.start < own->end && own->start < hours.end; };
    if (is_against(request.sense) ? std::ranges::any_of(ranges, meets) : is_covered(*own, ranges))
      meant[i] = true;
  }
  return meant;
}

Sense sense_of_phrase(std::string_view text) {
  constexpr std::size_t longest = 48;
  if (text.size() > longest) return Sense::none;
  const std::string plain = bare(text);
  for (const Token& token : Scanner(plain).tokens) {
    const bool is_filler =
        (token.digits == 0 && token.text.size() < 2) || is_one_of(token.text, linking_words) ||
        is_one_of(token.text,
                  "am|im|it|this|that|day|week|date|make|come|attend|annual|sorry|request|requested|but|"
                  "diese|woche|en|de");
    if (!is_filler && sense_of(token.text) == Sense::none) return Sense::none;
  }
  // "Not away" is the opposite of a refusal, "am" may be the morning, and "free" may be a day off.
  const bool is_negated =
      plain.starts_with("not ") || plain.starts_with("no ") || plain.starts_with("nicht ");
  const bool is_unclear = (is_negated && is_against(sense_of(plain.substr(plain.find(' ') + 1)))) ||
                          plain.ends_with(" am") || plain.starts_with("am ") || plain.ends_with('?') ||
                          plain == "free";
  return is_unclear ? Sense::none : sense_of(text);
}

}  // namespace distmatch::table
