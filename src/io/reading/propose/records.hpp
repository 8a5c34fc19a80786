// A table with one record a row, as lists, absences and rotas are: where its heading is, and what each
// column holds, judged from the heading and from the first 200 records.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/reading/cells/keywords.hpp"
#include "io/reading/cells/values.hpp"

namespace distmatch::table {

struct Column {
  int index = 0;
  const Cell* heading = nullptr;
  Topic topic = Topic::none;
  Sense sense = Sense::none;
  int filled = 0;
  int values = 0;   // cells that are a weight or a word such as "yes"
  int days = 0;     // cells that list dates or weekdays
  int dates = 0;    // of those, the ones with a date
  int several = 0;  // of those, the ones with more than one day

  [[nodiscard]] bool holds_values() const { return 2 * values > filled; }
  [[nodiscard]] bool holds_days() const {
    return days > 0 && 2 * (days + values) > filled && days >= values / 4;
  }
  [[nodiscard]] bool holds_text() const { return filled > 0 && !holds_values() && !holds_days(); }
};

struct Records {
  Records(const Sheet& table, const Values& values);

  std::size_t titles = 0;        // rows above the heading
  const Row* heading = nullptr;  // null if the first row is a record
  std::span<const Row> rows;
  std::span<const Row> footnotes;
  std::vector<Column> columns;  // those with any filled cell, from the left

  [[nodiscard]] const Column* with(Topic topic) const;  // the fullest one, if any
  [[nodiscard]] const Column& column_of(const Cell& cell) const;

  // The one or two columns that name the resource, going by their headings.
  [[nodiscard]] std::vector<const Column*> name_columns() const;

  // Whether the row is the heading again, or begins with "Total" or the like and has only numbers after it.
  [[nodiscard]] bool is_aside(const Row& row) const;

  // The records proper, at least one. The context is told of all other rows.
  std::vector<const Row*> to_read(Context& context) const;
};

// The resources in the order in which they first appear. Neither letter case nor a full stop tells names
// apart, and the commonest spelling is kept.
class Roster {
 public:
  explicit Roster(std::vector<Resource>& resources) : resources_(resources) {}

  // The resource that the row names in these columns; empty if they are not filled.
  std::optional<int> find_or_add(const Row& row, const std::vector<const Column*>& columns);

 private:
  struct Spelling {
    int resource = 0;
    int uses = 0;
  };
  std::vector<Resource>& resources_;
  std::unordered_map<std::string, Spelling> spellings_;
  std::unordered_map<std::string, int> by_folded_name_;
  std::vector<int> most_uses_;
};

}  // namespace distmatch::table
