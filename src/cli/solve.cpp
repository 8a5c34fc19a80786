#include <fmt/core.h>

#include <cstdlib>

#include "api/instrumented.hpp"
#include "base/spelling.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "engine/engine.hpp"
#include "report/formats.hpp"

namespace distmatch::cli {

namespace {

void tell_totals(const Instruments& instruments) {
  tell("technique          tasks  M steps  seconds  improved  value gained  bound lowered  proofs");
  for (const auto& [name, did] : instruments.totals) {
    tell(fmt::format("{:<16}{:>8}{:>9.1f}{:>9.3f}{:>10}{:>14.0f}{:>15.0f}{:>8}", name, did.tasks,
                     static_cast<double>(did.steps) / 1e6, did.seconds, did.improvements, did.value_gained,
                     did.bound_lowered, did.proofs));
  }
}

// For benchmarks, which measure a technique by leaving it out. It is no part of the interface.
void leave_out_techniques(Instruments& instruments) {
  const char* const list =
      std::getenv("DISTMATCH_LEAVE_OUT");  // NOLINT(concurrency-mt-unsafe): no thread runs yet
  const std::vector<std::string_view> known = engine::technique_names();
  for (const std::string_view name : split_at(list != nullptr ? list : "", ",")) {
    if (name.empty()) continue;
    if (std::ranges::count(known, name) == 0)
      throw Error("DISTMATCH_LEAVE_OUT: " + quote(name) + " is no technique" + did_you_mean(name, known));
    instruments.left_out.insert(name);
  }
}

}  // namespace

int solve_command(Flags& flags) {
  bool stats = false;
  bool spread = false;
  bool no_spread = false;
  Output output(flags, io::result_formats());
  Input input(flags, Input::Takes::max_distance);
  Search search(
      flags, "auto (default), window-cover, lp-rounding, greedy, s-greedy, t-greedy, local-search, dp, mip");
  flags.option("--depth", "N", search.options.depth, "local-search: most edges that one move adds");
  flags.option("--epsilon", "E", search.options.epsilon, "local-search: the depth for a factor of 3/2 + E");
  flags.toggle("--spread", spread,
               "auto: among equally good rotas, keep repeats evenly apart (default for tables)");
  flags.toggle("--no-spread", no_spread, "Skip that");
  flags.toggle("--stats", stats, "auto: print each technique's work, gains and time to standard error");
  flags.parse();
  if (spread && no_spread) throw Error("--spread and --no-spread contradict each other");
  if (spread && search.options.algorithm != "auto")
    throw Error("--spread: applies only to the algorithm auto");

  output.prepare(input.files(), search.start);
  const Instance instance = input.load(search.quiet);
  output.prepare(instance);
  output.show_roles_of(input);
  search.options.spread = spread || (input.is_table && !no_spread);
  search.options.max_distance = input.job.seeks_distance();
  if (!search.start.empty())
    search.options.start = read_result(search.start, instance, input.rota_options()).assignments;

  Instruments instruments;
  leave_out_techniques(instruments);
  Result result =
      search.run([&](const Options& options) { return api::solve(instance, options, &instruments).result; });
  if (stats) tell_totals(instruments);
  result.seconds = search.elapsed();
  for (const Message& warning : input.warnings) result.notes.push_back("Warning: " + warning.text());
  output.write(instance, result, search.quiet);
  return exit_code(result.status);
}

}  // namespace distmatch::cli
