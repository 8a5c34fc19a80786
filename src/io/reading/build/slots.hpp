// Labels become the instance's slots. Dated ones are sorted, named in ISO form, placed by their day and
// tagged; plain ones keep their words. The cost is that of sorting them.
#pragma once

#include <string>
#include <vector>

#include "io/reading/build/context.hpp"
#include "io/reading/cells/labels.hpp"

namespace distmatch::table {

// Sets `context.data.slots` and returns each label's slot: the same for equal labels, and -1 outside
// --dates. The labels must be all dates or all plain. `in_order` if they stand as the slots follow.
std::vector<int> make_slots(const std::vector<Label>& labels, bool in_order, Context& context);

// Numbers the labels that stand more than once, as two shifts of a date or Monday of each week do. A single
// repeated label is left as it is, being more likely a slip.
void number_repeats(std::vector<Label>& labels, Context& context);

// The slot for a day, `first` being at position 0.
Slot dated_slot(Day day, Day first);

// Whether so many dates among the labels make it a calendar, in which any other label is a fault.
bool is_calendar(const std::vector<Label>& labels);

// The indices of distinct plain names in their evident order: by weekday, by time of day, or by their
// numbers if they differ in nothing else. Failing those, as given.
std::vector<int> evident_order(const std::vector<std::string>& names);

}  // namespace distmatch::table
