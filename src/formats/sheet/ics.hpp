// A calendar of leave (iCalendar, RFC 5545) as a table with the headings Subject, From and To, and a row for
// each occurrence of each event. The reader of absences then takes it like any log of leave. The folder
// calendar/ has the steps: lines, events, occurrences. Here their times go over to the rota's clock.
//
// A calendar's ends are exclusive and a table's are inclusive. So whole days end a day earlier than they are
// written, and an event that ends at midnight ends at 23:59. The cost is linear in the text and the repeats.
#pragma once

#include "formats/sheet/sheet.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::table {

// `time_zone` is the rota's, and may be empty.
Sheet read_ics(const Decoded& decoded, const std::string& time_zone, std::optional<PeriodToFill> period);

}  // namespace distmatch::table
