// The browser page's one way into the library: a JSON request in, a JSON reply out. web/src/protocol.ts
// describes both. A reply depends on its request alone, and no file is read or written.
#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace distmatch::web {

// Takes a JSON `Progress` during a search. False stops it, with the best answer so far.
using Report = std::function<bool(std::string_view progress)>;

// Never throws: a fault, even a lack of memory, is the reply {"error": ...}. `report` may be empty.
std::string call(std::string_view request, const Report& report);

}  // namespace distmatch::web
