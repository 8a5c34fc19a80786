#include "order/spread/preference.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace distmatch::ordering {
namespace {

constexpr double seam = 0.5;  // added to the gap round the ends of a line, where a short one does no harm
constexpr double least_gap = 0.5;  // half way through a move, two items may be at one place
constexpr int steps_per_relocation = 20;

// The items of each value and each limit.
std::vector<std::vector<int>> lists_to_spread(const Items& items) {
  std::vector<std::vector<int>> lists;
  items.for_each_value(ascending_indices(items.count()), [&](int /*value*/, std::span<const int> holders) {
    lists.emplace_back(holders.begin(), holders.end());
  });
  for (const Separation::Limit& limit : items.limits()) {
    if (limit.items.size() > 1) lists.push_back(limit.items);
  }
  return lists;
}

}  // namespace

std::vector<double> preferred_places(const Items& items, Separation::Ties ties, Random& random) {
  const int count = items.count();
  std::vector<double> places(count);
  const bool spreads = ties == Separation::Ties::spread;
  for (int item = 0; item < count; ++item) places[item] = spreads ? random.real() * count : item;
  if (!spreads) return places;
  std::vector<std::vector<int>> lists = lists_to_spread(items);
  std::ranges::stable_sort(lists, {}, &std::vector<int>::size);
  // Lists of one size take evenly staggered turns, or chance would crowd them.
  const double golden_ratio = (std::sqrt(5.0) - 1) / 2;
  double offset = random.real();
  for (std::vector<int>& list : lists) {
    std::ranges::stable_sort(list, {}, [&](int item) { return places[item]; });
    offset = std::fmod(offset + golden_ratio, 1);
    const double gap = count / static_cast<double>(list.size());
    for (int i = 0; i < std::ssize(list); ++i) places[list[i]] = (i + offset) * gap;
  }
  return places;
}

Preference::Preference(const Items& items, Separation::Ties ties, const Line& line, std::int64_t& steps)
    : items_(items),
      spreads_(ties == Separation::Ties::spread),
      line_(line),
      steps_(steps),
      period_(items.count() + (items.shape().cyclic ? 0 : seam)),
      lists_of_(items.count()) {
  if (!spreads_) {
    for (int item = 0; item < items.count(); ++item) total_ += std::abs(line.place(item) - item);
    return;
  }
  for (const std::vector<int>& list : lists_to_spread(items)) {
    std::vector<int>& places = places_.emplace_back();
    for (const int item : list) {
      lists_of_[item].push_back(static_cast<int>(places_.size()) - 1);
      places.push_back(line.place(item));
    }
    std::ranges::sort(places);
    double previous = places.back() - period_;
    for (const int place : places) total_ += cost_of_gap(place - std::exchange(previous, place), list.size());
  }
}

double Preference::cost_of_gap(double gap, std::size_t load) const {
  return items_.count() / (static_cast<double>(load) * std::max(gap, least_gap));
}

// What the item at this index adds by parting the gap between its neighbours.
double Preference::cost_of_link(const std::vector<int>& places, std::size_t index) const {
  const double previous = index > 0 ? places[index - 1] : places.back() - period_;
  const double next = index + 1 < places.size() ? places[index + 1] : places.front() + period_;
  return cost_of_gap(places[index] - previous, places.size()) +
         cost_of_gap(next - places[index], places.size()) - cost_of_gap(next - previous, places.size());
}

double Preference::relocate(std::vector<int>& places, int from, int to) const {
  std::size_t index = std::ranges::lower_bound(places, from) - places.begin();
  const double saved = cost_of_link(places, index);
  for (; index > 0 && places[index - 1] > to; --index, ++steps_) places[index] = places[index - 1];
  for (; index + 1 < places.size() && places[index + 1] < to; ++index, ++steps_)
    places[index] = places[index + 1];
  places[index] = to;
  steps_ += steps_per_relocation;
  return cost_of_link(places, index) - saved;
}

double Preference::apply(const Move& move, bool forward) {
  double change = 0;
  move.for_each_moved([&](const Move::Piece& piece, int first) {
    for (int k = 0; k < piece.length; ++k) {
      int from = piece.from + k * piece.step;
      int to = first + k;
      const int item = line_.at(from);
      if (!forward) std::swap(from, to);
      if (!spreads_) change += std::abs(to - item) - std::abs(from - item);
      for (const int list : lists_of_[item]) change += relocate(places_[list], from, to);
    }
    steps_ += piece.length;
  });
  total_ += change;
  return change;
}

}  // namespace distmatch::ordering
