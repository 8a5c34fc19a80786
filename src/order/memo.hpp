// What an exhaustive search has already been through: for a state, the best value with which it was
// searched to the end. A table of fixed size, so entries may be lost; states are told apart by 128
// bits of hash.
#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "base/random.hpp"

namespace distmatch::ordering {

struct StateKey {
  std::uint64_t low = 1;
  std::uint64_t high = 2;

  void add(std::uint64_t word) {
    low = scramble(low + word + 0x9e3779b97f4a7c15);
    high = scramble((high ^ word) * 0xd1342543de82ef95 + 1);
  }
  friend bool operator==(const StateKey&, const StateKey&) = default;
};

class Memo {
 public:
  // Whether the state was searched with this value or a higher one.
  [[nodiscard]] bool covers(const StateKey& key, std::int64_t value) const {
    const Entry& entry = entries_[key.low & (entries_.size() - 1)];
    return entry.key == key && entry.value >= value;
  }

  void store(const StateKey& key, std::int64_t value) {
    if (++stores_ > entries_.size() / 2 && entries_.size() < most_entries) {
      std::vector<Entry> larger(4 * entries_.size());
      for (const Entry& entry : entries_) {
        if (entry.key.low != 0) larger[entry.key.low & (larger.size() - 1)] = entry;
      }
      entries_ = std::move(larger);
    }
    entries_[key.low & (entries_.size() - 1)] = {key, value};
  }

 private:
  static constexpr std::size_t most_entries = 1 << 20;

  struct Entry {
    StateKey key{0, 0};
    std::int64_t value = 0;
  };
  std::vector<Entry> entries_ = std::vector<Entry>(256);
  std::size_t stores_ = 0;
};

}  // namespace distmatch::ordering
