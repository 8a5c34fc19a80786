// What the layouts with one record a row share: the resource and the slot that a row names, and the limits
// and demands beside them. Hash tables make each row cost what its cells do.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "reading/build/account.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {

struct Record {
  const Row* row = nullptr;
  Role role = Role::record;  // or the sense that the user gave it
};

// At least one.
std::vector<Record> records_of(const Account& account);

// "column B "Date" and column C "Shift""
std::string columns_in_words(const std::vector<const Line*>& columns);

// What a row's columns of shifts say. A start and an end of hours in two columns are read as one cell.
// `usual` is the sense of the table, by which hours meet or cover shifts.
struct RowRequest {
  Sense sense = Sense::none;
  std::vector<bool> shifts;  // empty for all
};
RowRequest request_of(const Account& account, const Row& row, const std::vector<const Line*>& columns,
                      Sense usual = Sense::none);

// The resources in the order in which they first appear. Neither letter case nor a full stop tells names
// apart, and the commonest spelling is kept.
class Roster {
 public:
  explicit Roster(Account& account);

  int find_or_add(const std::string& name);
  std::optional<int> find_or_add(const Row& row);  // by its columns of names; empty if they are not filled

  std::vector<const Line*> columns;

 private:
  struct Spelling {
    int resource = 0;
    int uses = 0;
  };
  std::vector<Resource>& resources_;
  const std::unordered_map<std::string, std::string>& names_;
  std::unordered_map<std::string, Spelling> spellings_;
  std::unordered_map<std::string, int> by_folded_name_;
  std::vector<int> most_uses_;
};

// The distinct labels of slots, in the order in which they first appear.
class SlotLabels {
 public:
  explicit SlotLabels(const Account& account);

  int find_or_add(const Row& row);                              // by its columns of slots
  int find_or_add(const Cell& cell, const std::string& entry);  // one of several in the cell

  std::vector<const Line*> columns;
  std::vector<const Line*> requests;  // the columns of shifts, where the day's shifts are known
  std::vector<Label> labels;

 private:
  int find_or_add(const std::string& key, std::span<const LabelPart> parts, const Cell* place);

  const Account& account_;
  std::unordered_map<std::string, int> index_;
};

// Reads the columns that describe slots and resources. A number may be repeated on other rows, but not
// changed.
class RuleColumns {
 public:
  explicit RuleColumns(Account& account);

  void read(const Row& row, int slot, int resource);  // either may be -1

  std::vector<const Line*> columns;

 private:
  Account& account_;
  std::unordered_map<std::int64_t, const Cell*> first_cells_;  // by role and owner
};

}  // namespace distmatch::table
