#include "reading/read_table.hpp"

#include "base/text.hpp"
#include "reading/ask.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::table {
namespace {

Message with_advice(Message message) {
  if (!names_remedy(message))
    message +=
        command_only("; `distmatch inspect` shows how it was read, and --row or --column changes that");
  return message + command_only(
                       "; `distmatch template --dates FIRST..LAST -o FILE.xlsx` writes a blank sheet that is "
                       "never in doubt");
}

InstanceFile instance_or_fault(Sheet sheet, const Options& options, std::string_view file_name,
                               bool advises) {
  sheet = with_lines_split(std::move(sheet));
  Findings found = read_or_ask(sheet, options, file_name);
  const auto in_sheet = [&](const Message& message) {
    if (sheet.sheet_count < 2) return message;
    return say("sheet {}{}: {}", quote(sheet.name), command_only(" (--sheet chooses another)"), message);
  };
  if (!found.doubts.empty()) {
    DoubtError error(found.doubts);
    error.reword(in_sheet(error.message()));
    throw DoubtError(std::move(error));
  }
  if (found.built) return std::move(found.built->file);
  const bool is_misspelt_flag = found.error.text().starts_with("--");
  throw Fault(in_sheet(advises && !is_misspelt_flag ? with_advice(found.error) : found.error));
}

}  // namespace

InstanceFile to_instance(Sheet sheet, const Options& options, std::string_view file_name) {
  return instance_or_fault(std::move(sheet), options, file_name, false);
}

InstanceFile to_instance_or_advise(Sheet sheet, const Options& options, std::string_view file_name) {
  return instance_or_fault(std::move(sheet), options, file_name, true);
}

}  // namespace distmatch::table
