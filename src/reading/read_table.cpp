#include "reading/read_table.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "reading/build/build.hpp"
#include "reading/propose/propose.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::table {

InstanceFile to_instance(Sheet sheet, const Options& options, std::string_view file_name) {
  sheet = with_lines_split(std::move(sheet));
  try {
    const Reading reading = propose(sheet, options, file_name);
    if (!reading.doubts.empty()) throw DoubtError(reading.doubts[0]);
    return build(sheet, reading);
  } catch (const Error& error) {
    if (sheet.sheet_count < 2) throw;
    throw Error(fmt::format("sheet {} (--sheet chooses another): {}", quote(sheet.name), error.what()));
  }
}

}  // namespace distmatch::table
