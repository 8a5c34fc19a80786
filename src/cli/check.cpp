#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "distmatch/solve.hpp"
#include "explain/distance_search.hpp"
#include "formats/file.hpp"
#include "formats/json/json.hpp"
#include "report/formats.hpp"
#include "report/writers.hpp"
#include "rules/checker.hpp"

namespace distmatch::cli {
namespace {

// `rota` is what `checked_rota` made.
std::string check_report(const std::string& format, const Instance& instance, const Result& rota,
                         const std::vector<std::string>& faults) {
  const std::string weight = rota.objective ? rota::rounded(*rota.objective) : "null";
  if (format == "json") {
    json::Json out = json::document({{"version", json::version},
                                     {"valid", faults.empty()},
                                     {"objective", json::verbatim(weight)},
                                     {"shortage", rota.shortage},
                                     {"unevenness", rota.unevenness},
                                     {"changes", rota.changes}});
    if (!rota.gap_reasons.empty()) out.add_lines("gap_reasons", rota.gap_reasons);
    return out.add_lines("broken_rules", faults).add_lines("missed_wishes", rota.missed_wishes).text;
  }
  if (format == "text" && faults.empty()) {
    std::string out = fmt::format("valid: {}, {} {}\n", counted(std::ssize(rota.assignments), "assignment"),
                                  instance.data().minimize ? "cost" : "weight", weight);
    for (const std::string& reason : rota.gap_reasons) out += "gap: " + reason + '\n';
    for (const std::string& wish : rota.missed_wishes) out += "wish missed: " + wish + '\n';
    return out;
  }
  std::string out = format == "csv" ? "broken_rule\n" : "";
  for (const std::string& fault : faults) out += (format == "csv" ? rota::csv_field(fault) : fault) + '\n';
  return out;
}

}  // namespace

int check_command(Flags& flags) {
  std::string path;
  bool quiet = false;
  Output output(flags, io::result_formats());
  flags.toggle("-q,--quiet", quiet, "Print no remarks");
  Input input(flags, Input::Takes::max_distance);
  flags.positional("RESULT", path, "A JSON result, a project, or a rota in CSV or a workbook");
  flags.footer(
      "Give the model flags that you gave to solve. The formats text, json and csv list the broken rules;\n"
      "xlsx, ics and html give the rota itself, unchanged.");
  flags.parse();

  output.prepare(input.files(), path);
  Instance instance = input.load(quiet);
  output.prepare(instance);
  output.show_roles_of(input);
  const Result result = read_result(path, instance, input.rota_options());
  if (input.job.seeks_distance()) {
    if (result.distance == 0)
      throw Error(io::input_name(path) + ": states no distance; give --distance a number");
    instance =
        naming(io::input_name(path), [&] { return explain::with_distance(instance, result.distance); });
  } else if (result.distance != 0 && result.distance != instance.data().distance && !quiet) {
    tell(fmt::format("{}: was made for distance {}, and is checked for {}", io::input_name(path),
                     result.distance, instance.data().distance));
  }
  const std::vector<std::string> faults = check(instance, result);
  if (const std::string& format = output.format(); format == "text" || format == "json" || format == "csv") {
    output.write(check_report(format, instance, rota::checked_rota(instance, result, faults), faults));
  } else {
    output.write(instance, rota::checked_rota(instance, result, faults), quiet);
  }
  return faults.empty() ? exit_ok : exit_broken;
}

}  // namespace distmatch::cli
