// The roles in a table with one record a row: a list, absences or choices. The rows and the column of
// names are found alike in all three. Linear in the cells.
#pragma once

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

void propose_records(Proposal& proposal, const std::vector<Band>& bands);

// Whether a title, the sheet's name or a column such as the kind of request says that the rows are absences.
bool tells_of_absence(const Proposal& proposal, const Records& records);

// For the files of this folder: the columns' roles as they are handed out.
struct ColumnRoles {
  Proposal& proposal;
  const Records& records;
  Block& block;

  [[nodiscard]] Line& line(const Column& column) const { return line_at(block.columns, column.index); }
  [[nodiscard]] bool is_open(const Column& column) const;  // it has no role yet
  [[nodiscard]] bool has(Role role) const { return !block.with(Axis::column, role).empty(); }
  void set(const Column& column, Role role, const char* reason) const;  // if it is open

  [[nodiscard]] Settings flag(const std::vector<int>& columns, Role role) const {
    return proposal.given.flag(Axis::column, columns, role);
  }

  // The first open column that passes the test, if any.
  template <class Test>
  [[nodiscard]] const Column* first_open(Test test) const {
    for (const Column& column : records.columns) {
      if (column.filled > 0 && is_open(column) && test(column)) return &column;
    }
    return nullptr;
  }

  void doubt(const Column& column, const Message& observation,
             const std::vector<Proposal::Alternative>& alternatives) const;

  void find_names() const;
};

// For absences whose cells of names give the reason too.
void find_names_in_subjects(Proposal& proposal, Block& block);

void find_list_roles(const ColumnRoles& roles);
void find_absence_roles(const ColumnRoles& roles);
void find_choice_roles(const ColumnRoles& roles);

}  // namespace distmatch::table
