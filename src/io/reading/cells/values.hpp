// What a cell says about a slot and a resource: a weight, a word such as "yes", a pin, or nothing.
// Some cells can be read only in the light of the others, so all are surveyed first. Linear time.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "io/reading/build/context.hpp"
#include "io/reading/cells/keywords.hpp"

namespace distmatch::table {

struct Value {
  std::optional<double> weight;  // empty for no edge
  bool pinned = false;
};

class Values {
 public:
  explicit Values(const Options& options);  // throws Error for a misspelt --word

  [[nodiscard]] bool is_word(std::string_view text) const;   // "yes", "✗", "!"
  [[nodiscard]] bool is_value(std::string_view text) const;  // a word or a number
  [[nodiscard]] bool assents(std::string_view text) const;   // one other than no, 0 or a day's serial number

  // Finds the decimal mark and what "x" stands for. With `bits`, cells of only 0 and 1 are no and yes.
  void survey(const std::vector<const Cell*>& cells, bool bits, Context& context);

  [[nodiscard]] Value read(const Cell& cell) const;  // throws Error for an unknown word

  // The weight that --word gives to empty cells.
  [[nodiscard]] std::optional<double> of_empty() const;

 private:
  [[nodiscard]] double read_number(const Cell& cell, const std::string& text) const;

  std::unordered_map<std::string, std::optional<double>> words_;  // by folded spelling
  char decimal_mark_ = 0;
  bool marks_known_ = false;  // the cells show the decimal mark, so the other one groups thousands
  bool bits_ = false;
};

// Set the field that the topic names from a cell of whole numbers.
void read_demand(const Cell& cell, Slot& slot);
void read_limit(const Cell& cell, Topic topic, Resource& resource);

}  // namespace distmatch::table
