// SideRows is the limits written out as a matrix, with a row for each limit and each resource that it holds
// for. The matrix is stored by column, and an edge is a column.
//
// Most columns are equal, so they are stored once. Slots that belong to the same sets form a *class*. All
// edges from one resource into one class appear in the same rows, and share one list of those rows, which is
// called a *pattern*. Hard limits on the same set and resource share a row. A row that holds no edge is left
// out, unless it has a minimum. The time is linear in the sizes of the sets and the patterns.
#pragma once

#include <vector>

#include "model/constraints.hpp"

namespace distmatch {

class SideRows {
 public:
  explicit SideRows(const Constraints& constraints);

  // Resources are opened one after another. `pattern_of` gives the pattern of the open one's edge to a slot.
  void open(int resource);
  int pattern_of(int slot);
  int pattern_of_extra(int extra);

  struct Row {
    const Limit* limit = nullptr;  // the first that it stands for, if any
    int resource = 0;
    int least = 0;
    int most = Limit::none;
    Curve curve = {};
  };

  std::vector<Row> rows;  // row r is the load of resource r; those of teams follow, in their order
  std::vector<int> slot_class;
  std::vector<int> pattern_start = {0, 0};  // pattern 0 is empty
  Terms pattern_row;

 private:
  // Valid while `resource` is the open one.
  template <class Value>
  struct Cached {
    int resource = -1;
    Value value = {};
  };

  const Terms& rows_of(int set);
  int end_pattern();

  const Constraints& constraints_;
  std::vector<Terms> sets_of_class_ = {{{Limit::all_slots}}};
  std::vector<Terms> team_rows_;  // by resource
  std::vector<Terms> extra_rows_;
  std::vector<std::vector<int>> for_each_;  // by set: its limits for each resource
  std::vector<int> with_minimum_;           // the sets of those that ask for something
  int resource_ = -1;
  std::vector<Cached<std::vector<int>>> own_;  // by set: the limits that name the resource
  std::vector<Cached<Terms>> shared_;          // by set: its rows of teams
  std::vector<Cached<Terms>> rows_;            // by set
  std::vector<Cached<int>> pattern_;           // by class
};

}  // namespace distmatch
