// The states of a beam after one slot. It merges equal states by hashing, and each time it fills up it
// keeps the better half and raises the bar for the rest. Offering a state costs a pass over its words.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <vector>

#include "engine/problem/problem.hpp"

namespace distmatch::engine {

using Word = std::uint64_t;

class BeamLayer {
 public:
  struct Entry {
    Gain reduced_cost;
    std::uint32_t hash;
    int trail;  // the caller's
    int picks;  // how many edges follow the state's words
  };

  void reset(int words, int most_picks, int width, Gain room) {
    words_ = words;
    stride_ = words + (most_picks + 1) / 2;
    width_ = width;
    bar_ = room + 1;
    cut_ = false;
    const int expected = std::min(4 * size_ + 16, 2 * width);
    size_ = 0;
    make_room(expected);
  }

  // Only states with less reduced cost than this can enter.
  [[nodiscard]] Gain bar() const { return bar_; }
  [[nodiscard]] bool cut() const { return cut_; }
  [[nodiscard]] int size() const { return size_; }
  Entry& entry(int index) { return entries_[index]; }
  [[nodiscard]] const Word* state(int index) const { return data_.data() + std::int64_t{index} * stride_; }
  [[nodiscard]] int pick(int index, int which) const {
    return static_cast<int>(static_cast<std::uint32_t>(state(index)[words_ + which / 2] >> (which % 2 * 32)));
  }

  void offer(const Word* words, Gain reduced_cost, int trail, const int* picks, int count) {
    Word* const spare = writable(size_);
    const int length = words_;
    Word mixed = 0;
    for (int i = 0; i < length; ++i)
      mixed = (std::rotl(mixed, 29) ^ (spare[i] = words[i])) * 0x9e3779b97f4a7c15;
    const auto hash = static_cast<std::uint32_t>(mixed >> 32);
    std::size_t cell = home(hash);
    for (; table_[cell] >= 0; cell = (cell + 1) & (table_.size() - 1)) {
      const int index = table_[cell];
      if (entries_[index].hash != hash || !same(words, state(index))) continue;
      if (reduced_cost < entries_[index].reduced_cost) fill(index, {reduced_cost, hash, trail, count}, picks);
      return;
    }
    table_[cell] = size_;
    fill(size_++, {reduced_cost, hash, trail, count}, picks);
    if (size_ < capacity_) return;
    if (size_ >= 2 * width_) trim();
    make_room(std::min(4 * capacity_, 2 * width_));
  }

  // Cuts to the width, and lists the states by rising reduced cost, nearly.
  void finish(std::vector<int>& order) {
    if (size_ > width_) trim();
    order.resize(size_);
    if (size_ == 0) return;
    const auto [low, high] = gather_reduced_costs();
    const int shift = shift_for(high - low, 4);
    std::array<int, 17> start{};
    for (const Gain reduced_cost : reduced_costs_) ++start[((reduced_cost - low) >> shift) + 1];
    for (int i = 1; i < 17; ++i) start[i] += start[i - 1];
    for (int index = 0; index < size_; ++index)
      order[start[(reduced_costs_[index] - low) >> shift]++] = index;
  }

 private:
  static int shift_for(Gain range, int bits) {
    return std::max(static_cast<int>(std::bit_width(static_cast<Word>(range))) - bits, 0);
  }

  [[nodiscard]] std::size_t home(std::uint32_t hash) const { return (Word{hash} * table_.size()) >> 32; }
  Word* writable(int index) { return data_.data() + std::int64_t{index} * stride_; }

  [[nodiscard]] bool same(const Word* one, const Word* other) const {
    Word differing = 0;
    for (int i = 0; i < words_; ++i) differing |= one[i] ^ other[i];
    return differing == 0;
  }

  void fill(int index, const Entry& with, const int* picks) {
    entries_[index] = with;
    Word* tail = writable(index) + words_;
    for (int i = 0; i < with.picks; i += 2) {
      tail[i / 2] =
          static_cast<Word>(picks[i]) | (i + 1 < with.picks ? static_cast<Word>(picks[i + 1]) << 32 : 0);
    }
  }

  void make_room(int capacity) {
    capacity_ = capacity;
    const std::size_t count = capacity;
    if (data_.size() < count * stride_) data_.resize(count * stride_);
    if (entries_.size() < count) entries_.resize(count);
    table_.assign(std::bit_ceil(4 * count), -1);
    for (int index = 0; index < size_; ++index) {
      std::size_t cell = home(entries_[index].hash);
      while (table_[cell] >= 0) cell = (cell + 1) & (table_.size() - 1);
      table_[cell] = index;
    }
  }

  [[nodiscard]] std::pair<Gain, Gain> range_of_reduced_costs() const {
    Gain low = reduced_costs_[0];
    Gain high = low;
    for (const Gain reduced_cost : reduced_costs_) {
      low = std::min(low, reduced_cost);
      high = std::max(high, reduced_cost);
    }
    return {low, high};
  }

  std::pair<Gain, Gain> gather_reduced_costs() {
    reduced_costs_.resize(size_);
    for (int index = 0; index < size_; ++index) reduced_costs_[index] = entries_[index].reduced_cost;
    return range_of_reduced_costs();
  }

  // The reduced cost of the first state past the width, and how many equal to it come before. Ever finer
  // histograms find it without the mispredicted branches of a selection by comparing.
  std::pair<Gain, int> first_too_many() {
    int rank = width_;
    auto [low, high] = gather_reduced_costs();
    while (low < high) {
      const int shift = shift_for(high - low, 6);
      std::array<int, 64> counts{};
      for (const Gain reduced_cost : reduced_costs_) ++counts[(reduced_cost - low) >> shift];
      int bucket = 0;
      while (rank >= counts[bucket]) rank -= counts[bucket++];
      std::size_t kept = 0;
      for (const Gain reduced_cost : reduced_costs_) {
        reduced_costs_[kept] = reduced_cost;
        kept += (reduced_cost - low) >> shift == bucket ? 1 : 0;
      }
      reduced_costs_.resize(kept);
      std::tie(low, high) = range_of_reduced_costs();
    }
    return {low, rank};
  }

  void trim() {
    cut_ = true;
    auto [bar, ties] = first_too_many();
    bar_ = bar;
    const int stride = stride_;
    int kept = 0;
    for (int index = 0; index < size_; ++index) {
      const Gain reduced_cost = entries_[index].reduced_cost;
      entries_[kept] = entries_[index];
      Word* to = writable(kept);
      const Word* from = state(index);
      for (int i = 0; i < stride; ++i) to[i] = from[i];
      kept += reduced_cost < bar ? 1 : 0;
      if (reduced_cost == bar && ties-- > 0) ++kept;
    }
    size_ = kept;
  }

  int words_ = 0;
  int stride_ = 0;
  int width_ = 1;
  int size_ = 0;
  int capacity_ = 0;
  Gain bar_ = 0;
  bool cut_ = false;
  std::vector<Entry> entries_;
  std::vector<Word> data_;
  std::vector<int> table_;
  std::vector<Gain> reduced_costs_;
};

}  // namespace distmatch::engine
