// Each item's clashes in an order, kept up to date under moves. Only pairs across the cuts are counted: a
// swap costs O(reach), another move O(reach^2), and counting stops as soon as the move is lost. On a cycle so
// short that two items could be close both ways round, everything is counted afresh.
#pragma once

#include <cstdint>
#include <vector>

#include "order/spread/items.hpp"
#include "order/spread/move.hpp"

namespace distmatch::ordering {

// The items that have a part in some fault, for drawing one at random.
class Troubled {
 public:
  explicit Troubled(int count) : faults_(count, 0), index_(count, -1) {}

  [[nodiscard]] const std::vector<int>& items() const { return items_; }

  void add(int item, std::int64_t change) {
    faults_[item] += change;
    int& index = index_[item];
    if (faults_[item] > 0 && index < 0) {
      index = static_cast<int>(items_.size());
      items_.push_back(item);
    } else if (faults_[item] == 0 && index >= 0) {
      index_[items_.back()] = index;
      items_[index] = items_.back();
      items_.pop_back();
      index = -1;
    }
  }

 private:
  std::vector<std::int64_t> faults_;
  std::vector<int> index_;
  std::vector<int> items_;
};

class ClashCounter {
 public:
  // The line's margin must cover the reach. Work is added to `steps`.
  ClashCounter(const Items& items, int distance, const Line& line, Troubled& troubled, std::int64_t& steps);

  [[nodiscard]] std::int64_t total() const { return total_; }
  [[nodiscard]] std::int64_t most_saved(const Move& move) const;

  // What the move adds; or, if that is more than `allowed`, some number that is too.
  [[nodiscard]] std::int64_t change(const Move& move, std::int64_t allowed);

  void apply(const Move& move);  // before the line does

 private:
  [[nodiscard]] bool is_simple_swap(const Move& move) const { return move.is_swap() && !items_.timed(); }
  [[nodiscard]] std::vector<std::int64_t> recount(const Move& move);
  void add(int item, std::int64_t change);
  template <class Visit>
  bool new_pairs(const Move& move, bool made, Visit visit);
  template <class Visit>
  bool across_cuts(const Move& move, Visit visit);

  const Items& items_;
  int distance_;
  int reach_;
  bool recounts_;
  const Line& line_;
  Troubled& troubled_;
  std::int64_t& steps_;
  std::vector<std::int64_t> clashes_;  // by item
  std::int64_t total_ = 0;
  std::vector<int> following_;  // the items after a cut
};

}  // namespace distmatch::ordering
