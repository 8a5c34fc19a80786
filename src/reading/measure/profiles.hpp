// What sort of cells each slot and resource of a grid holds, and which lines differ from the rest in that.
// One pass over the answers, and one more for each line at an edge that adds up the others.
#pragma once

#include <array>
#include <vector>

#include "reading/grid_view.hpp"

namespace distmatch::table {

struct GridLine {
  bool is_slot = false;
  std::size_t index = 0;  // into the view's slots or resources
};

struct LineProfile {
  int yeses = 0;
  int noes = 0;
  int bits = 0;
  int numbers = 0;    // other than 0 and 1
  int fractions = 0;  // of those, the ones that count nothing: 0.5, -2
  int texts = 0;
  int figures = 0;  // of those, a poll's counts such as "2:0:1"

  [[nodiscard]] int filled() const { return yeses + noes + bits + numbers + texts; }
  [[nodiscard]] bool are_numbers() const { return bits + numbers > 0 && yeses == 0 && noes < bits + numbers; }
  [[nodiscard]] bool are_counts() const {
    return are_numbers() && numbers > 0 && fractions == 0 && texts == 0;
  }
};

enum class Oddity : std::uint8_t {
  none,
  figures,
  tally,    // each cell is the sum or the count of the answers that it crosses
  numbers,  // among yes and no, or among 0 and 1
  texts,    // among answers
};

// What people add to a table, they add before or after it.
constexpr bool is_at_edge(std::size_t index, std::size_t count) {
  constexpr std::size_t margin = 4;
  return index < margin || index + margin >= count;
}

class Profiles {
 public:
  Profiles(const GridView& view, const Values& values);

  // Finds the oddities. Slots that are `certain` by their labels have none.
  void compare(const std::vector<bool>& certain);

  [[nodiscard]] const LineProfile& of(GridLine line) const {
    return profiles_.at(line.is_slot ? 0 : 1)[line.index];
  }
  [[nodiscard]] Oddity oddity(GridLine line) const { return oddities_.at(line.is_slot ? 0 : 1)[line.index]; }
  [[nodiscard]] bool are_ticks() const { return are_ticks_; }  // yes and no, or 0 and 1, but for odd lines

 private:
  [[nodiscard]] bool is_tally(GridLine line) const;
  void count();
  bool mark_numbers_among_words();
  bool mark_numbers_among_bits();

  template <class Visit>
  void for_each_suspect(Visit visit);

  const GridView& view_;
  const Values& values_;
  std::vector<bool> certain_;
  std::array<std::vector<LineProfile>, 2> profiles_;  // slots, resources
  std::array<std::vector<Oddity>, 2> oddities_;
  bool has_words_ = false;
  bool are_ticks_ = false;
};

}  // namespace distmatch::table
