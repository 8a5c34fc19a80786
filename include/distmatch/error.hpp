// The one exception that distmatch throws for a fault in what it was given.
#pragma once

#include <stdexcept>

namespace distmatch {

/// Bad input, bad options, or an algorithm that does not apply. The message is one line that names
/// the place and the cause.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

}  // namespace distmatch
