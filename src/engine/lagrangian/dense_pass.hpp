// The dense kernel's two passes over one band, for each instruction set. A band is resources of one distance,
// a lane for each, so all its lanes look ahead to the same slot and the passes work on whole vectors. Where
// the processor can spread a few values over a vector, only the edges are stored and memory is no limit.
// A pass costs a dozen instructions for each slot and vector.
#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "engine/lagrangian/kernel.hpp"

namespace distmatch::engine {

constexpr int block_lanes = 16;  // every instruction set's width divides it
constexpr float no_edge = -1e30F;

struct alignas(64) Block {
  float lane[block_lanes];  // NOLINT(*-avoid-c-arrays)
};

inline float& lane_of(std::vector<Block>& blocks, std::size_t index) {
  return blocks[index / block_lanes].lane[index % block_lanes];
}

struct Band {
  int blocks = 0;
  int ring = 0;                      // rows of `value`: a power of two, above the slots in any window
  std::vector<int> clear;            // by slot: the first that is far enough on
  std::vector<std::uint16_t> mask;   // by slot and block: the lanes that have an edge
  std::vector<float> gain;           // by stored cell, from the last slot to the first, and a block to spare
  std::vector<float> share;          // likewise: of the paths that reach the edge, those that take it
  std::vector<Block> value;          // by slot, round the ring; then the flow
  std::vector<Block> pattern_price;  // by class
  std::vector<Block> pattern_usage;
  std::vector<Block> taken;  // of the slot at hand
  std::vector<float> slot_usage;
  double total = 0;
};

struct Pass {
  const int* slot_class = nullptr;
  const double* price = nullptr;
  float temperature = 1;
  int watched_from = 0;  // from this slot on, the forward pass calls `watch` once `taken` is set
  std::function<void(int)> watch;
};

struct Passes {
  // Sets the shares and the total, and leaves the first slots' values, less those of slot 0, in the ring.
  void (*backward)(Band&, const Pass&);
  // Takes the flow into the first slots from the ring, and sets the usage.
  void (*forward)(Band&, const Pass&);
  bool packed;  // whether cells without an edge are left out; otherwise their gain is `no_edge`
};

Passes passes_for(Lanes lanes);

}  // namespace distmatch::engine
