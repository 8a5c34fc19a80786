// The commands, one file each. A command declares its flags, calls `flags.parse()`, does its work and
// returns the exit code. It throws Error for bad input. main.cpp lists them.
#pragma once

#include <string_view>

#include "cli/flags.hpp"
#include "distmatch/result.hpp"

namespace distmatch::cli {

struct Command {
  std::string_view name;
  std::string_view summary;
  int (*run)(Flags&);
};

int solve_command(Flags& flags);

int order_command(Flags& flags);
int conjecture_command(Flags& flags);

int check_command(Flags& flags);
int swaps_command(Flags& flags);
int inspect_command(Flags& flags);
int template_command(Flags& flags);
int convert_command(Flags& flags);

int bound_command(Flags& flags);
int generate_command(Flags& flags);

inline constexpr int exit_ok = 0;
inline constexpr int exit_broken = 1;  // infeasible, or `check` found a broken rule
inline constexpr int exit_bad_input = 2;
inline constexpr int exit_unknown = 3;
inline constexpr int exit_internal = 70;  // a fault in distmatch itself

inline int exit_code(Status status) {
  if (status == Status::infeasible) return exit_broken;
  return status == Status::unknown ? exit_unknown : exit_ok;
}

}  // namespace distmatch::cli
