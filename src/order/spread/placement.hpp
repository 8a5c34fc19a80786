// The rules of a running order that must hold: a range of places for an item, one item before another, and
// groups that stand together.
//
// Ranges are first narrowed along the precedences and within groups. Without groups, that is scheduling of
// unit jobs: an order exists just if "earliest deadline first" finds one, and an order can be begun in any
// way that leaves no deadline with more items than places. Groups make the question NP-hard, so `follow`
// backtracks, but only for their sake.
#pragma once

#include <optional>
#include <vector>

#include "base/budget.hpp"
#include "distmatch/separate.hpp"
#include "order/spread/move.hpp"

namespace distmatch::ordering {

class Placement {
 public:
  struct Rules {
    std::vector<Separation::Place> places;
    std::vector<std::pair<int, int>> before;
    std::vector<std::vector<int>> groups;  // each ascends
  };

  Placement(int count, Rules rules);

  [[nodiscard]] bool has_groups() const { return !groups_.empty(); }
  [[nodiscard]] const std::vector<int>& groups_of(int item) const { return groups_of_[item]; }

  // The same for items that the rules treat alike.
  [[nodiscard]] int kind(int item) const { return kinds_[item]; }

  // For a move in an order that keeps the rules. The first looks at the cuts, the second at each moved item.
  [[nodiscard]] bool keeps_groups(const Line& line, const Move& move) const;
  [[nodiscard]] bool keeps_places(const Line& line, const Move& move) const;

  // An order that keeps the rules: each place takes the first item of `preference` that it can. Empty if
  // there is none, or if the budget ran out during backtracking.
  [[nodiscard]] std::optional<std::vector<int>> follow(const std::vector<int>& preference,
                                                       Budget& budget) const;

  // The beginning of an order. Once it has every item, that order keeps the rules.
  class Prefix {
   public:
    explicit Prefix(const Placement& placement);

    [[nodiscard]] bool allows(int item) const;  // as the next; it must not be placed yet
    [[nodiscard]] const std::vector<int>& open_groups() const { return open_; }  // begun and not finished
    void mark(int item, int change);  // 1 appends the item, -1 takes it off again

   private:
    void find_deadline();

    const Placement& rules_;
    int size_ = 0;
    int deadline_ = 0;          // the next item must be due by this place
    std::vector<int> waiting_;  // by item and then group: its predecessors still to come
    std::vector<int> placed_;   // by group
    std::vector<int> due_;      // by deadline: its items still to come
    std::vector<int> open_;
  };

 private:
  [[nodiscard]] int common_groups(int a, int b) const;
  [[nodiscard]] int links(const Line& line, const Move& move) const;
  [[nodiscard]] bool narrow();
  [[nodiscard]] bool meets_deadlines() const;
  void find_kinds();

  int count_;
  std::vector<int> earliest_;
  std::vector<int> latest_;
  std::vector<std::vector<int>> predecessors_;
  std::vector<std::vector<int>> successors_;
  std::vector<std::vector<int>> groups_;
  std::vector<std::vector<int>> groups_of_;
  std::vector<std::vector<int>> groups_after_;  // by item: groups of which it precedes a member from outside
  std::vector<int> deadlines_;                  // the distinct values of `latest_`, ascending
  std::vector<int> kinds_;
  std::vector<int> shapes_;  // like the kinds, but also equal in groups of one size that have no other rule
  bool may_hold_ = true;
};

}  // namespace distmatch::ordering
