#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "report/formats.hpp"

namespace distmatch::cli {

int convert_command(Flags& flags) {
  bool quiet = false;
  Output output(flags, io::instance_formats());
  flags.toggle("-q,--quiet", quiet, "Print no remarks");
  Input input(flags);
  flags.parse();

  output.prepare(input.files());
  const Instance instance = input.load(quiet);
  output.write(render_instance(instance, {.format = output.format()}));
  if (instance.data().balance && output.format() != "json" && !quiet) {
    tell(
        "With balance, the objective includes a penalty on squared loads; the file's second line states it.");
  }
  return exit_ok;
}

}  // namespace distmatch::cli
