// What the WebAssembly build imports from the page; web/src/library/instance.ts is the other side.
// Bytes come in by two steps, so that only the library allocates: it learns their size, and then takes them.
#pragma once

#include <cstddef>

#include "platform/encoding.hpp"

#ifdef __wasm__
#define DISTMATCH_IMPORT(name) [[clang::import_module("host"), clang::import_name(name)]]
#else
#define DISTMATCH_IMPORT(name)
#endif

namespace distmatch::platform::browser {

DISTMATCH_IMPORT("take") void take(char* into);
DISTMATCH_IMPORT("report") void report(const char* json, std::size_t size);
DISTMATCH_IMPORT("reply") void reply(const char* json, std::size_t size);

// Leaves the text, in UTF-8, to be taken.
DISTMATCH_IMPORT("decode")
Converted decode(const char* bytes, std::size_t size, const char* encoding, std::size_t encoding_size,
                 std::size_t* text_size);

// Leaves "NAME OFFSET ABBREVIATION" to be taken, and returns its size, which is 0 for an unknown zone.
DISTMATCH_IMPORT("zone_at") std::size_t zone_at(const char* name, std::size_t name_size, double instant);

// Leaves the names of the zones to be taken, with blanks between them, and returns their size.
DISTMATCH_IMPORT("zone_names") std::size_t zone_names();

}  // namespace distmatch::platform::browser
