// Lowers the strain of a rota by moves that leave every level of the objective as it is. The strain is the
// sum of 1 / (gap + 1)^2 over the gaps between one resource's duties: convex, so least where they are even,
// and ruled by the shortest. A move hands one duty over, trades two, passes three round, or exchanges two
// resources' duties over a stretch. One that adds strain passes under a threshold that falls to 0. Most are
// refused on their weights and gaps alone, before the ledger's rows are read.
#pragma once

#include <cstdint>
#include <vector>

#include "adjust/ledger.hpp"
#include "base/budget.hpp"
#include "base/random.hpp"

namespace distmatch::adjust {

class Shuffler {
 public:
  // The edges must be valid. The constraints must outlive it.
  Shuffler(const Constraints& given, const Gains& gains, const std::vector<int>& edges, std::uint64_t seed);

  // `heat` is the first threshold, as a part of the strain of a gap of `usual_gap`. It may end up worse.
  void run(std::int64_t steps, double heat, double usual_gap, Budget& budget);

  // Goes to another valid rota with as many duties in each slot.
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
  void attempt(double threshold);
  void record();

  const Constraints& given_;
  Holdings holdings_;
  Ledger ledger_;
  Random random_;
  std::vector<std::int64_t> end_;  // by slot: the last position of those tied to it
  std::vector<int> duties_;        // all that are held, in no order
  std::vector<int> place_;         // by duty: where in `duties_`
  std::vector<Handover> move_;
  std::int64_t steps_ = 0;
};

}  // namespace distmatch::adjust
