#include "distmatch/bound.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "distmatch/solve.hpp"
#include "formats/json/json.hpp"
#include "formats/number.hpp"

namespace distmatch::cli {
namespace {

struct BoundReport {
  const Instance& instance;
  Relaxation relaxation;
  bool with_fractions = false;
  std::optional<Result> whole;  // the search for the optimum, if asked for

  // The LP over a value of the whole problem, or the reverse for costs, so that it is 1 or more.
  [[nodiscard]] std::optional<double> gap_to(std::optional<double> value) const {
    if (!value || !relaxation.lp) return std::nullopt;
    if (*value == *relaxation.lp) return 1;
    if (*value <= 0 || *relaxation.lp <= 0) return std::nullopt;
    return std::max(1.0, instance.data().minimize ? *value / *relaxation.lp : *relaxation.lp / *value);
  }

  // Calls `line(slot, resource, share)` for each edge with a share.
  template <class Line>
  void for_each_fraction(Line line) const {
    const InstanceData& data = instance.data();
    for (std::size_t e = 0; e < relaxation.fractions.size(); ++e) {
      if (relaxation.fractions[e] == 0) continue;
      line(data.slots[data.edges[e].slot].name, data.resources[data.edges[e].resource].name,
           relaxation.fractions[e]);
    }
  }
};

std::string bound_json(const BoundReport& report) {
  const Relaxation& relaxation = report.relaxation;
  json::Json out = json::document({{"version", json::version},
                                   {"status", to_string(relaxation.status)},
                                   {"stop_reason", to_string(relaxation.stop_reason)},
                                   {"lp", relaxation.lp},
                                   {"bound", relaxation.bound}});
  if (const auto& whole = report.whole) {
    const auto optimum = whole->status == Status::optimal ? whole->objective : std::nullopt;
    out.add({{"integer_status", to_string(whole->status)},
             {"integer_objective", whole->objective},
             {"integrality_gap", report.gap_to(optimum)},
             {"integrality_gap_at_most", report.gap_to(whole->objective)}});
  }
  if (report.with_fractions) {
    json::List fractions;
    report.for_each_fraction([&](const std::string& slot, const std::string& resource, double share) {
      fractions.push_back(json::tuple({slot, resource, share}));
    });
    out.add_lines("fractions", fractions);
  }
  return out.add({{"seconds", json::rounded_seconds(relaxation.seconds)}}).text;
}

std::string lp_line(const BoundReport& report) {
  const Relaxation& relaxation = report.relaxation;
  const char* name = report.instance.data().cyclic ? "LP1'" : "LP1";
  if (!relaxation.bound) return fmt::format("{}: infeasible, so no valid assignment exists\n", name);
  const std::string limit =
      fmt::format("at {} {:.12g}", report.instance.data().minimize ? "least" : "most", *relaxation.bound);
  if (relaxation.lp == relaxation.bound) return fmt::format("{}: {:.12g}\n", name, *relaxation.lp);
  if (relaxation.lp) return fmt::format("{}: about {:.12g}, and {}\n", name, *relaxation.lp, limit);
  return fmt::format(
      "{}: not solved {}; it is {}\n", name,
      relaxation.stop_reason == StopReason::interrupted ? "before Ctrl-C" : "within --time-limit", limit);
}

std::string gap_lines(const BoundReport& report, const Result& whole) {
  if (whole.status == Status::infeasible) return "Optimum: none, as no valid assignment exists\n";
  if (!whole.objective) return "Optimum: no valid assignment was found in time\n";
  const bool proven = whole.status == Status::optimal;
  std::string text = fmt::format("{}: {:.12g}\n", proven ? "Optimum" : "Best found", *whole.objective);
  if (const auto gap = report.gap_to(whole.objective)) {
    return text + fmt::format("Integrality gap: {}{:.9g}\n", proven ? "" : "at most ", *gap);
  }
  return report.relaxation.lp ? text + "Integrality gap: undefined, as a value is not positive\n" : text;
}

std::string bound_text(const BoundReport& report) {
  std::string text = lp_line(report);
  if (report.whole) text += gap_lines(report, *report.whole);
  if (report.with_fractions && report.relaxation.lp) {
    text += "\nShare     Slot, resource\n";
    report.for_each_fraction([&](const std::string& slot, const std::string& resource, double share) {
      text += fmt::format("{:<9.6g} {}, {}\n", share, printable(slot), printable(resource));
    });
  }
  return text;
}

// The LP knows nothing of balance, so neither may the optimum that it is compared with.
Instance without_balance(const Instance& instance) {
  if (!instance.data().balance) return instance;
  InstanceData data = instance.data();
  data.balance = false;
  return Instance(std::move(data));
}

}  // namespace

int bound_command(Flags& flags) {
  Output output(flags, {"text", "json"});
  bool with_fractions = false;
  bool with_gap = false;
  flags.toggle("--fractions", with_fractions, "List the share that the LP takes of each edge");
  flags.toggle("--integrality-gap", with_gap, "Also solve the instance, and divide the LP by its optimum");
  Input input(flags);
  Search search(flags);
  flags.parse();

  output.prepare(input.files());
  const Instance instance = without_balance(input.load(search.quiet));
  BoundReport report{instance, {}, with_fractions};
  search.run([&](Options options) {
    report.relaxation = bound(instance, options);
    options.time_limit = std::max(0.0, options.time_limit - report.relaxation.seconds);
    if (with_gap) report.whole = solve(instance, options);
  });
  report.relaxation.seconds = search.elapsed();
  output.write(output.format() == "json" ? bound_json(report) : bound_text(report));
  return exit_code(report.relaxation.status);
}

}  // namespace distmatch::cli
