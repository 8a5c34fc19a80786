#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/item_flags.hpp"
#include "cli/output.hpp"
#include "job/inspect_file.hpp"

namespace distmatch::cli {

int inspect_command(Flags& flags) {
  Output output(flags, {"text", "json"});
  Input input(flags, /*allow_max_distance=*/true);
  input.allows_time_distance = true;
  ItemFlags items(flags);
  flags.footer(
      "It takes the flags that you would give to solve or order; those of the model change nothing here.\n"
      "The exit code is 0 even for a table that is in doubt.");
  flags.parse();

  output.prepare({input.path});
  output.write(
      table::inspect_file(input.path, input.table, items.request(input).item_options(), output.format()));
  return exit_ok;
}

}  // namespace distmatch::cli
