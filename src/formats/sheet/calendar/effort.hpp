// One line of a calendar can ask for billions of repeats, or for a search that never finds one. So the
// repeats and the steps of a whole file are counted before they are made, and the file is refused at a limit.
#pragma once

#include <cstdint>

#include "formats/sheet/calendar/content.hpp"

namespace distmatch::ical {

class TooManyRepeats : public Fault {
 public:
  using Fault::Fault;
};

class Effort {
 public:
  // Each throws TooManyRepeats, with this line, at its limit.
  void add_repeat(int line) {
    if (++repeats_ <= most_repeats) return;
    throw TooManyRepeats(
        say("line {}: with this rule, the events repeat more than {} times", line, most_repeats));
  }

  // A step is a day or a time that is tried, or a byte that is repeated.
  void add_steps(std::size_t count, int line) {
    steps_ += count;
    if (steps_ <= most_steps) return;
    throw TooManyRepeats(say("line {}: with this rule, the repeats take too long to work out", line));
  }

 private:
  static constexpr int most_repeats = 100'000;  // a daily event for each of 270 people, for a year
  static constexpr std::uint64_t most_steps = 20'000'000;

  int repeats_ = 0;
  std::uint64_t steps_ = 0;
};

}  // namespace distmatch::ical
