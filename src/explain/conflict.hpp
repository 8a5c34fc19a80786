// What an instance asks for, piece by piece. Every other rule is an upper limit, which the empty
// assignment keeps, so an instance is infeasible only because some of these pieces conflict. Only the
// edges that serve a piece can help to meet it: the rest may be cut away. All linear in the instance.
#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <utility>
#include <vector>

#include "base/budget.hpp"
#include "model/constraints.hpp"

namespace distmatch::explain {

struct Requirement {
  enum class Kind { demand, pin, minimum };
  Kind kind = Kind::demand;
  int slot = -1;      // of a demand or pin
  int resource = -1;  // of a pin, or of a minimum unless a team has it
  int index = -1;     // a pin's edge, or a minimum's limit
};

// Requirements in the order of `requirements_of`.
using Conflict = std::vector<Requirement>;

// Demands and pins by slot, then the minimums of limits by resource, then those of teams. A signed
// limit counts as a minimum, whole.
Conflict requirements_of(const Constraints& given);

// The resource of a minimum, or its team with those behind its extras; ascending.
std::vector<int> members_of(const Constraints& given, const Requirement& minimum);

// The slots of a set, ascending.
std::vector<int> slots_of_set(const Constraints& given, int set);

// The slots, and those whose edges are tied to theirs; ascending. The constraints must be of an instance.
std::vector<int> with_followers(const Constraints& given, const std::vector<int>& slots);

// Edges that would serve a minimum if their resource had the leader's edge too; so they are in no scope.
std::vector<Assignment> stranded_edges(const Constraints& given, const Conflict& conflict);

// The pins as they were given, of which a requirement may stand for those on a whole block.
std::vector<Assignment> pins_of(const Constraints& given, const Conflict& conflict);

// The slots and resources of the requirements and of each edge that serves one, ascending. If the
// requirements conflict, any part of the instance that holds all of these is infeasible.
struct Scope {
  std::vector<int> slots;
  std::vector<int> resources;
  std::vector<int> edges;
};
Scope scope_of(const Constraints& given, const Conflict& conflict);

// Calls visit(limit, resource) for each upper limit that could bind in the scope; with -1 for a team.
void for_upper_limits(const Constraints& given, const Scope& scope,
                      const std::function<void(int, int)>& visit);

// The upper limits that a conflict does without.
struct Waivers {
  bool history = false;
  bool distance = false;
  std::set<const rules::Rule*> rules;
  std::set<std::pair<const rules::Rule*, int>> entries;

  [[nodiscard]] bool cover(const Limit& limit) const {
    return rules.contains(limit.rule) || entries.contains({limit.rule, limit.entry});
  }
};

// Constraints that are feasible just if the requirements can be met. `edges` receives theirs.
Constraints isolate(const Constraints& given, const Conflict& conflict, const Waivers& waived,
                    std::vector<Edge>& edges);

// Drops ever smaller stretches of the requirements while `conflicts` holds of the rest. Ends at a
// minimal conflict of k among n after about k log n questions, or sooner with the budget.
template <class Conflicts>
Conflict shrink(Conflict conflict, Budget& budget, Conflicts conflicts) {
  for (auto stretch = std::ssize(conflict); stretch > 1;) {
    stretch = (std::min(stretch, std::ssize(conflict)) + 1) / 2;
    for (auto end = std::ssize(conflict); end > 0 && conflict.size() > 1; end -= stretch) {
      if (budget.exhausted()) return conflict;
      Conflict rest = conflict;
      rest.erase(rest.begin() + std::max<std::ptrdiff_t>(end - stretch, 0), rest.begin() + end);
      budget.spend(std::ssize(conflict));
      if (!rest.empty() && conflicts(rest)) conflict = std::move(rest);
    }
  }
  return conflict;
}

// A stretch of the requirements of which `conflicts` holds: the first among half-overlapping ones of
// doubling length, with its ends then trimmed. The questions add up to about 2 n log n requirements.
template <class Conflicts>
Conflict short_stretch(Conflict conflict, Budget& budget, Conflicts conflicts) {
  const auto narrowed_to = [&](std::ptrdiff_t first, std::ptrdiff_t length) {
    if (length < 1 || budget.exhausted()) return false;
    Conflict part(conflict.begin() + first, conflict.begin() + first + length);
    if (!conflicts(part)) return false;
    conflict = std::move(part);
    return true;
  };
  for (std::ptrdiff_t length = 8; length < std::ssize(conflict); length *= 2) {
    for (auto first = std::ssize(conflict) - length; first > -length / 2; first -= length / 2) {
      if (narrowed_to(std::max<std::ptrdiff_t>(first, 0), length)) break;
    }
  }
  for (auto cut = std::ssize(conflict) / 2; cut > 0;) {
    const auto rest = std::ssize(conflict) - cut;
    if (!narrowed_to(0, rest) && !narrowed_to(cut, rest)) cut /= 2;
  }
  return conflict;
}

}  // namespace distmatch::explain
