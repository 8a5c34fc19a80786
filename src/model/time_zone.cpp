#include "model/time_zone.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

#include "base/message.hpp"
#include "base/scanner.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "platform/zone_database.hpp"

namespace distmatch {
namespace {

struct Abbreviations {
  std::string_view words;
  std::string_view zone;
};

constexpr auto usual_abbreviations = std::to_array<Abbreviations>({
    {"hst", "-10"},
    {"akst", "-9"},
    {"akdt|pst", "-8"},
    {"pdt|mst", "-7"},
    {"mdt", "-6"},
    {"est|cdt", "-5"},
    {"edt", "-4"},
    {"nst", "-3:30"},
    {"adt|brt", "-3"},
    {"ndt", "-2:30"},
    {"z|wet", "+0"},
    {"cet|mez|west|wat", "+1"},
    {"cest|mesz|eet|sast|cat", "+2"},
    {"eest|idt|msk|eat", "+3"},
    {"pkt", "+5"},
    {"ict|wib", "+7"},
    {"awst|hkt|sgt|myt|pht", "+8"},
    {"jst|kst", "+9"},
    {"acst", "+9:30"},
    {"aest", "+10"},
    {"acdt", "+10:30"},
    {"aedt", "+11"},
    {"nzst", "+12"},
    {"nzdt", "+13"},
    {"pt", "America/Los_Angeles"},
    {"mt", "America/Denver"},
    {"ct", "America/Chicago"},
    {"et", "America/New_York"},
});

// Each of these is in wide use for several zones.
constexpr auto ambiguous_abbreviations = std::to_array<Abbreviations>({
    {"ast", "America/Halifax or Asia/Riyadh"},
    {"bst", "Europe/London or Asia/Dhaka"},
    {"cst", "America/Chicago or Asia/Shanghai"},
    {"gst", "Asia/Dubai or Pacific/Guam"},
    {"ist", "Asia/Kolkata, Europe/Dublin or Asia/Jerusalem"},
    {"sst", "Asia/Singapore or Pacific/Pago_Pago"},
});

constexpr std::string_view abbreviations_that_are_words = "pt|mt|ct|et|wet|west|cat|eat|msk|ict|sgt";

// Empty if the table lacks the word.
std::string_view meaning_in(std::span<const Abbreviations> table, std::string_view word) {
  const std::string folded = table::fold(word);
  const auto found = std::ranges::find_if(
      table, [&](const Abbreviations& row) { return table::is_one_of(folded, row.words); });
  return found == table.end() ? "" : found->zone;
}

// The offset of "Z", "UTC", "GMT+1", "+0530" or "-03:30".
std::optional<int> parse_offset(std::string_view name) {
  constexpr int most_minutes = 14 * 60;
  table::Scanner scanner(name);
  if (scanner.take("utc|gmt|z") && scanner.done()) return 0;
  const int sign = scanner.peek().text == "-" ? -1 : 1;
  if (!scanner.take("+|-")) return std::nullopt;
  const table::Token& number = scanner.next();
  if (number.digits == 0 || number.digits > 4) return std::nullopt;
  const bool is_compact = number.digits > 2;
  int minutes = is_compact ? number.value % 100 : 0;
  if (!is_compact && scanner.peek(1).digits == 2 && scanner.take(":")) minutes = scanner.next().value;
  const int total = (is_compact ? number.value / 100 : number.value) * 60 + minutes;
  if (!scanner.done() || minutes >= 60 || total > most_minutes) return std::nullopt;
  return sign * total * 60;
}

// A name may lack its region, as "London" does, so the hint compares the towns too.
std::string zone_hint(std::string_view name) {
  const std::vector<std::string>& names = platform::zone_names();
  if (names.empty()) return "; this system has no database of zones, so install tzdata";
  std::string town = table::fold(name.substr(name.rfind('/') + 1));
  std::ranges::replace(town, ' ', '_');
  for (const std::string& known : names) {
    if (table::fold(known).ends_with('/' + town)) return "; did you mean " + quote(known) + "?";
  }
  const std::string hint = did_you_mean(name, {names.begin(), names.end()});
  return hint.empty() ? "; write a name such as Europe/London, or an offset such as UTC+1" : hint;
}

}  // namespace

int TimeZone::offset_at(Seconds instant) const {
  return place.empty() ? fixed_offset : platform::zone_at(place, instant).value().offset;
}

Seconds TimeZone::instant_of(Seconds on_clock) const {
  return instant_on_clock(on_clock, [this](Seconds instant) { return offset_at(instant); });
}

Seconds instant_on_clock(Seconds on_clock, const std::function<int(Seconds)>& offset_at) {
  // No zone changes its clocks twice within two days, so these are the only offsets that can apply.
  const int before = offset_at(on_clock - seconds_a_day);
  const int after = offset_at(on_clock + seconds_a_day);
  const bool has_changed =
      before != after && offset_at(on_clock - before) != before && offset_at(on_clock - after) == after;
  return on_clock - (has_changed ? after : before);
}

TimeZone time_zone_named(std::string_view name) {
  if (const auto offset = parse_offset(name)) return {.fixed_offset = *offset};
  if (is_zone_abbreviation(name)) {
    const std::string_view places = meaning_in(ambiguous_abbreviations, name);
    throw Fault(say("{} does not say when the clocks change; name a place, such as {}", quote(name),
                    places.empty() ? "Europe/Paris or America/New_York" : places));
  }
  if (auto state = platform::zone_at(std::string(name), 0)) return {std::move(state->name)};
  throw Fault(say("there is no time zone {}{}", quote(name), zone_hint(name)));
}

TimeZone shift_zone_named(std::string_view name, Day date, std::string_view rota_zone) {
  constexpr int days_a_season = 91;
  if (!is_zone_abbreviation(name)) return time_zone_named(name);
  const std::string place = rota_zone.empty() ? "" : time_zone_named(rota_zone).place;
  for (int season = 0; season < 4 && !place.empty(); ++season) {
    const auto state = platform::zone_at(place, midnight_of(date + season * days_a_season)).value();
    if (table::fold(state.abbreviation) == table::fold(name)) return {.fixed_offset = state.offset};
  }
  if (const auto usual = meaning_in(usual_abbreviations, name); !usual.empty()) return time_zone_named(usual);
  throw Fault(say("which time zone is {}? It may be {}. Write that name in the shift, or give it as {}",
                  quote(name), meaning_in(ambiguous_abbreviations, name), rule_name("time-zone")));
}

bool is_zone_abbreviation(std::string_view word) {
  constexpr std::size_t longest = 4;
  return word.size() <= longest && !(meaning_in(usual_abbreviations, word).empty() &&
                                     meaning_in(ambiguous_abbreviations, word).empty());
}

bool is_also_a_word(std::string_view abbreviation) {
  return table::is_one_of(table::fold(abbreviation), abbreviations_that_are_words);
}

}  // namespace distmatch
