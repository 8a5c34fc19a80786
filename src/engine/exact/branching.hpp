// What the tree branches on: an edge, or a run of one resource's edges that all conflict with each other.
// Where the relaxation spreads a use thinly, dropping one edge changes little, but a run splits the use in
// halves: either none of the run is used, or one is and so nothing that conflicts with all of it. Candidates
// are ranked by *pseudocosts*: how far the bound fell, for each unit of fraction moved, when they were
// branched on before. Listing them costs a pass over the edges, and a few windows for each that is partly
// used.
#pragma once

#include <array>
#include <vector>

#include "engine/presolve/reduce.hpp"

namespace distmatch::engine {

// The edges of a timeline from `first` to `last`. Dropped, all go. Taken, a single edge is used; a longer
// run only rules out the edges that conflict with all of it.
struct Branch {
  int first;
  int last;
  Fix fix;
};

// False if it contradicts an earlier decision.
bool decide(const Problem& problem, Branch branch, Decisions& decisions);

// How far the relaxation fell in a branch, for each unit of share that had to move.
struct Observation {
  Branch branch;
  float fall;
};

class Pseudocosts {
 public:
  explicit Pseudocosts(int edges = 0) : records_(kinds * static_cast<std::size_t>(edges)) {}

  void learn(const Observation& observation);
  [[nodiscard]] double expected_fall(Branch branch) const;
  [[nodiscard]] bool knows(Branch branch) const { return records_[index(branch)].count > 0; }

 private:
  static constexpr std::size_t kinds = 4;  // an edge or a run, dropped or taken
  struct Record {
    float sum = 0;
    float count = 0;
  };

  // Runs that begin with the same edge share a record.
  static std::size_t index(Branch branch);

  std::vector<Record> records_;
  std::array<Record, kinds> overall_;
};

struct Candidate {
  int first = -1;
  int last = -1;
  double moved_if_taken = 0;  // the share that the branch forbids
  double moved_if_dropped = 0;
  double score = 0;  // the product of both expected falls
};

// The best first. Both branches of each make the problem smaller. `names` are the edges' in `pseudocosts`.
std::vector<Candidate> candidates(const Problem& problem, const std::vector<float>& fractions,
                                  const std::vector<int>& names, const Pseudocosts& pseudocosts, int most);

}  // namespace distmatch::engine
