#include "engine/columns/pricing.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "engine/columns/pricing_memory.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

// Arithmetic on all lanes, in the processor's own vectors.
template <class Vector>
struct Simd {
  static constexpr int width = sizeof(Vector) / sizeof(double);
  static constexpr int count = pricing_lanes / width;
  using Alias [[gnu::may_alias]] = Vector;

  static Alias* of(LaneValues& values) { return reinterpret_cast<Alias*>(values.lane.data()); }
  static const Alias* of(const LaneValues& values) {
    return reinterpret_cast<const Alias*>(values.lane.data());
  }

  static void fill(LaneValues& values, double value) {
#pragma GCC unroll 8
    for (int i = 0; i < count; ++i) of(values)[i] = Vector{} + value;
  }

  static void add(LaneValues& values, const LaneValues& other, double times) {
#pragma GCC unroll 8
    for (int i = 0; i < count; ++i) of(values)[i] += of(other)[i] * times;
  }

  static void choose(LaneValues& best, const LaneValues& skip, const LaneValues& take,
                     const LaneValues& profit) {
#pragma GCC unroll 8
    for (int i = 0; i < count; ++i) {
      const Vector taken = of(take)[i] + of(profit)[i];
      const Vector skipped = of(skip)[i];
      of(best)[i] = taken > skipped ? taken : skipped;
    }
  }

  static double least_of_sum(const LaneValues& first, const LaneValues& second) {
    Vector least = of(first)[0] + of(second)[0];
#pragma GCC unroll 8
    for (int i = 1; i < count; ++i) {
      const Vector sum = of(first)[i] + of(second)[i];
      least = sum < least ? sum : least;
    }
    Vector other;
    if constexpr (width == 8) {
      other = __builtin_shufflevector(least, least, 4, 5, 6, 7, 0, 1, 2, 3);
      least = other < least ? other : least;
      other = __builtin_shufflevector(least, least, 2, 3, 0, 1, 6, 7, 4, 5);
      least = other < least ? other : least;
    } else if constexpr (width == 4) {
      other = __builtin_shufflevector(least, least, 2, 3, 0, 1);
      least = other < least ? other : least;
    }
    return std::min<double>(least[0], least[1]);
  }
};

template <class Vector>
class PathSearch {
 public:
  PathSearch(const PricingRequest& request, std::vector<Multiplier>& multipliers, Pricer::Memory& memory)
      : request_(request),
        subproblem_(request.subproblem),
        diagram_(request.diagram),
        search_(request, multipliers),
        memory_(memory) {}

  Priced run() {
    memory_.profit.assign(request_.profit.begin(), request_.profit.end());
    for (const Gain toll : diagram_.tolls)
      memory_.profit.push_back(-request_.scale * static_cast<double>(toll));
    result_.profit = request_.wanted;
    if (diagram_.root == Diagram::dead) return {};
    bool is_fresh = false;
    if (search_.tracked().empty()) {
      result_.bound = relax_plainly();
      if (offer(best_path([this](int node) { return memory_.plain_completion[node]; })))
        return std::move(result_);
      is_fresh = true;
    }
    while (!try_tracked_totals(is_fresh)) is_fresh = true;
    if (result_.schedule) search_.release_idle(subproblem_.totals_of(*result_.schedule));
    return std::move(result_);
  }

 private:
  using Math = Simd<Vector>;

  // Says whether no other total turned out to need tracking.
  bool try_tracked_totals(bool is_fresh) {
    int lane = 0;
    for (int passes = is_fresh ? tuning::fresh_multiplier_passes : tuning::most_multiplier_passes; passes > 0;
         --passes) {
      const LaneValues& bounds = relax();
      lane = static_cast<int>(std::ranges::min_element(bounds.lane) - bounds.lane.begin());
      result_.bound = bounds.lane[lane];
      search_.learn(bounds);
      if (result_.bound <= result_.profit) return true;
      const double fall = bounds.lane[0] - result_.bound;
      if (!is_fresh && fall < tuning::telling_multiplier_fall * (bounds.lane[0] - result_.profit)) break;
    }
    if (!offer(best_path([this, lane](int node) { return memory_.completion[node].lane[lane]; })))
      return false;
    if (result_.bound <= result_.profit) return true;
    const std::optional<std::vector<int>> found = search_beam();
    result_.bound = std::min(result_.bound, std::max(dropped_, best_));
    return !found || offer(*found);
  }

  // Keeps the path if it is a schedule and the best so far. Says whether the tracked totals stay as they are.
  bool offer(std::vector<int> path) {
    double profit = 0;
    for (const int variable : path) profit += memory_.profit[variable];
    std::erase_if(path, [this](int variable) { return variable >= diagram_.variables; });
    result_.steps += 10 * std::ssize(path) + 100;
    const std::vector<int> sums = subproblem_.totals_of(path);
    if (search_.track_broken(sums)) return false;
    for (std::size_t total = 0; total < sums.size(); ++total) {
      if (subproblem_.totals[total].violation(sums[total]) > 0) return true;
      profit -= request_.scale * static_cast<double>(subproblem_.totals[total].at(sums[total]));
    }
    DISTMATCH_ASSERT(profit <= result_.bound);
    if (profit > result_.profit)
      std::tie(result_.profit, result_.schedule) = std::pair(profit, std::move(path));
    return true;
  }

  // With its tolls.
  template <class Completion>
  [[nodiscard]] std::vector<int> best_path(Completion completion) const {
    std::vector<int> path;
    for (int index = diagram_.root; index != Diagram::accept;) {
      const Diagram::Node& node = diagram_.nodes[index];
      const bool takes = completion(index) > completion(node.skip);
      if (takes) path.push_back(node.variable);
      index = takes ? node.take : node.skip;
    }
    return path;
  }

  double relax_plainly() {
    std::vector<double>& completion = memory_.plain_completion;
    completion.resize(std::max(completion.size(), diagram_.nodes.size()));
    completion[Diagram::dead] = no_profit;
    completion[Diagram::accept] = 0;
    double* const completions = completion.data();
    const double* const profits = memory_.profit.data();
    const Diagram::Node* const nodes = diagram_.nodes.data();
    for (int index = Diagram::accept + 1, last = diagram_.root; index <= last; ++index) {
      const auto [variable, skip, take] = nodes[index];
      // With std::max, which returns a reference, the compiler would choose between two addresses.
      const double skipped = completions[skip];
      const double taken = completions[take] + profits[variable];
      completions[index] = taken > skipped ? taken : skipped;
    }
    result_.steps += diagram_.root;
    return completion[diagram_.root];
  }

  const LaneValues& relax() {
    std::vector<LaneValues>& completion = memory_.completion;
    completion.resize(std::max(completion.size(), diagram_.nodes.size()));
    Math::fill(completion[Diagram::dead], no_profit);
    completion[Diagram::accept] = search_.propose();
    field_.assign(subproblem_.totals.size(), -1);
    for (int i = 0; i < size_of(search_.tracked()); ++i) field_[search_.tracked()[i]] = i;
    std::vector<LaneValues>& profit = memory_.relaxed_profit;
    profit.resize(std::max(profit.size(), memory_.profit.size()));
    for (int variable = 0; variable < size_of(memory_.profit); ++variable) {
      Math::fill(profit[variable], memory_.profit[variable]);
      if (variable >= diagram_.variables) continue;
      for (const auto [total, times] : subproblem_.counts[variable]) {
        if (field_[total] >= 0) Math::add(profit[variable], search_.settings()[field_[total]], -times);
      }
    }
    LaneValues* const completions = completion.data();
    const LaneValues* const profits = profit.data();
    const Diagram::Node* const nodes = diagram_.nodes.data();
    for (int index = Diagram::accept + 1, last = diagram_.root; index <= last; ++index) {
      const auto [variable, skip, take] = nodes[index];
      Math::choose(completions[index], completions[skip], completions[take], profits[variable]);
    }
    result_.steps += diagram_.root + 2 * std::ssize(memory_.profit) + 200;
    return completion[diagram_.root];
  }

  [[nodiscard]] const ConvexCost& cost_in(int field) const {
    return subproblem_.totals[search_.tracked()[field]];
  }

  void prepare_beam() {
    memory_.counts.assign(memory_.profit.size(), {});
    for (int variable = 0; variable < diagram_.variables; ++variable) {
      for (const auto [total, times] : subproblem_.counts[variable]) {
        if (field_[total] >= 0) memory_.counts[variable].set(field_[total], times);
      }
    }
    memory_.layer.assign(subproblem_.layer.begin(), subproblem_.layer.end());
    memory_.layer.resize(memory_.profit.size(), 0);  // a toll is paid at once
    layers_ = subproblem_.layer.back() + 1;
    memory_.buckets.resize(std::max<std::size_t>(memory_.buckets.size(), layers_ + 1));
    for (LabelBucket& bucket : std::span(memory_.buckets).first(layers_ + 1)) bucket.floor = no_profit;
    memory_.trail.clear();
    origin_ = {};
    for (int field = 0; field < size_of(search_.tracked()); ++field)
      origin_.set(field, Subproblem::largest_total - cost_in(field).most());
    memory_.buckets[0].labels.assign(1, {origin_, 0, result_.bound, diagram_.root});
    best_ = result_.profit;
    best_trail_.reset();
    dropped_ = no_profit;
    result_.steps += 2 * std::ssize(memory_.profit);
  }

  // Returns the best path that it finds, if that beats the result.
  std::optional<std::vector<int>> search_beam() {
    prepare_beam();
    for (int layer = 0; layer < layers_; ++layer) {
      LabelBucket& bucket = memory_.buckets[layer];
      narrow(bucket);
      for (const Label& label : bucket.labels) extend(label, layer);
      bucket.labels.clear();
    }
    if (!best_trail_) return std::nullopt;
    std::vector<int> path;
    for (int at = *best_trail_; at >= 0; at = memory_.trail[at].before)
      path.push_back(memory_.trail[at].variable);
    std::ranges::reverse(path);
    return path;
  }

  // Merges equal labels, and drops all but the best.
  void narrow(LabelBucket& bucket) {
    std::vector<Label>& labels = bucket.labels;
    if (labels.size() < 2) return;
    result_.steps += 8 * std::ssize(labels);
    memory_.table.clear(size_of(labels));
    int kept = 0;
    for (const Label& label : labels) {
      const int twin = memory_.table.find_or_add(label.counts.hash(label.node), kept, [&](int other) {
        return labels[other].node == label.node && labels[other].counts.equals(label.counts);
      });
      if (&labels[twin] != &label && (twin == kept || label.profit > labels[twin].profit))
        labels[twin] = label;
      kept += twin == kept ? 1 : 0;
    }
    labels.resize(kept);
    if (kept <= request_.width) return;
    std::ranges::nth_element(labels, labels.begin() + request_.width, std::greater(), &Label::bound);
    bucket.floor = labels[request_.width].bound;
    dropped_ = std::max(dropped_, bucket.floor);
    labels.resize(request_.width);
  }

  // Follows every promising way through the layer.
  void extend(const Label& start, int layer) {
    LaneValues relaxed;
    Math::fill(relaxed, start.profit);
    for (int field = 0; field < size_of(search_.tracked()); ++field)
      Math::add(relaxed, search_.settings()[field], origin_.at(field) - start.counts.at(field));
    follow_skips(start, relaxed, layer);
    for (std::vector<OpenLabel>& branches = memory_.branches; !branches.empty();) {
      const OpenLabel branch = branches.back();
      branches.pop_back();
      follow_skips(branch.label, branch.relaxed, layer);
    }
  }

  // `relaxed` is the label's profit at each setting of the multipliers.
  void follow_skips(const Label& label, const LaneValues& relaxed, int layer) {
    const double cutoff = std::max(best_, memory_.buckets[layer + 1].floor);
    double bound = label.bound;
    for (int node = label.node; bound > cutoff;) {
      if (node == Diagram::accept) return finish(label);
      const auto [variable, skip, take] = diagram_.nodes[node];
      if (memory_.layer[variable] > layer)
        return deposit(label.counts, label.profit, bound, node, label.trail);
      result_.steps += 4;
      LaneValues taken = relaxed;
      Math::add(taken, memory_.relaxed_profit[variable], 1);
      const double bound_if_taken = Math::least_of_sum(taken, memory_.completion[take]);
      if (bound_if_taken <= cutoff) {
        dropped_ = std::max(dropped_, bound_if_taken);
      } else if (const PackedTotals counts = label.counts.plus(memory_.counts[variable]);
                 !counts.passes_a_maximum()) {
        const double profit = label.profit + memory_.profit[variable];
        const int trail = size_of(memory_.trail);
        memory_.trail.emplace_back() = {variable, label.trail};
        if (take != Diagram::accept && memory_.layer[diagram_.nodes[take].variable] > layer) {
          deposit(counts, profit, bound_if_taken, take, trail);
        } else {
          memory_.branches.push_back({taken, {counts, profit, bound_if_taken, take, trail}});
        }
      }
      node = skip;
      bound = Math::least_of_sum(relaxed, memory_.completion[skip]);
    }
    dropped_ = std::max(dropped_, bound);
  }

  // The label is written field by field, since copying one that has just been put together stalls the
  // processor.
  void deposit(const PackedTotals& counts, double profit, double bound, int node, int trail) {
    LabelBucket& bucket = memory_.buckets[memory_.layer[diagram_.nodes[node].variable]];
    Label& label = bucket.labels.emplace_back();
    for (std::size_t i = 0; i < counts.part.size(); ++i) label.counts.part[i] = counts.part[i];
    std::tie(label.profit, label.bound, label.node, label.trail) = std::tie(profit, bound, node, trail);
    if (size_of(bucket.labels) >= tuning::bucket_overflow * request_.width) narrow(bucket);
  }

  void finish(const Label& label) {
    double profit = label.profit;
    for (int field = 0; field < size_of(search_.tracked()); ++field) {
      const int sum = label.counts.at(field) - origin_.at(field);
      if (sum < cost_in(field).least()) return;
      profit -= request_.scale * static_cast<double>(cost_in(field).at(sum));
    }
    if (profit > best_) std::tie(best_, best_trail_) = std::pair(profit, label.trail);
  }

  const PricingRequest& request_;
  const Subproblem& subproblem_;
  const Diagram& diagram_;
  MultiplierSearch search_;
  Pricer::Memory& memory_;
  Priced result_;
  std::vector<int> field_;  // by total: its index among the tracked ones, or -1

  // Of the beam.
  int layers_ = 0;
  PackedTotals origin_;
  double best_ = no_profit;
  std::optional<int> best_trail_;
  double dropped_ = no_profit;  // the best bound of a label that was not followed
};

using Doubles2 = double __attribute__((vector_size(16)));

#if defined(__x86_64__)
using Doubles4 = double __attribute__((vector_size(32)));
using Doubles8 = double __attribute__((vector_size(64)));

[[gnu::flatten, gnu::target("avx2,fma")]] Priced price_avx2(const PricingRequest& request,
                                                            std::vector<Multiplier>& multipliers,
                                                            Pricer::Memory& memory) {
  return PathSearch<Doubles4>(request, multipliers, memory).run();
}

[[gnu::flatten, gnu::target("avx512f,avx512dq")]] Priced price_avx512(const PricingRequest& request,
                                                                      std::vector<Multiplier>& multipliers,
                                                                      Pricer::Memory& memory) {
  return PathSearch<Doubles8>(request, multipliers, memory).run();
}
#endif

}  // namespace

Pricer::Pricer(Lanes lanes) : lanes_(lanes), memory_(std::make_unique<Memory>()) {}
Pricer::Pricer(Pricer&& other) noexcept = default;
Pricer& Pricer::operator=(Pricer&& other) noexcept = default;
Pricer::~Pricer() = default;

Priced Pricer::price(const PricingRequest& request, std::vector<Multiplier>& multipliers) {
#if defined(__x86_64__)
  if (lanes_ == Lanes::avx512) return price_avx512(request, multipliers, *memory_);
  if (lanes_ == Lanes::avx2) return price_avx2(request, multipliers, *memory_);
#endif
  return PathSearch<Doubles2>(request, multipliers, *memory_).run();
}

}  // namespace distmatch::engine
