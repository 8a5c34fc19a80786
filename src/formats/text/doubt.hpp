// A place in a file that can be read in several ways, with the flags that choose each of them.
#pragma once

#include <string>
#include <vector>

#include "distmatch/error.hpp"

namespace distmatch::table {

struct Doubt {
  struct Answer {
    std::string flags;      // ready to paste: "--column C=skip"
    std::string condition;  // "it is no person"; may be empty
  };
  std::string place;  // "cell C1"; may be empty
  std::string observation;
  std::vector<Answer> answers;

  // "PLACE: OBSERVATION; give FLAGS if CONDITION, or FLAGS if CONDITION". No mark ever touches a flag.
  [[nodiscard]] std::string text() const;
};

class DoubtError : public Error {
 public:
  explicit DoubtError(Doubt raised) : Error(raised.text()), doubt(std::move(raised)) {}

  Doubt doubt;
};

// The text as one word of a shell's command line: in quotes, unless it needs none.
std::string shell_word(std::string_view text);

}  // namespace distmatch::table
