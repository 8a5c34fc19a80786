#include "order/spread/rounds.hpp"

#include <algorithm>
#include <tuple>

namespace distmatch::ordering {
namespace {

constexpr int most_items = 300;
constexpr int most_rounds = 16;
constexpr std::int64_t most_steps = 4'000'000;

class Dealer {
 public:
  Dealer(const Items& items, std::vector<int> sizes)
      : items_(items),
        sizes_(std::move(sizes)),
        room_(sizes_),
        waiting_(ascending_indices(items.count())),
        rivals_(sizes_.size(), std::vector<int>(items.count(), 0)) {}

  bool may_deal() {
    steps_ += std::ssize(waiting_) * (std::ssize(sizes_) + 2);
    if (waiting_.empty() || steps_ > most_steps) return true;
    const auto hardest = find_hardest();
    if (hardest == waiting_.end()) return false;
    std::iter_swap(hardest, waiting_.end() - 1);
    const int item = waiting_.back();
    waiting_.pop_back();
    for (std::size_t round = 0; round < sizes_.size(); ++round) {
      const bool is_like_previous =
          round > 0 && sizes_[round - 1] == sizes_[round] && room_[round - 1] == sizes_[round];
      if (!fits(item, round) || is_like_previous) continue;
      deal(item, round, 1);
      if (may_deal()) return true;
      deal(item, round, -1);
    }
    waiting_.push_back(item);
    return false;
  }

 private:
  [[nodiscard]] bool fits(int item, std::size_t round) const {
    return room_[round] > 0 && rivals_[round][item] == 0;
  }

  // None if a round can no longer be filled.
  std::vector<int>::iterator find_hardest() {
    std::vector<int> unfilled = room_;
    auto hardest = waiting_.end();
    std::tuple<int, std::size_t, int> least;
    for (auto at = waiting_.begin(); at != waiting_.end(); ++at) {
      int open = 0;
      for (std::size_t round = 0; round < sizes_.size(); ++round) {
        open += static_cast<int>(fits(*at, round));
        unfilled[round] -= static_cast<int>(fits(*at, round));
      }
      const std::tuple rank(open, items_.friends(*at).size(), *at);
      if (hardest != waiting_.end() && rank >= least) continue;
      hardest = at;
      least = rank;
    }
    return std::ranges::max(unfilled) > 0 ? waiting_.end() : hardest;
  }

  void deal(int item, std::size_t round, int change) {
    room_[round] -= change;
    for (const int other : waiting_) rivals_[round][other] += items_.shared(item, other) > 0 ? change : 0;
  }

  const Items& items_;
  std::vector<int> sizes_;
  std::vector<int> room_;
  std::vector<int> waiting_;
  std::vector<std::vector<int>> rivals_;  // by round and item: the round's items that share a value with it
  std::int64_t steps_ = 0;
};

}  // namespace

bool may_fill_rounds(const Items& items, std::vector<int> sizes) {
  if (!items.tabled() || items.count() > most_items || sizes.size() > most_rounds) return true;
  std::ranges::sort(sizes);
  return Dealer(items, std::move(sizes)).may_deal();
}

}  // namespace distmatch::ordering
