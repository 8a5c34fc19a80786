// The search on one connected, presolved problem. It opens with a greedy assignment, the first stages of
// prices and roundings of them. Then it shares the work out among the techniques by deficit round robin
// (Shreedhar and Varghese, 1996): each earns credit by its weight, and the one with most gets the next task.
// Decisions rest on counted steps alone, so a run repeats exactly. It can pause and go on.
//
// There are two families of techniques, those on single edges and those that price whole schedules. Where
// each resource has many rows of its own, the second opens the search instead. The other family joins later.
#pragma once

#include <functional>
#include <vector>

#include "engine/schedule/technique.hpp"

namespace distmatch::engine {

class Scheduler {
 public:
  // The greedy assignment keeps what it can of `start`.
  Scheduler(const Problem& problem, const std::vector<int>& start, Budget& budget, ThreadPool& pool);

  // Works for about so many steps, or until it has a proof. `enough` is asked after each change to the
  // incumbent and ends the search for good; `tick` runs soon after, on the calling thread.
  void advance(std::int64_t steps, const std::function<bool()>& enough, const std::function<void()>& tick);

  [[nodiscard]] const Incumbent& incumbent() const { return state_.incumbent; }

 private:
  void add_edge_methods();
  [[nodiscard]] bool is_second_family_due() const;
  [[nodiscard]] double share_of_columns() const;
  void weigh_techniques();
  void open();
  void open_columns();
  void survey();
  Task plan();
  void settle(Technique& technique, double effort, double expected, std::int64_t steps, double closed);
  void share_out(double steps);
  void record(std::string_view technique, std::int64_t steps, double seconds, const Apply& apply);

  Budget& budget_;
  ThreadPool& pool_;
  SearchState state_;
  Techniques techniques_;
  std::optional<Pricers> pricers_;  // for the opening
  bool columns_lead_ = false;
  bool has_edge_methods_ = false;
  std::int64_t second_family_at_ = Meter::unlimited;  // in steps spent
  int opening_stages_ = 0;
  std::int64_t surveyed_at_ = -1;
};

}  // namespace distmatch::engine
