// Turns a valid `Separation` into the form that the searches use, with a first order that keeps its places,
// precedences and groups.
//
// If there is no such order, it drops those rules in ever smaller batches for as long as the rest still admit
// none. What is left is a contradiction in which every rule is needed, after about log(rules) tries for each.
#pragma once

#include "order/spread/items.hpp"

namespace distmatch::ordering {

// Throws Contradiction if there is no such order, and Error if the budget ended before one was found.
Items prepare(const Separation& separation, Budget& budget);

}  // namespace distmatch::ordering
