// The `auto` algorithm: the best assignment for a fixed order of the slots, with a bound that holds whenever
// it stops. Given time, it proves every instance. From the outside in: this file tries the polynomial cases;
// levels.hpp handles the levels of the objective; components.hpp presolves and splits one problem; and
// schedule/scheduler.hpp searches one component. docs/engine.md has the whole picture.
#pragma once

#include "base/budget.hpp"
#include "distmatch/instance.hpp"
#include "model/constraints.hpp"
#include "model/gains.hpp"
#include "model/outcome.hpp"

namespace distmatch::engine {

enum class Goal {
  best,       // the optimum
  any_valid,  // stop at the first valid assignment or proof that there is none; ignores the objective
  fullest,    // most places filled within the upper limits, keeping pins where they fit; `unknown`
};

// Takes seed, gap and threads from the budget's options. `start` holds edge indices and may break
// any rule.
Outcome run(const Instance& instance, const Gains& gains, Budget& budget, Goal goal = Goal::best,
            const std::vector<int>& start = {});

// The search alone, without the shortcuts that read the instance.
Outcome run(const Constraints& constraints, const Gains& gains, Budget& budget, Goal goal,
            const std::vector<int>& start = {});

// Every name that Instruments::left_out knows. Without "prices" their first stage still runs. "columns"
// stands for all that prices whole schedules, and "edges" for all the rest, which then runs only if columns
// give up.
std::vector<std::string_view> technique_names();

}  // namespace distmatch::engine
