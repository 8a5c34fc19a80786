#include "engine/lagrangian/dense_pass.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#if defined(__x86_64__)
#include <immintrin.h>
#endif

namespace distmatch::engine {
namespace {

using Floats4 = float __attribute__((vector_size(16)));
using Floats8 = float __attribute__((vector_size(32)));
using Floats16 = float __attribute__((vector_size(64)));

[[gnu::always_inline]] inline float sum_lanes(float v) { return v; }
[[gnu::always_inline]] inline float sum_lanes(const Floats4& v) { return (v[0] + v[2]) + (v[1] + v[3]); }
[[gnu::always_inline]] inline float sum_lanes(const Floats8& v) {
  return sum_lanes(__builtin_shufflevector(v, v, 0, 1, 2, 3) + __builtin_shufflevector(v, v, 4, 5, 6, 7));
}
[[gnu::always_inline]] inline float sum_lanes(const Floats16& v) {
  return sum_lanes(__builtin_shufflevector(v, v, 0, 1, 2, 3, 4, 5, 6, 7) +
                   __builtin_shufflevector(v, v, 8, 9, 10, 11, 12, 13, 14, 15));
}

// How cells are stored. `load` keeps the lanes that have no cell; `store` may write a whole vector.
template <class Floats>
struct EveryCell {
  using Vector = Floats;
  static unsigned mask(const std::uint16_t* /*row*/, std::size_t /*index*/) { return 0; }
  static std::size_t cells(unsigned /*mask*/) { return block_lanes * sizeof(Vector) / sizeof(Block); }
  static void load(const float* from, unsigned /*mask*/, Vector& to) { std::memcpy(&to, from, sizeof to); }
  static void store(const Vector& from, unsigned /*mask*/, float* to) { std::memcpy(to, &from, sizeof from); }
};

#if defined(__x86_64__)
// NOLINTBEGIN(portability-simd-intrinsics): no portable operation spreads or packs a vector
struct Packed16 {
  using Vector = Floats16;
  static unsigned mask(const std::uint16_t* row, std::size_t index) { return row[index]; }
  static std::size_t cells(unsigned mask) { return std::popcount(mask); }
  [[gnu::target("avx512f")]] static void load(const float* from, unsigned mask, Vector& to) {
    to = _mm512_mask_expand_ps(to, static_cast<__mmask16>(mask), _mm512_loadu_ps(from));
  }
  [[gnu::target("avx512f")]] static void store(const Vector& from, unsigned mask, float* to) {
    _mm512_storeu_ps(to, _mm512_mask_compress_ps(from, static_cast<__mmask16>(mask), from));
  }
};

// For each mask, a byte for each lane that says where it comes from; negative if from nowhere.
constexpr std::array<std::uint64_t, 256> lane_orders(bool spreading) {
  std::array<std::uint64_t, 256> orders{};
  for (unsigned mask = 0; mask < orders.size(); ++mask) {
    for (std::uint64_t lane = 0, cell = 0; lane < 8; ++lane) {
      const bool present = (mask >> lane & 1) != 0;
      if (spreading) orders[mask] |= (present ? cell : 0x80) << (8 * lane);
      if (!spreading && present) orders[mask] |= lane << (8 * cell);
      cell += present ? 1 : 0;
    }
  }
  return orders;
}

struct Packed8 {
  using Vector = Floats8;
  static constexpr auto spreading = lane_orders(true);
  static constexpr auto packing = lane_orders(false);

  static unsigned mask(const std::uint16_t* row, std::size_t index) {
    return reinterpret_cast<const unsigned char*>(row)[index];
  }
  static std::size_t cells(unsigned mask) { return std::popcount(mask); }
  [[gnu::target("avx2")]] static void load(const float* from, unsigned mask, Vector& to) {
    const __m256i order = _mm256_cvtepi8_epi32(_mm_loadu_si64(&spreading[mask]));
    to = _mm256_blendv_ps(_mm256_permutevar8x32_ps(_mm256_loadu_ps(from), order), to,
                          _mm256_castsi256_ps(order));
  }
  [[gnu::target("avx2")]] static void store(const Vector& from, unsigned mask, float* to) {
    _mm256_storeu_ps(to,
                     _mm256_permutevar8x32_ps(from, _mm256_cvtepi8_epi32(_mm_loadu_si64(&packing[mask]))));
  }
};
// NOLINTEND(portability-simd-intrinsics)
#endif

// A narrow band waits on each slot's result, so with its `Blocks` known that stays in registers. 0 is any.
template <class Cells, int Blocks>
class Sweeper {
 public:
  using Vector = typename Cells::Vector;

  [[gnu::always_inline]] static void backward(Band& band, const Pass& pass) {
    const std::size_t width = Blocks > 0 ? held_width : band.blocks * per_block;
    Vector* const ring = vectors(band.value);
    const Vector* const pattern_prices = vectors(band.pattern_price);
    const std::uint16_t* masks = band.mask.data() + band.mask.size();
    const int* const clear = band.clear.data();
    const int* const slot_class = pass.slot_class;
    const double* const prices = pass.price;
    const float* const gain = band.gain.data();
    float* const share = band.share.data();
    const int last_row = band.ring - 1;
    const Vector zero{};
    const Vector one = zero + 1.0F;
    const Vector temperature = zero + pass.temperature;
    const Vector slope = 0.5F / temperature;

    std::ranges::fill(band.value, Block{});
    Held held{};
    double total = 0;
    std::size_t cell = 0;
    for (int slot = size_of(band.clear) - 1; slot >= 0; --slot) {
      const Vector* const pattern_price = pattern_prices + slot_class[slot] * width;
      const Vector* const if_skipped = ring + ((slot + 1) & last_row) * width;
      const Vector* const if_taken = ring + (clear[slot] & last_row) * width;
      Vector* const value = ring + (slot & last_row) * width;
      const auto price = static_cast<float>(prices[slot]);
      masks -= width / per_block;
#pragma GCC unroll 4
      for (std::size_t i = 0; i < width; ++i) {
        const unsigned mask = Cells::mask(masks, i);
        Vector take = zero + no_edge;
        Cells::load(gain + cell, mask, take);
        take = take - price - pattern_price[i] + if_taken[i];
        const Vector skip = Blocks > 0 ? held.at[i] : if_skipped[i];
        // Each factor of the parabola is clamped on one side alone, which shortens the chain.
        Vector part = (take - skip) * slope + 0.5F;
        Vector rise = (take - skip) * 0.5F + temperature * 0.5F;
        part = part > zero ? part : zero;
        rise = rise < temperature ? rise : temperature;
        const Vector soft = skip + rise * part;
        const Vector best = take > soft ? take : soft;
        value[i] = best;
        if constexpr (Blocks > 0) held.at[i] = best;
        Cells::store(part < one ? part : one, mask, share + cell);
        cell += Cells::cells(mask);
      }
      if ((slot & (4 * last_row + 3)) != 0) continue;
      for (std::size_t i = 0; i < width; ++i) {  // values count from here on, to keep their precision
        const Vector base = value[i];
        total += sum_lanes(base);
        for (int row = 0; row <= last_row; ++row) ring[row * width + i] -= base;
      }
      held = {};
    }
    band.total = total;
  }

  [[gnu::always_inline]] static void forward(Band& band, const Pass& pass) {
    const std::size_t width = Blocks > 0 ? held_width : band.blocks * per_block;
    Vector* const ring = vectors(band.value);
    Vector* const pattern_usages = vectors(band.pattern_usage);
    Vector* const taken = vectors(band.taken);
    const std::uint16_t* masks = band.mask.data();
    const int* const clear = band.clear.data();
    const int* const slot_class = pass.slot_class;
    const float* share = band.share.data() + band.share.size() - block_lanes;
    float* const slot_usage = band.slot_usage.data();
    const int last_row = band.ring - 1;
    const int slots = size_of(band.clear);
    const Vector zero{};

    std::ranges::fill(band.pattern_usage, Block{});
    Held held{};
    const auto step = [&](int slot) __attribute__((always_inline)) {
      Vector* const flow = ring + (slot & last_row) * width;
      Vector* const if_skipped = ring + ((slot + 1) & last_row) * width;
      Vector* const if_taken = ring + (clear[slot] & last_row) * width;
      Vector* const pattern_usage = pattern_usages + slot_class[slot] * width;
      Vector used = zero;
#pragma GCC unroll 4
      for (std::size_t done = 0; done < width; ++done) {
        const std::size_t i = width - 1 - done;
        const unsigned mask = Cells::mask(masks, i);
        Vector part = zero;
        Cells::load(share -= Cells::cells(mask), mask, part);
        const Vector arriving = Blocks > 0 ? flow[i] + held.at[i] : flow[i];
        const Vector taking = arriving * part;
        flow[i] = zero;
        if constexpr (Blocks > 0) held.at[i] = arriving - taking;
        if constexpr (Blocks == 0) if_skipped[i] += arriving - taking;
        if_taken[i] += taking;
        pattern_usage[i] += taking;
        taken[i] = taking;
        used += taking;
      }
      masks += width / per_block;
      slot_usage[slot] = sum_lanes(used);
    };
    const int watched_from = pass.watched_from;
    for (int slot = 0; slot < watched_from; ++slot) step(slot);
    for (int slot = watched_from; slot < slots; ++slot) {
      step(slot);
      pass.watch(slot);
    }
  }

 private:
  static constexpr std::size_t per_block = sizeof(Block) / sizeof(Vector);
  static constexpr std::size_t held_width = Blocks > 0 ? Blocks* per_block : 1;
  struct Held {
    Vector at[held_width];  // NOLINT(*-avoid-c-arrays): a template argument would lose the vector's size
  };

  static Vector* vectors(std::vector<Block>& blocks) { return reinterpret_cast<Vector*>(blocks.data()); }
};

template <class Cells, bool Backward, int Blocks>
[[gnu::always_inline]] inline void sweep_band(Band& band, const Pass& pass) {
  if constexpr (Blocks > 0) {
    if (band.blocks != Blocks) return sweep_band<Cells, Backward, Blocks - 1>(band, pass);
  }
  if constexpr (Backward) Sweeper<Cells, Blocks>::backward(band, pass);
  if constexpr (!Backward) Sweeper<Cells, Blocks>::forward(band, pass);
}

template <class Vector, bool Backward>
[[gnu::flatten]] void pass_portably(Band& band, const Pass& pass) {
  sweep_band<EveryCell<Vector>, Backward, 0>(band, pass);
}

#if defined(__x86_64__)
template <bool Backward>
[[gnu::flatten, gnu::target("avx2,fma,popcnt")]] void pass_avx2(Band& band, const Pass& pass) {
  sweep_band<Packed8, Backward, 2>(band, pass);
}

template <bool Backward>
[[gnu::flatten, gnu::target("avx512f,avx512dq,popcnt")]] void pass_avx512(Band& band, const Pass& pass) {
  sweep_band<Packed16, Backward, 3>(band, pass);
}
#endif

}  // namespace

Lanes widest_lanes() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return Lanes::avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return Lanes::avx2;
#endif
  return Lanes::baseline;
}

Passes passes_for(Lanes lanes) {
#if defined(__x86_64__)
  if (lanes == Lanes::avx512) return {&pass_avx512<true>, &pass_avx512<false>, true};
  if (lanes == Lanes::avx2) return {&pass_avx2<true>, &pass_avx2<false>, true};
#endif
  if (lanes == Lanes::scalar) return {&pass_portably<float, true>, &pass_portably<float, false>, false};
  return {&pass_portably<Floats4, true>, &pass_portably<Floats4, false>, false};
}

}  // namespace distmatch::engine
