#include "order/plan.hpp"

#include <algorithm>
#include <cassert>
#include <functional>

namespace distmatch::ordering {

Plan::Plan(const Problem& problem, std::vector<int> order)
    : problem_(problem),
      order_(std::move(order)),
      place_(places_in(order_)),
      chosen_(problem.data().edges.size(), 0),
      slots_(problem.slots()),
      resources_(problem.resources()),
      gain_(-problem.cost_of(order_)),
      deficit_(problem.needs()) {
  int size = 0;
  for (int s = 0; s < problem.slots(); ++s) {
    slots_[s].start = size;
    size += problem.places(s);
  }
  staff_.resize(size);
  size = 0;
  for (int r = 0; r < problem.resources(); ++r) {
    resources_[r].start = size;
    size += std::min(problem.capacity(r), problem.degree(r));
  }
  duties_.resize(size);
}

Solution Plan::solution() const {
  Solution solution{order_, {}, gain_, deficit_};
  solution.edges.reserve(staff_.size());
  for (const int s : order_) {  // so that a new plan can append them
    for (const int edge : staff(s)) solution.edges.push_back(edge);
  }
  steps_ += std::ssize(order_) + std::ssize(staff_);
  return solution;
}

// How many of the resource's duties lie before the place. Without branches, which would be guesses.
int Plan::rank(int resource, int place) const {
  const auto all = duties(resource);
  if (all.empty()) return 0;
  std::size_t low = 0;
  for (std::size_t size = all.size(); size > 1; size -= size / 2) {
    low += all[low + size / 2].place < place ? size / 2 : 0;
  }
  return static_cast<int>(low) + (all[low].place < place ? 1 : 0);
}

int Plan::blocker(int edge) const {
  const int r = problem_.resource(edge);
  const auto all = duties(r);
  const int load = static_cast<int>(all.size());
  const int most = problem_.data().per_window;
  steps_ += 6;
  if (load < most) return -1;
  const int here = place_[problem_.slot(edge)];
  const int next = rank(r, here);
  const auto unrolled = [&](int i) {
    if (i < 0) return all[i + load].place - problem_.slots();
    return i < load ? all[i].place : all[i - load].place + problem_.slots();
  };
  // Each run of `most` duties around the place must, with it, span the distance.
  const bool cyclic = problem_.data().cyclic;
  const int last = cyclic ? next : std::min(next, load - most);
  for (int first = cyclic ? next - most : std::max(next - most, 0); first <= last; ++first, ++steps_) {
    const int span = std::max(here, unrolled(first + most - 1)) - std::min(here, unrolled(first));
    if (span >= problem_.distance(r)) continue;
    return all[first < 0 ? first + load : (first < load ? first : 0)].edge;
  }
  return -1;
}

// What the edge, not being chosen, would take off the deficit.
int Plan::need_met(int edge) const {
  const int r = problem_.resource(edge);
  return (problem_.data().perfect ? 1 : 0) + (problem_.required(edge) ? 1 : 0) +
         (resources_[r].size < problem_.min_load(r) ? 1 : 0);
}

void Plan::insert(int edge) {
  assert(fits(edge));
  const int s = problem_.slot(edge);
  const int r = problem_.resource(edge);
  deficit_ -= need_met(edge);
  gain_ += problem_.gain(edge);
  chosen_[edge] = 1;
  staff_[slots_[s].start + slots_[s].size++] = edge;
  const auto first = duties_.begin() + resources_[r].start;
  const auto at = first + rank(r, place_[s]);
  const auto end = first + resources_[r].size++;
  std::move_backward(at, end, end + 1);
  *at = {place_[s], edge};
  steps_ += 12 + (end - at) / 8;
}

void Plan::erase(int edge) {
  const int s = problem_.slot(edge);
  const int r = problem_.resource(edge);
  const int last = slots_[s].start + --slots_[s].size;
  int at_slot = last;
  while (staff_[at_slot] != edge) --at_slot;
  staff_[at_slot] = staff_[last];
  const auto first = duties_.begin() + resources_[r].start;
  const auto at = first + rank(r, place_[s]);
  const auto end = first + resources_[r].size--;
  std::move(at + 1, end, at);
  chosen_[edge] = 0;
  gain_ -= problem_.gain(edge);
  deficit_ += need_met(edge);
  steps_ += 12 + (end - at) / 8 + (last - at_slot) / 2;
}

void Plan::swap_places(int slot, int other) {
  if (problem_.has_place_costs()) {
    gain_ += problem_.place_cost(slot, place_[slot]) - problem_.place_cost(slot, place_[other]) +
             problem_.place_cost(other, place_[other]) - problem_.place_cost(other, place_[slot]);
    steps_ += 20;
  }
  std::swap(order_[place_[slot]], order_[place_[other]]);
  std::swap(place_[slot], place_[other]);
}

void Plan::add(int edge) {
  insert(edge);
  log_.push_back({Change::Kind::added, edge, 0});
}

void Plan::remove(int edge) {
  erase(edge);
  log_.push_back({Change::Kind::removed, edge, 0});
}

void Plan::clear(int slot) {
  while (!staff(slot).empty()) remove(staff(slot).back());
}

void Plan::exchange(int slot, int other) {
  assert(staff(slot).empty() && staff(other).empty());
  swap_places(slot, other);
  log_.push_back({Change::Kind::exchanged, slot, other});
}

void Plan::fill(int slot, int skip) {
  const auto edges = problem_.edges(slot);
  for (const auto part : {edges.subspan(skip), edges.first(skip)}) {
    for (const int edge : part) {
      if (slot_full(slot)) return;
      ++steps_;
      if (fits(edge) && (problem_.gain(edge) > 0 || need_met(edge) > 0)) add(edge);
    }
  }
}

void Plan::roll_back() {
  for (; !log_.empty(); log_.pop_back()) {
    const Change& change = log_.back();
    switch (change.kind) {
      case Change::Kind::added:
        erase(change.first);
        break;
      case Change::Kind::removed:
        insert(change.first);
        break;
      case Change::Kind::exchanged:
        swap_places(change.first, change.second);
        break;
    }
  }
}

Solution completed(const Problem& problem, std::vector<int> order, std::vector<int> edges, Budget& budget) {
  constexpr int long_list = 2000;
  Plan plan(problem, std::move(order));
  const auto has_long_list = [&](int edge) {
    return std::min(problem.capacity(problem.resource(edge)), problem.degree(problem.resource(edge))) >
           long_list;
  };
  // Inserting into the middle of long lists of duties would take quadratic time.
  const auto rest = std::stable_partition(edges.begin(), edges.end(), std::not_fn(has_long_list));
  std::sort(rest, edges.end(), [&](int a, int b) {
    return std::pair(plan.place(problem.slot(a)), a) < std::pair(plan.place(problem.slot(b)), b);
  });
  for (const int edge : edges) {
    if (plan.fits(edge)) plan.add(edge);
    plan.commit();
  }
  for (int place = 0; place < problem.slots() && (place % 256 != 255 || !budget.expired()); ++place) {
    plan.fill(plan.slot_at(place));
    plan.commit();
  }
  return plan.solution();
}

}  // namespace distmatch::ordering
