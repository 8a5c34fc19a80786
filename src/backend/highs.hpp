// Solves linear and mixed-integer programmes with HiGHS, in a child process. HiGHS can overrun its
// own time limit by minutes and clashes with other copies of itself in one process; a child can be
// killed on time and shares no symbols. Costs a few milliseconds a call to start.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "backend/linear_program.hpp"
#include "base/budget.hpp"

namespace distmatch::backend {

inline constexpr int many_columns =
    10'000;  // from here on, interior points are quicker than the simplex method

struct HighsOptions {
  bool relax = false;         // ignore `whole`
  bool interior = false;      // solve a relaxation by interior points, then a basis: quicker when large
  double relative_gap = 0;    // optimal once bound - objective is at most this share of the objective
  std::vector<double> start;  // a solution to begin from, or empty
  int seed = 0;
  // Stop after so many of HiGHS's own checks for an interrupt: a limit that repeats exactly.
  std::optional<std::int64_t> check_limit;
  // Asked about once a millisecond while HiGHS runs; true ends it at once.
  std::function<bool()> cancelled;
  // Called on the calling thread when the objective or the bound improves.
  std::function<void(std::optional<double> objective, std::optional<double> bound)> improved;
  std::string worker;  // a program to run in place of distmatch-highs
};

struct HighsAnswer {
  enum class End { optimal, infeasible, stopped };
  End end = End::stopped;
  std::optional<std::vector<double>> values;  // the best solution, also when stopped; whole columns are exact
  double objective = 0;                       // of `values`
  std::optional<double> bound;  // as HiGHS gives it: `objective` may pass it by HiGHS's tolerance
  std::vector<double> duals;    // of the rows, for a solved relaxation; positive where the upper limit binds
  std::int64_t checks = 0;      // see `check_limit`
  bool failed = false;  // `stopped` because HiGHS crashed, gave up or beat its own bound, as it would again
};

// Returns within milliseconds of the budget expiring. May be called from several threads at once.
// It spends nothing itself. Throws Error if this build has no HiGHS, or the worker is missing or unfit.
HighsAnswer run_highs(const LinearProgram& program, const HighsOptions& options, Budget& budget);

}  // namespace distmatch::backend
