#include "paper/candidates.hpp"

#include <algorithm>

namespace distmatch::paper {

Candidates::Candidates(const Instance& instance, const Gains& gains)
    : instance_(instance),
      data_(instance.data()),
      gains_(gains),
      pinned_(data_.edges.size(), false),
      limits_(data_.resources.size()) {
  for (const Assignment& pin : data_.pinned) {
    if (const auto edge = instance.find_edge(pin.slot, pin.resource)) pinned_[*edge] = true;
  }
  for (int r = 0; r < std::ssize(limits_); ++r) {
    limits_[r] = {instance.distance(r), data_.resources[r].min_load,
                  data_.resources[r].max_load.value_or(no_limit)};
  }
  collect_edges();
  settle_limits();
}

int Candidates::remembered(int resource, std::int64_t position) const {
  const std::int64_t forgotten = position - limits_[resource].distance;
  if (forgotten >= 0) return 0;
  const auto& history = data_.resources[resource].history;
  return static_cast<int>(history.end() - std::ranges::upper_bound(history, forgotten));
}

void Candidates::collect_edges() {
  edges_.reserve(data_.edges.size());
  first_.push_back(0);
  int edge = 0;
  int tied = 0;
  for (int s = 0; s < std::ssize(data_.slots); ++s) {
    positions_.push_back(instance_.position(s));
    if (s > 0 && positions_[s] != positions_[s - 1]) tied = 0;
    for (; edge < std::ssize(data_.edges) && slot(edge) == s; ++edge) {
      Limits& mine = limits_[resource(edge)];
      const int earlier = remembered(resource(edge), positions_[s]);
      if (demand(s) == 0 || mine.most == 0 || earlier >= per_window()) {
        too_few_ |= pinned(edge);
      } else if (gains_[edge] > 0 || data_.perfect || mine.least > 0 || pinned(edge)) {
        edges_.push_back(edge);
        ++mine.degree;
        mine.remembers |= earlier > 0;
      }
    }
    first_.push_back(static_cast<int>(edges_.size()));
    too_few_ |= data_.perfect && std::ssize(of(s)) < demand(s);
    if (!of(s).empty()) most_tied_ = std::max(most_tied_, ++tied);
  }
}

// Covers each resource's candidates with windows from the left; each holds `per_window` at most.
std::vector<std::int64_t> Candidates::largest_loads() const {
  std::vector<std::int64_t> loads(limits_.size(), 0);
  std::vector<std::int64_t> window_end(limits_.size(), 0);
  std::vector<int> room(limits_.size(), 0);
  for (const int edge : edges_) {
    const int r = resource(edge);
    if (const std::int64_t at = position(slot(edge)); at >= window_end[r]) {
      window_end[r] = at + limits_[r].distance;
      room[r] = per_window();
    }
    if (room[r] > 0) ++loads[r];
    --room[r];
  }
  return loads;
}

void Candidates::settle_limits() {
  const bool limited = std::ranges::any_of(limits_, [](const Limits& l) { return l.most != no_limit; });
  const auto loads = limited ? largest_loads() : std::vector<std::int64_t>(limits_.size(), 0);
  const std::int64_t period = instance_.period();
  for (int r = 0; r < std::ssize(limits_); ++r) {
    Limits& mine = limits_[r];
    too_few_ |= mine.degree < mine.least;
    if (data_.cyclic && (per_window() == 1 ? period < 2 * mine.distance : period <= mine.distance)) {
      mine.most = std::min(mine.most, per_window());  // the whole cycle acts as one window
      if (mine.most >= mine.degree) mine.most = no_limit;
      mine.spaced = false;
      continue;
    }
    const bool cycle_is_tighter =
        data_.cyclic && __int128{per_window()} * period / mine.distance <= mine.most;
    if (loads[r] <= mine.most || cycle_is_tighter) mine.most = no_limit;
    mine.spaced = mine.remembers || (std::min(mine.most, mine.degree) > per_window() &&
                                     mine.distance > per_window() / most_tied_);
  }
}

std::int64_t Candidates::reach() const {
  std::int64_t largest = 0;
  for (const Limits& mine : limits_) largest = std::max(largest, mine.spaced ? mine.distance : 0);
  return largest;
}

bool Candidates::equal_gains() const {
  return std::ranges::all_of(edges_, [&](int edge) { return gains_[edge] == gains_[edges_.front()]; });
}

Gain Candidates::slot_bound(int first_slot) const {
  Gain sum = 0;
  std::vector<Gain> best;
  for (int s = first_slot; s < std::ssize(data_.slots); ++s) {
    best.clear();
    for (const int edge : of(s)) {
      if (data_.perfect || gains_[edge] > 0) best.push_back(gains_[edge]);
    }
    const auto end = best.begin() + std::min<std::ptrdiff_t>(demand(s), std::ssize(best));
    std::partial_sort(best.begin(), end, best.end(), std::greater{});
    for (auto gain = best.begin(); gain != end; ++gain) sum += *gain;
  }
  return sum;
}

// For each slot, at least the demand of the other slots that can share a window with it.
std::vector<std::int64_t> Candidates::demand_nearby() const {
  const int count = instance_.slot_count();
  std::vector<std::int64_t> nearby(count, 0);
  const std::int64_t distance = reach();
  if (distance == 0) return nearby;
  for (int lap = data_.cyclic ? -1 : 0; lap <= (data_.cyclic ? 1 : 0); ++lap) {
    const std::int64_t offset = lap * instance_.period();
    std::int64_t sum = 0;
    for (int s = 0, begin = 0, end = 0; s < count; ++s) {
      while (end < count && positions_[end] + offset < positions_[s] + distance) sum += demand(end++);
      while (begin < end && positions_[begin] + offset <= positions_[s] - distance) sum -= demand(begin++);
      nearby[s] += lap == 0 ? sum - demand(s) : sum;
    }
  }
  return nearby;
}

void Candidates::drop_dominated() {
  const std::vector<std::int64_t> nearby = demand_nearby();
  const Heavier heavier{gains_};
  std::vector<int> stand_ins;
  int kept = 0;
  for (int s = 0; s < std::ssize(nearby); ++s) {
    const std::span<const int> edges = of(s);
    const std::int64_t enough = demand(s) + nearby[s] / per_window();
    stand_ins.clear();
    if (std::ssize(edges) > enough) {
      std::ranges::copy_if(edges, std::back_inserter(stand_ins), [&](int edge) {
        return limits_[resource(edge)].most == no_limit && !limits_[resource(edge)].remembers;
      });
    }
    int last_needed = -1;
    if (!stand_ins.empty() && std::ssize(stand_ins) >= enough) {
      std::ranges::nth_element(stand_ins, stand_ins.begin() + enough - 1, heavier);
      last_needed = stand_ins[enough - 1];
    }
    first_[s] = kept;
    for (const int edge : edges) {
      Limits& mine = limits_[resource(edge)];
      if (last_needed >= 0 && heavier(last_needed, edge) && mine.least == 0 && !pinned(edge)) {
        --mine.degree;
      } else {
        edges_[kept++] = edge;
      }
    }
  }
  first_.back() = kept;
  edges_.resize(kept);
}

}  // namespace distmatch::paper
