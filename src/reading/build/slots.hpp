// Labels become the instance's slots. Dated ones are sorted, named in ISO form, placed by their day and
// tagged; plain ones keep their words. The cost is that of sorting them.
#pragma once

#include <string>
#include <vector>

#include "reading/build/account.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {

// Sets `account.data.slots` and returns each label's slot: the same for equal labels, and -1 outside
// --dates. The labels must be all dates or all plain. `in_order` if they stand as the slots follow.
std::vector<int> make_slots(const std::vector<Label>& labels, bool in_order, Account& account);

// The slot for a day, `first` being at position 0.
Slot dated_slot(Day day, Day first);

// The indices of distinct plain names in their evident order: by weekday, by time of day, or by their
// numbers if they differ in nothing else. Failing those, as given.
std::vector<int> evident_order(const std::vector<std::string>& names);

}  // namespace distmatch::table
