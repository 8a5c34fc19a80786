#include "order/spread/items.hpp"

#include <algorithm>
#include <numeric>

#include "base/random.hpp"

namespace distmatch::ordering {
namespace {

constexpr int most_tabled_items = 4096;
constexpr std::int64_t most_tabled_pairs = 200'000'000;

}  // namespace

Items::Items(std::vector<std::vector<int>> values, Shape shape, Budget& budget)
    : count_(static_cast<int>(values.size())),
      shape_(std::move(shape)),
      values_(std::move(values)),
      lengths_(shape_.durations),
      limits_of_(count_ + 1) {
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
  lengths_.resize(count_ + 1, 1);
  total_length_ = std::accumulate(lengths_.begin(), lengths_.end() - 1, 0);
  find_parts();
  const int longest_part = std::ranges::max(part_sizes_);
  std::erase_if(shape_.limits, [&](const Separation::Limit& limit) {
    return limit.run > longest_part ||
           limit.most >= std::min<std::int64_t>(limit.run, std::ssize(limit.items));
  });
  for (int limit = 0; limit < std::ssize(shape_.limits); ++limit) {
    longest_run_ = std::max(longest_run_, shape_.limits[limit].run);
    for (const int item : shape_.limits[limit].items) limits_of_[item].push_back(limit);
  }
  find_kinds();
  fill_table(budget);
}

void Items::find_parts() {
  std::vector<int> ends = shape_.breaks;
  ends.push_back(count_);
  sort_distinct(ends);
  for (const int end : ends) {
    const int begin = static_cast<int>(parts_.size());
    part_sizes_.push_back(end - begin);
    parts_.resize(end, {begin, end});
  }
  parts_.push_back({count_, count_});
  if (shape_.cyclic) parts_.assign(count_ + 1, {-count_, 2 * count_});
}

// How many items fit between two that are closer than the distance, plus 1; 0 if no two are.
int Items::fitting(int distance, bool longest_first) const {
  if (!timed()) return std::max(std::min(distance, count_) - 1, 0);
  std::vector<int> sorted = shape_.durations;
  std::ranges::sort(sorted);
  if (longest_first) std::ranges::reverse(sorted);
  int places = 0;
  for (int between = 0; between + 1 < distance && places + 1 < count_;) between += sorted[places++];
  return places;
}

int Items::reach(int distance) const { return fitting(distance, false); }
int Items::sure_distance(int distance) const { return fitting(distance, true) + 1; }

// A break takes longer than any distance.
std::vector<std::int64_t> Items::start_times(const std::vector<int>& order) const {
  std::vector<std::int64_t> times(count_, 0);
  for (int place = 1; place < count_; ++place) {
    times[place] =
        times[place - 1] + length(order[place - 1]) + (part(place).begin == place ? longest_distance() : 0);
  }
  return times;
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
  const auto placement_kind = [&](int item) { return shape_.placement ? shape_.placement->kind(item) : 0; };
  const auto are_alike = [&](int a, int b) {
    return values_[a] == values_[b] && limits_of_[a] == limits_of_[b] && length(a) == length(b) &&
           placement_kind(a) == placement_kind(b);
  };
  std::vector<std::pair<std::uint64_t, int>> hashed;
  for (int item = 0; item < count_; ++item) {
    std::uint64_t hash = 0;
    for (const int value : values_[item]) hash = hash * 0x9e3779b97f4a7c15 + value + 1;
    for (const int limit : limits_of_[item]) hash = hash * 0x9e3779b97f4a7c15 - limit - 1;
    hash = scramble(scramble(hash + length(item)) + placement_kind(item));
    if (item != shape_.first && item != shape_.last) hashed.emplace_back(hash, item);
  }
  std::sort(hashed.begin(), hashed.end());
  kinds_ = ascending_indices(count_);
  for (std::size_t i = 1; i < hashed.size(); ++i) {
    const auto [hash, item] = hashed[i];
    const auto [previous_hash, previous] = hashed[i - 1];
    if (hash == previous_hash && are_alike(item, previous)) kinds_[item] = kinds_[previous];
  }
}

void Items::fill_table(Budget& budget) {
  std::int64_t pairs = 0;
  for (const std::int64_t load : loads_) pairs += load * load;
  if (count_ > most_tabled_items || pairs > most_tabled_pairs) return;
  const std::size_t stride = count_ + 1;
  std::vector<std::uint8_t> table(stride * stride, 0);
  bool stopped = false;
  for_each_value(ascending_indices(count_), [&](int /*value*/, std::span<const int> holders) {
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
  const std::vector<std::int64_t> times = start_times(order);
  for_each_value(order, [&](int /*value*/, std::span<const int> places) {
    const int size = static_cast<int>(places.size());
    // The value's items are numbered on into the turns before and after.
    const auto time = [&](int i, bool at_end) {
      const int turn = i < 0 ? -1 : i / size;
      const int place = places[i - turn * size];
      return times[place] + (at_end ? length(order[place]) : 0) + std::int64_t{turn} * total_length_;
    };
    const auto are_close = [&](int i, int j) { return time(j, false) - time(i, true) + 1 < distance; };
    const int end = shape_.cyclic ? 2 * size : size;
    for (int i = 0, low = shape_.cyclic ? -size : 0, high = 0; i < size; ++i) {
      while (low < i && !are_close(low, i)) ++low;
      while (high <= i || (high < end && are_close(i, high))) ++high;
      clashes[order[places[i]]] += std::min(high - low, size) - 1;
    }
  });
  return clashes;
}

std::int64_t Items::clashes(const std::vector<int>& order, int distance) const {
  const auto by_item = clashes_by_item(order, distance);
  return std::accumulate(by_item.begin(), by_item.end(), std::int64_t{0}) / 2;
}

int Items::smallest_gap(const std::vector<int>& order) const {
  const std::vector<std::int64_t> times = start_times(order);
  const auto apart = [&](int a, int b) { return times[b] - times[a] - length(order[a]) + 1; };
  std::int64_t gap = longest_distance();
  for_each_value(order, [&](int /*value*/, std::span<const int> places) {
    for (std::size_t i = 1; i < places.size(); ++i) gap = std::min(gap, apart(places[i - 1], places[i]));
    if (shape_.cyclic) gap = std::min(gap, apart(places.back(), places.front()) + total_length_);
  });
  return static_cast<int>(gap);
}

}  // namespace distmatch::ordering
