// A state is `per_window` planes of bits, then the side rows, four to a word. Plane k marks the coming edges
// that more than k chosen ones cover. No slot's bits straddle two words if they fit one.
#include "engine/heuristics/beam.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "engine/heuristics/beam_layer.hpp"

namespace distmatch::engine {
namespace {

constexpr int most_state_words = 96;
constexpr int most_counted = 0xffff;
constexpr int most_beam_picks = 64;

// Where each slot's bits begin, and how many words hold all that one slot can block.
struct BitLayout {
  explicit BitLayout(const Problem& problem) {
    std::int64_t next = 0;
    for (int slot = 0; slot < problem.slots(); ++slot) {
      const int count = problem.degree(slot);
      if (next % 64 + count > 64) next = (next + 63) / 64 * 64;
      start.push_back(next);
      next += count;
    }
    start.push_back(next);
    for (int edge = 0; edge < problem.edges(); ++edge) {
      const int place = problem.place[edge];
      const int furthest = problem.slot[problem.timeline[place + problem.reach[place]]];
      const std::int64_t last = start[furthest] + problem.degree(furthest) - 1;
      words = std::max(words, last / 64 - start[problem.slot[edge]] / 64 + 1);
    }
  }

  std::vector<std::int64_t> start;
  std::int64_t words = 1;
};

class Beam {
 public:
  Beam(const Problem& problem, const ReducedCosts& reduced_costs, const BeamLimits& limits, Meter& meter)
      : problem_(problem),
        reduced_costs_(reduced_costs),
        limits_(limits),
        meter_(meter),
        layout_(problem),
        plane_(static_cast<int>(layout_.words)),
        side_rows_at_(plane_ * problem.per_window),
        words_(side_rows_at_ + (problem.side_rows() + 3) / 4),
        sorted_(ascending_indices(problem.edges())),
        bit_(problem.edges()),
        to_come_(problem.side_rows(), 0),
        lowest_(layout_.start.back() / 64 + plane_ + 1, 0),
        highest_(lowest_) {
    for (int slot = 0; slot < problem.slots(); ++slot) {
      const int first = problem.slot_start[slot];
      const int count = problem.slot_start[slot + 1] - first;
      std::sort(sorted_.begin() + first, sorted_.begin() + first + count,
                [&](int a, int b) { return std::pair(change(a), a) < std::pair(change(b), b); });
      for (int i = 0; i < count; ++i) bit_[sorted_[first + i]] = layout_.start[slot] + i;
      if (problem.least[slot] == 0 || count == 0 || count > 64) continue;
      lowest_[layout_.start[slot] / 64] |= Word{1} << (layout_.start[slot] % 64);
      highest_[layout_.start[slot] / 64] |= Word{1} << (layout_.start[slot] % 64 + count - 1);
    }
    for (const int pattern : problem.pattern) {
      for (const auto [side_row, once] : problem.terms_of(pattern)) ++to_come_[side_row];
    }
    meter.count(std::int64_t{8} * problem.edges());
  }

  Sweep run() {
    Sweep result{.complete = true};
    stack_.assign(std::int64_t{words_} * (most_beam_picks + 2), 0);
    current_.reset(words_, 0, limits_.width, 0);
    current_.offer(stack_.data(), 0, -1, nullptr, 0);
    current_.finish(order_);
    for (slot_ = 0; slot_ < problem_.slots(); ++slot_) {
      prepare();
      bool finished = advance(false);
      if (finished && next_.size() == 0 && limits_.lenient) {
        result.complete = false;
        finished = advance(true);
      }
      next_.finish(order_);
      result.slots_done = slot_;
      result.complete = result.complete && finished && !next_.cut();
      if (!finished || next_.size() == 0 || (limits_.whole && !result.complete)) return result;
      extend_trails();
      std::swap(current_, next_);
    }
    const auto best =
        std::ranges::min(order_, {}, [&](int index) { return current_.entry(index).reduced_cost; });
    auto& edges = result.edges.emplace();
    for (int at = current_.entry(best).trail; at >= 0; at = trail_[at].before)
      edges.push_back(trail_[at].edge);
    std::ranges::sort(edges);
    return result;
  }

 private:
  struct Choice {
    Gain change;  // in reduced cost, from taking the edge rather than passing it
    Gain skip;
    int edge;
  };
  struct Step {
    int before;
    int edge;
  };

  [[nodiscard]] Gain change(int edge) const {
    return reduced_costs_.take[edge] - reduced_costs_.skip[edge] - reduced_costs_.price[problem_.slot[edge]] -
           (reduced_costs_.cap.empty() ? 0 : reduced_costs_.cap[edge]);
  }

  [[nodiscard]] int counted(const Word* state, int side_row) const {
    return static_cast<int>((state[side_rows_at_ + side_row / 4] >> (side_row % 4 * 16)) & most_counted);
  }

  [[nodiscard]] Gain slack_reduced_cost(int row, int count) const {
    const Gain price = reduced_costs_.price[row];
    return price * ((price > 0 ? problem_.most[row] : problem_.least[row]) - count);
  }

  // Lays out what all states share at this slot. A child's words begin with those of the next slot.
  void prepare() {
    const int first = problem_.slot_start[slot_];
    const int count = problem_.slot_start[slot_ + 1] - first;
    const std::int64_t base = layout_.start[slot_ + 1] / 64;
    first_bit_ = static_cast<int>(layout_.start[slot_] % 64);
    dropped_words_ = static_cast<int>(base - layout_.start[slot_] / 64);
    still_open_ = ~Word{0} << (layout_.start[slot_ + 1] % 64);
    low_ = lowest_.data() + base;
    high_ = highest_.data() + base;
    shared_reduced_cost_ = slack_reduced_cost(slot_, 0);
    choices_.clear();
    touched_.clear();
    blocks_.assign(std::int64_t{count} * plane_, 0);
    for (int i = 0; i < count; ++i) {
      const int edge = sorted_[first + i];
      choices_.push_back({change(edge), reduced_costs_.skip[edge], edge});
      if (!reduced_costs_.cap.empty()) shared_reduced_cost_ += reduced_costs_.cap[edge];
      const int place = problem_.place[edge];
      for (int step = 1; step <= problem_.reach[place]; ++step) {
        const std::int64_t bit = bit_[problem_.timeline[place + step]];
        blocks_[std::int64_t{i} * plane_ + (bit / 64 - base)] |= Word{1} << (bit % 64);
      }
      for (const auto [side_row, once] : problem_.terms_of(problem_.pattern[edge])) {
        const int least = problem_.least[problem_.slots() + side_row];
        if (--to_come_[side_row] < std::max(least, 1)) touched_.push_back(side_row);
      }
      meter_.count(problem_.reach[place] + plane_ + 4);
    }
    sort_distinct(touched_);
    most_ = std::min(problem_.most[slot_], count);
    open_.resize(count + 1);
    sums_.resize(count + 2);
  }

  // False if it had to stop.
  bool advance(bool lenient) {
    lenient_ = lenient;
    next_.reset(words_, most_, limits_.width, limits_.room);
    const bool plain = problem_.per_window == 1 && problem_.side_rows() == 0 && most_ == 1 && !lenient &&
                       size_of(choices_) <= 64;
    for (const int index : order_) {
      parent_trail_ = current_.entry(index).trail;
      const Gain reduced_cost = current_.entry(index).reduced_cost + shared_reduced_cost_;
      plain ? expand_plainly(current_.state(index), reduced_cost)
            : expand(current_.state(index), reduced_cost);
      if (meter_.over() || (limits_.whole && next_.cut())) return false;
    }
    return true;
  }

  void carry(const Word* parent, Word* child) const {
    for (int from = 0; from < side_rows_at_; from += plane_) {
      for (int i = 0; i < plane_; ++i) {
        child[from + i] = i + dropped_words_ < plane_ ? parent[from + i + dropped_words_] : 0;
      }
      child[from] &= still_open_;
    }
    for (int i = side_rows_at_; i < words_; ++i) child[i] = parent[i];
  }

  // The slots that must be filled but have all their edges blocked: adding such a slot's lowest bit
  // carries to its highest.
  [[nodiscard]] Word dead_ends(Word blocked, int word) const {
    return ((blocked & ~high_[word]) + low_[word]) & blocked & high_[word];
  }

  // The commonest case: one edge at most, one to a window, and no side rows.
  void expand_plainly(const Word* parent, Gain reduced_cost) {
    const Word all = ~Word{0} >> (64 - choices_.size());
    const Word open = ~(parent[0] >> first_bit_) & all;
    for (Word rest = open; rest != 0; rest &= rest - 1) reduced_cost += choices_[std::countr_zero(rest)].skip;
    Word* const base = stack_.data();
    Word* const child = base + words_;
    carry(parent, base);
    int steps = 4;
    for (Word rest = open; rest != 0; rest &= rest - 1) {
      const int i = std::countr_zero(rest);
      if (reduced_cost + choices_[i].change >= next_.bar()) break;
      const Word* blocks = blocks_.data() + std::int64_t{i} * plane_;
      Word dead = 0;
      for (int word = 0; word < plane_; ++word)
        dead |= dead_ends(child[word] = base[word] | blocks[word], word);
      if (dead == 0)
        next_.offer(child, reduced_cost + choices_[i].change, parent_trail_, &choices_[i].edge, 1);
      steps += 6 + words_;
    }
    if (problem_.least[slot_] == 0 && reduced_cost < next_.bar())
      next_.offer(base, reduced_cost, parent_trail_, nullptr, 0);
    meter_.count(steps);
  }

  void expand(const Word* parent, Gain reduced_cost) {
    open_count_ = 0;
    gainful_ = 0;
    for (int i = 0; i < size_of(choices_); ++i) {
      const int bit = first_bit_ + i;
      int paths = 0;
      for (int from = 0; from < side_rows_at_; from += plane_) {
        paths += static_cast<int>(~parent[from + bit / 64] >> (bit % 64) & 1);
      }
      reduced_cost += paths * choices_[i].skip;
      for (const auto [side_row, once] : problem_.terms_of(problem_.pattern[choices_[i].edge])) {
        if (counted(parent, side_row) >= problem_.most[problem_.slots() + side_row]) paths = 0;
      }
      open_[open_count_] = i;
      sums_[open_count_ + 1] = sums_[open_count_] + choices_[i].change;
      gainful_ += paths > 0 && choices_[i].change < 0 ? 1 : 0;
      open_count_ += paths > 0 ? 1 : 0;
    }
    meter_.count(size_of(choices_) + words_ / 2 + 4);
    least_ = lenient_ ? 0 : problem_.least[slot_];
    carry(parent, stack_.data());
    pick(0, 0, reduced_cost);
  }

  // Tries each way to add open edges from `from` on, the best first.
  void pick(int depth, int from,
            Gain reduced_cost) {  // NOLINT(misc-no-recursion): no deeper than a slot's demand
    Word* const state = stack_.data() + std::int64_t{depth} * words_;
    Word* const child = state + words_;
    for (int at = from; at < open_count_ && depth < most_; ++at) {
      const int more = std::max({least_ - depth, std::min(most_ - depth, gainful_ - at), 1});
      if (at + more > open_count_ || reduced_cost + sums_[at + more] - sums_[at] >= next_.bar()) break;
      if (meter_.over()) return;
      meter_.count(words_ / 2 + 3);
      if (!add(open_[at], state, child)) continue;
      picks_[depth] = choices_[open_[at]].edge;
      pick(depth + 1, at + 1, reduced_cost + choices_[open_[at]].change);
      if (lenient_ && depth < problem_.least[slot_] && next_.cut()) break;
    }
    if (depth < least_) return;
    reduced_cost += std::max(problem_.least[slot_] - depth, 0) * shortfall_reduced_cost;
    for (const int side_row : touched_) {
      const int row = problem_.slots() + side_row;
      const int count = counted(state, side_row);
      if (count + to_come_[side_row] < problem_.least[row] && !lenient_) return;
      if (to_come_[side_row] > 0) continue;
      reduced_cost += count < problem_.least[row] ? shortfall_reduced_cost : slack_reduced_cost(row, count);
      state[side_rows_at_ + side_row / 4] &= ~(Word{most_counted} << (side_row % 4 * 16));
    }
    meter_.count(words_ / 2 + 4);
    if (reduced_cost < next_.bar()) next_.offer(state, reduced_cost, parent_trail_, picks_.data(), depth);
  }

  bool add(int choice, const Word* state, Word* child) const {
    const Word* blocks = blocks_.data() + std::int64_t{choice} * plane_;
    for (int i = 0; i < plane_; ++i) child[i] = state[i] | blocks[i];
    for (int from = plane_; from < side_rows_at_; from += plane_) {
      for (int i = 0; i < plane_; ++i)
        child[from + i] = state[from + i] | (state[from - plane_ + i] & blocks[i]);
    }
    Word dead = 0;
    for (int i = 0; i < plane_ && !lenient_; ++i) dead |= dead_ends(child[side_rows_at_ - plane_ + i], i);
    for (int i = side_rows_at_; i < words_; ++i) child[i] = state[i];
    for (const auto [side_row, once] : problem_.terms_of(problem_.pattern[choices_[choice].edge])) {
      if (counted(child, side_row) >= problem_.most[problem_.slots() + side_row]) return false;
      child[side_rows_at_ + side_row / 4] += Word{1} << (side_row % 4 * 16);
    }
    return dead == 0;
  }

  void extend_trails() {
    for (int index = 0; index < next_.size(); ++index) {
      BeamLayer::Entry& entry = next_.entry(index);
      for (int which = 0; which < entry.picks; ++which) {
        trail_.push_back({entry.trail, next_.pick(index, which)});
        entry.trail = size_of(trail_) - 1;
      }
    }
    meter_.count(std::int64_t{3} * next_.size());
    if (trail_.size() >= next_sweeping_) sweep_trails();
  }

  // Forgets the steps that lead to no living state.
  void sweep_trails() {
    std::vector<int> number(trail_.size(), -1);
    for (int index = 0; index < next_.size(); ++index) {
      for (int at = next_.entry(index).trail; at >= 0 && number[at] < 0; at = trail_[at].before)
        number[at] = 0;
    }
    int kept = 0;
    for (int at = 0; at < size_of(trail_); ++at) {
      if (number[at] < 0) continue;
      trail_[kept] = {trail_[at].before < 0 ? -1 : number[trail_[at].before], trail_[at].edge};
      number[at] = kept++;
    }
    trail_.resize(kept);
    for (int index = 0; index < next_.size(); ++index) {
      int& trail = next_.entry(index).trail;
      if (trail >= 0) trail = number[trail];
    }
    next_sweeping_ = std::max(next_sweeping_, 4 * trail_.size());
  }

  static constexpr Gain shortfall_reduced_cost = Gain{1} << 36;

  const Problem& problem_;
  const ReducedCosts& reduced_costs_;
  BeamLimits limits_;
  Meter& meter_;
  BitLayout layout_;
  int plane_;
  int side_rows_at_;
  int words_;
  std::vector<int> sorted_;        // each slot's edges, by rising change
  std::vector<std::int64_t> bit_;  // by edge
  std::vector<int> to_come_;       // by side row: its edges in later slots
  std::vector<Word> lowest_;       // the end bits of the slots that must be filled
  std::vector<Word> highest_;
  BeamLayer current_;
  BeamLayer next_;
  std::vector<int> order_;
  std::vector<Step> trail_;
  std::size_t next_sweeping_ = 1 << 16;

  // Of the slot at hand.
  int slot_ = 0;
  int most_ = 0;
  int first_bit_ = 0;
  int dropped_words_ = 0;
  Word still_open_ = 0;
  const Word* low_ = nullptr;
  const Word* high_ = nullptr;
  Gain shared_reduced_cost_ = 0;
  bool lenient_ = false;
  std::vector<Choice> choices_;
  std::vector<Word> blocks_;  // by choice
  std::vector<int> touched_;  // side rows that end here or may fall short

  // Of the parent at hand.
  int parent_trail_ = -1;
  int least_ = 0;
  int open_count_ = 0;
  int gainful_ = 0;
  std::vector<int> open_;
  std::vector<Gain> sums_;
  std::vector<Word> stack_;
  std::array<int, most_beam_picks> picks_{};
};

}  // namespace

bool beam_applies(const Problem& problem) {
  if (problem.period > 0 || !problem.plain) return false;
  for (int row = 0; row < problem.rows(); ++row) {
    if (problem.most[row] > (row < problem.slots() ? most_beam_picks : most_counted)) return false;
  }
  return BitLayout(problem).words * problem.per_window + problem.side_rows() / 4 <= most_state_words;
}

Sweep sweep(const Problem& problem, const ReducedCosts& reduced_costs, const BeamLimits& limits,
            Meter& meter) {
  meter.check(problem.edges());
  return Beam(problem, reduced_costs, limits, meter).run();
}

}  // namespace distmatch::engine
