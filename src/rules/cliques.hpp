// Pairs of slots that one resource may not both take, as limits of 1 on cliques of slots that all exclude
// each other. A clique bounds the relaxation far better than its pairs do, and takes fewer rows. Each grows
// greedily from a pair that none covers yet, and takes in what the distance excludes too. Costs about the
// slots times the square of a slot's conflicts.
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
  // For resources with this distance.
  Exclusions(const Instance& instance, std::int64_t distance);

  // Slots of a block stand for its leader. `entry` is of the rule that asks for it.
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
