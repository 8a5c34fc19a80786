// The occurrences of a calendar's events (RFC 5545, section 3.8.5). Events with one UID form a series. It
// occurs at its start, at each repeat of its rules and at each RDATE, but not at an EXDATE. An event with a
// RECURRENCE-ID takes the place of one of these occurrences, or also of all later ones. All of these times
// are compared on the clock of the series' start, on which its rules repeat.
//
// Only rules can give more occurrences than the file has lines, so only they are held to the period. The cost
// is that of their repeats, and of sorting them.
#pragma once

#include <optional>
#include <vector>

#include "formats/sheet/calendar/event.hpp"

namespace distmatch::ical {

struct Occurrence {
  const Event* event = nullptr;  // which gives its subject
  Time start;
  Length length;
  bool is_repeat = false;  // A rule gave it, so it matters only within the period.
};

// A file that was put together from several exports may hold an event again with a higher SEQUENCE. Returns
// how many events went.
std::size_t drop_earlier_revisions(std::vector<Event>& events);

// The series come in the order of the file. Repeats may lie a few days outside the period, as its zone is not
// known here. Without a period, a rule that has no end gives no repeats.
std::vector<Occurrence> occurrences_of(const std::vector<Event>& events, std::optional<Span> period,
                                       Effort& effort);

}  // namespace distmatch::ical
