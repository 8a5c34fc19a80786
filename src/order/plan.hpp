// An order and an assignment that keeps every upper limit, under change. Each resource keeps its places
// sorted, so testing an edge is a binary search and adding one a short move of memory. Changes can be
// taken back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/budget.hpp"
#include "order/problem.hpp"

namespace distmatch::ordering {

class Plan {
 public:
  struct Duty {
    int place;
    int edge;
  };

  // With nothing assigned.
  Plan(const Problem& problem, std::vector<int> order);

  [[nodiscard]] Gain gain() const { return gain_; }  // less the costs of all slots' places
  [[nodiscard]] std::int64_t deficit() const { return deficit_; }
  [[nodiscard]] std::int64_t steps() const { return steps_; }
  [[nodiscard]] int slot_at(int place) const { return order_[place]; }
  [[nodiscard]] int place(int slot) const { return place_[slot]; }
  [[nodiscard]] bool has(int edge) const { return chosen_[edge] != 0; }
  [[nodiscard]] std::span<const int> staff(int slot) const {
    return std::span(staff_).subspan(slots_[slot].start, slots_[slot].size);
  }
  [[nodiscard]] std::span<const Duty> duties(int resource) const {
    return std::span(duties_).subspan(resources_[resource].start, resources_[resource].size);
  }
  [[nodiscard]] Solution solution() const;

  [[nodiscard]] bool slot_full(int slot) const { return slots_[slot].size == problem_.demand(slot); }
  [[nodiscard]] bool resource_full(int resource) const {
    return resources_[resource].size == problem_.capacity(resource);
  }
  // A chosen edge that is too close to this unchosen one, or -1.
  [[nodiscard]] int blocker(int edge) const;
  [[nodiscard]] bool fits(int edge) const {
    return !has(edge) && !slot_full(problem_.slot(edge)) && !resource_full(problem_.resource(edge)) &&
           blocker(edge) < 0;
  }

  void add(int edge);  // it must fit
  void remove(int edge);
  void clear(int slot);
  void exchange(int slot, int other);  // their places; both must be empty

  // Adds the slot's edges that fit and help, best first, beginning with the `skip`-th.
  void fill(int slot, int skip = 0);

  // Takes back all changes since the last `commit`.
  void roll_back();
  void commit() { log_.clear(); }

 private:
  struct Stretch {
    int start = 0;
    int size = 0;
  };
  struct Change {
    enum class Kind { added, removed, exchanged } kind;
    int first;
    int second;
  };

  void insert(int edge);
  void erase(int edge);
  void swap_places(int slot, int other);
  [[nodiscard]] int need_met(int edge) const;
  [[nodiscard]] int rank(int resource, int place) const;

  const Problem& problem_;
  std::vector<int> order_;
  std::vector<int> place_;
  std::vector<char> chosen_;
  std::vector<Stretch> slots_;
  std::vector<Stretch> resources_;
  std::vector<int> staff_;
  std::vector<Duty> duties_;
  std::vector<Change> log_;
  Gain gain_;
  std::int64_t deficit_;
  mutable std::int64_t steps_ = 0;
};

// The order with those of the edges that fit, earlier ones first, and then whatever else helps.
Solution completed(const Problem& problem, std::vector<int> order, std::vector<int> edges, Budget& budget);

}  // namespace distmatch::ordering
