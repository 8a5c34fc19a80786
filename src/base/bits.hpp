// A row of bits that finds the nearest set one, 64 at a step.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace distmatch {

class Bits {
 public:
  explicit Bits(int count) : words_(count / 64 + 1, 0) {}

  void set(int index) { words_[index >> 6] |= std::uint64_t{1} << (index & 63); }
  void clear(int index) { words_[index >> 6] &= ~(std::uint64_t{1} << (index & 63)); }
  [[nodiscard]] bool test(int index) const { return ((words_[index >> 6] >> (index & 63)) & 1) != 0; }

  // The first set bit in [from, to), or -1.
  [[nodiscard]] int first(int from, int to) const {
    for (int at = from; at < to; at = (at | 63) + 1) {
      const std::uint64_t word = words_[at >> 6] >> (at & 63);
      if (word == 0) continue;
      const int found = at + std::countr_zero(word);
      return found < to ? found : -1;
    }
    return -1;
  }

  // The last set bit in [from, to), or -1.
  [[nodiscard]] int last(int from, int to) const {
    for (int at = to - 1; at >= from; at = (at & ~63) - 1) {
      const std::uint64_t word = words_[at >> 6] << (63 - (at & 63));
      if (word == 0) continue;
      const int found = at - std::countl_zero(word);
      return found >= from ? found : -1;
    }
    return -1;
  }

 private:
  std::vector<std::uint64_t> words_;
};

}  // namespace distmatch
