#include <limits>

#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "report/conjecture_report.hpp"

namespace distmatch::cli {

int conjecture_command(Flags& flags) {
  ordering::ConjectureRange range;
  Options options{.time_limit = std::numeric_limits<double>::infinity()};
  flags.option("--max-slots", "N", range.slots,
               "Check 1 to N slots (default 1000); time grows with the square");
  flags.option("--max-distance", "D", range.distance, "Check the distances 1 to D (default 100)");
  flags.option("--threads", "N", options.threads, "Default: one for each core");
  Output output(flags, {"text", "json"});
  flags.parse();
  range.validate("--max-slots", "--max-distance");
  output.prepare();

  const ordering::ConjectureReport report = ordering::check_conjecture(range, options);
  output.write(output.format() == "json" ? io::conjecture_json(report) : io::conjecture_text(report));
  if (report.total.violations > 0) return exit_broken;
  return report.total.undecided > 0 ? exit_unknown : exit_ok;
}

}  // namespace distmatch::cli
