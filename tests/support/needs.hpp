// The first line of a test that needs what a build may leave out.
#pragma once

#include <gtest/gtest.h>

#define SKIP_WITHOUT(part) \
  if (!DISTMATCH_##part) GTEST_SKIP() << "this build has DISTMATCH_" #part " off"
