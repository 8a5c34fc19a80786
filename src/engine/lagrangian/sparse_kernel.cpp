// Edges are stored in slot order, so that neighbours belong to different resources and the processor
// overlaps their chains of dependent steps. Each thread has a shard: its own share of the resources.
#include <algorithm>

#include "engine/lagrangian/kernel.hpp"

namespace distmatch::engine {
namespace {

constexpr int least_edges_per_shard = 8000;

struct Shard {
  struct Arc {
    double gain;
    int skip;  // the node that follows if the edge is skipped, and if it is taken
    int take;
  };
  struct Run {
    int slot;
    int end;
  };

  std::vector<Arc> arcs;  // the tails, then the edges
  std::vector<int> edge;
  std::vector<int> pattern;
  std::vector<Run> runs;
  std::vector<int> heads;
  int tails = 0;

  std::vector<double> value;  // then the flow into the node
  std::vector<double> share;
  std::vector<double> run_usage;
  std::vector<double> pattern_usage;
  double total = 0;
};

class SparseKernel final : public Kernel {
 public:
  SparseKernel(const Problem& problem, ThreadPool* pool) : problem_(problem), pool_(pool) {
    const int threads = pool == nullptr ? 1 : pool->size();
    const int fitting = problem.edges() / std::max(least_edges_per_shard, problem.patterns());
    shards_.resize(std::clamp(fitting, 1, threads));
    std::vector<int> shard_of(problem.resources());
    for (int resource = 0; resource < problem.resources(); ++resource) {
      const std::int64_t middle =
          (problem.timeline_start[resource] + problem.timeline_start[resource + 1]) / 2;
      shard_of[resource] = static_cast<int>(middle * size_of(shards_) / (problem.edges() + 1));
    }
    std::vector<int> node(problem.edges());  // by place
    each_shard([&](int index) { build(shards_[index], index, shard_of, node); });
  }

  double evaluate(const Prices& prices, double temperature, std::vector<double>& usage) override {
    price_patterns(problem_, prices, pattern_price_);
    usage.assign(prices.size(), 0.0);
    each_shard([&](int index) {
      Shard& shard = shards_[index];
      charge_edges(shard, prices);
      if (problem_.patterns() > 1) {
        backward<true>(shard, prices, temperature);
        forward<true>(shard);
      } else {
        backward<false>(shard, prices, temperature);
        forward<false>(shard);
      }
      use_edges(shard, usage);
    });
    double total = 0;
    for (const Shard& shard : shards_) {
      total += shard.total;
      for (int run = 0; run < size_of(shard.runs); ++run) usage[shard.runs[run].slot] += shard.run_usage[run];
      use_patterns(problem_, shard.pattern_usage, usage);
    }
    return total * problem_.per_window;
  }

  [[nodiscard]] std::vector<float> fractions() override {
    std::vector<float> fractions(problem_.edges());
    for (const Shard& shard : shards_) {
      for (int arc = shard.tails; arc < size_of(shard.arcs); ++arc) {
        fractions[shard.edge[arc]] = static_cast<float>(shard.share[arc]);
      }
    }
    return fractions;
  }

  [[nodiscard]] std::int64_t steps() const override {
    return std::int64_t{problem_.capped ? 3 : 2} * problem_.edges() + 2 * std::int64_t{problem_.slots()};
  }

 private:
  template <class Task>
  void each_shard(Task task) {
    shards_.size() == 1 ? task(0) : pool_->run(size_of(shards_), task);
  }

  void build(Shard& shard, int index, const std::vector<int>& shard_of, std::vector<int>& node) const {
    const Problem& problem = problem_;
    const auto mine = [&](int edge) { return shard_of[problem.resource[edge]] == index; };
    shard.edge.reserve(problem.edges() / shards_.size());
    for (int edge = problem.first_wrapping; edge < problem.edges(); ++edge) {
      if (mine(edge) && problem.wraps(edge)) shard.edge.push_back(edge);
    }
    shard.tails = size_of(shard.edge);
    for (int slot = 0; slot < problem.slots(); ++slot) {
      const int before = size_of(shard.edge);
      for (int edge = problem.slot_start[slot]; edge < problem.slot_start[slot + 1]; ++edge) {
        if (!mine(edge)) continue;
        node[problem.place[edge]] = size_of(shard.edge);
        shard.edge.push_back(edge);
      }
      if (size_of(shard.edge) > before) shard.runs.push_back({slot, size_of(shard.edge)});
    }

    const int sink = size_of(shard.edge);
    std::vector<int> head(problem.resources(), sink);
    shard.arcs.resize(sink);
    shard.pattern.assign(sink, 0);
    for (int arc = sink - 1; arc >= 0; --arc) {
      const int edge = shard.edge[arc];
      const int resource = problem.resource[edge];
      const bool tail = arc < shard.tails;
      const int place = problem.place[edge];
      const int beyond = tail ? place_after_tail(problem, edge) : place + problem.reach[place] + 1;
      shard.arcs[arc] = {static_cast<double>(problem.gain[edge]), head[resource],
                         beyond < problem.timeline_start[resource + 1] ? node[beyond] : sink};
      if (!tail) shard.pattern[arc] = problem.pattern[edge];
      head[resource] = arc;
    }
    std::erase(head, sink);
    shard.heads = std::move(head);
    shard.value.resize(sink + 1);
    shard.share.resize(sink);
    shard.run_usage.resize(shard.runs.size());
  }

  // The first arc of an edge that has a price of its own.
  [[nodiscard]] int first_priced(const Shard& shard) const {
    const int from = problem_.capped ? 0 : problem_.first_wrapping;
    return static_cast<int>(std::lower_bound(shard.edge.begin() + shard.tails, shard.edge.end(), from) -
                            shard.edge.begin());
  }

  void charge_edges(Shard& shard, const Prices& prices) const {
    for (int arc = 0; arc < shard.tails; ++arc) {
      shard.arcs[arc].gain = prices[wrap_price(problem_, shard.edge[arc])];
    }
    for (int arc = first_priced(shard); arc < size_of(shard.arcs); ++arc)
      shard.arcs[arc].gain = own_gain(problem_, prices, shard.edge[arc]);
  }

  void use_edges(const Shard& shard, std::vector<double>& usage) const {
    for (int arc = first_priced(shard); arc < size_of(shard.arcs); ++arc) {
      const int edge = shard.edge[arc];
      if (problem_.capped) usage[cap_price(problem_, edge)] = shard.share[arc];
      if (problem_.wraps(edge)) usage[wrap_price(problem_, edge)] = shard.share[arc];
    }
    for (int arc = 0; arc < shard.tails; ++arc) {
      usage[wrap_price(problem_, shard.edge[arc])] -= shard.share[arc];
    }
  }

  template <bool HasSideRows>
  void backward(Shard& shard, const Prices& prices, double temperature) const {
    const Shard::Arc* arcs = shard.arcs.data();
    const int* pattern = shard.pattern.data();
    const double* pattern_price = pattern_price_.data();
    double* value = shard.value.data();
    double* share = shard.share.data();
    const double slope = 0.5 / temperature;
    value[shard.arcs.size()] = 0;
    int arc = size_of(shard.arcs);
    for (int run = size_of(shard.runs) - 1; run >= -1; --run) {
      const double price = run < 0 ? 0 : prices[shard.runs[run].slot];
      const int first = run > 0 ? shard.runs[run - 1].end : (run == 0 ? shard.tails : 0);
      while (arc > first) {
        --arc;
        const double skip = value[arcs[arc].skip];
        double take = arcs[arc].gain - price + value[arcs[arc].take];
        if constexpr (HasSideRows) take -= pattern_price[pattern[arc]];
        const double part = clamp_fraction((take - skip) * slope + 0.5);
        share[arc] = part;
        value[arc] = larger(take, skip + temperature * part * part);
      }
    }
    shard.total = 0;
    for (const int head : shard.heads) shard.total += value[head];
  }

  template <bool HasSideRows>
  void forward(Shard& shard) const {
    const Shard::Arc* arcs = shard.arcs.data();
    const int* pattern = shard.pattern.data();
    std::ranges::fill(shard.value, 0.0);
    shard.pattern_usage.assign(problem_.patterns(), 0.0);
    double* flow = shard.value.data();
    double* share = shard.share.data();
    double* pattern_usage = shard.pattern_usage.data();
    for (const int head : shard.heads) flow[head] = problem_.per_window;
    int arc = 0;
    for (int run = -1; run < size_of(shard.runs); ++run) {
      double used = 0;
      for (const int end = run < 0 ? shard.tails : shard.runs[run].end; arc < end; ++arc) {
        const double arriving = flow[arc];
        const double taking = arriving * share[arc];
        share[arc] = taking;
        flow[arcs[arc].skip] += arriving - taking;
        flow[arcs[arc].take] += taking;
        used += taking;
        if constexpr (HasSideRows) pattern_usage[pattern[arc]] += taking;
      }
      if (run >= 0) shard.run_usage[run] = used;
    }
  }

  static double larger(double one, double other) { return one > other ? one : other; }

  const Problem& problem_;
  ThreadPool* pool_;
  std::vector<Shard> shards_;
  std::vector<double> pattern_price_;
};

}  // namespace

std::unique_ptr<Kernel> sparse_kernel(const Problem& problem, ThreadPool* pool) {
  return std::make_unique<SparseKernel>(problem, pool);
}

}  // namespace distmatch::engine
