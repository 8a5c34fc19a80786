// The items of a table and their values, as they follow from a reading. Nothing is guessed here. Values are
// compared without regard to letter case, stray spaces or a full stop. Linear in the cells, but for the
// look-up of columns.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "distmatch/separate.hpp"
#include "reading/items/reading.hpp"

namespace distmatch::table {

class Items {
 public:
  // Ignores the doubts. Errors give place and cause, but not the file's name.
  explicit Items(ItemReading reading);

  [[nodiscard]] const ItemReading& reading() const { return reading_; }
  [[nodiscard]] int count() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] const std::string& name(int item) const { return names_[item]; }  // "row 7" if it has none
  [[nodiscard]] const std::vector<std::size_t>& rows(int item) const {
    return rows_[item];
  }  // of the reading

  // The items of that id or name, or the one in "row 7". `find` throws Error if there is none, or if they
  // differ.
  [[nodiscard]] std::vector<int> named(const std::string& name) const;
  [[nodiscard]] std::vector<int> find(const std::string& name) const;

  // Each item's distinct values as keys, and a key's first spelling.
  [[nodiscard]] const std::vector<std::vector<std::string>>& values() const { return values_; }
  [[nodiscard]] const std::string& spelling(const std::string& key) const { return spellings_.at(key); }

  // Each value in the columns of a heading that a rule names, as first spelled, with its items. A column of
  // yes and no has one, which is its heading. Adds a remark where that is in doubt.
  [[nodiscard]] std::vector<Separation::Group> holders(const std::string& heading,
                                                       std::vector<Message>& remarks) const;

  [[nodiscard]] Message understood() const;            // how it was read, in one line
  [[nodiscard]] std::vector<Message> remarks() const;  // what may not be as the user meant

 private:
  int add_item(std::string name, std::size_t row);
  [[nodiscard]] const Cell* closing_name(const Row& row) const;
  [[nodiscard]] std::string name_in(const Row& row) const;
  [[nodiscard]] std::string ticked_name(int column) const;
  [[nodiscard]] bool has_only_ticks(int column, std::vector<Message>& remarks) const;
  std::vector<std::string> read_values(const Row& row);
  std::string key_of(std::string value, const ItemColumn& column);

  ItemReading reading_;
  std::vector<int> name_columns_;
  std::vector<std::size_t> heading_rows_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::size_t>> rows_;
  std::vector<std::vector<std::string>> values_;
  std::unordered_map<std::string, std::string> spellings_;
  std::unordered_map<std::string, int> found_in_;  // by folded value: the column where it first turned up
  std::map<int, Message> oddities_;                // a remark on the first of each kind
};

}  // namespace distmatch::table
