// The `distmatch` program: picks the command, and turns whatever it throws into a line and an exit code.
#include <fmt/core.h>

#include <array>
#include <cstdio>
#include <new>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "distmatch/error.hpp"
#include "formats/file.hpp"
#include "platform/command/memory.hpp"

namespace distmatch::cli {
namespace {

constexpr std::array all_commands = {
    Command{"solve", "Find the best assignment for the given order of slots", solve_command},
    Command{"order", "Find the best order of the slots, or of a table's items", order_command},
    Command{"conjecture", "Check the paper's Conjecture 1 by computation", conjecture_command},
    Command{"check", "List every broken rule of a result or a hand-edited rota", check_command},
    Command{"swaps", "List who can take over a duty of a rota, or trade for it", swaps_command},
    Command{"inspect", "Show how a table is read, and what is in doubt", inspect_command},
    Command{"template", "Write a blank sheet on which people say when they can work", template_command},
    Command{"convert", "Write an instance as .json, or as .lp or .mps for another solver", convert_command},
    Command{"bound", "Solve the paper's LP relaxation", bound_command},
    Command{"generate", "Write random instances, tight examples and reductions", generate_command},
};

std::string overview() {
  std::string text =
      "Best rotas and orders under distance constraints.\n\nUsage: distmatch COMMAND [OPTIONS]\n\n";
  for (const Command& command : all_commands)
    text += fmt::format("  {:<12}{}\n", command.name, command.summary);
  return text +
         "\n`distmatch COMMAND --help` lists a command's options, `distmatch --version` the release.\n\n"
         "Example: distmatch solve availability.xlsx --distance 4 --balance -o rota.html\n";
}

int dispatch(std::vector<std::string> arguments) {
  if (arguments.empty()) {
    std::fputs(overview().c_str(), stderr);
    return exit_bad_input;
  }
  if (arguments[0] == "help" && arguments.size() > 1) arguments = {arguments[1], "--help"};
  const std::string name = arguments[0];
  if (name == "--help" || name == "-h" || name == "help" || name == "--version") {
    io::write_file("-", name == "--version" ? "distmatch " DISTMATCH_VERSION "\n" : overview());
    return exit_ok;
  }
  for (const Command& command : all_commands) {
    if (command.name == name) {
      Flags flags(name, std::string(command.summary), {arguments.begin() + 1, arguments.end()});
      return command.run(flags);
    }
  }
  throw Error(fmt::format("there is no command {}; choose from {}", quote(name),
                          joined(all_commands, ", ", &Command::name)));
}

int complain(const char* message, int code) {
  std::fprintf(stderr, "distmatch: %s\n", printable(message).c_str());
  return code;
}

int run(std::vector<std::string> arguments) noexcept {
  platform::tune_allocator();
  try {
    return dispatch(std::move(arguments));
  } catch (const HelpShown&) {
    return exit_ok;
  } catch (const Error& error) {
    return complain(error.what(), exit_bad_input);
  } catch (const std::bad_alloc&) {
    return complain("there is not enough memory for this input", exit_bad_input);
  } catch (const std::exception& error) {
    return complain(error.what(), exit_internal);
  }
}

}  // namespace
}  // namespace distmatch::cli

int main(int argc, char** argv) { return distmatch::cli::run({argv + (argc > 0 ? 1 : 0), argv + argc}); }
