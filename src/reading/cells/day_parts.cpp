#include "reading/cells/day_parts.hpp"

#include "base/text.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {

std::optional<std::pair<DayList, std::string>> with_part_apart(const std::string& entry,
                                                               std::optional<Date> month,
                                                               const Values& values) {
  // What stands in brackets is one piece.
  const std::size_t bracket = std::min(entry.find('('), entry.size());
  std::vector<std::string> words = parts_of(entry.substr(0, bracket), " ");
  for (std::string& piece : parts_of(entry.substr(bracket), "()")) words.push_back(std::move(piece));
  constexpr std::size_t most_words = 12;
  if (words.size() > most_words) return std::nullopt;
  const auto is_part = [&](const std::string& text) {
    if (!values.shifts().empty() && values.classify(text).lists_shifts) return true;
    // Such as "wedding day".
    const bool is_remark = fold(text).ends_with(" day") && fold(text).find("half") == std::string::npos;
    return !is_remark && !weekday_in(text) && !find_date(text) &&
           (sounds_like_slot(text) || parse_hours(text));
  };
  const std::span<const std::string> all(words);
  for (std::size_t size = 1; size <= all.size(); ++size) {
    const std::size_t rest = all.size() - size;
    for (const auto& [day_words, part_words] :
         {std::pair{all.first(rest), all.last(size)}, {all.last(rest), all.first(size)}}) {
      const std::string days = joined(day_words, " ");
      const std::string part = joined(part_words, " ");
      // A part alone is about every day.
      DayList list = rest == 0 ? DayList{.weekdays = all_weekdays}
                               : parse_day_list({.text = days, .original = days}, month);
      const bool is_vague =
          rest == 0 && (size > 2 || parse_day_list({.text = part, .original = part}, month).size() > 0);
      if (list.size() > 0 && list.unknown.empty() && !is_vague && is_part(part))
        return std::pair(std::move(list), part);
    }
  }
  return std::nullopt;
}

}  // namespace distmatch::table
