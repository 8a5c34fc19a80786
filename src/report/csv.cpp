#include "formats/number.hpp"
#include "report/writers.hpp"

namespace distmatch::rota {

std::string csv_field(std::string_view text) {
  std::string field = text.find_first_of("=+-@'\t\r") == 0 ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  const bool padded = text.starts_with(' ') || text.ends_with(' ');
  return padded || text.find_first_of(",;\"\t\r\n") != std::string_view::npos ? '"' + field + '"' : field;
}

std::string write_csv(const Roster& roster) {
  std::string out = "slot,resource,weight\n";
  for (const Roster::Entry& entry : roster.entries) {
    const std::string slot = csv_field(roster.name(entry));
    for (const auto& [resource, weight] : entry.duties) {
      out.append(slot).append(",").append(csv_field(roster.name(resource))).append(",");
      out.append(weight ? io::number_text(*weight) : "").append("\n");
    }
    for (int i = blank_rows(entry); i > 0; --i) out.append(slot).append(",,\n");
  }
  return out;
}

}  // namespace distmatch::rota
