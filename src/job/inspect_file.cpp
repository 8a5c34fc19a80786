#include "job/inspect_file.hpp"

#include "formats/file.hpp"
#include "job/formats.hpp"
#include "reading/cells/values.hpp"
#include "reading/dates/settle.hpp"
#include "reading/given_roles.hpp"
#include "reading/inspect/inspect.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::table {

std::string inspect_file(const std::string& path, const Options& options, const ItemOptions& item_options,
                         const std::string& format) {
  const bool is_json = io::choose_format("-", format, {"text", "json"}) == "json";
  const Sheet sheet = with_lines_split(io::read_sheet(path, options));
  return naming(io::input_name(path), [&] {
    // A misspelt flag is a fault of the call, not of the table.
    const Values words(options);
    date_hints(options);
    const GivenRoles given(sheet, options);
    const Inspection inspection = inspect(sheet, options, item_options, io::stem(path));
    return is_json ? as_json(inspection) : as_text(inspection);
  });
}

}  // namespace distmatch::table

namespace distmatch {

std::string inspect_table(const std::string& path, const TableOptions& options, const std::string& format) {
  return table::inspect_file(path, options, {}, format);
}

}  // namespace distmatch
