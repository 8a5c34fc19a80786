#include "order/spread/excess_counter.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <tuple>

namespace distmatch::ordering {
namespace {

constexpr int most_lanes = 128;
constexpr int longest_laned_run = 16;  // so that the lanes of a vector add up within a byte

std::vector<int> distinct_runs(const Items& items) {
  std::vector<int> runs = mapped(items.limits(), &Separation::Limit::run);
  sort_distinct(runs);
  return runs;
}

// The excess of all runs of that length within the sequence. The counts are 0 before and after.
std::int64_t slide(const Items& items, std::span<const int> sequence, int run, std::vector<int>& counts) {
  std::int64_t excess = 0;
  int over = 0;
  const auto count = [&](int item, int change) {
    for (const int index : items.limits_of(item)) {
      const Separation::Limit& limit = items.limits()[index];
      if (limit.run != run) continue;
      if (std::max(counts[index], counts[index] + change) > limit.most) over += change;
      counts[index] += change;
    }
  };
  const int size = static_cast<int>(sequence.size());
  if (size < run) return 0;
  for (int i = 0; i < size + run; ++i) {
    if (i >= run) count(sequence[i - run], -1);
    if (i >= size) continue;
    count(sequence[i], 1);
    if (i + 1 >= run) excess += over;
  }
  return excess;
}

}  // namespace

std::int64_t excess_of(const Items& items, const std::vector<int>& order) {
  std::vector<int> counts(items.limits().size(), 0);
  std::int64_t excess = 0;
  for (const int run : distinct_runs(items)) {
    auto begin = order.begin();
    for (const int size : items.part_sizes()) {
      std::vector<int> sequence(begin, begin + size);
      if (items.shape().cyclic) sequence.insert(sequence.end(), begin, begin + run - 1);
      excess += slide(items, sequence, run, counts);
      begin += size;
    }
  }
  return excess;
}

ExcessCounter::ExcessCounter(const Items& items, const Line& line, Troubled& troubled, std::int64_t& steps)
    : items_(items),
      reach_(items.longest_run() - 1),
      line_(line),
      troubled_(troubled),
      steps_(steps),
      runs_(distinct_runs(items)),
      counts_(items.limits().size(), 0),
      faults_(items.count() + 1, 0),
      total_(excess_of(items, line.order())) {
  fill_blocks();
  if (total_ > 0) refresh(0, items.count());
}

void ExcessCounter::fill_blocks() {
  std::int64_t lanes = 0;
  for (const Separation::Limit& limit : items_.limits()) lanes += limit.run - 1;
  if (lanes > most_lanes || items_.longest_run() > longest_laned_run) return;
  int lane = lane_count;
  for (const Separation::Limit& limit : items_.limits()) {
    for (int back = 1; back < limit.run; ++back, ++lane) {
      if (lane == lane_count) {
        Block& fresh = blocks_.emplace_back();
        fresh.held.resize(items_.count() + 1);
        fresh.holds_left.resize(reach_ + 1);
        fresh.holds_right.resize(reach_ + 1);
        lane = 0;
      }
      Block& block = blocks_.back();
      block.most[lane] = static_cast<std::int8_t>(limit.most);
      for (const int item : limit.items) block.held[item][lane] = 1;
      for (int k = 0; k < back; ++k) block.holds_left[k][lane] = -1;
      for (int k = 0; k < limit.run - back; ++k) block.holds_right[k][lane] = -1;
    }
  }
}

// The excess of the runs that begin in the piece before the cut, which the move leaves at `place`, and cross
// it.
int ExcessCounter::crossing(const Move& move, int cut, int place) {
  const Items::Part part = items_.part(place);
  const int lefts = std::min({reach_, line_.before(move, cut).length, place - part.begin});
  const int rights = std::min(reach_, part.end - place);
  if (blocks_.empty()) return by_sliding(move, cut, lefts, rights);
  steps_ += reach_ * std::ssize(blocks_);
  return in_lanes(move, cut, lefts, rights);
}

int ExcessCounter::in_lanes(const Move& move, int cut, int lefts, int rights) const {
  const Move::Piece before = line_.before(move, cut);
  int excess = 0;
  for (const Block& block : blocks_) {
    Lanes over = -block.most;
    for (int k = 0; k < lefts; ++k)
      over += block.held[line_.at(before.from + k * before.step)] & block.holds_left[k];
    const Lanes* holds = block.holds_right.data();
    line_.after(move, cut, rights, [&](int item) { over += block.held[item] & *holds++; });
    // A run that needs one more item on either side does not exist, or belongs to an earlier cut.
    over &= (over > 0) & ~(block.holds_left[lefts] | block.holds_right[rights]);
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2>>(over);
    constexpr std::uint64_t every_byte = 0x0101010101010101;  // the product's top byte is the sum of all
    excess += static_cast<int>((halves[0] + halves[1]) * every_byte >> 56);
  }
  return excess;
}

int ExcessCounter::by_sliding(const Move& move, int cut, int lefts, int rights) {
  const Move::Piece before = line_.before(move, cut);
  nearby_.clear();
  for (int k = lefts - 1; k >= 0; --k) nearby_.push_back(line_.at(before.from + k * before.step));
  line_.after(move, cut, rights, [&](int item) { nearby_.push_back(item); });
  std::int64_t excess = 0;
  for (const int run : runs_) {
    const int back = std::min(lefts, run - 1);
    const auto sequence = std::span(nearby_).subspan(lefts - back, back + std::min(rights, run - 1));
    excess += slide(items_, sequence, run, counts_);
    steps_ += 6 * std::ssize(sequence);
  }
  return static_cast<int>(std::min<std::int64_t>(excess, std::numeric_limits<int>::max()));
}

std::int64_t ExcessCounter::change(const Move& move, std::int64_t allowed) {
  std::int64_t most_saved = 0;
  for (int cut = 0, place = move.high; cut <= move.count; ++cut) {
    most_saved += std::min(faults_[line_.at(place - 1)], faults_[line_.at(place)]);
    if (cut < move.count) place -= move.pieces[cut].length;
  }
  const auto across_cuts = [&](const Move& pieces, std::int64_t most) {
    std::int64_t excess = 0;
    for (int cut = 0, place = move.low; cut <= move.count && excess <= most; ++cut) {
      excess += crossing(pieces, cut, place);
      if (cut < move.count) place += pieces.pieces[cut].length;
    }
    return excess;
  };
  const std::int64_t made = across_cuts(move, most_saved + allowed);
  if (made > most_saved + allowed) return allowed + 1;
  const std::int64_t saved = most_saved == 0 ? 0 : across_cuts(move.unmade(), most_saved);
  touches_fault_ = made > 0 || saved > 0;
  return change_ = made - saved;
}

void ExcessCounter::apply(const Move& move) {
  total_ += change_;
  for (int cut = 0, place = move.low; touches_fault_ && cut <= move.count; ++cut) {
    refresh(place - reach_, place + reach_);
    if (cut < move.count) place += move.pieces[cut].length;
  }
}

// Brings the faults of the items at these places up to date.
void ExcessCounter::refresh(int low, int high) {
  const int count = items_.count();
  const bool cyclic = items_.shape().cyclic;
  const auto across = [&](int place) {
    const int cut = cyclic ? (place + count) % count : place;
    return crossing(Move{cut, cut, 0, {}}, 0, cut);
  };
  if (!cyclic) std::tie(low, high) = std::pair(std::max(low, 0), std::min(high, count));
  for (int place = low, left = across(low); place < high; ++place) {
    const int right = across(place + 1);
    const int item = line_.at(place);
    troubled_.add(item, std::max(left, right) - faults_[item]);
    faults_[item] = std::max(left, right);
    left = right;
  }
}

}  // namespace distmatch::ordering
