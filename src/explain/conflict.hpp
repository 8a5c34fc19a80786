// A *requirement* is one thing that an instance asks for: a slot's demand, a pin, or the minimum of a limit.
// Every other rule is an upper limit, which the empty assignment keeps. An instance can therefore be
// infeasible only because some requirements cannot be met together, and such a set is a *conflict*.
//
// Only the edges that serve a requirement can help to meet it, so all others can be cut away when a conflict
// is tested. The functions here are linear in the instance, unless they say otherwise.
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

// Lists the demands and pins by slot, then the minimums of limits by resource, and then those of teams. A
// limit with a negative coefficient can be broken by taking too little, so both of its ends count as one
// minimum.
Conflict requirements_of(const Constraints& given);

// The resources that can help to meet a minimum, ascending. For a team, those behind its extras count too.
std::vector<int> members_of(const Constraints& given, const Requirement& minimum);

// The slots and the rest of their blocks, ascending. The constraints must be those of a whole instance.
std::vector<int> with_followers(const Constraints& given, const std::vector<int>& slots);

// The edges into a block that would serve a minimum, if only their resource had an edge to the block's leader
// too. They can never be used, so they are in no scope.
std::vector<Assignment> stranded_edges(const Constraints& given, const Conflict& conflict);

// The pins of the conflict as the user gave them. One requirement may stand for several pins in one block.
std::vector<Assignment> pins_of(const Constraints& given, const Conflict& conflict);

// The slots and resources of the requirements and of each edge that serves one, ascending. If the
// requirements conflict, any part of the instance that holds all of these is infeasible.
struct Scope {
  std::vector<int> slots;
  std::vector<int> resources;
  std::vector<int> edges;
};
Scope scope_of(const Constraints& given, const Conflict& conflict);

// Calls visit(limit, resource) for each upper limit that could bind in the scope. The resource is -1 for a
// team.
void for_upper_limits(const Constraints& given, const Scope& scope,
                      const std::function<void(int, int)>& visit);

// The upper limits that play no part in a conflict, and that its reason therefore leaves out.
struct Waivers {
  bool history = false;
  bool distance = false;
  std::set<const rules::Rule*> rules;
  std::set<std::pair<const rules::Rule*, int>> entries;

  [[nodiscard]] bool cover(const Limit& limit) const {
    return rules.contains(limit.rule) || entries.contains({limit.rule, limit.entry});
  }
};

// Makes constraints that are feasible exactly if the requirements can be met. Their edges are kept in
// `edges`.
Constraints isolate(const Constraints& given, const Conflict& conflict, const Waivers& waived,
                    std::vector<Edge>& edges);

// Drops ever smaller stretches of the requirements, as long as `conflicts` is true of the rest. It reaches a
// minimal conflict of k among n requirements after about k log n calls, unless the budget ends first.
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

// Finds a short stretch of consecutive requirements of which `conflicts` is true. It tries stretches that
// overlap by half, doubles their length until one conflicts, and then trims the ends of that one. The calls
// look at about 2 n log n requirements in all.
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
