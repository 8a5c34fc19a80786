// The shuffler spreads each resource's duties more evenly, by moves that leave every level of the objective
// as it is. It lowers the *strain*, which is the sum of 1 / (gap + 1)^2 over the gaps between one resource's
// duties. That function is convex, so the strain is least where the gaps are even, and the shortest gaps
// count most. The crowding of empty places and the repetition of partners (staff.hpp) are added to it.
//
// A move hands one duty over, trades two, passes three round, exchanges the duties of two resources over a
// stretch of time, or takes a resource to a slot that has room. A move that adds strain is accepted if it
// adds less than a threshold, which falls to 0 during the run. Most moves are refused on their weights and
// gaps alone, before any row of the ledger is read.
#pragma once

#include <cstdint>
#include <vector>

#include "adjust/ledger.hpp"
#include "adjust/staff.hpp"
#include "base/budget.hpp"
#include "base/random.hpp"

namespace distmatch::adjust {

class Shuffler {
 public:
  // The edges must be valid. The constraints must outlive it. `usual_gap` is that between two duties.
  Shuffler(const Constraints& given, const Gains& gains, const std::vector<int>& edges, double usual_gap,
           std::uint64_t seed);

  // `heat` is the first threshold, as a fraction of the strain of one usual gap. The rota may end
  // with more strain than it began with.
  void run(std::int64_t steps, double heat, Budget& budget);

  // Goes to another valid rota with as many duties.
  void adopt(const std::vector<int>& edges);

  [[nodiscard]] double strain() const;
  [[nodiscard]] const Holdings& holdings() const { return holdings_; }

 private:
  [[nodiscard]] double strain_between(int duty, int next) const;  // -1 is the history, or nothing
  [[nodiscard]] double strain_of(int duty) const;                 // what the held duty adds
  int someone_for(int duty);
  int duty_near(int duty, int resource);
  bool hand(int duty, int resource);
  bool propose();
  bool propose_stretch(int duty, int other);
  bool propose_other_slot(int duty);
  double drop(int duty, bool leaves_slot);  // each returns what it adds to the strain
  double add(int duty, bool joins_slot);
  void attempt(double threshold);
  void record();

  const Constraints& given_;
  Holdings holdings_;
  Ledger ledger_;
  Staff staff_;
  double usual_strain_;
  bool has_gaps_ = false;
  Random random_;
  std::vector<std::int64_t> end_;  // by slot: the last position of those tied to it
  std::vector<int> duties_;        // all that are held, in no order
  std::vector<int> place_;         // by duty: where in `duties_`
  std::vector<Handover> move_;
  std::int64_t steps_ = 0;
};

}  // namespace distmatch::adjust
