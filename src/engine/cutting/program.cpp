#include "engine/cutting/program.hpp"

#include <algorithm>
#include <utility>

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

// A row for each maximal window that could hold too many. False if they have too many entries.
bool add_windows(const Problem& problem, Program& program) {
  std::int64_t entries = 0;
  for (int resource = 0; resource < problem.resources(); ++resource) {
    const auto timeline = problem.timeline_of(resource);
    const int* reach = problem.reach.data() + problem.timeline_start[resource];
    for (int i = 0; i < size_of(timeline); ++i) {
      if (reach[i] < problem.per_window || (i > 0 && reach[i - 1] > reach[i])) continue;
      if ((entries += reach[i]) > Program::most_entries) return false;
      Inequality& window = program.rows.emplace_back(Inequality{{}, 0, problem.per_window});
      for (int step = 0; step <= reach[i]; ++step)
        window.terms.push_back({timeline[(i + step) % timeline.size()]});
    }
  }
  return true;
}

}  // namespace

std::optional<Program> program_of(const Problem& problem) {
  Program program{problem.gain, std::vector<int>(problem.edges(), 1)};
  program.starts_whole = problem.plain;
  std::vector<Terms> terms(problem.rows());
  std::int64_t entries = 0;
  for (int edge = 0; edge < problem.edges() && entries <= Program::most_entries; ++edge) {
    problem.for_rows_of(edge, [&](int row, int times) {
      terms[row].push_back({edge, times});
      entries += std::abs(times) > Program::largest_coefficient ? Program::most_entries : 1;
    });
  }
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
  const bool fits =
      entries <= Program::most_entries && add_windows(problem, program) &&
      std::ranges::max(program.upper) <= Program::largest_coefficient &&
      std::ranges::all_of(program.gain, [](Gain gain) { return std::abs(gain) <= Program::largest_gain; });
  return fits ? std::optional(std::move(program)) : std::nullopt;
}

}  // namespace distmatch::engine
