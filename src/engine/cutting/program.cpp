#include "engine/cutting/program.hpp"

#include <algorithm>
#include <utility>

#include "engine/problem/windows.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

Term add_column(Program& program, Gain gain, int upper, int times) {
  program.gain.push_back(gain);
  program.upper.push_back(upper);
  return {size_of(program.gain) - 1, times};
}

void add_penalty(const Inequality& row, const Penalty& penalty, Program& program) {
  const auto [least, most] = std::pair(static_cast<int>(row.least), static_cast<int>(row.most));
  if (penalty.curve.square > 0) {
    Inequality steps = {row.terms, least, least};
    for (int sum = least; sum < most; ++sum)
      steps.terms.push_back(add_column(program, -penalty.slope(sum), 1, -1));
    program.constant -= penalty.at(least);
    program.rows.push_back(std::move(steps));
    return;
  }
  // Some best solution pays for no more than it misses, so the other limit loses nothing.
  if (most > penalty.high) {
    program.rows.push_back({row.terms, std::min(least, penalty.high), penalty.high});
    program.rows.back().terms.push_back(add_column(program, -penalty.cost, most - penalty.high, -1));
  }
  if (least < penalty.low) {
    program.rows.push_back({row.terms, penalty.low, std::max(most, penalty.low)});
    program.rows.back().terms.push_back(add_column(program, -penalty.cost, penalty.low - least, 1));
  }
}

}  // namespace

std::optional<Program> program_of(const Problem& problem) {
  Program program{problem.gain, std::vector<int>(problem.edges(), 1)};
  program.starts_whole = problem.plain;
  auto windows = maximal_windows(problem, Program::most_entries);
  const auto is_huge = [](Term term) { return std::abs(term.times) > Program::largest_coefficient; };
  if (!windows || std::ranges::any_of(problem.pattern_term, is_huge)) return std::nullopt;
  std::vector<Terms> terms = members_of_rows(problem);
  std::int64_t entries = problem.edges();
  for (int row = 0; row < problem.rows() && entries <= Program::most_entries; ++row) {
    if (terms[row].empty()) continue;
    Inequality limits = {std::move(terms[row]), problem.least[row], problem.most[row], true};
    if (row >= problem.slots()) {
      const SideRow& side = problem.side[row - problem.slots()];
      const int span = problem.slot[limits.terms.back().index] - problem.slot[limits.terms.front().index];
      limits.lasting = side.penalty.curve.square > 0 ||
                       (!side.penalty && tuning::lasting_span_divisor * span > problem.slots());
      entries += side.penalty.curve.square > 0 ? limits.most - limits.least : 0;
      if (side.penalty && entries <= Program::most_entries) add_penalty(limits, side.penalty, program);
    }
    program.rows.push_back(std::move(limits));
  }
  for (Terms& window : *windows) program.rows.push_back({std::move(window), 0, problem.per_window});
  const bool fits =
      entries <= Program::most_entries && std::ranges::max(program.upper) <= Program::largest_coefficient &&
      std::ranges::all_of(program.gain, [](Gain gain) { return std::abs(gain) <= Program::largest_gain; });
  return fits ? std::optional(std::move(program)) : std::nullopt;
}

}  // namespace distmatch::engine
