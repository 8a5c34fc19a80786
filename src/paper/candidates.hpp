// The edges that an optimum may need, and for each resource the rules that can really bind on them.
// It knows demands, distance, loads and pins. Costs a few passes over the edges.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "distmatch/instance.hpp"
#include "model/gains.hpp"

namespace distmatch::paper {

class Candidates {
 public:
  static constexpr int no_limit = std::numeric_limits<int>::max();

  struct Limits {
    std::int64_t distance = 1;
    int least = 0;
    int most = no_limit;     // `no_limit` also where the distance alone keeps the load down
    int degree = 0;          // candidates at the resource
    bool spaced = true;      // false where the distance forbids nothing more than `most` does
    bool remembers = false;  // history takes up part of a window, which needs per_window > 1

    [[nodiscard]] bool counts_load() const { return least > 0 || most != no_limit; }
  };

  Candidates(const Instance& instance, const Gains& gains);

  // Drops an edge if its slot has more heavier ones, to resources without a load limit, than the slots
  // nearby can block: with demand 1, all but the best 2 x distance - 1. Keeps the optimum and the LP.
  void drop_dominated();

  [[nodiscard]] const Instance& instance() const { return instance_; }
  [[nodiscard]] const Gains& gains() const { return gains_; }
  [[nodiscard]] int per_window() const { return data_.per_window; }

  // Edge indices, ascending.
  [[nodiscard]] const std::vector<int>& all() const { return edges_; }
  [[nodiscard]] std::span<const int> of(int slot) const {
    return std::span(edges_).subspan(first_[slot], first_[slot + 1] - first_[slot]);
  }

  [[nodiscard]] int slot(int edge) const { return data_.edges[edge].slot; }
  [[nodiscard]] int resource(int edge) const { return data_.edges[edge].resource; }
  [[nodiscard]] bool pinned(int edge) const { return pinned_[edge]; }
  [[nodiscard]] int demand(int slot) const { return data_.slots[slot].demand; }
  [[nodiscard]] std::int64_t position(int slot) const { return positions_[slot]; }
  [[nodiscard]] const std::vector<Limits>& limits() const { return limits_; }

  // Duties in the resource's history that share a window with the position.
  [[nodiscard]] int remembered(int resource, std::int64_t position) const;

  // Whether mere counting of candidates shows that no valid assignment exists.
  [[nodiscard]] bool too_few() const { return too_few_; }

  [[nodiscard]] bool equal_gains() const;
  [[nodiscard]] bool tied_positions() const { return most_tied_ > 1; }

  // The largest distance of a spaced resource; 0 without any.
  [[nodiscard]] std::int64_t reach() const;

  // What the slots from `first_slot` on gain if each takes its best edges.
  [[nodiscard]] Gain slot_bound(int first_slot = 0) const;

 private:
  void collect_edges();
  void settle_limits();
  [[nodiscard]] std::vector<std::int64_t> largest_loads() const;
  [[nodiscard]] std::vector<std::int64_t> demand_nearby() const;

  const Instance& instance_;
  const InstanceData& data_;
  const Gains& gains_;
  std::vector<int> edges_;
  std::vector<int> first_;
  std::vector<bool> pinned_;
  std::vector<std::int64_t> positions_;
  std::vector<Limits> limits_;
  int most_tied_ = 1;
  bool too_few_ = false;
};

// Orders edge indices by falling gain, then by index.
struct Heavier {
  const Gains& gains;
  bool operator()(int a, int b) const { return gains[a] != gains[b] ? gains[a] > gains[b] : a < b; }
};

}  // namespace distmatch::paper
