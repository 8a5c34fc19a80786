#include "paper/cover.hpp"

#include <algorithm>

namespace distmatch::paper {

Cover::Cover(const Candidates& candidates, const Line& line)
    : block(candidates.reach()), stride(2 * block - 1), period(line.period) {
  if (period == 0 && block >= 2 && !candidates.tied_positions() && !any_load_counts(candidates)) --stride;
  factor = {stride, block};
  if (period == 0) return;
  full = period / stride;
  if (period % stride == 0) return;
  // A lone block needs no gap: no window holds more of it than the block itself does.
  tail = full == 0 ? block : std::max<std::int64_t>(0, period % stride - block + 1);
  factor = {period, full * block + tail};
}

std::int64_t Cover::lay_out(const Line& line, std::int64_t shift, std::vector<Stop>& stops) const {
  stops.clear();
  std::int64_t lasts = shifts() - shift;
  std::int64_t previous_block = -1;
  const auto place = [&](const Stop& stop, std::int64_t at) {
    const std::int64_t index = at / stride;
    const std::int64_t offset = at % stride;
    const bool last = period > 0 && index == full;
    const std::int64_t length = last ? tail : block;
    if (offset >= length) {
      lasts = std::min(lasts, last ? period - at : stride - offset);
      return;
    }
    lasts = std::min(lasts, length - offset);
    if (!stops.empty() && index != previous_block && at - stops.back().position < block) {
      stops.back().bridge = true;
    }
    previous_block = index;
    stops.push_back({stop.slot, false, at});
  };
  const auto wrapped = std::ranges::partition_point(
      line.stops, [&](const Stop& stop) { return period == 0 || stop.position + shift < period; });
  for (auto stop = wrapped; stop != line.stops.end(); ++stop) place(*stop, stop->position + shift - period);
  for (auto stop = line.stops.begin(); stop != wrapped; ++stop) place(*stop, stop->position + shift);
  return lasts;
}

}  // namespace distmatch::paper
