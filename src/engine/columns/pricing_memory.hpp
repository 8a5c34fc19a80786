// The labels of pricing's beam search, and the arrays that one call of pricing hands on to the next.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "engine/columns/index_table.hpp"
#include "engine/columns/multipliers.hpp"

namespace distmatch::engine {

// The tracked totals, in 16 bits each. A field starts so high that passing the maximum sets its top bit.
struct PackedTotals {
  using Fields = std::uint16_t __attribute__((vector_size(16)));
  using Words = std::uint64_t __attribute__((vector_size(16)));
  static constexpr int fields_a_part = 8;
  static_assert(Subproblem::most_totals == 3 * fields_a_part);

  std::array<Fields, 3> part = {};

  void set(int field, int sum) {
    part[field / fields_a_part][field % fields_a_part] = static_cast<std::uint16_t>(sum);
  }
  [[nodiscard]] int at(int field) const { return part[field / fields_a_part][field % fields_a_part]; }

  [[nodiscard]] PackedTotals plus(const PackedTotals& other) const {
    return {{part[0] + other.part[0], part[1] + other.part[1], part[2] + other.part[2]}};
  }
  [[nodiscard]] bool passes_a_maximum() const { return is_any((part[0] | part[1] | part[2]) & 0x8000); }
  [[nodiscard]] bool equals(const PackedTotals& other) const {
    return !is_any((part[0] ^ other.part[0]) | (part[1] ^ other.part[1]) | (part[2] ^ other.part[2]));
  }
  [[nodiscard]] std::uint64_t hash(int node) const {
    const auto words = reinterpret_cast<Words>(part[0] + (part[1] << 3) + (part[2] << 6));
    return words[0] + words[1] * 31 + (static_cast<std::uint64_t>(node) << 24U);
  }

  static bool is_any(Fields fields) {
    const auto words = reinterpret_cast<Words>(fields);
    return (words[0] | words[1]) != 0;
  }
};

struct Label {
  PackedTotals counts;
  double profit = 0;
  double bound = 0;
  int node = 0;
  int trail = -1;  // its last entry there
};

struct TrailEntry {
  int variable;
  int before;
};

struct OpenLabel {
  LaneValues relaxed;  // the label's profit at each setting of the multipliers
  Label label;
};

struct LabelBucket {
  std::vector<Label> labels;
  double floor = no_profit;  // a label needs a better bound to stay in the beam
};

struct Pricer::Memory {
  // By variable, and then by toll.
  std::vector<double> profit;
  std::vector<LaneValues> relaxed_profit;
  std::vector<PackedTotals> counts;
  std::vector<int> layer;

  // By node.
  std::vector<LaneValues> completion;
  std::vector<double> plain_completion;

  std::vector<LabelBucket> buckets;  // by layer
  std::vector<TrailEntry> trail;
  std::vector<OpenLabel> branches;
  IndexTable table;
};

}  // namespace distmatch::engine
