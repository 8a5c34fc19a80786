// The names of months and weekdays, and times of day, which date_text.hpp declares.
#include <fmt/core.h>

#include <array>
#include <span>

#include "formats/text/words.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {
namespace {

// English, German, French, Spanish, Italian, Dutch, Portuguese and the Scandinavian languages.
constexpr auto month_words = std::to_array<std::string_view>({
    "|january|januar|janner|janvier|enero|gennaio|januari|janeiro",
    "|february|februar|fevrier|febrero|febbraio|februari|fevereiro",
    "|march|marz|maerz|mrz|mars|marzo|maart|mrt|marco|marts",
    "|april|avril|abril|aprile",
    "|may|mai|mayo|maggio|mei|maio|maj",
    "|june|juni|juin|junio|giugno|junho",
    "|july|juli|juillet|julio|luglio|julho",
    "|august|aout|agosto|augustus|augusti",
    "|september|septembre|septiembre|settembre|setembro",
    "|october|oktober|octobre|octubre|ottobre|outubro",
    "|november|novembre|noviembre|novembro",
    "|december|dezember|decembre|diciembre|dicembre|dezembro|desember",
});

constexpr auto weekday_words = std::to_array<std::string_view>({
    "|mondays|montags|lundis|lunes|lunedi|maandag|segunda|mandag",
    "|tuesdays|dienstags|mardis|martes|martedi|dinsdag|terca|tisdag|tirsdag",
    "|wednesdays|weds|mittwochs|mercredis|miercoles|mercoledi|woensdag|quarta|onsdag",
    "|thursdays|donnerstags|jeudis|jueves|giovedi|donderdag|quinta|torsdag",
    "|fridays|freitags|vendredis|viernes|venerdi|vrijdag|sexta|fredag",
    "|saturdays|samstags|sonnabend|samedis|sabados|sabato|zaterdag|lordag|lørdag",
    "|sundays|sonntags|dimanches|domingos|domenica|zondag|sondag|søndag",
});

constexpr auto short_weekday_words =
    std::to_array<std::string_view>({"mo|ma|lu|月", "tu|di|火", "we|mi|wo|me|水", "th|do|je|ju|木",
                                     "fr|vr|ve|vi|金", "sa|za|土", "su|so|zo|son|日"});

// The one list with a name that begins so.
std::optional<int> list_with_prefix(std::span<const std::string_view> lists, std::string_view word) {
  if (word.size() < 3) return std::nullopt;
  const std::string start = '|' + std::string(word);
  std::optional<int> found;
  for (int i = 0; i < std::ssize(lists); ++i) {
    if (lists[i].find(start) == std::string_view::npos) continue;
    if (found) return std::nullopt;
    found = i;
  }
  return found;
}

}  // namespace

std::optional<int> month_of(std::string_view word) {
  const auto index = list_with_prefix(month_words, word);
  return index ? std::optional(*index + 1) : std::nullopt;
}

std::optional<int> weekday_of(std::string_view word) {
  for (int i = 0; i < 7; ++i) {
    if (is_one_of(word, short_weekday_words.at(i))) return i;
  }
  return list_with_prefix(weekday_words, word);
}

std::optional<std::string> parse_clock(std::string_view text) {
  if (text.size() > 24) return std::nullopt;
  Scanner scanner(text);
  scanner.take("t");
  const Token& hour = scanner.next();
  if (hour.digits < 1 || hour.value > 24 || !scanner.take(":")) return std::nullopt;
  const Token& minute = scanner.next();
  if (minute.digits != 2 || minute.value > 59) return std::nullopt;
  if (scanner.take(":") && scanner.next().text != "00") return std::nullopt;
  if (scanner.take(".") && scanner.next().value != 0) return std::nullopt;
  int hours = hour.value;
  if (scanner.take("am")) hours %= 12;
  if (scanner.take("pm")) hours = hours % 12 + 12;
  scanner.take("z|h|uhr");
  if (!scanner.done()) return std::nullopt;
  return fmt::format("{:02}:{:02}", hours, minute.value);
}

}  // namespace distmatch::table
