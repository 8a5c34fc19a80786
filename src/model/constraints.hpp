// Every rule is translated, or *lowered*, to the few kinds of constraint in this file. The engine, the
// integer programme and the explanations see only these, so they cannot forget a rule. Each edge is a choice
// of 0 or 1. So is each *extra*, which is an auxiliary variable such as "Ann serves at some time today".
// There are four kinds of constraint:
//
//   slots      Each slot takes from `least` to `demand` of its edges, and every pinned edge is taken.
//   timelines  A resource takes at most `per_window` edges in any window as long as its distance.
//   limits     A sum with whole coefficients lies between two numbers, or else it has a cost. The sum is over
//              the edges of one resource, or over those of several, which are called a *team*.
//   ties       An edge is used exactly if its leader is. It appears in no other constraint.
//
// The objective has four levels, and each only breaks the ties of the one before it. Unless `priority` says
// otherwise, they are the least shortage, the least sum of the limits' curves, the most `kept` edges, and the
// best weight less costs. Limits share their sets of slots, so a rule that holds for every resource takes no
// more room than a rule for one.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "distmatch/instance.hpp"
#include "model/priority.hpp"

namespace distmatch {

namespace rules {
class Rule;
}

struct Term {
  int index = 0;
  int times = 1;
  friend auto operator<=>(const Term&, const Term&) = default;
};
using Terms = std::vector<Term>;

// A convex cost of a sum.
struct Curve {
  std::int64_t square = 0;
  std::int64_t linear = 0;

  friend auto operator<=>(const Curve&, const Curve&) = default;
  [[nodiscard]] std::int64_t at(std::int64_t sum) const { return (square * sum + linear) * sum; }
};

// An edge's coefficient is that of its slot in the set, times that of its resource in the team if any.
struct Limit {
  static constexpr int none = std::numeric_limits<int>::max() / 2;
  static constexpr int all_slots = 0;
  static constexpr int each = -1;
  static constexpr int of_team = -2;

  const rules::Rule* rule = nullptr;  // the rule that made it, which can put it into words
  int entry = -1;                     // in that rule's list, if it has one
  int slots = all_slots;              // the number of a set
  int resource = each;                // one, or each by itself, or the team
  int least = 0;
  int most = none;
  std::optional<double> cost = {};  // of each unit outside the limits, which then may be missed
  std::int64_t copies = 1;          // of that cost
  // If one resource has a curve on a set, then all have.
  Curve curve = {};
  Terms team = {};
  // Only a team has extras. A limit that forces an extra up lists it last, and comes before the limits that
  // use that extra.
  Terms extras = {};
  int slot = -1;   // the first slot that it is about, for its wording
  int owner = -1;  // the one resource that it is about, if it is a team's only for its signs or extras
  // Such a wish costs nothing, but each unit missed adds `copies` to the shortage. It is about one slot, and
  // about all who can take it.
  bool is_shortage = false;
  bool has_signed_set = false;  // `Constraints::add` sets it

  // Whether taking an edge away could pass its upper end.
  [[nodiscard]] bool is_signed() const {
    const auto negative = [](Term term) { return term.times < 0; };
    return has_signed_set || std::ranges::any_of(team, negative) || std::ranges::any_of(extras, negative);
  }
  // A hard limit on one resource at a time.
  [[nodiscard]] bool is_plain() const { return resource != of_team && !cost; }
  // Whether it keeps one resource from slots that exclude each other.
  [[nodiscard]] bool is_clash() const { return is_plain() && slot >= 0; }
  // Whether it only says what an extra stands for.
  [[nodiscard]] bool defines_an_extra() const { return !extras.empty() && least <= -none; }
};

struct Constraints {
  struct SlotRow {
    std::int64_t position = 0;
    int least = 0;
    int demand = 0;
    int end = 0;           // of its edges
    bool follows = false;  // its demand is 0, and those of its edges that are not tied are never used
  };
  struct Timeline {
    std::int64_t distance = 1;
    std::span<const std::int64_t> history;  // ascending, and at most `per_window`
  };
  struct Tie {
    int edge;
    int leader;
  };

  const Instance* instance = nullptr;  // null for a part of one
  std::span<const Edge> edges;         // by slot, then resource
  int extras = 0;
  bool minimize = false;
  std::vector<SlotRow> slots;
  std::vector<int> pins;  // ascending edges
  int per_window = 1;
  std::int64_t period = 0;  // 0 on a line
  std::vector<Timeline> timelines;
  // A set has ascending slots. Only a team's may have negative coefficients. The first set stands for all
  // slots, once each.
  std::vector<Terms> sets = {{}};
  std::vector<Limit> limits;
  std::vector<Tie> ties;
  std::vector<int> kept;  // edges
  Priority priority = usual_priority;
  // By resource and set: the extra, if one was made, that is 1 exactly if the resource takes a slot of it.
  std::map<std::pair<int, int>, int> presences;

  // `set_of` returns the number of the set, and adds the set if it is new. Both functions throw Error if the
  // constraints grow past limits::entries.
  int set_of(const Terms& members);
  void add(Limit limit);

  // The limits that name the resource, or with Limit::each those for everyone, or with Limit::of_team all
  // that have a team.
  [[nodiscard]] std::span<const int> limits_naming(int resource) const {
    return limits.empty() ? std::span<const int>() : limits_by_resource_[resource - Limit::of_team];
  }

  // The limits that say what the extra stands for.
  [[nodiscard]] const std::vector<int>& definitions_of(int extra) const { return definitions_[extra]; }

  // Calls visit(index, limit) for each plain limit that holds for the resource.
  template <class Visit>
  void for_limits_of(int resource, Visit visit) const {
    for (const int whom : {resource, Limit::each}) {
      for (const int index : limits_naming(whom)) {
        if (limits[index].is_plain()) visit(index, limits[index]);
      }
    }
  }

  [[nodiscard]] std::vector<int> slots_in(int set) const;  // ascending

  // The slot's coefficient in the set; 0 if it is not there.
  [[nodiscard]] int times(int set, int slot) const {
    if (set == Limit::all_slots) return 1;
    const auto at = std::ranges::lower_bound(sets[set], slot, {}, &Term::index);
    return at != sets[set].end() && at->index == slot ? at->times : 0;
  }
  [[nodiscard]] bool counts(const Limit& limit, int slot) const { return times(limit.slots, slot) != 0; }

  // An upper bound on the number of units by which one row of the limit can be missed.
  [[nodiscard]] double largest_miss(const Limit& limit) const;

  [[nodiscard]] int slot_count() const { return static_cast<int>(slots.size()); }
  [[nodiscard]] int resource_count() const { return static_cast<int>(timelines.size()); }
  [[nodiscard]] int edge_count() const { return static_cast<int>(edges.size()); }
  [[nodiscard]] std::int64_t position(int slot) const { return slots[slot].position; }
  [[nodiscard]] std::int64_t distance(int resource) const { return timelines[resource].distance; }
  [[nodiscard]] int index_of(const Edge& edge) const { return static_cast<int>(&edge - edges.data()); }
  [[nodiscard]] std::span<const Edge> edges_of(int slot) const {
    return edges.first(slots[slot].end).subspan(slot > 0 ? slots[slot - 1].end : 0);
  }

 private:
  std::map<Terms, int> set_numbers_;
  std::vector<std::vector<int>> limits_by_resource_;
  std::vector<std::vector<int>> definitions_;
  std::int64_t entries_ = 0;
};

// Throws Error if the count is past limits::entries.
void require_few_entries(std::int64_t count);

}  // namespace distmatch
