// The limits as a matrix with a row for each limit and resource, stored by column. Slots that are in the
// same sets form a class. A resource's edges into one class have equal columns, so they share one
// *pattern*: the list of their rows. Limits on the same set and resource share a row, and rows that no edge
// is in are left out unless they ask for something. Costs time linear in the sets and the patterns.
#pragma once

#include <vector>

#include "model/constraints.hpp"

namespace distmatch {

class SideRows {
 public:
  explicit SideRows(const Constraints& constraints);

  // Turns to the next resource, which `pattern_of` then speaks of.
  void open(int resource);
  int pattern_of(int slot);

  std::vector<Limit> rows;  // row r is the load of resource r
  std::vector<int> slot_class;
  std::vector<int> pattern_start = {0, 0};  // pattern 0 is empty
  std::vector<int> pattern_row;

 private:
  // Valid while `resource` is the open one.
  template <class Value>
  struct Cached {
    int resource = -1;
    Value value = {};
  };

  const std::vector<int>& rows_of(int set);

  const Constraints& constraints_;
  std::vector<std::vector<int>> sets_of_class_ = {{Limit::all_slots}};
  std::vector<std::vector<int>> for_each_;  // by set: its limits for each resource
  std::vector<int> with_minimum_;           // the sets of those that ask for something
  int resource_ = -1;
  std::vector<Cached<std::vector<int>>> own_;   // by set: the limits that name the resource
  std::vector<Cached<std::vector<int>>> rows_;  // by set
  std::vector<Cached<int>> pattern_;            // by class
};

}  // namespace distmatch
