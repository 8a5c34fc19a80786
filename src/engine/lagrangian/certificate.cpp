#include "engine/lagrangian/certificate.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"

namespace distmatch::engine {
namespace {

constexpr int finest_shift = 20;
constexpr int sum_bits = 58;  // leaves room to add a few sums
constexpr Gain largest_bound = Gain{1} << 62;

Gain scale_up(Gain gain, int shift) {
  if (shift >= 0) return gain * (Gain{1} << shift);
  return -(-gain >> std::min(-shift, 63));
}

// The finest unit in which nothing that we add up can overflow.
int choose_shift(const Problem& problem, const Prices& prices) {
  std::vector<double> by_pattern(problem.patterns(), 0.0);
  for (int pattern = 1; pattern < problem.patterns(); ++pattern) {
    for (const auto [side_row, times] : problem.terms_of(pattern))
      by_pattern[pattern] += std::abs(times * prices[problem.slots() + side_row]);
  }
  double paths = 1;
  for (int edge = 0; edge < problem.edges(); ++edge) {
    paths += std::abs(static_cast<double>(problem.gain[edge])) + std::abs(prices[problem.slot[edge]]) +
             by_pattern[problem.pattern[edge]];
  }
  double limits = 0;
  for (int row = 0; row < problem.rows(); ++row)
    limits += std::abs(prices[row]) * (std::max(problem.most[row], -problem.least[row]) + 1.0);
  for (int row = problem.slots(); problem.soft && row < problem.rows(); ++row) {
    const Penalty& penalty = problem.side[row - problem.slots()].penalty;
    const double reach = std::max(problem.most[row], -problem.least[row]) + 1.0;
    limits += static_cast<double>(penalty.cost) * (reach + std::max({penalty.low, -penalty.high, 0})) +
              (static_cast<double>(penalty.curve.square) * reach +
               std::abs(static_cast<double>(penalty.curve.linear))) *
                  reach;
  }
  for (int i = problem.rows(); i < size_of(prices); ++i) paths += 2 * std::abs(prices[i]);
  return std::min(finest_shift, sum_bits - 1 - std::ilogb(paths * problem.per_window + limits));
}

// One resource's longest paths from each place to the end, and from the start to each place.
class Paths {
 public:
  Paths(const Problem& problem, std::vector<Gain>& net, Certificate& certificate)
      : problem_(problem), net_(net), certificate_(certificate) {}

  Gain backward(int resource) {
    first_ = problem_.timeline_start[resource];
    count_ = problem_.timeline_start[resource + 1] - first_;
    onward_.resize(count_ + 1);
    onward_[count_] = 0;
    Gain best = 0;
    for (int i = count_ - 1; i >= 0; --i) onward_[i] = best = std::max(best, taking(i));
    for (int i = count_ - 1; i >= 0 && problem_.wraps(edge(i)); --i) best = std::max(best, after_tail(i));
    return best;
  }

  // Leaves each reduced cost in place of the net gain.
  void forward(Gain best) {
    for (int i = 0; !certificate_.take.empty() && i < count_; ++i) {
      certificate_.take[edge(i)] = onward_[i] - taking(i);
      certificate_.skip[edge(i)] = onward_[i] - onward_[i + 1];
    }
    so_far_.assign(count_ + 1, 0);
    for (int i = count_ - 1; i >= 0 && problem_.wraps(edge(i)); --i) {
      Gain& start = so_far_[place_after_tail(problem_, edge(i)) - first_];
      start = std::max(start, tail_gain(i));
    }
    Gain reached = 0;
    for (int i = 0; i < count_; ++i) {
      reached = std::max(reached, so_far_[i]);
      so_far_[clear(i)] = std::max(so_far_[clear(i)], reached + net_[first_ + i]);
      net_[first_ + i] = best - reached - taking(i);
    }
    for (int i = count_ - 1; i >= 0 && problem_.wraps(edge(i)); --i) {
      net_[first_ + i] = std::max(net_[first_ + i], best - after_tail(i));
    }
    if (!certificate_.window.empty() && count_ > 0) price_windows(best);
  }

 private:
  // The windows' prices are the steps of a potential. Each pass gives one; their mean favours no direction.
  void price_windows(Gain best) {
    for (int i = 0; i < count_; ++i) so_far_[i + 1] = std::max(so_far_[i + 1], so_far_[i]);
    const auto potential = [&](int i) { return (onward_[i] + best - so_far_[i]) / 2; };
    for (int i = 0; i < count_; ++i) certificate_.window[first_ + i] = potential(i) - potential(i + 1);
    certificate_.window[first_ + count_ - 1] += best - potential(0);  // what the tails are worth
  }

  [[nodiscard]] int edge(int i) const { return problem_.timeline[first_ + i]; }
  [[nodiscard]] int clear(int i) const { return std::min(i + problem_.reach[first_ + i] + 1, count_); }
  [[nodiscard]] Gain taking(int i) const { return net_[first_ + i] + onward_[clear(i)]; }
  [[nodiscard]] Gain tail_gain(int i) const { return certificate_.price[wrap_price(problem_, edge(i))]; }
  [[nodiscard]] Gain after_tail(int i) const {
    return tail_gain(i) + onward_[place_after_tail(problem_, edge(i)) - first_];
  }

  const Problem& problem_;
  std::vector<Gain>& net_;
  Certificate& certificate_;
  int first_ = 0;
  int count_ = 0;
  std::vector<Gain> onward_;
  std::vector<Gain> so_far_;
};

}  // namespace

RowWorth::RowWorth(const Problem& problem, int row, Gain price, int shift)
    : best(price > 0 ? problem.most[row] : problem.least[row]), price_(price), shift_(shift) {
  if (!problem.soft || row < problem.slots() || !problem.side[row - problem.slots()].penalty) return;
  penalty_ = &problem.side[row - problem.slots()].penalty;
  best = first_sum(problem.least[row], problem.most[row],
                   [&](int sum) { return -scale_up(-penalty_->slope(sum), shift) >= price; });
}

Gain RowWorth::at(int sum) const {
  return price_ * sum + (penalty_ == nullptr ? 0 : scale_up(-penalty_->at(sum), shift_));
}

Certificate::Certificate(const Problem& problem, const Prices& prices, Detail detail, Meter& meter)
    : price(prices.size(), 0) {
  meter.count(std::int64_t{5} * problem.edges() + 2 * std::int64_t{problem.rows()} +
              std::ssize(problem.pattern_term));
  meter.check(problem.edges());
  const bool sound = std::ranges::all_of(prices, [](double one) { return std::abs(one) < 1e30; });
  shift = sound ? choose_shift(problem, prices) : choose_shift(problem, Prices(prices.size(), 0.0));
  const double scale = std::ldexp(1.0, shift);
  for (int i = 0; sound && i < size_of(prices); ++i) price[i] = static_cast<Gain>(prices[i] * scale);

  for (int row = 0; row < problem.rows(); ++row) total += RowWorth(problem, row, price[row], shift).most();
  std::vector<Gain> by_pattern;
  price_patterns(problem, price, by_pattern);
  meter.check(problem.edges());
  std::vector<Gain> net(problem.edges());  // by place
  for (int edge = 0; edge < problem.edges(); ++edge) {
    Gain gain =
        scale_up(problem.gain[edge], shift) - price[problem.slot[edge]] - by_pattern[problem.pattern[edge]];
    if (problem.capped) {
      Gain& cap = price[cap_price(problem, edge)];
      cap = std::max<Gain>(cap, 0);
      gain -= cap;
      total += cap;
    }
    if (problem.wraps(edge)) gain -= price[wrap_price(problem, edge)];
    net[problem.place[edge]] = gain;
  }

  if (detail == Detail::choices) take.resize(problem.edges());
  if (detail == Detail::choices) skip.resize(problem.edges());
  if (detail == Detail::windows) window.resize(problem.edges());
  Paths paths(problem, net, *this);
  for (int resource = 0; resource < problem.resources(); ++resource) {
    if (resource % 4 == 0) meter.check(problem.edges());
    const Gain best = paths.backward(resource);
    total += best * problem.per_window;
    paths.forward(best);
  }
  reduced_cost.resize(problem.edges());
  for (int edge = 0; edge < size_of(reduced_cost); ++edge) reduced_cost[edge] = net[problem.place[edge]];
  DISTMATCH_ASSERT(std::ranges::all_of(reduced_cost, [](Gain cost) { return cost >= 0; }));
  const __int128 whole = shift >= 0 ? total >> shift : total * (__int128{1} << std::min(-shift, 64));
  bound = shift < -64 ? largest_bound
                      : static_cast<Gain>(std::clamp<__int128>(whole, -largest_bound - 2, largest_bound));
}

Gain Certificate::room(Gain target) const {
  const __int128 scaled = shift >= 0 ? target * (__int128{1} << shift) : scale_up(target, shift);
  return static_cast<Gain>(std::clamp<__int128>(total - scaled, -1, Gain{1} << 60));
}

double Certificate::in_gains(Gain scaled) const { return std::ldexp(static_cast<double>(scaled), -shift); }

int Certificate::tighten(const Problem& problem, Gain target, Decisions& decisions) const {
  const Gain most_reduced_cost = std::max<Gain>(room(target), 0);
  int dropped = 0;
  for (int edge = 0; edge < problem.edges(); ++edge) {
    if (reduced_cost[edge] <= most_reduced_cost || decisions.fix[edge] != Fix::open) continue;
    decisions.fix[edge] = Fix::dropped;
    ++dropped;
  }
  for (int row = 0; row < problem.rows(); ++row) {
    if (problem.least[row] == problem.most[row]) continue;
    const RowWorth worth(problem, row, price[row], shift);
    const Gain enough = worth.most() - most_reduced_cost;
    const int least =
        first_sum(problem.least[row], worth.best, [&](int sum) { return worth.at(sum) >= enough; });
    const int most =
        first_sum(worth.best, problem.most[row], [&](int sum) { return worth.at(sum + 1) < enough; });
    decisions.least[row] = std::max(decisions.least[row], least);
    decisions.most[row] = std::min(decisions.most[row], most);
  }
  return dropped;
}

}  // namespace distmatch::engine
