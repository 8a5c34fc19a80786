#include "order/assess.hpp"
#include "reading/items/durations.hpp"
#include "report/running_order.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t most_clashes_shown = 2000;

using PlacesByValue = std::map<std::string, std::vector<int>>;
using Clashing = std::set<std::pair<int, std::string>>;  // items with their values

std::string rest_in_words(const Separation& separation, std::int64_t length) {
  return separation.durations.empty() ? counted(length, "item") : io::spell_time_span(length);
}

// Also notes where each value stands.
List items_view(const Work& work, const io::RunningOrder& order, const Clashing& clashing,
                PlacesByValue& places) {
  const Separation& separation = order.job.separation;
  const Texts starts = order.start_times();
  std::set<int> fixed;
  for (const auto [item, earliest, latest] : ordering::all_places(separation)) {
    if (earliest == latest) fixed.insert(item);
  }
  List items;
  std::vector<std::int64_t> elapsed{0};  // by place, in items or in time
  int last_break = 0;
  for (int place = 0; place < std::ssize(work.sequence); ++place) {
    const int item = work.sequence[place];
    if (order.has_break_before(place)) last_break = place;
    const auto value_view = [&](const std::string& value) {
      std::vector<int>& own = places[value];
      Json rest;
      if (!own.empty())
        rest = own.back() < last_break ? "the interval"
                                       : rest_in_words(separation, elapsed[place] - elapsed[own.back() + 1]);
      own.push_back(place);
      return object({{"name", order.job.items.spelling(value)},
                     {"rest", rest},
                     {"clash", clashing.contains({item, value})}});
    };
    items.push_back(object({{"id", item},
                            {"name", separation.names[item]},
                            {"start", starts.empty() ? Json() : starts[place]},
                            {"fixed", fixed.contains(item)},
                            {"breakAfter", order.has_break_before(place + 1)},
                            {"values", mapped(separation.items[item], value_view)}}));
    elapsed.push_back(elapsed.back() + (starts.empty() ? 1 : separation.durations[item]));
  }
  return items;
}

Json order_verdict(const Work& work, const Arrangement& found, std::size_t broken) {
  const auto faults = static_cast<std::size_t>(found.clash_count + found.excess_count);
  const std::string clashes = faults == 0 ? "no clash" : so_many(faults, "clash", "clashes");
  if (!work.is_solved())
    return verdict_view("open", "Ready to solve. The sheet's own order has " + clashes + '.');
  if (broken > 0) return verdict_view("bad", so_many(broken, "rule is broken.", "rules are broken."));
  return verdict_view(faults == 0 ? "good" : "warning", "This order has " + clashes + '.');
}

}  // namespace

Json order_view(const Work& work) {
  const Arrangement found = work.arrangement();
  const io::RunningOrder order{work.order.value(), found};
  const Separation& separation = order.job.separation;
  const int count = order.job.items.count();
  std::vector<int> place_of(count);
  for (int place = 0; place < count; ++place) place_of[work.sequence[place]] = place;
  const auto fault = [](const std::string& text, const std::vector<int>& places) {
    return object({{"text", table::tidy(text)}, {"items", places}});
  };

  // After its verdict, the summary has a line for each clash and then for each excess.
  const Texts lines = order.summary(most_clashes_shown);
  List clashes;
  Clashing clashing;
  for (const auto& [first, second, value] : found.clashes) {
    clashing.insert({{first, value}, {second, value}});
    if (clashes.size() < most_clashes_shown)
      clashes.push_back(fault(lines[clashes.size() + 1], {place_of[first], place_of[second]}));
  }
  for (const auto& excess : first_few(found.excesses, most_clashes_shown - clashes.size()))
    clashes.push_back(fault(lines[clashes.size() + 1], {excess.place}));

  const auto broken = mapped(ordering::broken_rules(separation, work.sequence), [&](const auto& rule) {
    return fault("Not kept: " + rule.rule.text(),
                 mapped(rule.items, [&](int item) { return place_of[item]; }));
  });
  PlacesByValue places;
  const List items = items_view(work, order, clashing, places);
  const auto performer = [&](const Arrangement::Rest& rest) {
    const std::vector<int>& own = places[rest.value];
    const auto has_clash = [&](int place) { return clashing.contains({work.sequence[place], rest.value}); };
    return object({{"name", order.job.items.spelling(rest.value)},
                   {"items", own},
                   {"rest", rest.shortest ? rest_in_words(separation, *rest.shortest) : "the interval"},
                   {"clash", std::ranges::any_of(own, has_clash)}});
  };
  return object({{"solved", work.is_solved()},
                 {"verdict", order_verdict(work, found, broken.size())},
                 {"items", items},
                 {"clashes", clashes},
                 {"broken", broken},
                 {"performers", mapped(found.rests, performer)}});
}

}  // namespace distmatch::web
