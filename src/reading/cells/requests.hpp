// What a cell says about parts of a day: "Early, Late", "EL", "9-12, 14-17", "no nights" or "prefer early".
// The words before and after the parts give the sense. A part names a shift, or gives hours. Someone who is
// free for some hours can take the shifts that lie within them, and someone who is away for some hours cannot
// take a shift that meets them. The time is linear in the text, times the number of shifts.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "reading/cells/keywords.hpp"

namespace distmatch::table {

// In seconds from midnight. The end may lie on the next day.
struct Hours {
  int start = 0;
  int end = 0;

  friend auto operator<=>(const Hours&, const Hours&) = default;
};

// "9-17", "9:30am to 1pm", "0915-1230", "after 14:00". Empty unless that is all of the text.
std::optional<Hours> parse_hours(std::string_view text);

struct Shift {
  explicit Shift(std::string_view text);

  [[nodiscard]] bool is_called(std::string_view folded_name) const;  // "night" or "nights"

  std::string name;  // "Night 21:00-07:00"
  std::string folded;
  std::string word;            // "night"
  std::optional<Hours> hours;  // If the name has only a start, they last one second.
};

struct Request {
  Sense sense = Sense::none;
  std::vector<std::string> parts;  // as written
};

// A text whose parts have different senses is one part.
Request parse_request(std::string_view text);

// Whether the request speaks of each shift. Empty unless every one of its parts is understood.
std::vector<bool> shifts_meant(const Request& request, std::span<const Shift> shifts);

// The sense of a phrase about a whole slot, such as "on leave", "cannot do this week" or "prefer not".
// It is none if any word says more, as in "cannot do mornings" or "away until 3".
Sense sense_of_phrase(std::string_view text);

}  // namespace distmatch::table
