#include "paper/occupancy.hpp"

#include <algorithm>

namespace distmatch::paper {

Occupancy::Occupancy(const Candidates& candidates)
    : candidates_(candidates),
      period_(candidates.instance().data().cyclic ? candidates.instance().period() : 0),
      held_(candidates.instance().edge_count(), false),
      filled_(candidates.instance().slot_count(), 0),
      by_resource_(candidates.limits().size()) {}

std::vector<int> Occupancy::edges() const {
  std::vector<int> held;
  std::ranges::copy_if(candidates_.all(), std::back_inserter(held), [&](int edge) { return holds(edge); });
  return held;
}

void Occupancy::add(int edge) {
  held_[edge] = true;
  ++size_;
  ++filled_[candidates_.slot(edge)];
  by_resource_[candidates_.resource(edge)].insert(edge);
}

void Occupancy::remove(int edge) {
  held_[edge] = false;
  --size_;
  --filled_[candidates_.slot(edge)];
  by_resource_[candidates_.resource(edge)].erase(edge);
}

bool Occupancy::fits(int edge) { return !slot_full(edge) && !load_full(edge) && !window_full(edge); }

std::vector<int> Occupancy::blockers(int edge) {
  std::vector<int> found;
  if (window_full(edge)) {
    before_.insert(before_.end(), after_.begin(), after_.end());
    for (const Neighbour& neighbour : before_) {
      if (neighbour.edge >= 0) found.push_back(neighbour.edge);
    }
  } else if (slot_full(edge)) {
    std::ranges::copy_if(candidates_.of(candidates_.slot(edge)), std::back_inserter(found),
                         [&](int other) { return holds(other); });
  } else {
    const std::set<int>& mine = by_resource_[candidates_.resource(edge)];
    found.assign(mine.begin(), mine.end());
  }
  return found;
}

bool Occupancy::slot_full(int edge) const {
  return filled_[candidates_.slot(edge)] >= candidates_.demand(candidates_.slot(edge));
}

bool Occupancy::load_full(int edge) const {
  return load(candidates_.resource(edge)) >= candidates_.limits()[candidates_.resource(edge)].most;
}

bool Occupancy::window_full(int edge) {
  const Candidates::Limits& limits = candidates_.limits()[candidates_.resource(edge)];
  const int others = candidates_.per_window();
  if (!limits.spaced || (!limits.remembers && load(candidates_.resource(edge)) < others)) return false;
  find_neighbours(edge);
  for (int left = others - static_cast<int>(after_.size()); left <= std::ssize(before_); ++left) {
    const int right = others - left;
    if ((left > 0 ? before_[left - 1].away : 0) + (right > 0 ? after_[right - 1].away : 0) <
        limits.distance) {
      before_.resize(left);
      after_.resize(right);
      return true;
    }
  }
  return false;
}

// On each side, the nearest `per_window` duties within the distance.
void Occupancy::find_neighbours(int edge) {
  const int resource = candidates_.resource(edge);
  const std::set<int>& mine = by_resource_[resource];
  const std::int64_t here = candidates_.position(candidates_.slot(edge));
  const auto take = [&](std::vector<Neighbour>& side, int other, std::int64_t away) {
    if (away >= candidates_.limits()[resource].distance) return false;
    side.push_back({other, away});
    return std::ssize(side) < candidates_.per_window();
  };
  const auto walk = [&](std::vector<Neighbour>& side, const auto& from, const auto& to, std::int64_t lap) {
    return std::all_of(from, to, [&](int other) {
      return take(side, other, std::abs(candidates_.position(candidates_.slot(other)) + lap - here));
    });
  };
  before_.clear();
  after_.clear();
  const auto next = mine.lower_bound(edge);
  const auto previous = std::make_reverse_iterator(next);
  if (walk(after_, next, mine.end(), 0) && period_ > 0) walk(after_, mine.begin(), next, period_);
  if (!walk(before_, previous, mine.rend(), 0)) return;
  if (period_ > 0) walk(before_, mine.rbegin(), previous, -period_);
  const auto& history = candidates_.instance().data().resources[resource].history;
  for (auto past = history.rbegin(); past != history.rend() && take(before_, -1, here - *past);) ++past;
}

}  // namespace distmatch::paper
