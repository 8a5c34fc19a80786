// The solver's entry points. Each throws Error for bad options or an algorithm that does not apply,
// and may be called from several threads at once.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/options.hpp"
#include "distmatch/result.hpp"

namespace distmatch {

/// The best assignment for the given order of the slots.
Result solve(const Instance& instance, const Options& options = {});

/// The best order of the slots, with its assignment.
Result order(const Instance& instance, const Options& options = {});

/// One sentence for each rule that the result's assignments break, under its `order` if it has one,
/// and for a stated objective or bound that they contradict. Empty when all is well.
std::vector<std::string> check(const Instance& instance, const Result& result);

}  // namespace distmatch
