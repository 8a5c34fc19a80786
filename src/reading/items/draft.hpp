// The reading of a table of items while it is being proposed. It holds the roles so far and those that the
// user gave, and it makes the settings that answer a doubt.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "base/vectors.hpp"
#include "reading/given_roles.hpp"
#include "reading/items/reading.hpp"
#include "reading/items/vocabulary.hpp"

namespace distmatch::table {

// The rows on which a column's kind is judged, so that a long table costs no more than a short one.
inline constexpr std::size_t sample_rows = 2000;
// The rows that may be titles.
inline constexpr std::size_t most_title_rows = 50;

// Whether `part` is at least a quarter of `whole`, more than half of it, or at least nine tenths.
constexpr bool is_many(std::size_t part, std::size_t whole) { return 4 * part >= whole; }
constexpr bool is_most(std::size_t part, std::size_t whole) { return 2 * part > whole; }
constexpr bool is_nearly_all(std::size_t part, std::size_t whole) { return 10 * part >= 9 * whole; }

struct Draft : ItemReading {
  // Every row starts as an item and every column as an attribute, unless the user gave it a role.
  Draft(const Sheet& sheet, const GivenRoles& given, Axis axis, bool apart = true);

  // Both leave alone what the user gave.
  void set_row(std::size_t index, Role role, const char* reason);
  void set_column(int column, Role role, const char* reason, int pool = 0);
  [[nodiscard]] bool row_given(std::size_t index) const { return rows[index].reason == reason_given; }
  [[nodiscard]] bool column_given(int column) const { return columns.at(column).reason == reason_given; }

  // The first row below any titles. It is a heading or the first item.
  [[nodiscard]] std::size_t top() const;
  void start_at(std::size_t index, bool is_heading);  // skips the rows above it

  [[nodiscard]] std::vector<std::size_t> body(std::size_t most = SIZE_MAX) const;  // the rows of items
  [[nodiscard]] Subject subject(int column) const { return subject_of(title(column)); }

  [[nodiscard]] Settings row_flag(std::size_t index, Role role) const;
  [[nodiscard]] Settings body_flag(Role role) const;  // for all rows of items
  [[nodiscard]] Settings column_flag(const std::vector<int>& numbers, Role role) const;

  const GivenRoles* said;
};

// What the sampled cells of a column are like.
struct Profile {
  std::size_t filled = 0;
  std::size_t distinct = 0;
  std::size_t figures = 0;
  std::size_t codes = 0;  // figures, and single words with a digit: "R-01"
  std::size_t ticks = 0;  // or their denials

  [[nodiscard]] bool is_text() const { return filled > 0 && !is_most(figures, filled); }
};

std::map<int, Profile> profile_columns(const Draft& draft);  // has every column

// How often, and where, each text is found in the sampled cells of names and values.
class Census {
 public:
  struct Word {
    std::size_t count = 0;
    const Cell* last = nullptr;
    bool wanders = false;  // from one column to another
  };
  struct Entry {
    const Cell* cell;
    const Word* word;
  };

  explicit Census(const Draft& draft);
  Census(const Census&) = delete;
  Census& operator=(const Census&) = delete;

  std::vector<std::vector<Entry>> rows;  // none is empty
  std::size_t repeats = 0;
  std::size_t repeats_in_a_row = 0;

 private:
  std::unordered_map<std::string, Word> words_;
};

}  // namespace distmatch::table
