#include "order/placing.hpp"

#include <algorithm>
#include <queue>

#include "backend/flow.hpp"
#include "base/meter.hpp"
#include "order/plan.hpp"

namespace distmatch::ordering {
namespace {

// Node 0 is the hub. Node i of the tree has the children 2i and 2i + 1, and place p is its leaf n + p.
// The slots' nodes follow.
class PlaceNetwork {
 public:
  explicit PlaceNetwork(const Problem& problem) : count_(problem.slots()), network_{2 * count_, {}} {
    for (int child = 2; child < 2 * count_; ++child) network_.add_arc(child / 2, child, 0, count_, 0);
    for (int place = 0; place < count_; ++place) network_.add_arc(count_ + place, 0, 1, 1, 0);
    for (int slot = 0; slot < count_; ++slot) {
      const int node = network_.add_node();
      network_.add_arc(0, node, 1, 1, 0);
      int free_from = 0;
      for (const auto [place, cost] : problem.place_costs(slot)) {
        join_stretch(node, free_from, place);
        network_.add_arc(node, count_ + place, 0, 2, cost);  // never full, so the prices hold for it too
        free_from = place + 1;
      }
      join_stretch(node, free_from, count_);
    }
  }

  [[nodiscard]] const backend::Network& network() const { return network_; }

  // Follows each slot's unit of flow down the tree.
  [[nodiscard]] std::vector<int> order_of(std::vector<int> flow) const {
    std::vector<int> order(count_);
    for (std::size_t arc = 0; arc < flow.size(); ++arc) {
      const int slot = network_.arcs[arc].from - 2 * count_;
      if (slot < 0 || flow[arc] == 0) continue;
      int node = network_.arcs[arc].to;
      while (node < count_) {
        node = flow[arc_into(2 * node)] > 0 ? 2 * node : 2 * node + 1;
        --flow[arc_into(node)];
      }
      order[node - count_] = slot;
    }
    return order;
  }

 private:
  static int arc_into(int child) { return child - 2; }

  void join_stretch(int node, int first, int end) {
    for (first += count_, end += count_; first < end; first /= 2, end /= 2) {
      if (first % 2 == 1) network_.add_arc(node, first++, 0, 2, 0);
      if (end % 2 == 1) network_.add_arc(node, --end, 0, 2, 0);
    }
  }

  int count_;
  backend::Network network_;
};

}  // namespace

Placing cheapest_placing(const Problem& problem, Budget& budget) {
  Placing placing{.prices = std::vector<Gain>(problem.slots(), 0)};
  if (!problem.has_place_costs()) return placing;
  const PlaceNetwork places(problem);
  backend::Circulation found = backend::cheapest_circulation(places.network(), budget);
  budget.spend(found.work);
  if (found.end != backend::Circulation::End::optimal) {
    for (int slot = 0; slot < problem.slots(); ++slot) {
      Gain cheapest = 0;
      for (const auto [place, cost] : problem.place_costs(slot)) cheapest = std::min(cheapest, cost);
      placing.least += cheapest;
    }
    return placing;
  }
  placing.order = places.order_of(std::move(found.flow));
  placing.least = problem.cost_of(placing.order);
  for (int place = 0; place < problem.slots() && !found.prices.empty(); ++place)
    placing.prices[place] = found.prices[problem.slots()] - found.prices[problem.slots() + place];
  return placing;
}

std::vector<int> with_fewer_clashes(const Problem& problem, std::vector<int> order,
                                    const std::vector<int>& matching, Random random, Budget& budget) {
  constexpr std::int64_t trades_a_slot = 30;
  constexpr int steps_a_trade = 100;
  std::vector<std::vector<int>> wanted(problem.slots());
  for (const int edge : matching) wanted[problem.slot(edge)].push_back(edge);
  Plan plan(problem, order);
  const auto missing = [&](int slot) { return std::ssize(wanted[slot]) - std::ssize(plan.staff(slot)); };
  const auto staff = [&](int slot) {
    for (const int edge : wanted[slot]) {
      if (plan.fits(edge)) plan.add(edge);
    }
  };
  const auto cost = [&](int slot) { return problem.place_cost(slot, plan.place(slot)); };
  Meter meter(budget);
  std::queue<int> waiting;
  for (const int slot : order) {
    staff(slot);
    plan.commit();
    if (missing(slot) > 0) waiting.push(slot);
  }
  for (auto left = trades_a_slot * problem.slots();
       left > 0 && !waiting.empty() && meter.spend(steps_a_trade); --left) {
    const int slot = waiting.front();
    waiting.pop();
    if (missing(slot) == 0) continue;
    const int other = random.below(problem.slots());
    const Gain paid = cost(slot) + cost(other);
    const auto missed = missing(slot) + missing(other);
    const bool other_waits = missing(other) > 0;
    plan.clear(slot);
    plan.clear(other);
    plan.exchange(slot, other);
    staff(slot);
    staff(other);
    if (cost(slot) + cost(other) > paid || missing(slot) + missing(other) > missed) plan.roll_back();
    plan.commit();
    if (missing(other) > 0 && !other_waits) waiting.push(other);
    for (const int edge : wanted[slot]) {  // the slot in its way may be freer to move
      const int blocker = plan.has(edge) ? -1 : plan.blocker(edge);
      if (blocker < 0) continue;
      if (missing(problem.slot(blocker)) == 0) waiting.push(problem.slot(blocker));
      plan.remove(blocker);
    }
    staff(slot);
    plan.commit();
    if (missing(slot) > 0) waiting.push(slot);
  }
  for (int place = 0; place < problem.slots(); ++place) order[place] = plan.slot_at(place);
  return order;
}

}  // namespace distmatch::ordering
