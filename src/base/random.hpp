// Seeded random numbers (SplitMix64) that are the same on every platform, which the standard
// library's distributions are not. A few nanoseconds a draw.
#pragma once

#include <cstdint>
#include <iterator>
#include <utility>

namespace distmatch {

// Scrambles the bits; also a good hash of an integer.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9;
  x = (x ^ (x >> 27)) * 0x94d049bb133111eb;
  return x ^ (x >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed + 1)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15); }

  // From 0 to count - 1.
  int below(std::int64_t count) { return static_cast<int>(((next() >> 32) * count) >> 32); }

  // From least to most, both included.
  int between(int least, int most) { return least + below(std::int64_t{most} - least + 1); }

  // From 0 up to 1.
  double real() { return static_cast<double>(next() >> 11) * 0x1p-53; }

  bool chance(double probability) { return real() < probability; }

  template <class Items>
  void shuffle(Items& items) {
    for (auto i = std::ssize(items); i > 1; --i) std::swap(items[i - 1], items[below(i)]);
  }

 private:
  std::uint64_t state_;
};

}  // namespace distmatch
