// An entry of a list of days that is about a part of them: "12 Jan (night)", "Tuesday nights" or "mornings on
// Fridays". The shortest run of words at either end that names a shift or hours is the part, if the other
// words are days. The time is quadratic in the words, of which there are at most a few.
#pragma once

#include <optional>
#include <string>
#include <utility>

#include "reading/cells/day_list.hpp"
#include "reading/cells/values.hpp"

namespace distmatch::table {

// The days and the part. `month` is for day numbers that stand alone.
std::optional<std::pair<DayList, std::string>> with_part_apart(const std::string& entry,
                                                               std::optional<Date> month,
                                                               const Values& values);

}  // namespace distmatch::table
