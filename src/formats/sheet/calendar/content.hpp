// The syntax of iCalendar (RFC 5545, section 3.1): lines such as `NAME;PARAMETER=x:VALUE`, grouped into
// components between BEGIN and END. A long line is folded, which means that it goes on after a line break and
// one blank. Every property keeps the number of its first line, for messages. One pass over the text.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/message.hpp"

namespace distmatch::ical {

struct Property {
  int line = 0;      // from 1
  std::string name;  // in capitals, as are the names of the parameters
  std::vector<std::pair<std::string, std::string>> parameters;
  std::string value;  // as written

  [[nodiscard]] std::string_view parameter(std::string_view wanted) const;  // empty if it is not given
  [[nodiscard]] std::string text() const;                                   // the value without its escapes
};

struct Component {
  int line = 0;
  std::string name;  // in capitals, such as "VEVENT"
  std::vector<Property> properties;
  std::vector<Component> components;

  // For a property that may be given once. It is null if there is none, and two that differ are refused.
  [[nodiscard]] const Property* find(std::string_view wanted) const;
  [[nodiscard]] const Property& required(std::string_view wanted) const;
  [[nodiscard]] bool says(std::string_view wanted, std::string_view word) const;  // the word in capitals
};

// Whether the text opens with BEGIN:VCALENDAR.
bool is_calendar(std::string_view text);

// A fold may fall inside a character of UTF-8, so that the bytes cannot be decoded. This moves each such fold
// to the character's end. The unfolded lines stay the same, whatever their encoding.
std::string with_whole_characters(std::string_view bytes);

// The calendars of a text in UTF-8. Most files hold one.
std::vector<Component> parse_calendars(std::string_view text);

std::string in_capitals(std::string_view text);  // only the letters of ASCII

[[noreturn]] void fail_at(int line, const Message& cause);                  // throws Fault("line 7: cause")
[[noreturn]] void fail_at(const Property& property, const Message& cause);  // "line 7: DTEND: cause"

}  // namespace distmatch::ical
