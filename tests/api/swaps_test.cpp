// `swaps` against trying every replacement and trade with the checker.
#include "distmatch/swaps.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>

#include "base/random.hpp"
#include "distmatch/error.hpp"
#include "rules/rule.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch {
namespace {

using Pairs = std::vector<Assignment>;
using Trade = std::pair<int, std::vector<int>>;  // who, and what in return

std::vector<int> block_around(const Instance& instance, int slot) {
  for (const std::vector<int>& block : instance.data().blocks) {
    if (std::ranges::count(block, slot) > 0) return block;
  }
  return {slot};
}

// The rota after each replacement and trade, valid or not.
std::map<Trade, Pairs> every_swap(const Instance& instance, const Pairs& rota, Assignment duty) {
  std::set<Trade> trades;
  for (int r = 0; r < instance.resource_count(); ++r) trades.insert({r, {}});
  for (const auto [slot, resource] : rota) trades.insert({resource, block_around(instance, slot)});
  const std::vector<int> slots = block_around(instance, duty.slot);
  std::map<Trade, Pairs> all;
  for (const Trade& trade : trades) {
    if (trade.first == duty.resource || trade.second == slots) continue;
    for (Assignment& pair : all[trade] = rota) {
      if (pair.resource == duty.resource && std::ranges::count(slots, pair.slot) > 0) {
        pair.resource = trade.first;
      } else if (pair.resource == trade.first && std::ranges::count(trade.second, pair.slot) > 0) {
        pair.resource = duty.resource;
      }
    }
  }
  return all;
}

double unevenness_of(const Findings& findings) {
  Result result;
  findings.describe(result);
  return result.unevenness.value_or(0);
}

// One of the fuller valid rotas, or none.
Pairs some_rota(const Instance& instance, Random& random) {
  std::vector<int> chosen;
  double best = 0;
  test::for_each_valid(instance, [&](const std::vector<int>& edges) {
    const double merit = static_cast<double>(edges.size()) + 3 * random.real();
    if (merit > best) chosen = edges;
    best = std::max(best, merit);
  });
  std::ranges::sort(chosen);
  return pairs_of(instance, chosen);
}

void expect_all_and_best_first(const Instance& instance, const Pairs& rota, Assignment duty,
                               const Swaps& found) {
  const Findings before = judge(instance, rota);
  const auto all = every_swap(instance, rota, duty);
  std::set<Trade> valid;
  for (const auto& [trade, pairs] : all) {
    if (broken_rules(instance, pairs).empty()) valid.insert(trade);
  }
  std::set<int> covered = {duty.resource};
  std::vector<std::tuple<double, std::int64_t, double>> levels;
  for (const Swap& swap : found.options) {
    ASSERT_EQ(valid.erase({swap.resource, swap.in_return}), 1);
    const Findings after = judge(instance, all.at({swap.resource, swap.in_return}));
    EXPECT_NEAR(swap.unevenness, unevenness_of(after) - unevenness_of(before), 1e-6);
    EXPECT_EQ(swap.changes, after.changes.value_or(0) - before.changes.value_or(0));
    EXPECT_NEAR(swap.objective, after.objective - before.objective, 1e-6);
    levels.emplace_back(swap.unevenness, swap.changes,
                        instance.data().minimize ? swap.objective : -swap.objective);
    covered.insert(swap.resource);
  }
  EXPECT_THAT(valid, testing::IsEmpty());
  EXPECT_TRUE(std::ranges::is_sorted(levels));
  for (const Refusal& refusal : found.refusals) {
    EXPECT_TRUE(covered.insert(refusal.resource).second);
    if (std::ranges::count(rota, Assignment{duty.slot, refusal.resource}) > 0) continue;
    EXPECT_THAT(broken_rules(instance, all.at({refusal.resource, {}})), testing::Contains(refusal.reason));
  }
  EXPECT_EQ(std::ssize(covered), instance.resource_count());
  EXPECT_EQ(found.slots, block_around(instance, duty.slot));
}

TEST(Swaps, AreJustThoseThatTheCheckerAccepts) {
  int trades = 0;
  int blocks = 0;
  for (int seed = 0; seed < test::scaled(1000); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    InstanceData data = test::random_instance(seed, {.slots = 6, .distance = 3, .team_rules = true});
    if (seed % 3 == 0) test::add_roster_rules(data, seed);
    const Instance instance(std::move(data));
    const Pairs rota = some_rota(instance, random);
    for (const Assignment duty : rota) {
      const Swaps found = swaps(instance, rota, duty);
      expect_all_and_best_first(instance, rota, duty, found);
      for (const Swap& swap : found.options) trades += swap.in_return.empty() ? 0 : 1;
      blocks += found.slots.size() > 1 && !found.options.empty() ? 1 : 0;
    }
  }
  EXPECT_GT(trades, test::scaled(300));
  EXPECT_GT(blocks, test::scaled(10));
}

// With a stray pair added, a swap between two others is judged as it was, unless groups link them to it.
TEST(Swaps, PassOverAFaultElsewhere) {
  int compared = 0;
  for (int seed = 0; seed < test::scaled(1000); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    InstanceData data = test::random_instance(seed, {.slots = 6, .distance = 3, .team_rules = true});
    data.groups.clear();
    const Instance instance(data);
    Pairs rota = some_rota(instance, random);
    if (rota.empty()) continue;
    const Assignment duty = rota[random.below(std::ssize(rota))];
    const Assignment stray{random.below(instance.slot_count()), random.below(instance.resource_count())};
    const auto trades = [&] {
      std::set<Trade> others;
      for (const Swap& swap : swaps(instance, rota, duty).options) {
        if (swap.resource != stray.resource) others.insert({swap.resource, swap.in_return});
      }
      return others;
    };
    if (stray.resource == duty.resource || std::ranges::count(rota, stray) > 0) continue;
    const std::set<Trade> expected = trades();
    rota.push_back(stray);
    EXPECT_EQ(trades(), expected);
    compared += !expected.empty() && !broken_rules(instance, rota).empty() ? 1 : 0;
  }
  EXPECT_GT(compared, test::scaled(40));
}

TEST(Swaps, RelieveSomeoneWhoIsOverloadedAndNoLongerFree) {
  InstanceData data{.perfect = true};
  data.slots = {{.name = "a"}, {.name = "b"}, {.name = "c"}, {.name = "d"}};
  data.resources = {{.name = "Ann", .max_load = 1}, {.name = "Bob"}, {.name = "Cy", .max_load = 0}};
  data.edges = {{0, 1, 2}, {0, 2}, {1, 0}, {2, 0}, {3, 0, 5}, {3, 1}};
  const Instance instance(data);
  const Pairs rota = {{0, 0}, {1, 0}, {2, 0}, {3, 1}};
  const Swaps found = swaps(instance, rota, {0, 0});
  using testing::FieldsAre;
  EXPECT_THAT(found.options, testing::ElementsAre(FieldsAre(1, std::vector{3}, 0, 0, 6),
                                                  FieldsAre(1, testing::IsEmpty(), 0, 0, 2)));
  EXPECT_THAT(found.refusals,
              testing::ElementsAre(FieldsAre(2, "Cy has 1 slot, above the maximum load of 0.")));
  EXPECT_THROW(swaps(instance, rota, {0, 1}), Error);
  EXPECT_THROW(swaps(instance, rota, {4, 0}), Error);
  data.blocks = {{2, 3}};
  EXPECT_THROW(swaps(Instance(data), rota, {2, 0}), Error);
}

TEST(Swaps, DoNotBlameAShortageThatTheRotaHasAlready) {
  InstanceData data{.perfect = true};
  data.slots = {{.name = "a", .demand = 2}};
  data.resources = {{.name = "Ann"}, {.name = "Bob", .max_load = 0}};
  data.edges = {{0, 0}, {0, 1}};
  EXPECT_THAT(swaps(Instance(data), {{0, 0}}, {0, 0}).refusals,
              testing::ElementsAre(testing::FieldsAre(1, "Bob has 1 slot, above the maximum load of 0.")));
}

}  // namespace
}  // namespace distmatch
