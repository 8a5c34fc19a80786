#include "distmatch/solve.hpp"

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "io/formats.hpp"

namespace distmatch::cli {

int solve_command(Flags& flags) {
  Output output(flags, io::result_formats());
  Input input(flags, /*allow_max_distance=*/true);
  Search search(flags, "auto (default), window-cover, greedy, s-greedy, t-greedy, local-search, dp, mip");
  flags.option("--depth", "N", search.options.depth, "local-search: most edges that one move adds");
  flags.option("--epsilon", "E", search.options.epsilon, "local-search: the depth for a factor of 3/2 + E");
  flags.parse();

  auto files = input.files();
  files.push_back(search.start);
  output.prepare(files);
  const Instance instance = input.load(search.quiet);
  output.prepare(instance);
  search.options.max_distance = input.max_distance;
  if (!search.start.empty())
    search.options.start = read_result(search.start, instance, input.rota_options()).assignments;

  Result result = search.run([&](const Options& options) { return solve(instance, options); });
  result.seconds = search.elapsed();
  output.write(instance, result, search.quiet);
  return exit_code(result.status);
}

}  // namespace distmatch::cli
