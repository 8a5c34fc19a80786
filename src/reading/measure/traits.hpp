// What a cell could be, judged from its text alone. Each distinct text is measured once, so every later step
// pays one look-up for it. A Tally adds up the traits of the cells in a row or a column.
#pragma once

#include <array>
#include <bitset>
#include <set>
#include <string_view>
#include <unordered_map>

#include "reading/cells/values.hpp"

namespace distmatch::table {

enum class Trait : std::uint8_t {
  mark,          // "yes", "✗", "on leave"
  value,         // a number, a known word, or a list of the shifts
  number,        // "2.5"
  whole,         // "12"
  tick,          // a known word, 0 or 1
  nothing,       // "none"
  date,          // it has one somewhere
  stamp,         // a date with a time to the second, as a form notes it
  serial,        // a number that may be a date
  days,          // a list of dates, weekdays or recurring days
  day_numbers,   // such a list, if the month were known: "3, 5-7"
  several,       // either kind of list, with more than one day
  weekday,       // "Mon", "Friday evening"
  month,         // "May", "Jan 2027", "2027"
  day_of_month,  // "11", "Mon 11"
  time,          // "9:00", "9-12", "Morning", "Break 2"
  code,          // "AL"
  note,          // a sentence, or a link
  absence,       // "Annual leave"
  heading,       // a word that heads columns
};

// The coarse class that the cells of one column have in common.
enum class Sort : std::uint8_t { answer, day, time, text };

inline constexpr int longest_month = 31;
inline constexpr std::size_t trait_count = static_cast<std::size_t>(Trait::heading) + 1;

struct Traits {
  std::bitset<trait_count> bits;
  Topic topic = Topic::none;
  Sense sense = Sense::none;
  Sort sort = Sort::text;

  [[nodiscard]] bool has(Trait trait) const { return bits[static_cast<std::size_t>(trait)]; }
  [[nodiscard]] bool is_calendar() const {
    return sort == Sort::day || sort == Sort::time || has(Trait::month);
  }
};

class Measurer {
 public:
  explicit Measurer(const Values& values) : values_(values) {}

  [[nodiscard]] Traits of(const Cell& cell);
  void forget() { known_.clear(); }  // after the values have learnt new words

 private:
  const Values& values_;
  std::unordered_map<std::string_view, Traits> known_;
};

struct Tally {
  int filled = 0;
  std::array<int, trait_count> counts{};
  std::set<std::string_view> texts;

  void add(const Cell& cell, const Traits& traits);

  [[nodiscard]] int count(Trait trait) const { return counts.at(static_cast<std::size_t>(trait)); }
  [[nodiscard]] double share(Trait trait) const { return filled == 0 ? 0 : 1.0 * count(trait) / filled; }
  [[nodiscard]] bool most(Trait trait) const { return 2 * count(trait) > filled; }
  [[nodiscard]] bool all(Trait trait) const { return filled > 0 && count(trait) == filled; }
  [[nodiscard]] bool has_repeats() const { return std::ssize(texts) < filled; }
};

}  // namespace distmatch::table
