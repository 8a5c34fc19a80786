// Turns the master's mixtures into one schedule for each subproblem. Nothing is fixed for good, as it would
// be in the usual dive. Instead each variable gets a bonus in proportion to how far its fraction lies above
// one half, which is the slope of a concave penalty on fractions, and that *pull* grows with every iteration.
// The prices go on moving, so they can still undo a choice that has left a link unmet. A dive takes some 50
// iterations.
#pragma once

#include "engine/columns/master.hpp"

namespace distmatch::engine {

struct Rounded {
  Schedules schedules;
  std::int64_t violation = std::numeric_limits<std::int64_t>::max();  // of the links, summed
  Gain value = 0;

  [[nodiscard]] bool beats(const Rounded& other) const {
    return violation != other.violation ? violation < other.violation : value > other.value;
  }
};

// Each subproblem's column of the greatest weight. Every subproblem must have one.
Rounded heaviest_columns(const Master& master, Meter& meter);

class Dive {
 public:
  // With `pace` above 1 the pull grows faster, and with `firmness` above 1 the prices react more strongly.
  Dive(Master master, double pace, double firmness, std::uint64_t seed);

  // Does one iteration, and says whether another is due.
  bool advance(Pricers& pricers, Meter& meter);

  [[nodiscard]] const Rounded& best() const { return best_; }

 private:
  Master master_;
  Random random_;
  double pull_;
  double growth_;
  int idle_iterations_ = 0;  // at the strongest pull, since the last improvement
  Rounded best_;
};

}  // namespace distmatch::engine
