#include "order/assess.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <tuple>
#include <unordered_map>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "model/limits.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::size_t most_listed = 100'000;
constexpr int most_items_in_a_quick_change = 1;

void require_range(std::string_view field, std::int64_t number, std::int64_t least, std::int64_t most) {
  if (number < least || number > most)
    throw Error(fmt::format("{}: must be from {} to {}", field, least, most));
}

void require_items(const Separation& separation, std::string_view field, std::vector<int> items) {
  std::ranges::sort(items);
  for (const int item : items) {
    if (item < 0 || item >= std::ssize(separation.items))
      throw Error(fmt::format("{}: there is no item {}", field, item));
  }
  if (const auto twice = std::ranges::adjacent_find(items); twice != items.end())
    throw Error(fmt::format("{}: item {} is given twice", field, *twice));
}

void validate_durations(const Separation& separation) {
  if (separation.durations.empty()) return;
  if (separation.durations.size() != separation.items.size())
    throw Error("durations: give one for each item");
  std::int64_t total = 0;
  for (const std::int64_t duration : separation.durations) {
    require_range("durations", duration, 0, limits::position);
    total += duration;
  }
  if (total > limits::position)
    throw Error(fmt::format("durations: must add up to at most {}", limits::position));
}

Message name(const Separation& separation, int item) {
  return separation.names.empty() ? say("item {}", item) : users_name(quote(separation.names[item]));
}

// "1st" for place 0, which is plain to those who count from 0 and from 1 alike.
std::string ordinal(int place) {
  constexpr std::array endings = {"th", "st", "nd", "rd"};
  const int number = place + 1;
  return fmt::format("{}{}", number, endings.at(number % 10 > 3 || number % 100 / 10 == 1 ? 0 : number % 10));
}

class Assessor {
 public:
  Assessor(const Separation& separation, Arrangement& result)
      : separation_(separation),
        result_(result),
        count_(static_cast<int>(result.order.size())),
        least_rest_(result.distance - (separation.durations.empty() ? 1 : 0)),
        starts_(count_ + 1, 0),
        parts_(count_ + 1, 0) {
    for (const int place : separation.breaks) parts_[place] = 1;
    for (int place = 0; place < count_; ++place) {
      starts_[place + 1] =
          starts_[place] + (separation.durations.empty() ? 1 : separation.durations[result.order[place]]);
      parts_[place + 1] += parts_[place];
    }
  }

  void find_clashes_and_rests() {
    std::unordered_map<std::string_view, std::size_t> numbers;
    std::vector<std::pair<std::string_view, std::vector<int>>> values;  // in order of appearance, with places
    for (int place = 0; place < count_; ++place) {
      for (const std::string& value : separation_.items[result_.order[place]]) {
        const auto [entry, is_new] = numbers.try_emplace(value, values.size());
        if (is_new) values.emplace_back(value, std::vector<int>());
        std::vector<int>& places = values[entry->second].second;
        if (places.empty() || places.back() != place) places.push_back(place);
      }
    }
    for (const auto& [value, places] : values) {
      add_clashes(value, places);
      if (places.size() > 1) add_rest(value, places);
    }
    std::ranges::sort(clashes_);
    for (const auto& [first, second, value] : clashes_)
      result_.clashes.push_back({result_.order[first], result_.order[second], std::string(value)});
    std::ranges::stable_sort(result_.rests, {}, [](const Arrangement::Rest& rest) {
      return std::tuple(!rest.shortest, rest.shortest, -rest.quick_changes);
    });
  }

  void find_excesses() {
    const std::vector<int> place_of = places_in(result_.order);
    for (int index = 0; index < std::ssize(separation_.limits); ++index) {
      std::vector<int> places;
      for (const int item : separation_.limits[index].items) {
        places.push_back(place_of[item]);
        if (separation_.cyclic) places.push_back(place_of[item] + count_);
      }
      std::ranges::sort(places);
      add_excesses(index, places);
    }
    std::ranges::stable_sort(result_.excesses, {}, &Arrangement::Excess::place);
  }

 private:
  // From the end of the item at one place to the start of that at a later one, and the other way round.
  [[nodiscard]] std::int64_t rest(int from, int to) const { return starts_[to] - starts_[from + 1]; }
  [[nodiscard]] std::int64_t rest_round(int from, int to) const { return starts_[count_] + rest(to, from); }

  void add_clashes(std::string_view value, const std::vector<int>& places) {
    for (auto at = places.begin(); at != places.end(); ++at) {
      const auto far = std::partition_point(at + 1, places.end(), [&](int place) {
        return parts_[place] == parts_[*at] && rest(*at, place) < least_rest_;
      });
      const auto wrapped = std::partition_point(far, places.end(), [&](int place) {
        return !separation_.cyclic || rest_round(*at, place) >= least_rest_;
      });
      for (const auto close : {std::span(at + 1, far), std::span(wrapped, places.end())}) {
        result_.clash_count += std::ssize(close);
        for (const int place : first_few(close, most_listed - clashes_.size()))
          clashes_.emplace_back(*at, place, value);
      }
    }
  }

  void add_rest(std::string_view value, const std::vector<int>& places) {
    Arrangement::Rest own{.value = std::string(value)};
    const auto add = [&](std::int64_t length, int items_between) {
      own.shortest = std::min(own.shortest.value_or(length), length);
      own.quick_changes += length < least_rest_ || items_between <= most_items_in_a_quick_change ? 1 : 0;
    };
    for (std::size_t i = 1; i < places.size(); ++i) {
      if (parts_[places[i - 1]] == parts_[places[i]])
        add(rest(places[i - 1], places[i]), places[i] - places[i - 1] - 1);
    }
    if (separation_.cyclic)
      add(rest_round(places.front(), places.back()), count_ + places.front() - places.back() - 1);
    result_.rests.push_back(std::move(own));
  }

  // Looks only at the runs that hold some item together with the one `most` after it.
  void add_excesses(int index, const std::vector<int>& places) {
    const Separation::Limit& limit = separation_.limits[index];
    if (limit.run > count_) return;
    const int last_start = separation_.cyclic ? count_ - 1 : count_ - limit.run;
    int start = 0;
    for (auto at = places.begin(); places.end() - at > limit.most; ++at) {
      for (start = std::max(start, at[limit.most] - limit.run + 1); start <= std::min(*at, last_start);
           ++start) {
        if (!separation_.cyclic && parts_[start] != parts_[start + limit.run - 1]) continue;
        const auto over =
            static_cast<int>(std::lower_bound(at, places.end(), start + limit.run) - at) - limit.most;
        result_.excess_count += over;
        if (result_.excesses.size() < most_listed) result_.excesses.push_back({index, start, over});
      }
    }
  }

  const Separation& separation_;
  Arrangement& result_;
  int count_;
  std::int64_t least_rest_;           // that is no clash
  std::vector<std::int64_t> starts_;  // by place
  std::vector<int> parts_;            // by place: the breaks before it
  std::vector<std::tuple<int, int, std::string_view>> clashes_;
};

}  // namespace

void validate(const Separation& separation) {
  const auto count = std::ssize(separation.items);
  if (count > limits::slots) throw Error(fmt::format("items: at most {} are allowed", limits::slots));
  if (separation.distance)
    require_range("distance", *separation.distance, separation.durations.empty() ? 1 : 0, limits::position);
  if (separation.first) require_items(separation, "first", {*separation.first});
  if (separation.last) require_items(separation, "last", {*separation.last});
  if (separation.first && separation.first == separation.last && count > 1)
    throw Contradiction("first and last: one item cannot be both");
  if (!separation.names.empty() && std::ssize(separation.names) != count)
    throw Error("names: give one for each item");
  validate_durations(separation);
  for (const Separation::Limit& limit : separation.limits) {
    require_items(separation, "limits", limit.items);
    require_range("limits: run", limit.run, 1, limits::position);
    require_range("limits: most", limit.most, 0, limits::position);
  }
  for (const Separation::Place& place : separation.places) {
    require_items(separation, "places", {place.item});
    require_range("places: earliest", place.earliest, 0, count - 1);
    require_range("places: latest", place.latest, place.earliest, count - 1);
  }
  for (const auto& [early, late] : separation.before) require_items(separation, "before", {early, late});
  for (const Separation::Group& group : separation.groups) require_items(separation, "groups", group.items);
  for (const int place : separation.breaks) require_range("breaks", place, 1, count - 1);
  if (separation.cyclic && !separation.breaks.empty())
    throw Error("breaks: a cycle with a break is a line that begins after it; leave out cyclic");
}

Arrangement assess(const Separation& separation, std::vector<int> order, std::int64_t distance) {
  Arrangement result{.order = std::move(order), .distance = distance};
  Assessor assessor(separation, result);
  assessor.find_clashes_and_rests();
  assessor.find_excesses();
  return result;
}

std::vector<BrokenRule> broken_rules(const Separation& separation, const std::vector<int>& order) {
  const std::vector<int> place_of = places_in(order);
  std::vector<BrokenRule> broken;
  const auto require = [&](const Separation::Place& place) {
    if (place_of[place.item] < place.earliest || place_of[place.item] > place.latest)
      broken.push_back({describe(separation, place), {place.item}});
  };
  const int last_place = static_cast<int>(order.size()) - 1;
  if (separation.first) require({*separation.first, 0, 0});
  if (separation.last) require({*separation.last, last_place, last_place});
  std::ranges::for_each(separation.places, require);
  for (const auto& pair : separation.before) {
    if (place_of[pair.first] > place_of[pair.second])
      broken.push_back({describe(separation, pair), {pair.first, pair.second}});
  }
  for (const Separation::Group& group : separation.groups) {
    if (group.items.empty()) continue;
    const auto [first, last] = std::ranges::minmax(group.items, {}, [&](int item) { return place_of[item]; });
    if (place_of[last] - place_of[first] >= std::ssize(group.items))
      broken.push_back({describe(separation, group), group.items});
  }
  return broken;
}

std::vector<Separation::Place> all_places(const Separation& separation) {
  const int end = static_cast<int>(separation.items.size()) - 1;
  std::vector<Separation::Place> places;
  if (separation.first) places.push_back({*separation.first, 0, 0});
  if (separation.last) places.push_back({*separation.last, end, end});
  places.insert(places.end(), separation.places.begin(), separation.places.end());
  return places;
}

Message describe(const Separation& separation, const Separation::Place& place) {
  const Message item = name(separation, place.item);
  if (place.earliest < place.latest)
    return say("{} is {} to {}", item, ordinal(place.earliest), ordinal(place.latest));
  if (place.latest == 0) return item + " is first";
  return item + " is " +
         (place.earliest + 1 == std::ssize(separation.items) ? "last" : ordinal(place.earliest));
}

Message describe(const Separation& separation, const std::pair<int, int>& precedence) {
  return name(separation, precedence.first) + " comes before " + name(separation, precedence.second);
}

Message describe(const Separation& /*separation*/, const Separation::Group& group) {
  return say("the {} of {} stand together", counted(std::ssize(group.items), "item"), quote(group.value));
}

}  // namespace distmatch::ordering
