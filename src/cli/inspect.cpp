#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"

namespace distmatch::cli {

int inspect_command(Flags& flags) {
  Output output(flags, {"text", "json"});
  Input input(flags, Input::Takes::max_distance_and_items);
  flags.footer(
      "It takes the flags that you would give to solve or order; most of the model's change nothing here.\n"
      "The exit code is 0 even for a table that is in doubt.");
  flags.parse();

  output.prepare(input.files());
  input.job.type = job::for_either;
  output.write(job::inspect(input.job.sources, input.job.table, input.job.reading(), output.format()));
  return exit_ok;
}

}  // namespace distmatch::cli
