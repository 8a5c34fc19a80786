// The slots that a TAG or DAYS stands for. A selection holds tests and no indices, so it applies to the slots
// of an earlier rota too. Testing a slot is linear in the items that the selection was made from.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "reading/dates/settle.hpp"

namespace distmatch::job {

// A slot is selected if any part has it.
struct Selection {
  unsigned weekdays = 0;  // bit 0 is Monday
  std::vector<table::DayRange> dates;
  std::set<std::string> names;
  std::vector<std::function<bool(const Slot&)>> tests;  // for tags and recurring days

  [[nodiscard]] bool has(const Slot& slot) const;
};

Selection with_tag(const std::string& tag);  // the empty tag selects every slot

// The days that "weekend", "weekdays", "fri" or "Fridays" stands for. The word is folded.
unsigned weekdays_meant(const std::string& word);

std::optional<int> weekday_of_slot(const Slot& slot);  // by its date, or a word in its name

bool has_words(std::string_view text, std::string_view words);  // whole ones, in any letter case
void add_tag(Slot& slot, const std::string& tag);               // unless it has it

}  // namespace distmatch::job
