// The terminal and its Ctrl-C. Only the command links this: a library must leave signals to its program.
#pragma once

#include <atomic>
#include <string>

namespace distmatch::platform {

bool output_is_terminal();
bool errors_are_terminal();

// Overwrites the current line of standard error, using no code but carriage return.
void overwrite_line(std::string text);

// From the one call to the other, Ctrl-C only sets the flag that is returned.
const std::atomic<bool>& catch_interrupt();
void release_interrupt();

}  // namespace distmatch::platform
