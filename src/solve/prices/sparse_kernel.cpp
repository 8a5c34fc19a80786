// Edges are stored in slot order, so that neighbours belong to different resources and the processor
// overlaps their chains of dependent steps. Each thread has a strand: its own share of the resources.
#include <algorithm>

#include "solve/prices/kernel.hpp"

namespace distmatch::engine {
namespace {

constexpr int least_edges_per_strand = 8000;

struct Strand {
  struct Arc {
    double gain;
    int skip;  // the node that follows if the edge is skipped, and if it is taken
    int take;
  };
  struct Run {
    int slot;
    int end;
  };

  std::vector<Arc> arcs;  // the ghosts, then the edges
  std::vector<int> edge;
  std::vector<int> group;
  std::vector<Run> runs;
  std::vector<int> heads;
  int ghosts = 0;

  std::vector<double> value;  // then the flow into the node
  std::vector<double> share;
  std::vector<double> run_usage;
  std::vector<double> group_usage;
  double total = 0;
};

class SparseKernel final : public Kernel {
 public:
  SparseKernel(const Problem& problem, ThreadPool* pool) : problem_(problem), pool_(pool) {
    const int threads = pool == nullptr ? 1 : pool->size();
    const int fitting = problem.edges() / std::max(least_edges_per_strand, problem.groups());
    strands_.resize(std::clamp(fitting, 1, threads));
    std::vector<int> strand_of(problem.resources());
    for (int resource = 0; resource < problem.resources(); ++resource) {
      const std::int64_t middle =
          (problem.timeline_start[resource] + problem.timeline_start[resource + 1]) / 2;
      strand_of[resource] = static_cast<int>(middle * size_of(strands_) / (problem.edges() + 1));
    }
    std::vector<int> node(problem.edges());  // by place
    each_strand([&](int index) { build(strands_[index], index, strand_of, node); });
  }

  double evaluate(const Prices& prices, double temperature, std::vector<double>& usage) override {
    price_groups(problem_, prices, group_price_);
    usage.assign(prices.size(), 0.0);
    each_strand([&](int index) {
      Strand& strand = strands_[index];
      charge_edges(strand, prices);
      if (problem_.groups() > 1) {
        backward<true>(strand, prices, temperature);
        forward<true>(strand);
      } else {
        backward<false>(strand, prices, temperature);
        forward<false>(strand);
      }
      use_edges(strand, usage);
    });
    double total = 0;
    for (const Strand& strand : strands_) {
      total += strand.total;
      for (int run = 0; run < size_of(strand.runs); ++run)
        usage[strand.runs[run].slot] += strand.run_usage[run];
      use_groups(problem_, strand.group_usage, usage);
    }
    return total * problem_.per_window;
  }

  [[nodiscard]] std::vector<float> shares() override {
    std::vector<float> shares(problem_.edges());
    for (const Strand& strand : strands_) {
      for (int arc = strand.ghosts; arc < size_of(strand.arcs); ++arc) {
        shares[strand.edge[arc]] = static_cast<float>(strand.share[arc]);
      }
    }
    return shares;
  }

  [[nodiscard]] std::int64_t steps() const override {
    return std::int64_t{problem_.capped ? 3 : 2} * problem_.edges() + 2 * std::int64_t{problem_.slots()};
  }

 private:
  template <class Task>
  void each_strand(Task task) {
    strands_.size() == 1 ? task(0) : pool_->run(size_of(strands_), task);
  }

  void build(Strand& strand, int index, const std::vector<int>& strand_of, std::vector<int>& node) const {
    const Problem& problem = problem_;
    const auto mine = [&](int edge) { return strand_of[problem.resource[edge]] == index; };
    strand.edge.reserve(problem.edges() / strands_.size());
    for (int edge = problem.first_wrapping; edge < problem.edges(); ++edge) {
      if (mine(edge) && problem.wraps(edge)) strand.edge.push_back(edge);
    }
    strand.ghosts = size_of(strand.edge);
    for (int slot = 0; slot < problem.slots(); ++slot) {
      const int before = size_of(strand.edge);
      for (int edge = problem.slot_start[slot]; edge < problem.slot_start[slot + 1]; ++edge) {
        if (!mine(edge)) continue;
        node[problem.place[edge]] = size_of(strand.edge);
        strand.edge.push_back(edge);
      }
      if (size_of(strand.edge) > before) strand.runs.push_back({slot, size_of(strand.edge)});
    }

    const int sink = size_of(strand.edge);
    std::vector<int> head(problem.resources(), sink);
    strand.arcs.resize(sink);
    strand.group.assign(sink, 0);
    for (int arc = sink - 1; arc >= 0; --arc) {
      const int edge = strand.edge[arc];
      const int resource = problem.resource[edge];
      const bool ghost = arc < strand.ghosts;
      const int place = problem.place[edge];
      const int beyond = ghost ? place_after_ghost(problem, edge) : place + problem.reach[place] + 1;
      strand.arcs[arc] = {static_cast<double>(problem.gain[edge]), head[resource],
                          beyond < problem.timeline_start[resource + 1] ? node[beyond] : sink};
      if (!ghost) strand.group[arc] = problem.group[edge];
      head[resource] = arc;
    }
    std::erase(head, sink);
    strand.heads = std::move(head);
    strand.value.resize(sink + 1);
    strand.share.resize(sink);
    strand.run_usage.resize(strand.runs.size());
  }

  // The first arc of an edge that has a price of its own.
  [[nodiscard]] int first_priced(const Strand& strand) const {
    const int from = problem_.capped ? 0 : problem_.first_wrapping;
    return static_cast<int>(std::lower_bound(strand.edge.begin() + strand.ghosts, strand.edge.end(), from) -
                            strand.edge.begin());
  }

  void charge_edges(Strand& strand, const Prices& prices) const {
    for (int arc = 0; arc < strand.ghosts; ++arc) {
      strand.arcs[arc].gain = prices[wrap_price(problem_, strand.edge[arc])];
    }
    for (int arc = first_priced(strand); arc < size_of(strand.arcs); ++arc) {
      const int edge = strand.edge[arc];
      auto gain = static_cast<double>(problem_.gain[edge]);
      if (problem_.capped) gain -= prices[cap_price(problem_, edge)];
      if (problem_.wraps(edge)) gain -= prices[wrap_price(problem_, edge)];
      strand.arcs[arc].gain = gain;
    }
  }

  void use_edges(const Strand& strand, std::vector<double>& usage) const {
    for (int arc = first_priced(strand); arc < size_of(strand.arcs); ++arc) {
      const int edge = strand.edge[arc];
      if (problem_.capped) usage[cap_price(problem_, edge)] = strand.share[arc];
      if (problem_.wraps(edge)) usage[wrap_price(problem_, edge)] = strand.share[arc];
    }
    for (int arc = 0; arc < strand.ghosts; ++arc) {
      usage[wrap_price(problem_, strand.edge[arc])] -= strand.share[arc];
    }
  }

  template <bool Grouped>
  void backward(Strand& strand, const Prices& prices, double temperature) const {
    const Strand::Arc* arcs = strand.arcs.data();
    const int* group = strand.group.data();
    const double* group_price = group_price_.data();
    double* value = strand.value.data();
    double* share = strand.share.data();
    const double slope = 0.5 / temperature;
    value[strand.arcs.size()] = 0;
    int arc = size_of(strand.arcs);
    for (int run = size_of(strand.runs) - 1; run >= -1; --run) {
      const double price = run < 0 ? 0 : prices[strand.runs[run].slot];
      const int first = run > 0 ? strand.runs[run - 1].end : (run == 0 ? strand.ghosts : 0);
      while (arc > first) {
        --arc;
        const double skip = value[arcs[arc].skip];
        double take = arcs[arc].gain - price + value[arcs[arc].take];
        if constexpr (Grouped) take -= group_price[group[arc]];
        const double part = clamp_share((take - skip) * slope + 0.5);
        share[arc] = part;
        value[arc] = larger(take, skip + temperature * part * part);
      }
    }
    strand.total = 0;
    for (const int head : strand.heads) strand.total += value[head];
  }

  template <bool Grouped>
  void forward(Strand& strand) const {
    const Strand::Arc* arcs = strand.arcs.data();
    const int* group = strand.group.data();
    std::ranges::fill(strand.value, 0.0);
    strand.group_usage.assign(problem_.groups(), 0.0);
    double* flow = strand.value.data();
    double* share = strand.share.data();
    double* group_usage = strand.group_usage.data();
    for (const int head : strand.heads) flow[head] = problem_.per_window;
    int arc = 0;
    for (int run = -1; run < size_of(strand.runs); ++run) {
      double used = 0;
      for (const int end = run < 0 ? strand.ghosts : strand.runs[run].end; arc < end; ++arc) {
        const double arriving = flow[arc];
        const double taking = arriving * share[arc];
        share[arc] = taking;
        flow[arcs[arc].skip] += arriving - taking;
        flow[arcs[arc].take] += taking;
        used += taking;
        if constexpr (Grouped) group_usage[group[arc]] += taking;
      }
      if (run >= 0) strand.run_usage[run] = used;
    }
  }

  static double larger(double one, double other) { return one > other ? one : other; }

  const Problem& problem_;
  ThreadPool* pool_;
  std::vector<Strand> strands_;
  std::vector<double> group_price_;
};

}  // namespace

std::unique_ptr<Kernel> sparse_kernel(const Problem& problem, ThreadPool* pool) {
  return std::make_unique<SparseKernel>(problem, pool);
}

}  // namespace distmatch::engine
