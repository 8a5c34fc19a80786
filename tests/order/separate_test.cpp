#include "distmatch/separate.hpp"

#include <gmock/gmock.h>

#include <numeric>

#include "distmatch/error.hpp"
#include "order/all_orders.hpp"
#include "order/assess.hpp"
#include "order/prepare.hpp"
#include "order/separations.hpp"
#include "order/spread/annealer.hpp"
#include "order/spread/clash_bound.hpp"
#include "order/spread/prover.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;
using Ties = Separation::Ties;

const Options unhurried{.time_limit = 1e9, .threads = 1};

std::int64_t movement(const std::vector<int>& order) {
  std::int64_t sum = 0;
  for (int place = 0; place < std::ssize(order); ++place) sum += std::abs(order[place] - place);
  return sum;
}

struct Optima {
  explicit Optima(const Separation& rules)
      : longest(rules.durations.empty() ? std::max<std::int64_t>(std::ssize(rules.items), 1)
                                        : std::reduce(rules.durations.begin(), rules.durations.end())),
        least(longest + 2, {INT64_MAX, 0}) {
    for_each_order(static_cast<int>(rules.items.size()), [&](const std::vector<int>& order) {
      const bool keeps = keeps_rules(rules, order);
      if (order.size() < 6) {
        EXPECT_EQ(ordering::broken_rules(rules, order).empty(), keeps);
      }
      if (!keeps) return;
      std::vector<std::int64_t> own = gaps(rules, order);
      const std::int64_t excess = count_excess(rules, order);
      const std::int64_t moved = movement(order);
      for (int distance = 0; distance < std::ssize(least); ++distance)
        least[distance] = std::min(least[distance], {count_below(own, distance) + excess, moved});
      own.push_back(longest);
      widest = std::min(widest, {excess, -std::ranges::min(own)});
    });
  }

  std::int64_t longest;
  std::vector<std::pair<std::int64_t, std::int64_t>> least;    // by distance: faults, then movement
  std::pair<std::int64_t, std::int64_t> widest{INT64_MAX, 0};  // excess, then minus the distance
};

// Alone, since in a whole run the annealer would hide their faults.
void expect_sound_proofs(const Separation& rules, std::int64_t fewest) {
  Budget budget(unhurried);
  const ordering::Items items = ordering::prepare(rules, budget);
  const int distance = items.inner_distance(*rules.distance);
  EXPECT_LE(ordering::ClashBound(items).at(distance), fewest);
  ordering::Prover prover(items, distance);
  for (std::int64_t limit = 1000; !prover.finished(); limit = prover.limit()) prover.run(300, limit, budget);
  EXPECT_EQ(prover.limit(), fewest);
}

void expect_optima(Separation rules, const Optima& optima, const Options& options, Random& random) {
  const std::vector<int> all = ascending_indices(static_cast<int>(rules.items.size()));
  for (int distance = rules.durations.empty() ? 1 : 0; distance <= optima.longest + 1; ++distance) {
    SCOPED_TRACE(distance);
    rules.distance = distance;
    rules.ties = random.chance(0.8) ? Ties::any : (random.chance(0.7) ? Ties::keep_order : Ties::spread);
    const Arrangement found = separate(rules, options);
    ASSERT_TRUE(std::ranges::is_permutation(found.order, all));
    EXPECT_TRUE(found.proven && keeps_rules(rules, found.order));
    EXPECT_EQ(found.clash_count + found.excess_count, optima.least[distance].first);
    EXPECT_EQ(std::ssize(found.clashes), count_below(gaps(rules, found.order), distance));
    EXPECT_EQ(found.excess_count, count_excess(rules, found.order));
    if (rules.ties == Ties::keep_order) {
      EXPECT_EQ(movement(found.order), optima.least[distance].second);
    }
    if (all.size() > 1) expect_sound_proofs(rules, optima.least[distance].first);
  }
  rules.distance.reset();
  const Arrangement widest = separate(rules, options);
  EXPECT_TRUE(widest.proven && keeps_rules(rules, widest.order));
  EXPECT_EQ(std::pair(widest.excess_count, -widest.distance), optima.widest);
  EXPECT_EQ(count_faults(rules, widest.order, widest.distance), optima.widest.first);
}

TEST(Separate, MatchesBruteForceOverAllOrders) {
  int contradictions = 0;
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(scaled(700)); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int count = seed < 24 ? static_cast<int>(seed / 6) : random.between(4, 7);
    const int values = random.between(2, 9);
    Separation rules = draw_separation(count, values, random.between(1, 3), random);
    add_rules(rules, 0.15 * static_cast<double>(seed % 4), random);
    const Optima optima(rules);
    if (optima.widest.first < INT64_MAX) {
      expect_optima(rules, optima, {.time_limit = 1e9, .seed = seed, .threads = seed % 7 == 0 ? 2 : 1},
                    random);
      continue;
    }
    ++contradictions;
    EXPECT_THAT([&] { separate(rules, unhurried); },
                ThrowsMessage<Error>(HasSubstr("contradict each other")));
  }
  EXPECT_GT(contradictions, 0);
}

TEST(Separate, AnnealerCountsTrueAndKeepsTheRules) {
  int improved = 0;
  for (int seed = 0; seed < scaled(200); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int count = random.between(12, 50);
    Separation rules = draw_separation(count, 12, 4, random);
    add_rules(rules, 0.4, random);
    for (int item = 0; seed % 5 == 0 && item < 40; ++item)  // too many for the vectors
      rules.limits.push_back({"artist", draw_subset(count, 0.15, random), 1, random.between(2, 10)});
    rules.places.push_back({0, 0, count - 1});  // so that there is a placed order
    Budget budget(unhurried);
    std::optional<ordering::Items> items;
    try {
      items.emplace(ordering::prepare(rules, budget));
    } catch (const Error&) {
      continue;
    }
    const std::int64_t distance = random.between(1, 8);
    const std::vector<int>& start = items->shape().placed_order;
    const auto ties = static_cast<Ties>(seed % 3);
    ordering::Annealer annealer(*items, items->inner_distance(distance), start, seed, ties);
    ties == Ties::any ? annealer.run(100'000, 0, budget) : annealer.settle_ties(100'000, 0, budget);
    EXPECT_TRUE(std::ranges::is_permutation(annealer.best(), start) && keeps_rules(rules, annealer.best()));
    EXPECT_EQ(annealer.fewest(), count_faults(rules, annealer.best(), distance));
    if (ties == Ties::keep_order) {
      EXPECT_EQ(annealer.least_cost(), movement(annealer.best()));
    }
    improved += annealer.fewest() < count_faults(rules, start, distance) ? 1 : 0;
  }
  EXPECT_GT(improved, scaled(200) / 2);
}

TEST(Separate, ThreadedRunsFindAHiddenOrderAndSeedsDiffer) {
  Random random(1);
  Separation show{.items = std::vector<std::vector<std::string>>(60), .distance = 4, .ties = Ties::any};
  for (int dancer = 0; dancer < 120; ++dancer) {
    for (int place = random.below(30); place < 60; place += random.between(4, 40))
      show.items[place].push_back(std::to_string(dancer));
  }
  random.shuffle(show.items);
  std::set<std::vector<int>> orders;
  for (const std::uint64_t seed : {0, 1, 2, 2}) {
    const Arrangement found =
        separate(show, {.time_limit = 1e9, .work_limit = 500'000, .seed = seed, .threads = 2});
    EXPECT_EQ(count_faults(show, found.order, 4), 0);
    orders.insert(found.order);
  }
  EXPECT_EQ(orders.size(), 3);
}

TEST(Separate, SpreadsEachValueOverTheWholeOrder) {
  Separation playlist{.items = std::vector<std::vector<std::string>>(100), .distance = 4};
  std::fill_n(playlist.items.begin(), 10, std::vector<std::string>{"A"});
  EXPECT_GE(separate(playlist, unhurried).rests.at(0).shortest, 8);

  const Separation mix{{{"B"}, {"B"}, {"B"}, {"B"}, {"B"}, {"A"}, {"A"}, {"A"}}, 1};
  std::string letters;
  for (const int item : separate(mix, unhurried).order) letters += mix.items[item][0];
  EXPECT_THAT(letters, testing::Not(testing::AnyOf(HasSubstr("AA"), HasSubstr("BBB"))));
}

// The items of an odd ring clash with their two neighbours only, so no three clash pairwise.
TEST(Separate, BoundSeesThatTwoRoundsCannotHoldAnOddRing) {
  Separation show{.items = std::vector<std::vector<std::string>>(40)};
  for (int item = 0; item < 5; ++item)
    show.items[item] = {std::to_string(item), std::to_string((item + 1) % 5)};
  Budget budget(unhurried);
  EXPECT_EQ(ordering::ClashBound(ordering::prepare(show, budget)).at(20), 1);
}

TEST(Separate, TellsEachValuesRests) {
  const Separation show{.items = {{"a", "b"}, {"c"}, {"a"}, {"c"}, {}, {"a"}, {"b"}},
                        .durations = {5, 10, 20, 40, 80, 1, 1},
                        .breaks = {6}};
  const auto rests = ordering::assess(show, ascending_indices(7), 15).rests;
  ASSERT_EQ(rests.size(), 3);
  EXPECT_THAT(rests[0], testing::FieldsAre("a", 10, 1));
  EXPECT_THAT(rests[1], testing::FieldsAre("c", 20, 1));
  EXPECT_THAT(rests[2], testing::FieldsAre("b", std::nullopt, 0));
}

TEST(Separate, NamesOnlyTheRulesThatContradictEachOther) {
  const Separation show{.items = std::vector<std::vector<std::string>>(5),
                        .first = 4,
                        .places = {{0, 3, 3}, {1, 1, 2}},
                        .before = {{2, 3}, {0, 1}},
                        .names = {"Tango", "Waltz", "Jig", "Reel", "Polka"}};
  EXPECT_THAT([&] { separate(show); },
              ThrowsMessage<Error>(testing::StrEq(R"(these rules contradict each other: "Tango" is 4th; )"
                                                  R"("Waltz" is 2nd to 3rd; "Tango" comes before "Waltz")")));
}

TEST(Separate, KeepsEveryItemAndRuleWhenStoppedAtOnce) {
  Random random(2);
  Separation show = draw_separation(200, 20, 4, random);
  show.first = 5;
  show.last = 9;
  for (const auto distance : {std::optional<std::int64_t>(6), std::optional<std::int64_t>()}) {
    show.distance = distance;
    const Arrangement found = separate(show, {.time_limit = 0});
    EXPECT_TRUE(std::ranges::is_permutation(found.order, ascending_indices(200)) &&
                keeps_rules(show, found.order));
    EXPECT_FALSE(found.proven);
    EXPECT_EQ(found.stop_reason, StopReason::time_limit);
    show.groups = {{"act", {1, 50, 100}}};
  }
}

TEST(Separate, RefusesBadArguments) {
  const std::vector<std::vector<std::string>> items{{"1"}, {"1"}, {"2"}};
  for (const Separation& bad : std::vector<Separation>{{.items = items, .distance = 0},
                                                       {.items = items, .first = 3},
                                                       {.items = items, .first = 1, .last = 1},
                                                       {.items = items, .limits = {{"", {0, 0}, 1, 2}}},
                                                       {.items = items, .limits = {{"", {0}, 1, 0}}},
                                                       {.items = items, .durations = {1, 2}},
                                                       {.items = items, .durations = {1, 2, -1}},
                                                       {.items = items, .places = {{0, 2, 3}}},
                                                       {.items = items, .before = {{1, 1}}},
                                                       {.items = items, .groups = {{"", {1, 7}}}},
                                                       {.items = items, .breaks = {3}},
                                                       {.items = items, .cyclic = true, .breaks = {1}},
                                                       {.items = items, .names = {"one"}}}) {
    EXPECT_THROW(separate(bad), Error);
  }
  EXPECT_THROW(separate({items, 2}, {.algorithm = "random"}), Error);
}

}  // namespace
}  // namespace distmatch::test
