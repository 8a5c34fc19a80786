#include "job/names/selection.hpp"

#include <algorithm>

#include "base/scanner.hpp"
#include "formats/text/words.hpp"
#include "reading/cells/keywords.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {

unsigned weekdays_meant(const std::string& word) {
  if (table::is_one_of(word, "weekend|weekends")) return 0b1100000;
  if (table::is_one_of(word, "weekday|weekdays")) return 0b0011111;
  const auto day = table::weekday_of(word);
  return day ? 1U << *day : 0;
}

std::optional<int> weekday_of_slot(const Slot& slot) {
  if (slot.time) return weekday(slot.time->date);
  for (const table::Token& token : table::Scanner(slot.name).tokens) {
    if (token.text.size() >= 3 && table::sounds_like_slot(token.text) && table::weekday_of(token.text))
      return table::weekday_of(token.text);
  }
  return std::nullopt;
}

bool Selection::has(const Slot& slot) const {
  const auto day = weekdays != 0 ? weekday_of_slot(slot) : std::nullopt;
  const auto holds_date = [&](table::DayRange range) { return slot.time && range.contains(slot.time->date); };
  return (day && (weekdays >> *day & 1U) != 0) || names.contains(slot.name) ||
         std::ranges::any_of(dates, holds_date) ||
         std::ranges::any_of(tests, [&](const auto& test) { return test(slot); });
}

Selection with_tag(const std::string& tag) {
  return {.tests = {[tag](const Slot& slot) { return rules::has_tag(slot, tag); }}};
}

bool has_words(std::string_view text, std::string_view words) {
  return (' ' + table::fold(text) + ' ').find(' ' + table::fold(words) + ' ') != std::string::npos;
}

void add_tag(Slot& slot, const std::string& tag) {
  if (std::ranges::count(slot.tags, tag) == 0) slot.tags.push_back(tag);
}

}  // namespace distmatch::job
