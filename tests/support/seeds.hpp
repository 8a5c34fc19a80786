// Sanitizers slow the tests some twenty times, so under them the random tests draw a fifth of their seeds.
#pragma once

#include <cstdlib>

namespace distmatch::test {

// For a number of seeds, and for counts that grow with it.
inline int scaled(int count) {
  static const bool fewer = std::getenv("DISTMATCH_FEWER_SEEDS") != nullptr;
  return fewer ? count / 5 : count;
}

}  // namespace distmatch::test
