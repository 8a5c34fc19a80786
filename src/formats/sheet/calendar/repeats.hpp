// The times at which a rule repeats, on the clock of its start.
//
// The frequency cuts time into cycles, such as months, and the interval picks every n-th of them. In a cycle,
// each day that passes all of the rule's tests is paired with each of its times of day, and BYSETPOS then
// picks from that list. The standard says that some parts expand a cycle and others limit it. Testing every
// day does both, so one loop serves all frequencies.
//
// A rule without COUNT begins at the cycle in which the wanted span does, so the cost follows the length of
// that span. A rule with COUNT must be followed from its start.
#pragma once

#include <functional>

#include "formats/sheet/calendar/effort.hpp"
#include "formats/sheet/calendar/repeat_rule.hpp"

namespace distmatch::ical {

// Visits, in ascending order, the repeats that lie in the span. The start counts as the first occurrence, and
// is not visited. UNTIL may be in another zone, so the caller must end the span there.
void for_each_repeat(const RepeatRule& rule, Seconds start, Span wanted, Effort& effort,
                     const std::function<void(Seconds)>& visit);

}  // namespace distmatch::ical
