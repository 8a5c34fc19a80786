#include "order/spread/clash_counter.hpp"

#include <algorithm>
#include <numeric>

namespace distmatch::ordering {
namespace {

constexpr int steps_per_recounted_item = 40;

bool is_short_cycle(const Items& items, int distance) {
  if (!items.shape().cyclic) return false;
  const std::int64_t longest = items.timed() ? std::ranges::max(items.shape().durations) : 1;
  return items.total_length() < 2 * (distance - 1 + longest);
}

}  // namespace

ClashCounter::ClashCounter(const Items& items, int distance, const Line& line, Troubled& troubled,
                           std::int64_t& steps)
    : items_(items),
      distance_(distance),
      reach_(items.reach(distance)),
      recounts_(is_short_cycle(items, distance)),
      line_(line),
      troubled_(troubled),
      steps_(steps),
      clashes_(items.count() + 1, 0),
      following_(reach_) {
  const std::vector<std::int64_t> clashes = items.clashes_by_item(line.order(), distance);
  for (int item = 0; item < items.count(); ++item) add(item, clashes[item]);
  total_ = std::accumulate(clashes.begin(), clashes.end(), std::int64_t{0}) / 2;
}

void ClashCounter::add(int item, std::int64_t change) {
  clashes_[item] += change;
  troubled_.add(item, change);
}

// Visits the pairs of items that the move leaves too close across a cut, while `visit` says so. A pair
// belongs to the first cut that it crosses.
template <class Visit>
bool ClashCounter::across_cuts(const Move& move, Visit visit) {
  for (int cut = 0, place = move.low; cut <= move.count; ++cut) {
    const Items::Part part = items_.part(place);
    const Move::Piece before = line_.before(move, cut);
    const int lefts = std::min({reach_, before.length, place - part.begin});
    int rights = 0;
    line_.after(move, cut, std::min(reach_, part.end - place),
                [&](int item) { following_[rights++] = item; });
    for (int k = 0, left_gap = 1; k < lefts && left_gap < distance_; ++k) {
      const int item = line_.at(before.from + k * before.step);
      int right = 0;
      for (int gap = left_gap; right < rights && gap < distance_; gap += items_.length(following_[right++])) {
        steps_ += 2;
        if (!visit(item, following_[right])) return false;
      }
      left_gap += items_.length(item);
    }
    if (cut < move.count) place += move.pieces[cut].length;
  }
  return true;
}

// Visits the close pairs that the move may change, as they are after it if `made`, and else now.
template <class Visit>
bool ClashCounter::new_pairs(const Move& move, bool made, Visit visit) {
  if (!is_simple_swap(move)) return across_cuts(made ? move : move.unmade(), visit);
  const int a = line_.at(move.low);
  const int b = line_.at(move.high - 1);
  for (const int place : {move.low, move.high - 1}) {
    const int item = (place == move.low) == made ? b : a;
    const Items::Part part = items_.part(place);
    const int end = std::min(place + reach_ + 1, part.end);
    for (int near = std::max(place - reach_, part.begin); near < end; ++near) {
      const int other = line_.at(near);
      ++steps_;
      // The two themselves stay as close as they were, and count once.
      if (other == a || other == b ? place == move.low && near != place && !visit(a, b) : !visit(item, other))
        return false;
    }
  }
  return true;
}

std::int64_t ClashCounter::most_saved(const Move& move) const {
  if (total_ == 0 || recounts_) return total_;
  if (is_simple_swap(move)) return clashes_[line_.at(move.low)] + clashes_[line_.at(move.high - 1)];
  std::int64_t saved = 0;
  for (int cut = 0, place = move.high; cut <= move.count; ++cut) {
    for (int k = 1; k <= reach_; ++k) saved += clashes_[line_.at(place - k)];
    if (cut < move.count) place -= move.pieces[cut].length;
  }
  steps_ += reach_;
  return saved;
}

std::vector<std::int64_t> ClashCounter::recount(const Move& move) {
  Line moved = line_;
  moved.apply(move);
  steps_ += std::int64_t{steps_per_recounted_item} * items_.count();
  return items_.clashes_by_item(moved.order(), distance_);
}

std::int64_t ClashCounter::change(const Move& move, std::int64_t allowed) {
  if (recounts_) {
    const std::vector<std::int64_t> clashes = recount(move);
    return std::accumulate(clashes.begin(), clashes.end(), std::int64_t{0}) / 2 - total_;
  }
  const std::int64_t saved = most_saved(move);
  std::int64_t change = 0;
  if (!new_pairs(move, true,
                 [&](int a, int b) { return (change += items_.shared(a, b)) <= saved + allowed; }))
    return allowed + 1;
  if (saved == 0) return change;
  new_pairs(move, false, [&](int a, int b) {
    change -= items_.shared(a, b);
    return true;
  });
  return change;
}

void ClashCounter::apply(const Move& move) {
  if (recounts_) {
    const std::vector<std::int64_t> clashes = recount(move);
    for (int item = 0; item < items_.count(); ++item) add(item, clashes[item] - clashes_[item]);
    total_ = std::accumulate(clashes.begin(), clashes.end(), std::int64_t{0}) / 2;
    return;
  }
  for (const int sign : {-1, 1}) {
    new_pairs(move, sign > 0, [&](int a, int b) {
      if (const int change = sign * items_.shared(a, b); change != 0) {
        add(a, change);
        add(b, change);
        total_ += change;
      }
      return true;
    });
  }
}

}  // namespace distmatch::ordering
