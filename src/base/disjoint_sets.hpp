// Union and find with path halving, in logarithmic time on average. A set's leader is its least member.
#pragma once

#include <algorithm>
#include <numeric>
#include <vector>

namespace distmatch {

class DisjointSets {
 public:
  explicit DisjointSets(int count) : parent_(count) { std::iota(parent_.begin(), parent_.end(), 0); }

  int find(int member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return member;
  }

  void join(int one, int other) {
    one = find(one);
    other = find(other);
    parent_[std::max(one, other)] = std::min(one, other);
  }

 private:
  std::vector<int> parent_;
};

}  // namespace distmatch
