#include "engine/heuristics/belief_propagation.hpp"

#include <algorithm>
#include <cmath>

namespace distmatch::engine {
namespace {

constexpr double least_message = 1e-12;
constexpr double reduced_cost_units = 1 << 16;  // to a temperature

double bounded_exp(double exponent) { return std::exp(std::clamp(exponent, -30.0, 30.0)); }

// An assignment's chance is the product of exp(net gain / temperature) over its edges.
class Beliefs {
 public:
  Beliefs(const Problem& problem, const Prices& prices, double temperature)
      : problem_(problem),
        twins_(problem.capped ? 1 : problem.per_window),
        net_(problem.edges()),
        weight_(problem.edges()),
        from_slot_(problem.edges(), 1.0),
        to_slot_(problem.edges()),
        share_(problem.edges()) {
    std::vector<double> by_pattern;
    price_patterns(problem, prices, by_pattern);
    for (int edge = 0; edge < problem.edges(); ++edge) {
      double net = static_cast<double>(problem.gain[edge]) - prices[problem.slot[edge]] -
                   by_pattern[problem.pattern[edge]];
      if (problem.capped) net -= prices[cap_price(problem, edge)];
      net_[problem.place[edge]] = net / temperature;
      weight_[problem.place[edge]] = bounded_exp(net / temperature);
    }
    for (int slot = 0; slot < problem.slots(); ++slot)
      refund_.push_back(bounded_exp(prices[slot] / temperature));
  }

  void pass_timelines() {
    for (int resource = 0; resource < problem_.resources(); ++resource) {
      const int first = problem_.timeline_start[resource];
      const int count = problem_.timeline_start[resource + 1] - first;
      const int* reach = problem_.reach.data() + first;
      ways_.resize(count + 1);
      ways_[count] = 1;
      for (int i = count - 1; i >= 0; --i) {
        const double taking = weight_[first + i] * from_slot_[first + i] * ways_[i + reach[i] + 1];
        ways_[i] = ways_[i + 1] + taking;
        share_[first + i] = taking / ways_[i];
        if (ways_[i] < 1e200) continue;
        for (int later = i; later <= i + reach[i] + 1; ++later) ways_[later] *= 1e-200;
      }
      std::ranges::fill(ways_, 0.0);
      double flow = 1;
      for (int i = 0; i < count; ++i) {
        flow += ways_[i];
        const double taking = flow * share_[first + i];
        flow -= taking;
        ways_[i + reach[i] + 1] += taking;
        const double used = std::clamp(taking * problem_.per_window / twins_, 1e-30, 1 - 1e-9);
        to_slot_[first + i] = used / ((1 - used) * from_slot_[first + i]);
      }
    }
  }

  void pass_slots() {
    for (int slot = 0; slot < problem_.slots(); ++slot) {
      const int* place = problem_.place.data() + problem_.slot_start[slot];
      const int count = problem_.degree(slot);
      problem_.most[slot] == 1 ? pass_single(slot, place, count) : pass_several(slot, place, count);
    }
  }

  [[nodiscard]] ReducedCosts reduced_costs(const Prices& prices, double temperature) {
    ReducedCosts found;
    found.take.resize(problem_.edges());
    found.skip.resize(problem_.edges());
    for (int row = 0; row < problem_.rows(); ++row) found.price.push_back(whole(prices[row] / temperature));
    for (int edge = 0; problem_.capped && edge < problem_.edges(); ++edge) {
      found.cap.push_back(whole(prices[cap_price(problem_, edge)] / temperature));
    }
    std::vector<Gain> onward(problem_.edges() + 1, 0);  // by place; only differences count
    for (int place = problem_.edges() - 1; place >= 0; --place) {
      const int edge = problem_.timeline[place];
      found.skip[edge] = whole(-std::log(std::max(1 - share_[place], 1e-15)));
      onward[place] = onward[place + 1] + found.skip[edge];
      found.take[edge] = onward[place] - onward[place + problem_.reach[place] + 1] - whole(net_[place]);
    }
    return found;
  }

 private:
  static Gain whole(double temperatures) {
    return static_cast<Gain>(std::clamp(temperatures, -1e5, 1e5) * reduced_cost_units);
  }

  // Half a step in the logarithm, as full steps oscillate.
  void send(int place, double message) {
    from_slot_[place] = std::sqrt(from_slot_[place] * std::clamp(message, least_message, 1 / least_message));
  }

  void pass_single(int slot, const int* place, int count) {
    double all = problem_.least[slot] == 0 ? 1 / refund_[slot] : 0;
    for (int i = 0; i < count; ++i) all += twins_ * to_slot_[place[i]];
    for (int i = 0; i < count; ++i) send(place[i], 1 / std::max(all - to_slot_[place[i]], all * 1e-15));
  }

  // Counts the ways to choose k of the other edges, from those before and those after.
  void pass_several(int slot, const int* place, int count) {
    const int most = problem_.most[slot];
    const std::size_t size = most + 1;
    ways_.assign((count + 1) * size, 0.0);
    double* after = ways_.data() + count * size;  // by how many are chosen already
    for (int k = most; k >= problem_.least[slot]; --k)
      after[k] = k == most ? 1 : after[k + 1] / refund_[slot];
    for (int i = count - 1; i >= 0; --i, after -= size) {
      for (int k = 0; k <= most; ++k) {
        (after - size)[k] = after[k] + (k < most ? to_slot_[place[i]] * after[k + 1] : 0);
      }
    }
    before_.assign(size, 0.0);
    before_[0] = 1;
    for (int i = 0; i < count; ++i) {
      after += size;
      double with = 1e-300;
      double without = 1e-300;
      for (int k = 0; k <= most; ++k) {
        without += before_[k] * after[k];
        if (k < most) with += before_[k] * after[k + 1];
      }
      for (int k = most; k > 0; --k) before_[k] += before_[k - 1] * to_slot_[place[i]];
      if (std::isfinite(with + without)) send(place[i], with / without);
    }
  }

  const Problem& problem_;
  double twins_;  // paths of one resource that speak to a slot apart, so that it makes them avoid each other
  std::vector<double> net_;  // by place, as are the next four
  std::vector<double> weight_;
  std::vector<double> from_slot_;
  std::vector<double> to_slot_;
  std::vector<double> share_;   // of the paths that reach the edge, those that take it
  std::vector<double> refund_;  // by slot: undoes its price, where the number of its edges is free
  std::vector<double> ways_;
  std::vector<double> before_;
};

}  // namespace

ReducedCosts believed_reduced_costs(const Problem& problem, const Prices& prices, double temperature,
                                    int rounds, Meter& meter) {
  Beliefs beliefs(problem, prices, temperature);
  beliefs.pass_timelines();
  for (int round = 0; round < rounds && meter.budget().uses("beliefs") && !meter.expired(); ++round) {
    beliefs.pass_slots();
    beliefs.pass_timelines();
    meter.count(std::int64_t{3} * problem.edges());
  }
  meter.check(problem.edges());
  meter.count(std::int64_t{12} * problem.edges());
  return beliefs.reduced_costs(prices, temperature);
}

}  // namespace distmatch::engine
