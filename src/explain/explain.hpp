// Explains an instance that has no valid assignment. It finds a small set of requirements that conflict, the
// fullest assignment that keeps the upper limits, and changes that would help.
//
// The work is counted, and limited in proportion to the size of the instance and to the work of the proof.
// The same input therefore gives the same explanation, and it comes soon after the proof. Every step keeps a
// proven conflict, so the explanation is true however early it is cut short. See docs/explanations.md.
#pragma once

#include "distmatch/result.hpp"
#include "explain/conflict.hpp"
#include "explain/remedy.hpp"
#include "model/outcome.hpp"

namespace distmatch::explain {

struct Diagnosis {
  Message reason;  // whole sentences
  std::vector<Remedy> remedies;
  std::vector<int> slots;  // These and the resources are the part of the instance that is infeasible.
  std::vector<int> resources;

  [[nodiscard]] Message with_remedies() const;  // the reason, and then "It works if" with the remedies
  [[nodiscard]] Explanation explanation() const { return {with_remedies().text(), slots, resources}; }
};

// Finds requirements that conflict by a count, in a few passes over the edges. Finding none proves nothing.
Conflict refute_by_counting(const Instance& instance, Budget& budget);

// The instance must be proven infeasible, and `counted` is what `refute_by_counting` gave. `fullest` holds
// edges that keep the upper limits, and is replaced if a fuller assignment is found.
Diagnosis why_infeasible(const Instance& instance, const Gains& gains, Conflict counted,
                         std::vector<int>& fullest, Budget& budget);

}  // namespace distmatch::explain
