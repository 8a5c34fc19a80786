#include "engine/heuristics/region_chooser.hpp"

#include <algorithm>

#include "engine/tuning.hpp"

namespace distmatch::engine {

RegionChooser::RegionChooser(const Problem& problem, int cursors) : problem_(problem) {
  const auto span = static_cast<double>(problem.position.back() - problem.position.front() + 1);
  double sum = 0;
  for (int resource = 0; resource < problem.resources(); ++resource) {
    sum += std::min(static_cast<double>(problem.distance[resource]), span) *
           size_of(problem.timeline_of(resource));
  }
  window_ = std::max(sum / problem.edges() * problem.slots() / span, 1.0);
  for (int i = 0; i < cursors; ++i)
    cursors_.push_back(static_cast<int>(std::int64_t{problem.slots()} * i / cursors));
}

int RegionChooser::next_start(const Packing& packing, int length, Random& random) {
  const int slots = problem_.slots();
  if (length >= slots) return 0;
  const int overlap = length / tuning::region_overlap_divisor;
  const int shifts = length / tuning::region_shift_divisor + 1;
  int& cursor = cursors_[turn_++ % cursors_.size()];
  for (int i = 0, slot = cursor; packing.missing() > 0 && i < slots;
       ++i, slot = slot + 1 < slots ? slot + 1 : 0) {
    if (packing.count(slot) >= problem_.least[slot]) continue;
    const int start = slot - overlap - random.below(shifts);
    cursor = std::max(start + length - overlap, slot + 1) % slots;
    return problem_.period > 0 ? (start + slots) % slots : std::clamp(start, 0, slots - length);
  }
  if (!favourites.empty() && random.chance(tuning::favourite_chance)) {
    const int start = favourites[random.below(size_of(favourites))] -
                      length / tuning::favourite_margin_divisor - random.below(shifts);
    return problem_.period > 0 ? (start + slots) % slots : std::clamp(start, 0, slots - length);
  }
  const int start = cursor;
  cursor += length - overlap;  // the overlap frees what the last stretch had to keep
  if (problem_.period > 0) {
    cursor %= slots;
    return start;
  }
  if (start + length >= slots) cursor = 0;
  return std::min(start, slots - length);
}

Region RegionChooser::next_region(const Packing& packing, double slots, bool in_pieces, Random& random) {
  const int length = static_cast<int>(std::clamp<double>(slots, 1, problem_.slots()));
  if (!in_pieces || length == problem_.slots() || length < tuning::two_pieces_windows * window_ ||
      random.chance(1 - tuning::two_pieces_chance)) {
    return {problem_, packing, {next_start(packing, length, random)}, length};
  }
  const int first = next_start(packing, length / 2, random);
  return {problem_, packing, {first, random.below(problem_.slots() - length / 2)}, length / 2};
}

std::vector<int> costly_slots(const Problem& problem, const Packing& packing, const Smoothed& smoothed,
                              double scale) {
  std::vector<int> costly;
  std::vector<int> used;
  for (int slot = 0; slot < problem.slots(); ++slot) {
    double loss = std::max(smoothed.prices[slot], 0.0) * (problem.most[slot] - packing.count(slot));
    used.clear();
    packing.collect(problem.slot_start[slot], problem.slot_start[slot + 1], used);
    for (const int edge : used) loss = std::max<double>(loss, smoothed.reduced_costs[edge]);
    if (loss > tuning::costly_loss * scale) costly.push_back(slot);
  }
  return costly;
}

}  // namespace distmatch::engine
