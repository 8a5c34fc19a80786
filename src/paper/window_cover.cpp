#include <fmt/core.h>

#include <algorithm>

#include "base/text.hpp"
#include "base/thread_pool.hpp"
#include "paper/cover.hpp"
#include "paper/one_flow.hpp"
#include "paper/paper.hpp"

namespace distmatch::paper {
namespace {

constexpr std::string_view window_cover_name = "window-cover";

void require_uniform_windows(const Candidates& candidates) {
  const std::int64_t distance = candidates.reach();
  for (int r = 0; r < std::ssize(candidates.limits()); ++r) {
    const Candidates::Limits& limits = candidates.limits()[r];
    const std::string& name = candidates.instance().data().resources[r].name;
    if (limits.remembers) {
      refuse_instance(window_cover_name,
                      fmt::format("it needs one per_window throughout, but the history of {} uses up part of "
                                  "a window; use auto",
                                  quote(name)));
    }
    if (limits.spaced && limits.distance != distance) {
      refuse_instance(window_cover_name,
                      fmt::format("it needs one distance for all, but {} has {} and another {}; use auto",
                                  quote(name), limits.distance, distance));
    }
  }
}

class ShiftSearch {
 public:
  ShiftSearch(const Candidates& candidates, const Line& line, Budget& budget)
      : candidates_(candidates), line_(line), cover_(candidates, line), budget_(budget), pool_(budget) {
    const auto lanes = std::min<std::int64_t>({pool_.size(), cover_.shifts(), 2 * std::ssize(line.stops)});
    for (int i = 0; i < lanes; ++i) lanes_.push_back({BlockFlow(candidates, budget)});
  }

  Outcome run() {
    const bool many_rotations = cover_.shifts() > 2 * cover_.stride;
    const bool dense = cover_.period <= 16 * std::ssize(line_.stops);
    const bool done =
        many_rotations && dense && !any_load_counts(candidates_) ? rotate_blocks() : try_shifts();
    std::optional<Gain> bound;
    if (done) bound = static_cast<Gain>(sum_ / cover_.factor.denominator);
    return approximate_outcome(candidates_, std::move(best_), bound, cover_.factor,
                               done ? StopReason::finished : budget_.reason());
  }

 private:
  struct Lane {
    BlockFlow flow;
    std::vector<Stop> stops;
    std::vector<int> edges;
    std::int64_t shifts = 0;
    bool solved = false;

    void solve(std::span<const Stop> some) { solved = flow.solve(some, edges) == BlockFlow::End::optimal; }
  };

  // Each of these returns false if it was stopped.
  bool try_shifts() {
    for (std::int64_t shift = 0; shift < cover_.shifts();) {
      int busy = 0;
      for (; busy < std::ssize(lanes_) && shift < cover_.shifts(); ++busy) {
        if (budget_.exhausted()) return false;
        shift += lanes_[busy].shifts = cover_.lay_out(line_, shift, lanes_[busy].stops);
      }
      pool_.run(busy, [&](int i) { lanes_[i].solve(lanes_[i].stops); });
      bool solved = true;
      for (Lane& lane : std::span(lanes_).first(busy)) {
        sum_ += __int128{lane.shifts} * offer(lane.edges);
        solved &= lane.solved;
      }
      if (!solved) return false;
    }
    return true;
  }

  // On a cycle without load limits the rotations share their blocks, so each is solved only once.
  bool rotate_blocks() {
    std::vector<Gain> full;
    std::vector<Gain> tail;
    if (!try_shift(0) || !value_blocks(cover_.block, full) || !value_blocks(cover_.tail, tail)) return false;
    const std::int64_t period = cover_.period;
    const std::int64_t span = cover_.full * cover_.stride;
    std::pair<Gain, std::int64_t> best = {-1, 0};
    for (std::int64_t first = 0; first < cover_.stride; ++first) {
      Gain blocks = 0;
      for (std::int64_t at = first; at < first + span; at += cover_.stride) blocks += full[at % period];
      for (std::int64_t start = first; start < period; start += cover_.stride) {
        const Gain value = blocks + tail[(start + span) % period];
        sum_ += value;
        best = std::max(best, {value, start});
        blocks += full[(start + span) % period] - full[start];
      }
    }
    return try_shift((period - best.second) % period);
  }

  bool try_shift(std::int64_t shift) {
    if (budget_.exhausted()) return false;
    Lane& lane = lanes_.front();
    cover_.lay_out(line_, shift, lane.stops);
    lane.solve(lane.stops);
    offer(lane.edges);
    return lane.solved;
  }

  // Sets `values` to the optimum of the block of this length at each position.
  bool value_blocks(std::int64_t length, std::vector<Gain>& values) {
    values.assign(cover_.period, 0);
    std::vector<Stop> twice = line_.stops;
    for (const Stop& stop : line_.stops) twice.push_back({stop.slot, false, stop.position + cover_.period});
    const auto from = [&](std::int64_t at) {
      return std::ranges::lower_bound(twice, at, {}, &Stop::position);
    };
    const std::int64_t lanes = std::ssize(lanes_);
    for (std::int64_t begin = 0; length > 0 && begin < cover_.period; begin += 32 * lanes) {
      if (budget_.exhausted()) return false;
      pool_.run(static_cast<int>(lanes), [&](int i) {
        for (auto at = begin + i; at < std::min(begin + 32 * lanes, cover_.period); at += lanes) {
          lanes_[i].solve({from(at), from(at + length)});
          values[at] = candidates_.gains().total(lanes_[i].edges);
        }
      });
    }
    return !budget_.expired();
  }

  // Keeps the edges if they are the best so far. Returns their gain.
  Gain offer(std::vector<int>& edges) {
    const Gain gain = candidates_.gains().total(edges);
    if (gain > best_gain_) {
      best_gain_ = gain;
      best_.swap(edges);
      budget_.report(candidates_.gains().to_weight(gain), std::nullopt);
    }
    return gain;
  }

  const Candidates& candidates_;
  const Line& line_;
  Cover cover_;
  Budget& budget_;
  ThreadPool pool_;
  std::vector<Lane> lanes_;
  std::vector<int> best_;
  Gain best_gain_ = 0;
  __int128 sum_ = 0;  // of the optima of all shifts
};

}  // namespace

Outcome window_cover(const Instance& instance, const Gains& gains, Budget& budget) {
  require_upper_limits_only(instance, window_cover_name);
  Candidates candidates(instance, gains);
  const Line line(candidates);
  const auto exact = one_flow_stops(candidates, line);
  if (!exact) require_uniform_windows(candidates);
  candidates.drop_dominated();
  if (!exact) return ShiftSearch(candidates, line, budget).run();

  std::vector<int> edges;
  if (!budget.exhausted() && BlockFlow(candidates, budget).solve(*exact, edges) == BlockFlow::End::optimal) {
    return approximate_outcome(candidates, std::move(edges), Factor{}, StopReason::finished);
  }
  return approximate_outcome(candidates, std::move(edges), std::nullopt, budget.reason());
}

}  // namespace distmatch::paper
