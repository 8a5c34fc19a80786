// A bound below the linear programme's, by decomposition in time. The slots are cut into sections some
// windows long. Side rows, and the windows that cross a cut, are relaxed at fixed prices, so the sections'
// optima add up to a bound. Branch and bound then lowers each one's bound by itself, by showing that ever
// lower targets are out of reach. Its work adds over the sections, where one tree for all would multiply it.
// Cutting costs a few passes over the edges, and each target about twice the last.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "engine/exact/frontier.hpp"
#include "engine/problem/part.hpp"

namespace distmatch::engine {

class Sections {
 public:
  // The problem must have a valid assignment. Empty if its gains are too large to add exactly,
  // or the run has ended.
  static std::optional<Sections> cut(const Problem& problem, const Duals& duals, int count, Meter& meter);

  [[nodiscard]] int count() const { return size_of(sections_); }
  [[nodiscard]] int solved() const { return solved_; }
  [[nodiscard]] bool has_work() const { return !waiting_.empty(); }
  [[nodiscard]] Gain bound() const { return total_ >> shared_->shift; }

  // Work on the section that has had least. It runs on any thread, and returns what must then be done
  // here, which in turn returns by how many gains the bound fell.
  using Work = std::function<std::function<double()>(Meter&)>;
  Work lend(std::int64_t effort);

 private:
  // In units of 2^-shift gains, as is all below.
  struct Shared {
    const Problem& problem;
    int shift;
    double scale;
    std::vector<Gain> gain;  // by edge, less what it pays
    Prices prices;
  };
  struct Section {
    SlotRange slots;
    Gain priced = 0;  // its bound by prices alone
    Gain bound = 0;
    Gain target = 0;  // is any assignment worth this much?
    bool reached = false;
    std::optional<Frontier> frontier;
    std::int64_t steps = 0;
  };
  struct Priced;

  static Priced price(const Shared& shared, SlotRange slots, Meter& meter);
  double take_back(int index, Gain lent_bound, Exploration& explored, std::int64_t steps);
  void step_down(Section& section) const;

  std::shared_ptr<const Shared> shared_;
  std::vector<Section> sections_;
  std::vector<std::pair<std::int64_t, int>> waiting_;  // a heap, by steps had
  Gain total_ = 0;
  int solved_ = 0;
};

}  // namespace distmatch::engine
