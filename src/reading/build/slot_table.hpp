// The slots that a table's labels stand for. A label stands for one slot, or for one in each of the day's
// shifts, and again for one in each week of --dates if it names a weekday. The cost is that of sorting the
// slots.
#pragma once

#include <vector>

#include "reading/build/account.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {

class SlotTable {
 public:
  // `in_order` if the labels stand as the slots follow. Sets the instance's slots.
  SlotTable(const std::vector<Label>& labels, bool in_order, Account& account);

  // Calls `visit(slot, shift)` for each slot of the label within --dates. Without shifts, `shift` is 0.
  template <class Visit>
  void for_each(std::size_t label, Visit visit) const {
    for (std::size_t i = starts_[label]; i < starts_[label + 1]; ++i) {
      if (slot_of_[i] >= 0) visit(slot_of_[i], shift_of_[i]);
    }
  }

  [[nodiscard]] int first(std::size_t label) const;  // -1 if it has none

  void add(std::size_t label, int resource, const Value& value) const;  // its edges and pins

 private:
  std::vector<Label> repeat_weekly(const std::vector<Label>& labels, DayRange period);

  Account* account_;
  std::vector<std::size_t> starts_;  // of each label's entries in the next two, and the end
  std::vector<int> shift_of_;
  std::vector<int> slot_of_;
};

// One line can stand for many slots, so a small file could ask for very many. Throws Error past the limit.
void require_room_for(std::size_t slots);

}  // namespace distmatch::table
