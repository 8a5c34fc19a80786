#include "distmatch/separate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "model/limits.hpp"
#include "order/spread/spreader.hpp"

namespace distmatch {
namespace {

constexpr std::size_t most_listed_clashes = 100'000;

void validate_separation(const Separation& separation, const Options& options) {
  const auto count = std::ssize(separation.items);
  if (count > limits::slots) throw Error(fmt::format("items: at most {} are allowed", limits::slots));
  if (separation.distance && (*separation.distance < 1 || *separation.distance > limits::position)) {
    throw Error(fmt::format("distance: must be from 1 to {}", limits::position));
  }
  for (const auto& [name, item] :
       {std::pair("first", separation.first), std::pair("last", separation.last)}) {
    if (item && (*item < 0 || *item >= count))
      throw Error(fmt::format("{}: there is no item {}", name, *item));
  }
  if (separation.first && separation.first == separation.last && count > 1) {
    throw Error("first and last: one item cannot be both");
  }
  if (options.algorithm != "auto") {
    throw Error(fmt::format("algorithm: only auto keeps every item, not {}", quote(options.algorithm)));
  }
  if (options.start) throw Error("start: does not apply to separating items");
  if (options.trials) throw Error("trials: does not apply to separating items");
  if (options.depth || options.epsilon) throw Error("depth and epsilon: do not apply to separating items");
  if (options.max_distance && separation.distance) throw Error("distance: give none to ask for the largest");
}

// Counts and lists the clashes straight from their definition, apart from the search's own count.
void list_clashes(const ordering::Items& items, const std::vector<std::string_view>& names,
                  Arrangement& result) {
  std::vector<std::tuple<int, int, int>> listed;
  items.for_each_value(result.order, [&](int value, std::span<const int> places) {
    for (auto at = places.begin(); at != places.end(); ++at) {
      const auto far = std::lower_bound(at, places.end(), *at + result.distance);
      const auto wrapped = items.shape().cyclic
                               ? std::upper_bound(far, places.end(), *at + items.count() - result.distance)
                               : places.end();
      for (const auto close : {std::span(at + 1, far), std::span(wrapped, places.end())}) {
        result.clash_count += std::ssize(close);
        for (const int place : close.first(std::min(close.size(), most_listed_clashes - listed.size()))) {
          listed.emplace_back(*at, place, value);
        }
      }
    }
  });
  std::sort(listed.begin(), listed.end());
  for (const auto& [first, second, value] : listed) {
    result.clashes.push_back({result.order[first], result.order[second], std::string(names[value])});
  }
}

}  // namespace

Arrangement separate(const Separation& separation, const Options& options) {
  Budget budget(options);
  validate_separation(separation, options);
  std::unordered_map<std::string_view, int> numbers;
  std::vector<std::string_view> names;
  std::vector<std::vector<int>> values;
  for (const auto& item : separation.items) {
    std::vector<int>& own = values.emplace_back();
    for (const std::string& value : item) {
      const auto [entry, is_new] = numbers.try_emplace(value, names.size());
      if (is_new) names.emplace_back(value);
      own.push_back(entry->second);
    }
    std::sort(own.begin(), own.end());
    own.erase(std::unique(own.begin(), own.end()), own.end());
  }
  const ordering::Items items(std::move(values), {separation.cyclic, separation.first, separation.last},
                              budget);
  const auto reach = std::min<std::int64_t>(separation.distance.value_or(1), std::max(items.count(), 1));
  ordering::Spread spread = separation.distance ? fewest_clashes(items, static_cast<int>(reach), budget)
                                                : largest_distance(items, budget);
  budget.rethrow();

  Arrangement result;
  result.order = std::move(spread.order);
  result.distance = separation.distance.value_or(spread.distance);
  result.bound = spread.bound;
  list_clashes(items, names, result);
  if (separation.distance ? result.clash_count < result.bound
                          : result.clash_count > 0 || result.distance > result.bound) {
    throw std::logic_error("internal error, please report it: an order contradicts its bound");
  }
  result.proven = result.bound == (separation.distance ? result.clash_count : result.distance);
  if (!result.proven)
    result.stop_reason = budget.reason() == StopReason::finished ? StopReason::gap : budget.reason();
  result.seconds = budget.elapsed();
  return result;
}

}  // namespace distmatch
