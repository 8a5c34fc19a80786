#include "order/conjecture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/thread_pool.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "distmatch/error.hpp"
#include "io/json/document.hpp"
#include "io/json/json.hpp"

namespace distmatch::cli {
namespace {

struct ConjectureReport {
  int slots;
  std::vector<ordering::ConjectureCheck> checks;

  [[nodiscard]] std::int64_t total(std::int64_t ordering::ConjectureCheck::*field) const {
    std::int64_t sum = 0;
    for (const auto& check : checks) sum += check.*field;
    return sum;
  }

  [[nodiscard]] std::int64_t cases() const { return total(&ordering::ConjectureCheck::cases); }
  [[nodiscard]] std::int64_t ties() const { return total(&ordering::ConjectureCheck::ties); }
  [[nodiscard]] std::int64_t undecided() const { return total(&ordering::ConjectureCheck::undecided); }
  [[nodiscard]] std::int64_t violations() const { return total(&ordering::ConjectureCheck::violations); }

  [[nodiscard]] std::string_view verdict() const {
    if (violations() > 0) return "fails";
    return undecided() > 0 ? "undecided" : "holds";
  }

  [[nodiscard]] std::string text() const {
    std::string out = "distance  conjectured   closest case:  ratio     slots    load     margin\n";
    for (const auto& check : checks) {
      const double claimed = ordering::conjectured_share(check.distance);
      const auto [count, load, share] = check.closest;
      out += fmt::format("{:>8}  {:.9f}", check.distance, claimed);
      out += count == 0 ? "\n"
                        : fmt::format("{:>23.9f}{:>10}{:>8}{:>11.2e}\n", share, count, load, share - claimed);
    }
    return out + fmt::format(
                     "\nConjecture 1, for up to {} slots and distances up to {}: {}.\n"
                     "{} cases: {} exact ties, {} below the conjectured ratio, {} too close to call.\n"
                     "The relative error of each ratio is below {:.1e}. This is a computation, not a proof "
                     "for all sizes.\n",
                     slots, checks.size(), verdict(), cases(), ties(), violations(), undecided(),
                     ordering::share_error(slots));
  }

  [[nodiscard]] std::string json() const {
    json::Document out;
    out.field("version", std::to_string(json::version));
    out.field("verdict", json::quoted(verdict()));
    out.field("max_slots", std::to_string(slots));
    out.field("max_distance", std::to_string(checks.size()));
    out.field("cases", std::to_string(cases()));
    out.field("ties", std::to_string(ties()));
    out.field("violations", std::to_string(violations()));
    out.field("undecided", std::to_string(undecided()));
    out.field("relative_error", fmt::format("{}", ordering::share_error(slots)));
    out.list("distances", checks, [](const ordering::ConjectureCheck& check) {
      const auto [count, load, share] = check.closest;
      return fmt::format(
          R"({{"distance": {}, "conjectured": {}, "closest": {}}})", check.distance,
          ordering::conjectured_share(check.distance),
          count == 0 ? "null"
                     : fmt::format(R"({{"slots": {}, "load": {}, "ratio": {}}})", count, load, share));
    });
    return out.close();
  }
};

}  // namespace

int conjecture_command(Flags& flags) {
  constexpr int most_slots = 1'000'000;
  int slots = 1000;
  int distance = 100;
  Options options;
  flags.option("--max-slots", "N", slots, "Check 1 to N slots (default 1000); time grows with the square");
  flags.option("--max-distance", "D", distance, "Check the distances 1 to D (default 100)");
  flags.option("--threads", "N", options.threads, "Default: one for each core");
  Output output(flags, {"text", "json"});
  flags.parse();
  for (const auto& [flag, value] : {std::pair("--max-slots", slots), std::pair("--max-distance", distance)}) {
    if (value < 1 || value > most_slots)
      throw Error(fmt::format("{}: must be from 1 to {}, not {}", flag, most_slots, value));
  }
  output.prepare();

  // A distance above the number of slots acts like that number.
  ConjectureReport report{slots, std::vector<ordering::ConjectureCheck>(std::min(distance, slots))};
  Budget budget(options);
  ThreadPool(budget).run(static_cast<int>(report.checks.size()),
                         [&](int i) { report.checks[i] = ordering::check_conjecture(i + 1, slots); });
  output.write(output.format() == "json" ? report.json() : report.text());
  if (report.violations() > 0) return exit_broken;
  return report.undecided() > 0 ? exit_unknown : exit_ok;
}

}  // namespace distmatch::cli
