// The functions that even out spelling live in base/, because the model reads the times of shifts with them.
#pragma once

#include "base/spelling.hpp"
