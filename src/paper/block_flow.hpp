// The subproblems of Theorems 1 and 2 as cheapest circulations. Among the slots given, each resource's
// candidates must fall into runs that each fit one window and lie a distance apart; only across a
// bridge (Theorem 2) may the last slot of one run conflict with the first of the next.
//
//   hub -> slot (demand) -> run (1, cost -gain) -> resource (per_window) -> hub (loads)
//
// Each bridge starts a new hub, and its two slots share a node, which feeds a node of capacity 1 for
// each resource that both offer. The hubs form a path, so no flow strays from one to another.
// Where no load counts, the line is solved in small pieces, which are joined only if they clash.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "backend/flow.hpp"
#include "paper/candidates.hpp"
#include "paper/path_flow.hpp"

namespace distmatch::paper {

struct Stop {
  int slot = 0;
  bool bridge = false;  // to the next stop; never two in a row, nor where a load counts
  std::int64_t position = 0;
};

// The slots that have candidates. A cycle with a hole that no window spans is cut open there.
struct Line {
  explicit Line(const Candidates& candidates);

  std::vector<Stop> stops;
  std::int64_t period = 0;  // 0 unless still cyclic
};

bool any_load_counts(const Candidates& candidates);

// For one thread at a time.
class BlockFlow {
 public:
  using End = backend::Circulation::End;

  BlockFlow(const Candidates& candidates, Budget& budget);

  // Sets `edges` to the best assignment of the stops or, if stopped, of some of them. Spends its work.
  End solve(std::span<const Stop> stops, std::vector<int>& edges);

 private:
  struct Link {  // an edge on its way into the network
    int edge;
    int slot_node;
    int tail;
    int run;
  };
  struct Run {
    int resource;
    int hub;
    int size = 0;
    int node = -1;
  };
  struct Trace {  // a resource's latest link
    int link = -1;
    int stop = 0;
    int node = -1;
  };

  End solve_piece(std::span<const Stop> stops, std::vector<int>& edges);
  bool price_for_paths();
  bool add_slots(std::span<const Stop> stops);
  void add_link(std::span<const Stop> stops, int index, int edge, int slot_node, int hub);
  int run_node(const Run& run);
  [[nodiscard]] std::size_t piece_end(std::span<const Stop> stops, std::size_t begin,
                                      std::size_t least) const;
  [[nodiscard]] bool clash(int left_slot, int right_slot, std::span<const int> edges,
                           std::size_t border) const;

  const Candidates& candidates_;
  Budget& budget_;
  std::int64_t reach_;
  bool coupled_;
  backend::Network network_;
  PathFlow paths_;
  std::vector<std::int64_t> prices_;
  std::vector<Link> links_;
  std::vector<Run> runs_;
  std::vector<Trace> traces_;
};

}  // namespace distmatch::paper
