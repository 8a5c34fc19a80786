// The outcome of `conjecture`, as docs/conjecture.md describes it.
#pragma once

#include <string>

#include "order/conjecture.hpp"

namespace distmatch::io {

std::string conjecture_text(const ordering::ConjectureReport& report);
std::string conjecture_json(const ordering::ConjectureReport& report);

}  // namespace distmatch::io
