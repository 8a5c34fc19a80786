#include "report/conjecture_report.hpp"

#include <fmt/core.h>

#include "formats/json/document.hpp"
#include "formats/json/json.hpp"

namespace distmatch::io {

std::string conjecture_text(const ordering::ConjectureReport& report) {
  const auto& [slots, checks, total, stop_reason] = report;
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
                   slots, checks.size(), report.verdict(), total.cases, total.ties, total.violations,
                   total.undecided, ordering::share_error(slots));
}

std::string conjecture_json(const ordering::ConjectureReport& report) {
  const auto& [slots, checks, total, stop_reason] = report;
  json::Document out;
  out.field("version", std::to_string(json::version));
  out.field("verdict", json::quoted(report.verdict()));
  out.field("max_slots", std::to_string(slots));
  out.field("max_distance", std::to_string(checks.size()));
  out.field("cases", std::to_string(total.cases));
  out.field("ties", std::to_string(total.ties));
  out.field("violations", std::to_string(total.violations));
  out.field("undecided", std::to_string(total.undecided));
  out.field("relative_error", fmt::format("{}", ordering::share_error(slots)));
  out.list("distances", checks, [](const ordering::ConjectureCheck& check) {
    const auto [count, load, share] = check.closest;
    return fmt::format(
        R"({{"distance": {}, "conjectured": {}, "closest": {}}})", check.distance,
        ordering::conjectured_share(check.distance),
        count == 0 ? "null" : fmt::format(R"({{"slots": {}, "load": {}, "ratio": {}}})", count, load, share));
  });
  return out.close();
}

}  // namespace distmatch::io
