// An instance as the choice of an order sees it: the edges worth using, best first at each slot, and
// the most slots that each resource can take in any order. Costs a sort of each slot's edges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/vectors.hpp"
#include "distmatch/instance.hpp"
#include "model/gains.hpp"

namespace distmatch::ordering {

// An order with an assignment that keeps every upper limit.
struct Solution {
  std::vector<int> order;
  std::vector<int> edges;
  Gain gain = 0;             // of the edges, less the costs of the places
  std::int64_t deficit = 0;  // places, pins and minimum loads that are missing; 0 when valid

  [[nodiscard]] bool worse_than(std::int64_t other_deficit, Gain other_gain) const {
    return deficit != other_deficit ? deficit > other_deficit : gain < other_gain;
  }
};

// Narrows the choice: an edge is used from `least` to `most` times, or a resource's load lies between them.
struct Restriction {
  enum class Of { edge, load } of;
  int index;
  int least;
  int most;
};

class Problem {
 public:
  struct PlaceCost {
    int place;
    Gain cost;
  };

  // Throws Error, naming the field, if one has no meaning once slots move. Both must outlive it.
  Problem(const Instance& instance, const Gains& gains);

  // No restriction may leave out a required edge.
  [[nodiscard]] Problem restricted(std::span<const Restriction> restrictions) const;

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const InstanceData& data() const { return data_; }
  [[nodiscard]] const Gains& gains() const { return gains_; }
  [[nodiscard]] int slots() const { return static_cast<int>(data_.slots.size()); }
  [[nodiscard]] int resources() const { return static_cast<int>(limits_.size()); }

  [[nodiscard]] int slot(int edge) const { return data_.edges[edge].slot; }
  [[nodiscard]] int resource(int edge) const { return data_.edges[edge].resource; }
  [[nodiscard]] Gain gain(int edge) const { return gains_[edge]; }
  [[nodiscard]] Gain total(const std::vector<int>& edges) const { return gains_.total(edges); }

  // Pinned, or at a slot that needs all its edges.
  [[nodiscard]] bool required(int edge) const { return required_[edge] != 0; }

  // Required edges first, then by falling gain. Edges that neither gain nor help are left out.
  [[nodiscard]] std::span<const int> edges() const { return edges_; }
  [[nodiscard]] std::span<const int> edges(int slot) const {
    return edges().subspan(starts_[slot], starts_[slot + 1] - starts_[slot]);
  }
  [[nodiscard]] int demand(int slot) const { return data_.slots[slot].demand; }
  // The most edges that the slot can take.
  [[nodiscard]] int places(int slot) const {
    return std::min(demand(slot), starts_[slot + 1] - starts_[slot]);
  }

  // Distances are cut to the number of slots, which changes nothing.
  [[nodiscard]] int distance(int resource) const { return limits_[resource].distance; }
  [[nodiscard]] int min_load(int resource) const { return limits_[resource].min_load; }
  // The paper's b'(t): the most slots that its load limit and its distance allow.
  [[nodiscard]] int capacity(int resource) const { return limits_[resource].capacity; }
  [[nodiscard]] int degree(int resource) const { return limits_[resource].degree; }

  [[nodiscard]] int longest_distance() const { return longest_distance_; }
  // Whether all resources have one distance, and one slot in each window.
  [[nodiscard]] bool uniform() const { return uniform_; }
  // The deficit of the empty assignment.
  [[nodiscard]] std::int64_t needs() const { return needs_; }

  // The costs that are not 0, by place; those given twice are added up.
  [[nodiscard]] bool has_place_costs() const { return !place_costs_.empty(); }
  [[nodiscard]] std::span<const PlaceCost> place_costs(int slot) const {
    return has_place_costs() ? place_costs_[slot] : std::span<const PlaceCost>();
  }
  [[nodiscard]] Gain place_cost(int slot, int place) const;
  [[nodiscard]] Gain cost_of(const std::vector<int>& order) const;

  // The most slots that one resource can take among so many places.
  [[nodiscard]] int most_in(int places, int distance, bool cyclic) const;

 private:
  struct Limits {
    int distance;
    int min_load;
    int capacity;
    int degree;
  };

  template <class Wanted>
  void list_edges(Wanted wanted);
  void list_place_costs();

  const Instance& instance_;
  const InstanceData& data_;
  const Gains& gains_;
  std::vector<Limits> limits_;
  std::vector<char> required_;
  std::vector<int> edges_;
  std::vector<int> starts_;
  std::vector<std::vector<PlaceCost>> place_costs_;
  int longest_distance_ = 1;
  bool uniform_ = true;
  std::int64_t needs_ = 0;
};

// Why it is not uniform; empty if it is.
std::string beyond_uniform(const Problem& problem);

}  // namespace distmatch::ordering
