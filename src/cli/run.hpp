// The whole `distmatch` command, for main() and for the Python package.
#pragma once

#include <string>
#include <vector>

namespace distmatch::cli {

// Takes the arguments after the program's name and returns the exit code. Every error is printed.
int run(std::vector<std::string> arguments) noexcept;

}  // namespace distmatch::cli
