// Internal errors, and assertions of invariants. Tests and the soak turn the assertions on; otherwise each
// costs one branch, and its condition is not evaluated.
#pragma once

#include <stdexcept>
#include <string>

namespace distmatch {

[[noreturn]] inline void internal_error(const std::string& fault) {
  throw std::logic_error("internal error, please report it: " + fault);
}

inline bool assertions_on = false;

}  // namespace distmatch

// The file's whole path would make the objects differ from folder to folder, so that ccache would miss.
// NOLINTNEXTLINE(cppcoreguidelines-macro-usage): a function would evaluate the condition
#define DISTMATCH_ASSERT(condition)                    \
  (!::distmatch::assertions_on || (condition) ? void() \
                                              : ::distmatch::internal_error(__FILE_NAME__ ": " #condition))
