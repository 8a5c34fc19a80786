// Two measures of how the slots are staffed, which spreading lowers beside the strain of short rests:
//
//   crowding    The sum, over pairs of places that stay empty, of a number that falls with the time between
//               them. It is least where the gaps are shared evenly among the slots and over the period.
//   repetition  The number of times that two resources serve together again, counted over all pairs of their
//               meetings. It is convex in each pair's meetings, so it is least where partners vary.
//
// Resources serve together if they share a slot, or if they have single slots at one position, as a primary
// and a backup do. Adding or dropping a duty costs one step for each partner.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "model/constraints.hpp"

namespace distmatch::adjust {

class Staff {
 public:
  // It begins with every slot empty. The constraints must outlive it.
  explicit Staff(const Constraints& given);

  void add(int duty);
  void drop(int duty);

  [[nodiscard]] int count(int slot) const { return count_[slot]; }
  [[nodiscard]] int gaps(int slot) const;

  // What one more empty place in the slot would add to the crowding.
  [[nodiscard]] double crowding_at(int slot) const;
  [[nodiscard]] double crowding() const;
  [[nodiscard]] std::int64_t repetition() const { return repetition_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }  // partners visited so far

 private:
  int& meetings(int resource, int other);

  const Constraints& given_;
  std::vector<int> count_;                 // by slot
  std::vector<int> company_of_;            // by slot; -1 where partners do not count
  std::vector<std::vector<int>> members_;  // by company: the resources that serve in it
  std::unordered_map<std::int64_t, int> meetings_;
  std::int64_t repetition_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace distmatch::adjust
