// How the command gets its memory. A library must leave this to the program that it is part of.
#pragma once

namespace distmatch::platform {

// Call it first.
void tune_allocator();

}  // namespace distmatch::platform
