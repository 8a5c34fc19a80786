#include "paper/rounding.hpp"

#include <algorithm>
#include <tuple>

#include "paper/block_flow.hpp"
#include "paper/greedy.hpp"
#include "paper/paper.hpp"

namespace distmatch::paper {
namespace {

class Rounding {
 public:
  Rounding(const Candidates& candidates, std::vector<std::int64_t> shares, Meter& meter)
      : candidates_(candidates),
        gains_(candidates.gains()),
        meter_(meter),
        shares_(std::move(shares)),
        by_resource_(candidates.limits().size()),
        by_slot_(candidates.instance().slot_count()) {
    for (const int edge : candidates.all()) {
      if (shares_[edge] == 0) continue;
      by_resource_[candidates.resource(edge)].push_back(edge);
      by_slot_[candidates.slot(edge)].push_back(edge);
    }
    for (auto& edges : by_slot_) std::ranges::sort(edges, Heavier{gains_});
  }

  std::vector<int> run() {
    for (int r = 0; r < std::ssize(by_resource_); ++r) {
      if (candidates_.instance().data().cyclic && candidates_.limits()[r].spaced) cut_open(r);
      trim(r);
    }
    int decided = 0;
    while (decided < std::ssize(by_resource_) && !meter_.stopped()) decide(by_resource_[decided++]);
    std::vector<int> kept;
    for (int s = 0; s < std::ssize(by_slot_); ++s) {
      int room = candidates_.demand(s);
      for (const int edge : by_slot_[s]) {
        if (shares_[edge] > 0 && candidates_.resource(edge) < decided && room-- > 0) kept.push_back(edge);
      }
    }
    return kept;
  }

 private:
  [[nodiscard]] std::int64_t position(int edge) const { return candidates_.position(candidates_.slot(edge)); }
  [[nodiscard]] double chance(int edge) const { return static_cast<double>(shares_[edge]) / Shares::whole; }

  // Drops the resource's lightest distance - 1 consecutive positions, and starts its edges after them.
  void cut_open(int resource) {
    std::vector<int>& edges = by_resource_[resource];
    const auto count = std::ssize(edges);
    if (count == 0) return;
    const auto at = [&](std::int64_t i) {
      return position(edges[i % count]) + i / count * candidates_.instance().period();
    };
    const auto weight = [&](std::int64_t i) {
      return __int128{shares_[edges[i % count]]} * gains_[edges[i % count]];
    };
    std::optional<std::tuple<__int128, std::int64_t, std::int64_t>> lightest;
    __int128 lost = 0;
    for (std::int64_t last = 0, next = 0; last < count; ++last) {
      while (at(next) < at(last) + candidates_.limits()[resource].distance) lost += weight(next++);
      lost -= weight(last);
      if (!lightest || lost < std::get<0>(*lightest)) lightest = {lost, last + 1, next};
    }
    const auto [least, begin, end] = lightest.value();
    for (std::int64_t i = begin; i < end; ++i) shares_[edges[i % count]] = 0;
    std::rotate(edges.begin(), edges.begin() + end % count, edges.end());
    edges.resize(count - (end - begin));
  }

  // Takes off what HiGHS's tolerance and the fixed point have put above a limit.
  void trim(int resource) {
    const Candidates::Limits& limits = candidates_.limits()[resource];
    const std::vector<int>& edges = by_resource_[resource];
    std::int64_t load_left = limits.most * Shares::whole;
    std::int64_t in_window = 0;
    auto oldest = edges.begin();
    for (const int edge : edges) {
      std::int64_t& share = shares_[edge];
      if (limits.spaced) {
        const auto since = [&](int earlier) {
          const std::int64_t apart = position(edge) - position(earlier);
          return earlier > edge ? apart + candidates_.instance().period() : apart;
        };
        while (since(*oldest) >= limits.distance) in_window -= shares_[*oldest++];
        const int room = candidates_.per_window() - candidates_.remembered(resource, position(edge));
        share = std::min(share, room * Shares::whole - in_window);
      }
      share = std::min(share, load_left);
      in_window += share;
      load_left -= share;
    }
  }

  // What its slot expects to gain by the edge: its weight, less that of the offer that it pushes out, which
  // is the slot's last among the others.
  double worth(int edge) {
    const std::vector<int>& offers = by_slot_[candidates_.slot(edge)];
    const int demand = candidates_.demand(candidates_.slot(edge));
    auto gain = static_cast<double>(gains_[edge]);
    if (std::ssize(offers) <= demand) return gain;
    offered_.assign(demand, 0);
    offered_[0] = 1;
    for (const int other : offers) {
      if (other == edge || shares_[other] == 0) continue;
      const double drawn = chance(other);
      gain -= offered_.back() * drawn * static_cast<double>(std::min(gains_[other], gains_[edge]));
      for (int k = demand - 1; k >= 0; --k)
        offered_[k] = offered_[k] * (1 - drawn) + (k > 0 ? offered_[k - 1] * drawn : 0);
      meter_.spend(demand);
    }
    return gain;
  }

  // Sets the shares of one resource's edges to none or all, by its best u.
  void decide(const std::vector<int>& edges) {
    std::vector<std::pair<std::int64_t, double>> changes;  // in the schedule's worth, as u rises
    std::int64_t begin = 0;
    for (const int edge : edges) {
      const std::int64_t end = (begin + shares_[edge]) % Shares::whole;
      if (end != begin && meter_.spend()) {
        const double gain = worth(edge);
        changes.insert(changes.end(), {{begin, gain}, {end, -gain}});
      }
      begin = end;
    }
    std::ranges::sort(changes);
    std::pair<double, std::int64_t> best;  // the worth above that at u = 0, and u
    double above = 0;
    for (std::size_t i = 0; i < changes.size(); ++i) {
      if (changes[i].first > 0) above += changes[i].second;
      if (i + 1 == changes.size() || changes[i + 1].first != changes[i].first)
        best = std::max(best, {above, changes[i].first});
    }
    std::int64_t to_next_point = best.second;
    for (const int edge : edges) {
      to_next_point -= shares_[edge];
      shares_[edge] = to_next_point < 0 ? Shares::whole : 0;
      to_next_point += shares_[edge];
    }
  }

  const Candidates& candidates_;
  const Gains& gains_;
  Meter& meter_;
  std::vector<std::int64_t> shares_;
  std::vector<std::vector<int>> by_resource_;  // the edges with a share, from left to right
  std::vector<std::vector<int>> by_slot_;      // and by falling gain
  std::vector<double> offered_;                // the chance of each number of heavier offers below the demand
};

}  // namespace

Factor rounding_factor(const Candidates& candidates) {
  Factor factor{1'581'976'707, 1'000'000'000};
  const std::int64_t period = Line(candidates).period;
  if (period == 0 || candidates.reach() == 0) return factor;
  const std::int64_t kept = period - candidates.reach() + 1;
  factor.numerator = static_cast<std::int64_t>(std::min<__int128>(
      (__int128{factor.numerator} * period + kept - 1) / kept, std::numeric_limits<std::int64_t>::max()));
  return factor;
}

std::vector<int> round_shares(const Candidates& candidates, std::vector<std::int64_t> shares, Meter& meter) {
  return Rounding(candidates, std::move(shares), meter).run();
}

Outcome lp_rounding(const Instance& instance, const Gains& gains, Budget& budget) {
  require_upper_limits_only(instance, "lp-rounding");
  Candidates candidates(instance, gains);
  candidates.drop_dominated();
  Meter meter(budget);
  std::vector<int> edges = fill_greedily(candidates, {}, meter);  // HiGHS has nothing to show until it ends
  budget.report(gains.to_weight(gains.total(edges)), std::nullopt);
  auto shares = optimal_shares(candidates, budget);
  if (!shares) {
    return approximate_outcome(candidates, std::move(edges), std::nullopt,
                               budget.exhausted() ? budget.reason() : StopReason::time_limit);
  }
  auto rounded =
      fill_greedily(candidates, round_shares(candidates, std::move(shares->of_edge), meter), meter);
  if (gains.total(rounded) >= gains.total(edges)) edges = std::move(rounded);
  return approximate_outcome(candidates, std::move(edges), shares->bound, rounding_factor(candidates),
                             meter.reason());
}

}  // namespace distmatch::paper
