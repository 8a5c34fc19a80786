// Reads a sheet, or finds all that must be asked about it. A question may hide behind another, so the
// likeliest answer to each is taken and the sheet is read again until it gives an instance. Every other
// answer is followed in the same way, and gets a sentence about one person and day on which its instance
// differs from the others. Other layouts that fit are offered beside the first question, so a wrong early
// guess is no dead end.
//
// A sheet without a question is read once. So is a large one, whose first questions are asked as they are.
#pragma once

#include <optional>
#include <vector>

#include "reading/build/build.hpp"

namespace distmatch::table {

struct Findings {
  std::optional<Reading> reading;  // under the user's own settings
  std::optional<Built> built;      // under the likeliest answer to each doubt
  std::vector<Doubt> doubts;
  Message error;  // why there is no instance, if no answer mends it
};

// Never throws for a fault of the table. The result points into the sheet.
Findings read_or_ask(const Sheet& sheet, const Options& options, std::string_view file_name);

bool names_remedy(const Message& message);  // such as a flag

// The options after an answer. A setting without a value changes nothing.
Options with_settings(Options options, const Settings& settings);

}  // namespace distmatch::table
