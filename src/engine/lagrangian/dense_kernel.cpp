// Lays a problem out in bands for the vector passes, and does the little that is not regular: the side rows,
// the edges that have a price of their own, and on a cycle their tails.
#include <algorithm>
#include <bit>
#include <map>

#include "engine/lagrangian/dense_pass.hpp"

namespace distmatch::engine {
namespace {

constexpr int least_cells_per_band = 30'000;

struct PricedEdge {
  int edge;
  int lane;
  std::size_t cell;
};

struct Tail {
  int edge;
  int lane;
  std::size_t next;  // where in the ring its path goes on
  float share = 0;
};

struct LaidBand : Band {
  std::int64_t distance = 0;
  std::vector<int> resources;
  std::vector<int> pattern;        // by class and lane
  std::vector<int> edges;          // of the slot at hand
  std::vector<PricedEdge> priced;  // the latest slot first, as are the tails
  std::vector<Tail> tails;
  std::vector<float> head;  // by lane: the value, then the flow, as the tails go by
};

class DenseKernel final : public Kernel {
 public:
  DenseKernel(const Problem& problem, ThreadPool* pool, Lanes lanes, std::vector<LaidBand> bands)
      : problem_(problem), pool_(pool), passes_(passes_for(lanes)), bands_(std::move(bands)) {
    classes_ = std::ranges::max(problem.slot_class) + 1;
    home_.resize(problem.resources());
    for (int index = 0; index < size_of(bands_); ++index) {
      for (int lane = 0; lane < size_of(bands_[index].resources); ++lane) {
        home_[bands_[index].resources[lane]] = {index, lane};
      }
      steps_ += (std::int64_t{3} * bands_[index].blocks + 2) * problem.slots() / 2;
    }
    steps_ += 2 * std::int64_t{problem.edges() - first_priced()};
    each_band([&](int index) { build(index); });
  }

  double evaluate(const Prices& prices, double temperature, std::vector<double>& usage) override {
    price_patterns(problem_, prices, by_pattern_);
    usage.assign(prices.size(), 0.0);
    const int watched_from =
        first_priced() < problem_.edges() ? problem_.slot[first_priced()] : problem_.slots();
    each_band([&](int index) {
      LaidBand& band = bands_[index];
      for (std::size_t i = 0; problem_.patterns() > 1 && i < band.pattern.size(); ++i) {
        lane_of(band.pattern_price, i) = static_cast<float>(by_pattern_[band.pattern[i]]);
      }
      backward(band, prices, static_cast<float>(temperature));
      auto next = band.priced.rbegin();
      forward(band, watched_from, &usage, [&](int slot) {
        for (; next != band.priced.rend() && problem_.slot[next->edge] == slot; ++next) {
          const float taken = lane_of(band.taken, next->lane);
          if (problem_.capped) usage[cap_price(problem_, next->edge)] = taken;
          if (problem_.wraps(next->edge)) usage[wrap_price(problem_, next->edge)] += taken;
        }
      });
    });
    std::ranges::fill(by_pattern_, 0.0);
    double total = 0;
    for (LaidBand& band : bands_) {
      total += band.total;
      for (int slot = 0, slots = problem_.slots(); slot < slots; ++slot) usage[slot] += band.slot_usage[slot];
      for (std::size_t i = 0; problem_.patterns() > 1 && i < band.pattern.size(); ++i)
        by_pattern_[band.pattern[i]] += lane_of(band.pattern_usage, i);
    }
    use_patterns(problem_, by_pattern_, usage);
    return total * problem_.per_window;
  }

  // The flows are not kept, as writing them would slow every evaluation.
  [[nodiscard]] std::vector<float> fractions() override {
    std::vector<float> fractions(problem_.edges());
    each_band([&](int index) {
      LaidBand& band = bands_[index];
      forward(band, 0, nullptr, [&](int slot) {
        for_edges(index, slot, [&](int edge, int lane) { fractions[edge] = lane_of(band.taken, lane); });
      });
    });
    return fractions;
  }

  [[nodiscard]] std::int64_t steps() const override { return steps_; }

 private:
  [[nodiscard]] int first_priced() const { return problem_.capped ? 0 : problem_.first_wrapping; }

  template <class Task>
  void each_band(Task task) {
    if (pool_ != nullptr && problem_.edges() > least_cells_per_band) return pool_->run(size_of(bands_), task);
    for (int index = 0; index < size_of(bands_); ++index) task(index);
  }

  // Lists the band's edges first, as a branch on each edge's band would be a coin toss.
  template <class Visit>
  void for_edges(int index, int slot, Visit visit) {
    int* const mine = bands_[index].edges.data();
    int count = 0;
    for (int edge = problem_.slot_start[slot], end = problem_.slot_start[slot + 1]; edge < end; ++edge) {
      mine[count] = edge;
      count += home_[problem_.resource[edge]].first == index ? 1 : 0;
    }
    for (int i = 0; i < count; ++i) visit(mine[i], home_[problem_.resource[mine[i]]].second);
  }

  void backward(LaidBand& band, const Prices& prices, float temperature) const {
    for (const auto [edge, lane, cell] : band.priced)
      band.gain[cell] = static_cast<float>(own_gain(problem_, prices, edge));
    passes_.backward(band, {problem_.slot_class.data(), prices.data(), temperature});
    if (band.tails.empty()) return;
    std::ranges::fill(band.head, 0.0F);
    const float slope = 0.5F / temperature;
    for (Tail& tail : band.tails) {
      const float skip = band.head[tail.lane];
      const float take =
          static_cast<float>(prices[wrap_price(problem_, tail.edge)]) + lane_of(band.value, tail.next);
      tail.share = clamp_fraction((take - skip) * slope + 0.5F);
      band.head[tail.lane] = std::max(take, skip + temperature * tail.share * tail.share);
    }
    for (const float value : band.head) band.total += value;
  }

  template <class Watch>
  void forward(LaidBand& band, int watched_from, std::vector<double>* usage, const Watch& watch) const {
    std::ranges::fill(band.value, Block{});
    std::ranges::fill(band.head, static_cast<float>(problem_.per_window));
    for (auto tail = band.tails.rbegin(); tail != band.tails.rend(); ++tail) {
      const float taking = band.head[tail->lane] * tail->share;
      band.head[tail->lane] -= taking;
      lane_of(band.value, tail->next) += taking;
      if (usage != nullptr) (*usage)[wrap_price(problem_, tail->edge)] = -taking;
    }
    for (std::size_t lane = 0; lane < band.head.size(); ++lane) lane_of(band.value, lane) += band.head[lane];
    passes_.forward(band, {problem_.slot_class.data(), nullptr, 1, watched_from, std::cref(watch)});
  }

  void build(int index) {
    LaidBand& band = bands_[index];
    const Problem& problem = problem_;
    int longest = 1;
    band.clear.resize(problem.slots());
    for (int slot = 0, clear = 0; slot < problem.slots(); ++slot) {
      clear = std::max(clear, slot + 1);
      while (clear < problem.slots() && problem.position[clear] - problem.position[slot] < band.distance)
        ++clear;
      band.clear[slot] = clear;
      longest = std::max(longest, clear - slot);
    }
    band.ring = static_cast<int>(std::bit_ceil(static_cast<unsigned>(longest) + 1));
    const std::size_t blocks = band.blocks;
    std::size_t cells = passes_.packed ? 0 : problem.slots() * blocks * block_lanes;
    for (const int resource : band.resources)
      cells += passes_.packed ? problem.timeline_of(resource).size() : 0;
    band.gain.assign(cells + block_lanes, no_edge);
    band.share.resize(cells + block_lanes);
    band.mask.resize(problem.slots() * blocks);
    band.value.resize(band.ring * blocks);
    band.pattern.assign(classes_ * blocks * block_lanes, 0);
    band.pattern_price.resize(classes_ * blocks);
    band.pattern_usage.resize(classes_ * blocks);
    band.taken.resize(blocks);
    band.edges.resize(band.resources.size() + 1);
    band.head.resize(blocks * block_lanes);
    band.slot_usage.resize(problem.slots());
    store_edges(index);
  }

  void store_edges(int index) {
    LaidBand& band = bands_[index];
    const std::size_t blocks = band.blocks;
    const std::size_t lanes = blocks * block_lanes;
    std::vector<int> edge_of(lanes);
    std::size_t cell = 0;
    for (int slot = problem_.slots() - 1; slot >= 0; --slot) {
      std::uint16_t* const masks = band.mask.data() + slot * blocks;
      int* const pattern = band.pattern.data() + problem_.slot_class[slot] * lanes;
      for_edges(index, slot, [&](int edge, unsigned lane) {
        masks[lane / block_lanes] |= static_cast<std::uint16_t>(1U << (lane % block_lanes));
        edge_of[lane] = edge;
        pattern[lane] = problem_.pattern[edge];
      });
      for (std::size_t block = 0; block < blocks; ++block) {
        for (unsigned rest = masks[block]; rest != 0; rest &= rest - 1) {
          const int lane = static_cast<int>(block) * block_lanes + std::countr_zero(rest);
          const int edge = edge_of[lane];
          const std::size_t at = passes_.packed ? cell++ : (problem_.slots() - 1 - slot) * lanes + lane;
          band.gain[at] = static_cast<float>(problem_.gain[edge]);
          if (edge >= first_priced()) band.priced.push_back({edge, lane, at});
          if (!problem_.wraps(edge)) continue;
          const std::int64_t free_from = problem_.position[slot] + band.distance - problem_.period;
          const auto next =
              std::ranges::lower_bound(problem_.position, free_from) - problem_.position.begin();
          band.tails.push_back({edge, lane, next * lanes + lane});
        }
      }
    }
  }

  const Problem& problem_;
  ThreadPool* pool_;
  Passes passes_;
  std::vector<LaidBand> bands_;
  std::vector<std::pair<int, int>> home_;  // by resource: its band and lane
  std::vector<double> by_pattern_;
  int classes_ = 1;
  std::int64_t steps_ = 0;
};

}  // namespace

std::unique_ptr<Kernel> dense_kernel(const Problem& problem, ThreadPool* pool, Lanes lanes,
                                     double cells_per_edge) {
  if (problem.edges() == 0) return nullptr;
  std::map<std::int64_t, std::vector<int>> by_distance;
  for (int resource = 0; resource < problem.resources(); ++resource) {
    by_distance[problem.distance[resource]].push_back(resource);
  }
  const std::int64_t rows = std::max(problem.slots(), std::ranges::max(problem.slot_class) + 1);
  std::vector<LaidBand> bands;
  std::int64_t cells = 0;
  for (const auto& [distance, resources] : by_distance) {
    const std::int64_t blocks = (size_of(resources) + block_lanes - 1) / block_lanes;
    cells += blocks * block_lanes * rows;
    if (static_cast<double>(cells) > cells_per_edge * problem.edges()) return nullptr;
    const std::int64_t most = std::min<std::int64_t>(blocks, pool == nullptr ? 1 : pool->size());
    const std::int64_t pieces =
        std::clamp<std::int64_t>(blocks * block_lanes * rows / least_cells_per_band, 1, most);
    for (std::int64_t piece = 0; piece < pieces; ++piece) {
      const std::int64_t from = blocks * piece / pieces;
      const std::int64_t to = blocks * (piece + 1) / pieces;
      LaidBand& band = bands.emplace_back();
      band.distance = distance;
      band.blocks = static_cast<int>(to - from);
      band.resources.assign(resources.begin() + from * block_lanes,
                            resources.begin() + std::min<std::int64_t>(to * block_lanes, size_of(resources)));
    }
  }
  return std::make_unique<DenseKernel>(problem, pool, lanes, std::move(bands));
}

}  // namespace distmatch::engine
