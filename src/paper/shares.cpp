#include "paper/shares.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "backend/formulation.hpp"
#include "backend/highs.hpp"
#include "distmatch/error.hpp"

namespace distmatch::paper {
namespace {

constexpr int highs_gain_bits = 19;  // HiGHS warns of costs above 1e6
constexpr int exact_gain_bits = 62;  // the largest gain, in the units of the bound's arithmetic
constexpr int exact_dual_bits = 68;  // duals are cut off here, so that no sum passes 128 bits

// LP1' lets a resource take more of a short cycle than any schedule does.
void add_short_cycle_rows(const Candidates& candidates, LinearProgram& program) {
  std::vector<std::vector<int>> edges(candidates.limits().size());
  for (const int edge : candidates.all()) edges[candidates.resource(edge)].push_back(edge);
  for (int r = 0; r < std::ssize(edges); ++r) {
    const Candidates::Limits& limits = candidates.limits()[r];
    if (limits.spaced || limits.most == Candidates::no_limit) continue;
    for (const int edge : edges[r]) program.add_entry(edge);
    program.end_row(-LinearProgram::infinity, limits.most);
  }
}

// Prices each row at its limit, and lets each column take the limit that its reduced gain favours. Entries
// and limits are whole numbers. The duals are in gains over 2^scale, and no gain has more than `bits` bits.
Gain proven_bound(const Candidates& candidates, const LinearProgram& program,
                  const std::vector<double>& duals, int scale, int bits) {
  const int fraction = std::max(exact_gain_bits - bits, 0);
  const double largest = std::ldexp(1, exact_dual_bits);
  std::vector<__int128> reduced(program.columns(), 0);
  for (const int edge : candidates.all()) reduced[edge] = __int128{candidates.gains()[edge]} << fraction;
  __int128 total = 0;
  for (int row = 0; row < std::ssize(duals); ++row) {
    const auto dual =
        static_cast<__int128>(std::clamp(std::ldexp(duals[row], scale + fraction), -largest, largest));
    const double limit = dual > 0 ? program.row_upper[row] : program.row_lower[row];
    if (std::isinf(limit)) continue;  // as if its dual were 0
    total += dual * std::llround(limit);
    for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry)
      reduced[program.entry_column[entry]] -= dual * std::llround(program.entry_value[entry]);
  }
  for (int c = 0; c < program.columns(); ++c)
    total += reduced[c] * std::llround(reduced[c] > 0 ? program.column_upper[c] : program.column_lower[c]);
  return static_cast<Gain>(std::min<__int128>(total >> fraction, candidates.slot_bound()));
}

}  // namespace

std::optional<Shares> optimal_shares(const Candidates& candidates, Budget& budget) {
  const Instance& instance = candidates.instance();
  Shares shares{std::vector<std::int64_t>(instance.edge_count(), 0)};
  if (candidates.all().empty()) return shares;
  auto model = budget.exhausted() ? std::nullopt : formulate(instance, budget);
  if (!model) return std::nullopt;

  LinearProgram& program = model->program;
  const Gains& gains = candidates.gains();
  const int heaviest = std::ranges::min(candidates.all(), Heavier{gains});
  const auto bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(gains[heaviest])));
  const int scale = std::max(bits - highs_gain_bits, 0);
  std::fill_n(program.gain.begin(), instance.edge_count(), 0);
  std::fill_n(program.column_upper.begin(), instance.edge_count(), 0);
  for (const int edge : candidates.all()) {
    program.gain[edge] = std::ldexp(static_cast<double>(gains[edge]), -scale);
    program.column_upper[edge] = 1;
  }
  if (instance.data().cyclic) add_short_cycle_rows(candidates, program);

  const backend::HighsAnswer answer = backend::run_highs(
      program, {.relax = true, .interior = std::ssize(candidates.all()) > backend::many_columns}, budget);
  if (answer.failed) throw Error("HiGHS could not solve the linear programme; it may have run out of memory");
  if (answer.end != backend::HighsAnswer::End::optimal) return std::nullopt;
  for (const int edge : candidates.all())
    shares.of_edge[edge] = std::llround(std::clamp(answer.values.value()[edge], 0.0, 1.0) * Shares::whole);
  shares.bound = proven_bound(candidates, program, answer.duals, scale, bits);
  return shares;
}

}  // namespace distmatch::paper
