#include "report/conjecture_report.hpp"

#include <fmt/core.h>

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
  json::Json out = json::document({{"version", json::version},
                                   {"verdict", report.verdict()},
                                   {"max_slots", slots},
                                   {"max_distance", checks.size()},
                                   {"cases", total.cases},
                                   {"ties", total.ties},
                                   {"violations", total.violations},
                                   {"undecided", total.undecided},
                                   {"relative_error", ordering::share_error(slots)}});
  out.add_lines("distances", checks, [](const ordering::ConjectureCheck& check) {
    const auto [count, load, share] = check.closest;
    const json::Json closest = json::object({{"slots", count}, {"load", load}, {"ratio", share}});
    return json::object({{"distance", check.distance},
                         {"conjectured", ordering::conjectured_share(check.distance)},
                         {"closest", count == 0 ? json::Json() : closest}});
  });
  return std::move(out.text);
}

}  // namespace distmatch::io
