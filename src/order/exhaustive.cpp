#include "order/exhaustive.hpp"

#include <algorithm>

#include "order/spread/items.hpp"

namespace distmatch::ordering {

Exhaustive::Exhaustive(const Problem& problem, const std::vector<int>& matching, const Placing& placing)
    : problem_(problem),
      plan_(problem, ascending_indices(problem.slots())),
      prices_(problem.resources(), 0),
      place_prices_(placing.prices),
      offered_(problem.resources(), 0),
      required_(problem.resources(), 0) {
  set_prices(matching);
  for (int s = 0; s < problem.slots(); ++s) {
    choices_.push_back(choices(s));
    mark(s, 1);
  }
  placed_ = 0;
  for (int r = 0; r < problem.resources(); ++r) {
    if (offered_[r] > 0) active_.push_back(r);
  }
}

// Longest alternating paths, by Bellman and Ford: a resource takes a slot, which lets another go.
void Exhaustive::set_prices(const std::vector<int>& matching) {
  constexpr Wide highest = Wide{1} << 62;
  std::vector<char> matched(problem_.data().edges.size(), 0);
  for (const int edge : matching) matched[edge] = 1;
  for (int pass = 0; pass <= problem_.slots(); ++pass) {
    for (int s = 0; s < problem_.slots(); ++s) {
      Wide making_room = -4 * highest;
      int taken = 0;
      for (const int edge : problem_.edges(s)) {
        taken += matched[edge];
        if (matched[edge] == 0 || problem_.required(edge)) continue;
        making_room = std::max(making_room, Wide{prices_[problem_.resource(edge)]} - problem_.gain(edge));
      }
      if (taken < problem_.demand(s)) making_room = std::max<Wide>(making_room, 0);
      for (const int edge : problem_.edges(s)) {
        if (matched[edge] != 0) continue;
        Gain& price = prices_[problem_.resource(edge)];
        price = static_cast<Gain>(std::clamp<Wide>(making_room + problem_.gain(edge), price, highest));
      }
    }
  }
}

Exhaustive::Choices Exhaustive::choices(int slot) const {
  const auto edges = problem_.edges(slot);
  const auto net = [&](int edge) { return Wide{problem_.gain(edge)} - prices_[problem_.resource(edge)]; };
  const auto forced = [&](int edge) { return problem_.data().perfect || problem_.required(edge); };
  Choices made{{edges.begin(), edges.end()}, 0, {0}, 0};
  for (int i = 0; i < std::ssize(edges); ++i) {
    made.required += problem_.required(edges[i]) ? 1 : 0;
    const Gain gain = problem_.gain(edges[i]);
    if (i < problem_.demand(slot) && (gain > 0 || forced(edges[i]))) made.most += gain;
  }
  std::stable_sort(made.edges.begin() + made.required, made.edges.end(),
                   [&](int a, int b) { return net(a) > net(b); });
  for (const int edge : made.edges) {
    made.sums.push_back(made.sums.back() + (net(edge) > 0 || forced(edge) ? net(edge) : 0));
  }
  for (int place = 0; place < problem_.slots(); ++place) made.least_paid.push_back(paid(slot, place));
  for (int place = problem_.slots() - 2; place >= 0; --place)
    made.least_paid[place] = std::min(made.least_paid[place], made.least_paid[place + 1]);
  return made;
}

Exhaustive::Wide Exhaustive::paid(int slot, int place) const {
  return Wide{problem_.place_cost(slot, place)} + place_prices_[place];
}

// The gain of the places before this one. The plan also charges for where the other slots happen to wait.
Gain Exhaustive::earned(int place) const {
  Gain gain = plan_.gain();
  for (int p = place; p < problem_.slots() && problem_.has_place_costs(); ++p)
    gain += problem_.place_cost(plan_.slot_at(p), p);
  return gain;
}

// The most that the slot's edges from `from` on can add, net of prices, once it has `taken` others.
Exhaustive::Wide Exhaustive::promise(int slot, int from, int taken) const {
  const std::vector<Wide>& sums = choices_[slot].sums;
  return sums[std::min<std::int64_t>(from + problem_.demand(slot) - taken, std::ssize(sums) - 1)] -
         sums[from];
}

void Exhaustive::mark(int slot, int change) {
  placed_ ^= std::uint64_t{1} << slot;
  for (const int edge : problem_.edges(slot)) {
    offered_[problem_.resource(edge)] += change;
    if (problem_.required(edge)) required_[problem_.resource(edge)] += change;
  }
}

// The most slots that the resource can still take, from this place on.
int Exhaustive::room(int resource, int place) const {
  const auto duties = plan_.duties(resource);
  const int distance = problem_.distance(resource);
  int end = problem_.slots();
  if (!duties.empty() && problem_.data().per_window == 1) {
    place = std::max(place, duties.back().place + distance);
    if (problem_.data().cyclic) end = std::min(end, duties.front().place + end - distance + 1);
  }
  return std::min({problem_.most_in(std::max(end - place, 0), distance, false), offered_[resource],
                   problem_.capacity(resource) - static_cast<int>(duties.size())});
}

// The priced bound on any completion; empty if none is valid or can beat what is known.
std::optional<Exhaustive::Wide> Exhaustive::ceiling(int place) const {
  Wide priced = earned(place);
  Wide plain = priced;
  std::int64_t spare = 0;
  for (const int r : active_) {
    const int most = room(r, place);
    if (most < required_[r] || most + std::ssize(plan_.duties(r)) < problem_.min_load(r)) return std::nullopt;
    priced += Wide{prices_[r]} * most;
    spare += most;
  }
  for (int p = place; p < problem_.slots(); ++p) {
    const int slot = plan_.slot_at(p);
    const Wide placing = choices_[slot].least_paid[place] - place_prices_[p];
    priced += promise(slot, 0, 0) - placing;
    plain += choices_[slot].most - placing;
    spare -= problem_.demand(slot);
  }
  if ((problem_.data().perfect && spare < 0) || beaten(std::min(priced, plain))) return std::nullopt;
  return priced;
}

// All that the rest of the search depends on.
StateKey Exhaustive::key(int place) const {
  StateKey state;
  state.add(placed_);
  for (const int r : active_) {
    const auto duties = plan_.duties(r);
    if (offered_[r] == 0 || duties.empty()) continue;
    const int distance = problem_.distance(r);
    std::uint64_t near = 0;
    for (const Plan::Duty duty : duties) {
      const bool wraps = problem_.data().cyclic && duty.place < distance - 1;
      if (wraps || duty.place + distance > place) near |= std::uint64_t{1} << duty.place;
    }
    const int load = static_cast<int>(duties.size());
    const bool limited =
        problem_.capacity(r) < problem_.most_in(problem_.slots(), distance, problem_.data().cyclic);
    const int counted = limited ? load : std::min(load, problem_.min_load(r));
    if (near == 0 && counted == 0) continue;
    state.add(static_cast<std::uint64_t>(r) << 8 | static_cast<std::uint64_t>(counted));
    state.add(near);
  }
  return state;
}

// Tries choices `first` to `end - 1`, or goes on from the one at which it was paused.
template <class Branch>
bool Exhaustive::branch(std::size_t depth, int first, int end, Branch take) {
  if (path_.size() == depth) {
    // Each run opens one level at least, even if the way back here used up its steps.
    if (++visits_ > 1 && (steps_left_ <= 0 || (visits_ % 256 == 0 && budget_->expired()))) return false;
    path_.push_back(first);
  }
  for (; path_[depth] < end; ++path_[depth]) {
    steps_left_ -= 10;
    if (!take(path_[depth])) return false;
    path_.resize(depth + 1);
  }
  return true;
}

bool Exhaustive::choose_slot(int place, std::size_t depth) {
  if (place == problem_.slots()) {
    if (plan_.deficit() > 0 || beaten(plan_.gain())) return true;
    known_ = plan_.gain();
    best_ = plan_.solution();
    return true;
  }
  const std::int64_t cost = 20 + 8 * std::ssize(active_) + problem_.slots();
  if (path_.size() == depth) steps_left_ -= cost;
  const auto bound = ceiling(place);
  if (!bound) return true;
  const StateKey state = key(place);
  const Gain gain = earned(place);
  if (memo_.covers(state, gain)) return true;
  const bool rotations_alike = problem_.data().cyclic && !problem_.has_place_costs();
  const int end = place == 0 && rotations_alike ? 1 : problem_.slots();
  const bool finished = branch(depth, 0, end, [&](int slot) {
    if ((placed_ >> slot & 1) != 0) return true;
    plan_.exchange(slot, plan_.slot_at(place));
    mark(slot, -1);
    const Wide dearer = paid(slot, place) - choices_[slot].least_paid[place];
    const bool done = choose_edges(slot, 0, *bound - dearer - promise(slot, 0, 0), depth + 1);
    mark(slot, 1);
    return done;
  });
  if (finished) memo_.store(state, gain);
  return finished;
}

// A choice is the slot's next edge, or to take no more. `bound` leaves out what these may add.
bool Exhaustive::choose_edges(int slot, int from, Wide bound, std::size_t depth) {
  const Choices& own = choices_[slot];
  const int count = static_cast<int>(own.edges.size());
  const int taken = static_cast<int>(plan_.staff(slot).size());
  const int end = from < own.required ? from + 1 : count + 1;
  const bool full = plan_.slot_full(slot);
  return branch(depth, full ? count : from, end, [&](int next) {
    const bool too_few = problem_.data().perfect && count - next < problem_.demand(slot) - taken;
    if (too_few || beaten(bound + promise(slot, next, taken))) return true;
    if (next == count) return choose_slot(plan_.place(slot) + 1, depth + 1);
    const int edge = own.edges[next];
    if (!plan_.fits(edge)) return true;
    plan_.add(edge);
    steps_left_ -= 30;
    const Wide net = Wide{problem_.gain(edge)} - prices_[problem_.resource(edge)];
    const bool done = choose_edges(slot, next + 1, bound + net, depth + 1);
    plan_.remove(edge);
    plan_.commit();
    return done;
  });
}

bool Exhaustive::run(std::int64_t steps, std::optional<Gain> known, Budget& budget) {
  known_ = std::max(known_, known);
  steps_left_ = steps;
  visits_ = 0;
  budget_ = &budget;
  return choose_slot(0, 0);
}

}  // namespace distmatch::ordering
