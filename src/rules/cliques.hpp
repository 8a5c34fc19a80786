// Some rules forbid one resource to take both of a pair of slots. This file turns such pairs into limits of 1
// on *cliques*, which are sets of slots that all exclude each other. A clique forbids just what its pairs do,
// but it takes fewer rows and gives the linear relaxation a far better bound.
//
// Each clique starts from a pair that no clique covers yet, and grows greedily. It also takes in slots that
// only the distance excludes. The cost is about the number of slots times the square of the number that one
// slot excludes.
#pragma once

#include <functional>
#include <vector>

#include "model/constraints.hpp"

namespace distmatch::rules {

// Calls visit(other, how far ahead) for each other slot at the slot's position or the next `distance` - 1.
void for_slots_ahead(const Instance& instance, int slot, std::int64_t distance,
                     const std::function<void(int, std::int64_t)>& visit);

class Exclusions {
 public:
  // The exclusions will hold for resources that have this distance.
  Exclusions(const Instance& instance, std::int64_t distance);

  // A slot in a block is replaced by the block's leader. `entry` is the entry of the rule that forbids the
  // pair.
  void add(int slot, int other, int entry);

  void lower(const Rule* rule, const std::vector<int>& resources, Constraints& constraints);

 private:
  struct Pair {
    int other;
    int entry;  // -1 once a timeline or a clique covers it
    friend auto operator<=>(const Pair&, const Pair&) = default;
  };

  std::vector<int> grow(int slot, int other);

  const Instance& instance_;
  std::int64_t distance_;
  std::vector<int> leader_;
  std::vector<std::vector<Pair>> pairs_;  // by slot
  std::int64_t count_ = 0;
};

}  // namespace distmatch::rules
