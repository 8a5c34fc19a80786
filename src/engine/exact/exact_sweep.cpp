#include "engine/exact/exact_sweep.hpp"

#include <algorithm>
#include <cmath>

#include "backend/highs.hpp"
#include "distmatch/error.hpp"
#include "engine/exact/branch_and_bound.hpp"
#include "engine/heuristics/beam.hpp"

namespace distmatch::engine {
namespace {

constexpr std::int64_t most_sweep_states = 1 << 19;
constexpr std::int64_t most_highs_entries = 20'000'000;

Verdict sweep_whole(const Problem& problem, const Prices& prices, Gain target, std::int64_t effort,
                    Meter& meter) {
  Certificate certificate(problem, prices, Certificate::Detail::choices, meter);
  const Gain room = certificate.room(target);
  if (room < 0) return {.proven = true};
  // Rounded gains could rank two assignments wrongly.
  if (certificate.shift < 0 || !beam_applies(problem)) return {};
  ReducedCosts reduced_costs = {std::move(certificate.take), std::move(certificate.skip), certificate.price};
  if (problem.capped)
    reduced_costs.cap.assign(certificate.price.begin() + problem.rows(), certificate.price.end());
  const std::int64_t states =
      std::clamp<std::int64_t>(effort / 100, 64, most_sweep_states / (1 + problem.side_rows() / 16));
  Meter limited = meter.part(effort);
  const Sweep swept = sweep(problem, reduced_costs, {static_cast<int>(states), room, false, true}, limited);
  meter.count(limited.steps());
  Verdict verdict{.proven = swept.complete,
                  .progress = (swept.slots_done + 1.0) / std::max(problem.slots(), 1)};
  if (swept.edges) verdict.found = Solution(problem, *swept.edges);
  return verdict;
}

// A row for each row of the problem and each maximal window. Empty if that is too large.
std::optional<LinearProgram> program_for(const Problem& problem) {
  LinearProgram program;
  std::vector<std::vector<int>> members(problem.rows());
  for (int edge = 0; edge < problem.edges(); ++edge) {
    program.add_column(static_cast<double>(problem.gain[edge]), 0, 1, true);
    problem.for_rows_of(edge, [&](int row) { members[row].push_back(edge); });
  }
  for (int row = 0; row < problem.rows(); ++row) {
    for (const int edge : members[row]) program.add_entry(edge);
    program.end_row(problem.least[row], problem.most[row]);
  }
  for (int resource = 0; resource < problem.resources(); ++resource) {
    const auto timeline = problem.timeline_of(resource);
    const int* reach = problem.reach.data() + problem.timeline_start[resource];
    for (int i = 0; i < size_of(timeline); ++i) {
      if (reach[i] < problem.per_window || (i > 0 && reach[i - 1] > reach[i])) continue;
      for (int step = 0; step <= reach[i]; ++step) program.add_entry(timeline[(i + step) % timeline.size()]);
      program.end_row(0, problem.per_window);
      if (std::ssize(program.entry_column) > most_highs_entries) return std::nullopt;
    }
  }
  return program;
}

// HiGHS discards a branch that misses by 1e-6, which doubles still resolve in sums up to 2^30.
bool within_tolerances(const Problem& problem) {
  return std::max(std::abs(problem.ceiling()), std::abs(problem.floor())) <= Gain{1} << 30 &&
         std::ranges::all_of(problem.gain, [](Gain gain) { return std::abs(gain) <= Gain{1} << 24; });
}

}  // namespace

Verdict finish_by_sweep(const Problem& problem, const Duals& duals, Gain target, std::int64_t effort,
                        Meter& meter) {
  const auto core = core_for(problem, *duals.certificate, target, {}, meter);
  if (!core) return {.proven = true};
  const Prices prices = inherit(problem, *duals.prices, *core);
  Verdict verdict = sweep_whole(core->problem, prices, target - core->taken_gain, effort, meter);
  if (verdict.found) verdict.found = Solution(problem, core->lift(verdict.found->edges));
  return verdict;
}

std::int64_t highs_check_steps(int edges) {
  return (edges + std::int64_t{200}) * (8000 + std::int64_t{2} * edges);
}

Verdict finish_by_highs(const Problem& problem, const Duals& duals, const Solution& best, std::int64_t effort,
                        Meter& meter) {
  const auto core =
      core_for(problem, *duals.certificate, best.valid() ? best.value : problem.floor(), {}, meter);
  if (!core || core->problem.edges() == 0) return {};
  const Problem& rest = core->problem;
  const auto program = program_for(rest);
  if (!program) return {};
  backend::HighsOptions options;
  options.absolute_gap = 0.5;
  options.check_limit = effort / highs_check_steps(rest.edges()) + 1;
  options.cancelled = [&] { return meter.called_off(); };
  if (best.valid()) options.start.assign(rest.edges(), 0.0);
  for (const int edge : core->lower(best.valid() ? best.edges : std::vector<int>{})) options.start[edge] = 1;
  backend::HighsAnswer answer;
  try {
    answer = backend::run_highs(*program, options, meter.budget());
  } catch (const Error&) {
    return {};  // its program is not installed; the tree needs nothing
  }
  meter.count(effort);

  Verdict verdict;
  std::vector<int> edges;
  for (int edge = 0; answer.values && edge < rest.edges(); ++edge) {
    if ((*answer.values)[edge] > 0.5) edges.push_back(edge);
  }
  if (answer.values) verdict.found = Solution(problem, core->lift(edges));
  using End = backend::HighsAnswer::End;
  verdict.proven = best.valid() || answer.values
                       ? answer.end == End::optimal && answer.values && within_tolerances(rest)
                       : answer.end == End::infeasible;
  return verdict;
}

bool refute(const Problem& problem, SlotRange slots, std::int64_t effort, Meter& meter) {
  Part part = extract(problem, slots.edges(problem), meter);
  const bool whole = part.problem.edges() == problem.edges();
  std::ranges::fill(part.problem.gain, 0);
  Decisions decisions(part.problem);
  if (!whole) std::fill(decisions.least.begin() + part.problem.slots(), decisions.least.end(), 0);
  const auto rest = reduce(part.problem, decisions, meter);
  if (!rest) return true;
  if (rest->problem.edges() == 0) return false;

  // Without gains, prices that prove a bound below 0 prove that there is no assignment at all.
  Smoothed smoothed{Prices(price_count(rest->problem), 0.0), 1};
  for (int evaluations = 15;; evaluations *= 2) {
    const StageEnd end = run_stage(rest->problem, smoothed, {evaluations, 1e-4, -1}, nullptr, meter);
    if (end.certificate.bound < 0) return true;
    smoothed.reduced_costs.clear();
    if (end.violation <= 1e-4 || meter.steps() > effort / 3 || meter.expired() || evaluations > 100'000)
      break;
  }
  const Verdict verdict = sweep_whole(rest->problem, smoothed.prices, 0, effort / 2, meter);
  return verdict.proven && !verdict.found;
}

}  // namespace distmatch::engine
