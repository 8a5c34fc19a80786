#include "order/pattern.hpp"

#include <algorithm>
#include <tuple>

namespace distmatch::ordering {
namespace {

constexpr std::uint64_t bit_of(int index) { return std::uint64_t{1} << index; }

// Whether each can have a place of its own from 0 to its limit, if so many may double up.
bool fit_within(std::vector<int>& limits, int doubling) {
  std::ranges::sort(limits);
  for (int i = doubling; i < std::ssize(limits); ++i) {
    if (limits[i] < i - doubling) return false;
  }
  return true;
}

}  // namespace

Pattern Pattern::only(const std::vector<int>& resources) const {
  Pattern part{places, distance, cyclic, std::vector<int>(loads.size(), 0)};
  for (const int resource : resources) part.loads[resource] = loads[resource];
  for (std::vector<int> sharing : shared) {
    std::erase_if(sharing, [&](int resource) { return part.loads[resource] == 0; });
    if (sharing.size() > 1) part.shared.push_back(std::move(sharing));
  }
  return part;
}

PatternSearch::PatternSearch(Pattern pattern, std::uint64_t seed)
    : pattern_(std::move(pattern)), random_(seed), others_(pattern_.places) {
  std::vector<int> shares(pattern_.loads.size(), 0);
  for (int i = 0; i < std::ssize(pattern_.shared); ++i) {
    for (const int resource : pattern_.shared[i]) ++shares[resource];
    waiting_ |= bit_of(i);
    --others_;
  }
  std::vector<int> line_of(shares.size());
  for (int r = 0; r < std::ssize(shares); ++r) {
    if (pattern_.loads[r] < 2 && shares[r] == 0) continue;
    line_of[r] = static_cast<int>(lines_.size());
    lines_.push_back({r, pattern_.loads[r], shares[r], 0, pattern_.places - 1});
    others_ -= pattern_.loads[r] - shares[r];
  }
  for (std::vector<int>& sharing : pattern_.shared) {
    for (int& resource : sharing) resource = line_of[resource];
  }
}

// Counts the slots that must lie in the next round, and those that must lie in the last.
bool PatternSearch::has_room() {
  const int distance = pattern_.distance;
  int doubling = 0;
  for (int i = 0; i < std::ssize(pattern_.shared); ++i) {
    if ((waiting_ & bit_of(i)) != 0) doubling += static_cast<int>(pattern_.shared[i].size()) - 1;
  }
  heads_.clear();
  tails_.clear();
  for (const Timeline& line : lines_) {
    if (line.left == 0) continue;
    const int ready = std::max(line.ready, place());
    if (ready > due(line)) return false;
    const int head = due(line) - place();
    const int tail = pattern_.places - 1 - (ready + (line.left - 1) * distance);
    if (head < distance) heads_.push_back(head);
    if (tail < distance) tails_.push_back(tail);
  }
  return fit_within(heads_, doubling) && fit_within(tails_, doubling);
}

// A sum, so that resources without a shared slot left are interchangeable.
StateKey PatternSearch::key() const {
  StateKey sum;
  for (const Timeline& line : lines_) {
    if (line.left == 0) continue;
    StateKey own;
    for (const int part :
         {line.shared_left > 0 ? line.resource : -1, line.left, std::max(line.ready, place()), line.last})
      own.add(static_cast<std::uint64_t>(part));
    sum.low += own.low;
    sum.high += own.high;
  }
  sum.add(waiting_);
  sum.add(static_cast<std::uint64_t>(place()));
  return sum;
}

// The most urgent first.
void PatternSearch::list_singles() {
  const auto first = std::ssize(options_);
  const bool first_round = pattern_.cyclic && place() < pattern_.distance - 1;
  const auto urgency = [&](int i) {
    return std::tuple(-lines_[i].left, lines_[i].last, lines_[i].shared_left, i);
  };
  int plain = -1;
  for (int i = 0; i < std::ssize(lines_); ++i) {
    const Timeline& line = lines_[i];
    if (line.left == line.shared_left || line.ready > place()) continue;
    if (line.shared_left > 0 || first_round) {
      options_.push_back({Choice::Kind::single, i});
    } else if (plain < 0 || urgency(i) < urgency(plain)) {
      plain = i;
    }
  }
  if (plain >= 0) options_.push_back({Choice::Kind::single, plain});
  std::sort(options_.begin() + first, options_.end(),
            [&](Choice a, Choice b) { return urgency(a.index) < urgency(b.index); });
  const auto alike = [&](Choice a, Choice b) {
    const Timeline& one = lines_[a.index];
    const Timeline& other = lines_[b.index];
    return one.shared_left + other.shared_left == 0 && one.left == other.left;
  };
  options_.erase(std::unique(options_.begin() + first, options_.end(), alike), options_.end());
  if (others_ > 0 && plain < 0) options_.push_back({Choice::Kind::other});
}

void PatternSearch::list_options() {
  if (pattern_.cyclic && place() == 0 && waiting_ != 0) {  // rotations are alike
    return options_.push_back({Choice::Kind::shared, 0});
  }
  const auto first = std::ssize(options_);
  list_singles();
  for (int i = 0; i < std::ssize(pattern_.shared); ++i) {
    const std::vector<int>& sharing = pattern_.shared[i];
    const auto resting = [&](int line) { return lines_[line].ready > place(); };
    if ((waiting_ & bit_of(i)) == 0 || std::ranges::any_of(sharing, resting)) continue;
    options_.insert((early_ & bit_of(i)) != 0 ? options_.begin() + first : options_.end(),
                    {Choice::Kind::shared, i});
  }
}

void PatternSearch::open_level() {
  Level level{options_.size(), options_.size(), trail_.size(), {}};
  if (has_room()) list_options();
  if (options_.size() > level.first + 1) {
    level.key = key();
    if (dead_ends_.covers(level.key, 0)) options_.resize(level.first);
  }
  levels_.push_back(level);
}

// For the newest level.
void PatternSearch::take(Choice choice) {
  const int here = place() - 1;
  const auto serve = [&](int index) {
    Timeline& line = trail_.emplace_back(index, lines_[index]).second;
    lines_[index] = {
        line.resource, line.left - 1, line.shared_left - (choice.kind == Choice::Kind::shared ? 1 : 0),
        here + pattern_.distance,
        pattern_.cyclic ? std::min(line.last, here + pattern_.places - pattern_.distance) : line.last};
  };
  if (choice.kind == Choice::Kind::other) --others_;
  if (choice.kind == Choice::Kind::single) serve(choice.index);
  if (choice.kind != Choice::Kind::shared) return;
  waiting_ ^= bit_of(choice.index);
  for (const int line : pattern_.shared[choice.index]) serve(line);
}

// The newest level's choice, if it has made one.
void PatternSearch::take_back() {
  const Level& level = levels_.back();
  if (level.next == level.first) return;
  const Choice choice = options_[level.next - 1];
  if (choice.kind == Choice::Kind::other) ++others_;
  if (choice.kind == Choice::Kind::shared) waiting_ ^= bit_of(choice.index);
  for (; trail_.size() > level.trail; trail_.pop_back()) lines_[trail_.back().first] = trail_.back().second;
}

PatternSearch::End PatternSearch::run(std::int64_t visits, Meter& meter) {
  for (; !levels_.empty(); levels_.pop_back()) take_back();
  options_.clear();
  while (place() < pattern_.places) {
    if (--visits < 0 || !meter.spend(20 + 4 * std::ssize(lines_))) {
      early_ = random_.next();
      return End::undecided;
    }
    open_level();
    while (levels_.back().next == options_.size()) {
      const Level& level = levels_.back();
      if (options_.size() > level.first + 1) dead_ends_.store(level.key, 0);
      options_.resize(level.first);
      levels_.pop_back();
      if (levels_.empty()) return End::impossible;
      take_back();
    }
    take(options_[levels_.back().next++]);
  }
  return End::found;
}

std::vector<PatternSearch::Choice> PatternSearch::choices() const {
  std::vector<Choice> made;
  for (const Level& level : levels_) {
    Choice& choice = made.emplace_back(options_[level.next - 1]);
    if (choice.kind == Choice::Kind::single) choice.index = lines_[choice.index].resource;
  }
  return made;
}

}  // namespace distmatch::ordering
