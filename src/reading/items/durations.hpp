// Lengths of time as people write them, in whole seconds: "3:45", "1:02:03", "20min", "1h 30", "3'45", a
// workbook's time, or a number in some unit. One pass over each text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "reading/items/items.hpp"

namespace distmatch::io {

std::optional<double> seconds_in_unit(std::string_view word);  // for "ms", "s", "min", "hours" and so on

// Empty for a bare number, and for what is no time.
std::optional<std::int64_t> parse_time_span(std::string_view text);

std::string spell_time_span(std::int64_t seconds);  // "3:45" or "1:02:03"

// Each item's duration from the column of this heading. Without a unit, the heading may name one; else
// numbers are minutes, unless they seem too large for that, and two figures with a colon are minutes and
// seconds. An Error names the cell. Adds a remark on how they were read.
std::vector<std::int64_t> read_durations(const table::Items& items, const std::string& heading,
                                         std::optional<double> unit, std::vector<Message>& remarks);

}  // namespace distmatch::io
