// Slots as a flag picks them: by tag, weekday, date or name, as in "friday..sunday,2027-12-31". A selection
// holds no indices, so it applies to the slots of an earlier rota too. A test is linear in its dates.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "formats/sheet/sheet.hpp"
#include "reading/dates/settle.hpp"

namespace distmatch::table {

struct Selection {
  std::optional<std::string> tag;  // empty for all slots
  unsigned weekdays = 0;           // bit 0 is Monday
  std::vector<DayRange> days;
  std::set<std::string> names;

  [[nodiscard]] bool has(const Slot& slot) const;
};

// Weekdays, dates and slots, and ranges of each, parted by commas. Dates may lie outside the instance.
Selection parse_selection(std::string_view text, const InstanceData& data, const Options& options);

// Empty unless the text is a date and the slots are dated. A missing year is theirs.
std::optional<Day> parse_day(std::string_view text, const InstanceData& data, const Options& options);

// The days that "weekend", "weekdays", "fri" or "Fridays" stands for. The word is folded.
unsigned weekdays_meant(const std::string& word);

std::optional<int> weekday_of_slot(const Slot& slot);  // by its date, or a word in its name

}  // namespace distmatch::table
