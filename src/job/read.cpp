// The public functions that read files.
#include "formats/file.hpp"
#include "job/job.hpp"
#include "reading/cells/values.hpp"
#include "reading/dates/settle.hpp"
#include "reading/given_roles.hpp"
#include "reading/inspect/inspect.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch {

InstanceFile read_instance(const std::string& path, const TableOptions& options) {
  return job::instance_of(job::Sources().input(path, options), path, options);
}

Result read_result(const std::string& path, const Instance& instance, const TableOptions& options) {
  return job::Sources().result(path, instance, options);
}

std::string inspect_table(const std::string& path, const TableOptions& options, const std::string& format) {
  return job::inspect({}, path, {options}, format);
}

std::string job::inspect(const Sources& sources, const std::string& name, const Reading& reading,
                         const std::string& format) {
  const bool is_json = io::choose_format("-", format, {"text", "json"}) == "json";
  const table::Sheet sheet = with_lines_split(sources.sheet(name, reading.table));
  return naming(io::input_name(name), [&] {
    // A misspelt setting is a fault of the call, and not of the table.
    const table::Values words(reading.table);
    table::date_hints(reading.table);
    const table::GivenRoles given(sheet, reading.table);
    const table::Inspection inspection = table::inspect(sheet, reading.table, reading.items, io::stem(name));
    return is_json ? as_json(inspection) : as_text(inspection);
  });
}

}  // namespace distmatch
