// A Problem taken apart by resource, as in Dantzig and Wolfe's decomposition (1960). Each *subproblem* is one
// resource, with the extras that only stand for its edges, and a *schedule* is a choice of a subproblem's
// variables. Every row ends up in one of three places:
//
//   - Short own rows, and the windows of the timeline, shape the paths of the subproblem's *diagram*.
//   - Long own rows, such as loads, would multiply its states. They are *totals*, which pricing tracks.
//   - Shared rows are *links*, which get prices. So are the own rows that fit nowhere else.
//
// Links on the same edges, such as a slot's row and the wishes for its staff, become one. Subproblems with
// the same slots and own rows share a diagram. Besides the diagrams, making it costs three passes over the
// rows' entries.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "base/thread_pool.hpp"
#include "engine/columns/convex_cost.hpp"
#include "engine/columns/diagram.hpp"

namespace distmatch::engine {

// A list of terms for each variable.
class TermLists {
 public:
  void add(Term term) { terms_.push_back(term); }
  void end_list() { start_.push_back(size_of(terms_)); }

  [[nodiscard]] int entries() const { return size_of(terms_); }
  std::span<const Term> operator[](int variable) const {
    return {terms_.data() + start_[variable], terms_.data() + start_[variable + 1]};
  }

 private:
  std::vector<int> start_ = {0};
  Terms terms_;
};

struct Subproblem {
  // Pricing packs the totals into 16 bits each.
  static constexpr int most_totals = 24;
  static constexpr int largest_total = 0x7fff;

  // By variable, in order of time.
  std::vector<int> edge;  // the problem's
  std::vector<Gain> gain;
  std::vector<int> layer;
  TermLists links;
  TermLists counts;  // towards the totals; all are positive

  std::vector<ConvexCost> totals;
  std::shared_ptr<const Diagram> diagram = std::make_shared<const Diagram>();  // like subproblems share one

  [[nodiscard]] int variables() const { return size_of(edge); }
  [[nodiscard]] std::vector<int> totals_of(std::span<const int> schedule) const;

  // The gains less the tolls and the costs of the totals. It is empty if the schedule breaks an own row.
  [[nodiscard]] std::optional<Gain> value_of(std::span<const int> schedule) const;
};

// An ascending list of variables for each subproblem.
using Schedules = std::vector<std::vector<int>>;

struct Decomposition {
  std::vector<Subproblem> subproblems;
  std::vector<ConvexCost> links;
  Gain constant = 0;
  bool is_impossible = false;  // a single row or diagram shows it

  // Prices are whole multiples of 1 / `scale`, and no larger than `highest_price`. Every sum of pricing is
  // then a whole number below 2^53, which a double holds exactly.
  double scale = 1;
  double highest_price = 0;
  double typical_gain = 1;  // a difference between gains that matters

  [[nodiscard]] std::int64_t nodes() const;
  [[nodiscard]] std::vector<int> edges_of(const Schedules& schedules) const;
  [[nodiscard]] Schedules schedules_of(const std::vector<int>& edges) const;
  [[nodiscard]] std::vector<int> sums_of(const Schedules& schedules) const;  // by link

  // The problem's objective, or nothing if a row is broken.
  [[nodiscard]] std::optional<Gain> value_of(const Schedules& schedules) const;
};

// Gives nothing if the meter ends first, or if the gains are too large to be priced exactly. The pool may be
// null.
std::optional<Decomposition> decompose(const Problem& problem, ThreadPool* pool, Meter& meter);

}  // namespace distmatch::engine
