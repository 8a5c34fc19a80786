// The short loops over vectors that C++20 has no one call for. Each is linear, but for its sort.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <span>
#include <vector>

namespace distmatch {

inline std::vector<int> ascending_indices(std::size_t count, int first = 0) {
  std::vector<int> indices(count);
  std::iota(indices.begin(), indices.end(), first);
  return indices;
}

// Where each index stands in an order that has each once.
inline std::vector<int> places_in(const std::vector<int>& order) {
  std::vector<int> places(order.size());
  for (int place = 0; place < std::ssize(order); ++place) places[order[place]] = place;
  return places;
}

// `make` is a function or a member.
template <class Items, class Make>
auto mapped(const Items& items, Make make) {
  std::vector<std::decay_t<decltype(std::invoke(make, *items.begin()))>> made;
  made.reserve(items.size());
  for (const auto& item : items) made.push_back(std::invoke(make, item));
  return made;
}

// Sorts by the key, and keeps one item for each. Clang 14 cannot compile libstdc++'s std::ranges::unique.
template <class Item, class Key = std::identity>
void sort_distinct(std::vector<Item>& items, Key key = {}) {
  if (!std::ranges::is_sorted(items, {}, key)) std::ranges::stable_sort(items, {}, key);
  const auto same = [&](const Item& a, const Item& b) { return std::invoke(key, a) == std::invoke(key, b); };
  items.erase(std::unique(items.begin(), items.end(), same), items.end());
}

// No more than `most`.
template <class Items>
auto first_few(const Items& items, std::size_t most) {
  return std::span(items).first(std::min(items.size(), most));
}

}  // namespace distmatch
