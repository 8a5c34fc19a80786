// Judges an order of items straight from the definitions of the rules. It shares nothing with the searches,
// so it is their second opinion. Near-linear in the items' values and the limits' runs, plus what it lists.
#pragma once

#include <vector>

#include "base/message.hpp"
#include "distmatch/separate.hpp"

namespace distmatch::ordering {

// No order can keep all of the rules. The message names some that contradict each other.
class Contradiction : public Fault {
 public:
  using Fault::Fault;
};

// Throws Error, with the field's name, for a number out of range, and Contradiction if one item is to be both
// first and last.
void validate(const Separation& separation);

// The clashes, excesses and rests of an order that has each item once. It claims no bound.
Arrangement assess(const Separation& separation, std::vector<int> order, std::int64_t distance);

struct BrokenRule {
  Message rule;  // as `describe` has it
  std::vector<int> items;
};

// The places, precedences and groups that the order does not keep.
std::vector<BrokenRule> broken_rules(const Separation& separation, const std::vector<int>& order);

// `places`, with `first` and `last` in front.
std::vector<Separation::Place> all_places(const Separation& separation);

// What a rule asks, as in `"Tango" comes before "Waltz"`.
Message describe(const Separation& separation, const Separation::Place& place);
Message describe(const Separation& separation, const std::pair<int, int>& precedence);
Message describe(const Separation& separation, const Separation::Group& group);

}  // namespace distmatch::ordering
