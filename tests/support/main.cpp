// Every test runs with the library's assertions on.
#include <gtest/gtest.h>

#include "base/assert.hpp"

int main(int argc, char** argv) {
  distmatch::assertions_on = true;
  testing::InitGoogleTest(&argc, argv);
  return RUN_ALL_TESTS();
}
