// Resources of one distance form a band, stored slot by slot with a lane for each resource. All its lanes
// then look ahead to the same slot, so the passes need only whole-vector loads and stores.
#include <algorithm>
#include <bit>
#include <map>

#include "solve/prices/kernel.hpp"

namespace distmatch::engine {
namespace {

constexpr int block = 16;  // lanes; every instruction set's width divides it
constexpr int least_cells_per_band = 30'000;
constexpr float no_edge = -1e30F;

struct alignas(64) Block {
  float lane[block];  // NOLINT(*-avoid-c-arrays)
};

struct Band {
  std::int64_t distance = 0;
  std::vector<int> resources;
  int blocks = 0;
  int ring = 0;            // rows of `value`: a power of two, above the slots in any window
  std::vector<int> clear;  // by slot: the first that is far enough on
  std::vector<Block> gain;
  std::vector<Block> share;
  std::vector<Block> value;  // then the flow
  std::vector<int> group;    // by class and lane, as are the next two
  std::vector<Block> group_price;
  std::vector<Block> group_usage;
  std::vector<float> slot_usage;
  double total = 0;
};

struct Pass {
  const int* slot_class;
  const double* price;
  float temperature;
  float paths;
};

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

template <class Vector>
[[gnu::always_inline]] inline void run_band(Band& band, const Pass& pass) {
  const std::size_t width = band.blocks * sizeof(Block) / sizeof(Vector);
  const auto vectors = [](std::vector<Block>& blocks) { return reinterpret_cast<Vector*>(blocks.data()); };
  const Vector* const gains = vectors(band.gain);
  Vector* const shares = vectors(band.share);
  Vector* const ring = vectors(band.value);
  const int slots = size_of(band.clear);
  const int mask = band.ring - 1;
  const Vector zero{};
  const Vector one = zero + 1.0F;
  const float temperature = pass.temperature;
  const float slope = 0.5F / temperature;

  std::ranges::fill(band.value, Block{});
  double total = 0;
  for (int slot = slots - 1; slot >= 0; --slot) {
    const Vector* const gain = gains + slot * width;
    const Vector* const group_price = vectors(band.group_price) + pass.slot_class[slot] * width;
    const Vector* const if_skipped = ring + ((slot + 1) & mask) * width;
    const Vector* const if_taken = ring + (band.clear[slot] & mask) * width;
    Vector* const value = ring + (slot & mask) * width;
    Vector* const share = shares + slot * width;
    const auto price = static_cast<float>(pass.price[slot]);
    for (std::size_t i = 0; i < width; ++i) {
      const Vector skip = if_skipped[i];
      const Vector take = gain[i] - price - group_price[i] + if_taken[i];
      Vector part = (take - skip) * slope + 0.5F;
      part = part > zero ? part : zero;
      part = part < one ? part : one;
      share[i] = part;
      const Vector soft = skip + temperature * part * part;
      value[i] = take > soft ? take : soft;
    }
    if ((slot & (4 * band.ring - 1)) != 0) continue;
    for (std::size_t i = 0; i < width; ++i) {  // values count from here on, to keep their precision
      const Vector base = value[i];
      total += sum_lanes(base);
      for (int row = 0; row < band.ring; ++row) ring[row * width + i] -= base;
    }
  }
  band.total = total;

  std::ranges::fill(band.value, Block{});
  std::ranges::fill(band.group_usage, Block{});
  for (std::size_t i = 0; i < width; ++i) ring[i] = zero + pass.paths;
  for (int slot = 0; slot < slots; ++slot) {
    Vector* const flow = ring + (slot & mask) * width;
    Vector* const if_skipped = ring + ((slot + 1) & mask) * width;
    Vector* const if_taken = ring + (band.clear[slot] & mask) * width;
    Vector* const group_usage = vectors(band.group_usage) + pass.slot_class[slot] * width;
    Vector* const share = shares + slot * width;
    Vector used = zero;
    for (std::size_t i = 0; i < width; ++i) {
      const Vector arriving = flow[i];
      const Vector taking = arriving * share[i];
      flow[i] = zero;
      share[i] = taking;
      if_skipped[i] += arriving - taking;
      if_taken[i] += taking;
      group_usage[i] += taking;
      used += taking;
    }
    band.slot_usage[slot] = sum_lanes(used);
  }
}

void run_scalar(Band& band, const Pass& pass) { run_band<float>(band, pass); }
void run_baseline(Band& band, const Pass& pass) { run_band<Floats4>(band, pass); }

#if defined(__x86_64__)
[[gnu::target("avx2,fma")]] void run_avx2(Band& band, const Pass& pass) { run_band<Floats8>(band, pass); }
[[gnu::target("avx512f,avx512dq")]] void run_avx512(Band& band, const Pass& pass) {
  run_band<Floats16>(band, pass);
}
#endif

auto runner_for(Lanes lanes) {
#if defined(__x86_64__)
  if (lanes == Lanes::avx512) return &run_avx512;
  if (lanes == Lanes::avx2) return &run_avx2;
#endif
  return lanes == Lanes::scalar ? &run_scalar : &run_baseline;
}

float& lane_of(std::vector<Block>& blocks, std::size_t index) {
  return blocks[index / block].lane[index % block];
}

class DenseKernel final : public Kernel {
 public:
  DenseKernel(const Problem& problem, ThreadPool* pool, Lanes lanes, std::vector<Band> bands)
      : problem_(problem), pool_(pool), run_(runner_for(lanes)), bands_(std::move(bands)) {
    classes_ = std::ranges::max(problem.slot_class) + 1;
    home_.resize(problem.resources());
    for (int index = 0; index < size_of(bands_); ++index) {
      for (int lane = 0; lane < size_of(bands_[index].resources); ++lane) {
        home_[bands_[index].resources[lane]] = {index, lane};
      }
      steps_ += (std::int64_t{3} * bands_[index].blocks + 4) * problem.slots();
    }
    each_band([&](int index) { build(index); });
  }

  double evaluate(const Prices& prices, double temperature, std::vector<double>& usage) override {
    price_groups(problem_, prices, by_group_);
    const Pass pass = {problem_.slot_class.data(), prices.data(), static_cast<float>(temperature),
                       static_cast<float>(problem_.per_window)};
    each_band([&](int index) {
      Band& band = bands_[index];
      for (std::size_t i = 0; i < band.group.size(); ++i) {
        lane_of(band.group_price, i) = static_cast<float>(by_group_[band.group[i]]);
      }
      run_(band, pass);
    });
    usage.assign(prices.size(), 0.0);
    std::ranges::fill(by_group_, 0.0);
    double total = 0;
    for (Band& band : bands_) {
      total += band.total;
      for (int slot = 0; slot < problem_.slots(); ++slot) usage[slot] += band.slot_usage[slot];
      for (std::size_t i = 0; i < band.group.size(); ++i)
        by_group_[band.group[i]] += lane_of(band.group_usage, i);
    }
    use_groups(problem_, by_group_, usage);
    return total * problem_.per_window;
  }

  [[nodiscard]] std::vector<float> shares() const override {
    std::vector<float> shares(problem_.edges());
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      const auto [index, lane] = home_[problem_.resource[edge]];
      const Band& band = bands_[index];
      shares[edge] =
          band.share[std::size_t(problem_.slot[edge]) * band.blocks + lane / block].lane[lane % block];
    }
    return shares;
  }

  [[nodiscard]] std::int64_t steps() const override { return steps_; }

 private:
  template <class Task>
  void each_band(Task task) {
    if (pool_ != nullptr && problem_.edges() > least_cells_per_band) return pool_->run(size_of(bands_), task);
    for (int index = 0; index < size_of(bands_); ++index) task(index);
  }

  void build(int index) {
    Band& band = bands_[index];
    const Problem& problem = problem_;
    int longest = 1;
    for (int slot = 0, clear = 0; slot < problem.slots(); ++slot) {
      clear = std::max(clear, slot + 1);
      while (clear < problem.slots() && problem.position[clear] - problem.position[slot] < band.distance)
        ++clear;
      band.clear.push_back(clear);
      longest = std::max(longest, clear - slot);
    }
    band.ring = static_cast<int>(std::bit_ceil(static_cast<unsigned>(longest) + 1));
    const std::size_t blocks = band.blocks;
    Block empty{};
    std::ranges::fill(empty.lane, no_edge);
    band.gain.assign(problem.slots() * blocks, empty);
    band.share.resize(problem.slots() * blocks);
    band.value.resize(band.ring * blocks);
    band.group.assign(classes_ * blocks * block, 0);
    band.group_price.resize(classes_ * blocks);
    band.group_usage.resize(classes_ * blocks);
    band.slot_usage.resize(problem.slots());
    for (int edge = 0; edge < problem.edges(); ++edge) {
      const auto [its_band, lane] = home_[problem.resource[edge]];
      if (its_band != index) continue;
      const int slot = problem.slot[edge];
      lane_of(band.gain, slot * blocks * block + lane) = static_cast<float>(problem.gain[edge]);
      band.group[problem.slot_class[slot] * blocks * block + lane] = problem.group[edge];
    }
  }

  const Problem& problem_;
  ThreadPool* pool_;
  void (*run_)(Band&, const Pass&);
  std::vector<Band> bands_;
  std::vector<std::pair<int, int>> home_;  // by resource: its band and lane
  std::vector<double> by_group_;
  int classes_ = 1;
  std::int64_t steps_ = 0;
};

}  // namespace

Lanes widest_lanes() {
#if defined(__x86_64__)
  if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq")) return Lanes::avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return Lanes::avx2;
#endif
  return Lanes::baseline;
}

std::unique_ptr<Kernel> dense_kernel(const Problem& problem, ThreadPool* pool, Lanes lanes,
                                     double cells_per_edge) {
  if (problem.period > 0 || problem.capped || problem.edges() == 0) return nullptr;
  std::map<std::int64_t, std::vector<int>> by_distance;
  for (int resource = 0; resource < problem.resources(); ++resource) {
    by_distance[problem.distance[resource]].push_back(resource);
  }
  const std::int64_t rows = std::max(problem.slots(), std::ranges::max(problem.slot_class) + 1);
  std::vector<Band> bands;
  std::int64_t cells = 0;
  for (const auto& [distance, resources] : by_distance) {
    const std::int64_t blocks = (size_of(resources) + block - 1) / block;
    cells += blocks * block * rows;
    if (static_cast<double>(cells) > cells_per_edge * problem.edges()) return nullptr;
    const std::int64_t most = std::min<std::int64_t>(blocks, pool == nullptr ? 1 : pool->size());
    const std::int64_t pieces =
        std::clamp<std::int64_t>(blocks * block * rows / least_cells_per_band, 1, most);
    for (std::int64_t piece = 0; piece < pieces; ++piece) {
      const std::int64_t from = blocks * piece / pieces;
      const std::int64_t to = blocks * (piece + 1) / pieces;
      bands.push_back({distance,
                       {resources.begin() + from * block,
                        resources.begin() + std::min<std::int64_t>(to * block, size_of(resources))},
                       static_cast<int>(to - from)});
    }
  }
  return std::make_unique<DenseKernel>(problem, pool, lanes, std::move(bands));
}

}  // namespace distmatch::engine
