#include "order/spread/items.hpp"

#include <algorithm>
#include <numeric>

namespace distmatch::ordering {
namespace {

constexpr int most_tabled_items = 4096;
constexpr std::int64_t most_tabled_pairs = 200'000'000;

}  // namespace

std::vector<int> identity(int count) {
  std::vector<int> order(count);
  std::iota(order.begin(), order.end(), 0);
  return order;
}

Items::Items(std::vector<std::vector<int>> values, Shape shape, Budget& budget)
    : count_(static_cast<int>(values.size())), shape_(shape), values_(std::move(values)) {
  for (const auto& own : values_) {
    if (!own.empty() && own.back() >= std::ssize(loads_)) loads_.resize(own.back() + 1, 0);
    for (const int value : own) ++loads_[value];
  }
  std::replace(loads_.begin(), loads_.end(), 1, 0);
  starts_.assign(loads_.size() + 1, 0);
  std::partial_sum(loads_.begin(), loads_.end(), starts_.begin() + 1);
  values_.emplace_back();
  for (auto& own : values_) {
    std::erase_if(own, [&](int value) { return loads_[value] == 0; });
    std::uint64_t signature = 0;
    for (const int value : own) signature |= std::uint64_t{1} << (value % 64);
    signatures_.push_back(signature);
  }
  find_kinds();
  fill_table(budget);
}

int Items::merge(int a, int b) const {
  int common = 0;
  auto other = values_[b].begin();
  for (const int value : values_[a]) {
    while (other != values_[b].end() && *other < value) ++other;
    if (other == values_[b].end()) break;
    if (*other == value) ++common;
  }
  return common;
}

void Items::find_kinds() {
  std::vector<std::pair<std::uint64_t, int>> hashed;
  for (int item = 0; item < count_; ++item) {
    std::uint64_t hash = 0;
    for (const int value : values_[item]) hash = hash * 0x9e3779b97f4a7c15 + value + 1;
    if (item != shape_.first && item != shape_.last) hashed.emplace_back(hash, item);
  }
  std::sort(hashed.begin(), hashed.end());
  kinds_ = identity(count_);
  for (std::size_t i = 1; i < hashed.size(); ++i) {
    const auto [hash, item] = hashed[i];
    const auto [previous_hash, previous] = hashed[i - 1];
    if (hash == previous_hash && values_[item] == values_[previous]) kinds_[item] = kinds_[previous];
  }
}

void Items::fill_table(Budget& budget) {
  std::int64_t pairs = 0;
  for (const std::int64_t load : loads_) pairs += load * load;
  if (count_ > most_tabled_items || pairs > most_tabled_pairs) return;
  const std::size_t stride = count_ + 1;
  std::vector<std::uint8_t> table(stride * stride, 0);
  bool stopped = false;
  for_each_value(identity(count_), [&](int /*value*/, std::span<const int> holders) {
    stopped = stopped || (holders.size() > 16 && budget.expired());
    if (stopped) return;
    for (const int a : holders) {
      std::uint8_t* row = &table[a * stride];
      for (const int b : holders) row[b] += row[b] < saturated ? 1 : 0;
    }
  });
  if (stopped) return;
  friends_.resize(count_);
  for (int a = 0; a < count_; ++a) {
    for (int b = 0; b < count_; ++b) {
      if (a != b && table[a * stride + b] == 0) friends_[a].push_back(static_cast<std::uint16_t>(b));
    }
  }
  table_ = std::move(table);
}

std::vector<std::int64_t> Items::clashes_by_item(const std::vector<int>& order, int distance) const {
  std::vector<std::int64_t> clashes(count_, 0);
  for_each_value(order, [&](int /*value*/, std::span<const int> places) {
    const int size = static_cast<int>(places.size());
    const auto unrolled = [&](int i) {
      if (i < 0) return places[i + size] - count_;
      return i < size ? places[i] : places[i - size] + count_;
    };
    int low = shape_.cyclic ? -size : 0;
    int high = 0;
    const int end = shape_.cyclic ? 2 * size : size;
    for (const int place : places) {
      while (unrolled(low) <= place - distance) ++low;
      while (high < end && unrolled(high) < place + distance) ++high;
      clashes[order[place]] += std::min(high - low, size) - 1;
    }
  });
  return clashes;
}

std::int64_t Items::clashes(const std::vector<int>& order, int distance) const {
  const auto by_item = clashes_by_item(order, distance);
  return std::accumulate(by_item.begin(), by_item.end(), std::int64_t{0}) / 2;
}

int Items::smallest_gap(const std::vector<int>& order) const {
  int gap = std::max(count_, 1);
  for_each_value(order, [&](int /*value*/, std::span<const int> places) {
    for (std::size_t i = 1; i < places.size(); ++i) gap = std::min(gap, places[i] - places[i - 1]);
    if (shape_.cyclic) gap = std::min(gap, places.front() + count_ - places.back());
  });
  return gap;
}

}  // namespace distmatch::ordering
