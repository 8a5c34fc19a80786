// What a cell says about a slot and a resource: a weight, a word such as "yes", a pin, or nothing. Some
// cells, such as "x" or "1,234", can be read only in the light of the others, so all of them are surveyed
// first. The time is linear in the cells.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "distmatch/instance.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

inline constexpr double yes_weight = 2;
inline constexpr double maybe_weight = 1;

// The sort of thing that a cell holds, which tells a line of answers from one of something else.
struct Answer {
  enum Kind : std::uint8_t { yes, no, bit, number, text };  // "maybe" is a yes; a bit is 0 or 1
  Kind kind = text;
  double value = 0;
};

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

  [[nodiscard]] Answer classify(std::string_view text) const;

  // Finds the decimal mark, what "x" stands for, and phrases that mean no. With `bits`, cells of only 0
  // and 1 are no and yes.
  void survey(const std::vector<const Cell*>& cells, bool bits, char delimiter,
              std::vector<Message>& remarks);
  void let_empty_mean_yes();  // unless --word says what it means

  [[nodiscard]] Value read(const Cell& cell) const;  // throws Error for an unknown word

  // The weight that --word gives to empty cells.
  [[nodiscard]] std::optional<double> of_empty() const;
  [[nodiscard]] bool explains_empty() const { return words_.contains("empty"); }

 private:
  [[nodiscard]] double read_number(const Cell& cell, const std::string& text) const;

  std::unordered_map<std::string, std::optional<double>> words_;  // by folded spelling
  char decimal_mark_ = 0;
  bool marks_known_ = false;  // the cells show the decimal mark, so the other one groups thousands
  bool bits_ = false;
  bool explained_ = false;  // by --word, which may also explain a number
};

// Throws Error, naming the cell and `what` it should give, unless it holds one within these limits.
std::int64_t whole_number(const Cell& cell, const Message& what, double least, double most);

// Set the field that the role names from a cell of whole numbers.
void read_demand(const Cell& cell, Slot& slot);
void read_limit(const Cell& cell, Role role, Resource& resource);

}  // namespace distmatch::table
