#include <gmock/gmock.h>

#include "backend/mip.hpp"
#include "base/random.hpp"
#include "distmatch/error.hpp"
#include "distmatch/solve.hpp"
#include "rules/gate.hpp"
#include "rules/rule.hpp"
#include "support/brute_force.hpp"
#include "support/needs.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

// Every other one has the rules of rosters too.
Instance mixed_instance(int seed, int slots) {
  InstanceData data = test::random_instance(seed / 2, {.slots = slots, .resources = 3, .team_rules = true});
  if (seed % 2 == 1) test::add_roster_rules(data, seed);
  return Instance(std::move(data));
}

TEST(TeamRules, TheCheckerAgreesWithBruteForceOnWhatIsValidAndWhatItIsWorth) {
  int valid = 0;
  int wishes = 0;
  for (int seed = 0; seed < test::scaled(3000); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = mixed_instance(seed, 5);
    std::set<std::vector<int>> all;
    test::for_each_valid(instance, [&](const std::vector<int>& edges) { all.insert(edges); });
    Random random(seed);
    for (int draw = 0; draw < 12; ++draw) {
      std::vector<int> edges;
      if (!all.empty()) edges = *std::next(all.begin(), random.below(std::ssize(all)));
      for (int flips = instance.edge_count() > 0 ? draw % 3 : 0; flips > 0; --flips) {
        const int edge = random.below(instance.edge_count());
        if (std::erase(edges, edge) == 0) edges.insert(std::ranges::lower_bound(edges, edge), edge);
      }
      const Findings findings = judge(instance, pairs_of(instance, edges));
      ASSERT_EQ(findings.broken.empty(), all.contains(edges));
      if (!findings.broken.empty()) continue;
      const test::Optimum plain = test::measure(instance, edges).value();
      Result result;
      findings.describe(result);
      ASSERT_NEAR(findings.objective, plain.objective, 1e-9);
      ASSERT_NEAR(result.unevenness.value_or(0), plain.unevenness, 1e-9);
      ASSERT_EQ(result.changes.value_or(0), plain.changes);
      ASSERT_EQ(result.shortage.value_or(0), plain.shortage);
      ++valid;
      wishes += result.missed_wishes.empty() ? 0 : 1;
    }
  }
  EXPECT_GT(valid, test::scaled(6000));
  EXPECT_GT(wishes, test::scaled(300));
}

TEST(TeamRules, TheIntegerProgrammeAgreesWithBruteForce) {
  SKIP_WITHOUT(HIGHS);
  for (int seed = 0; seed < test::scaled(1200); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance = mixed_instance(seed, 6);
    const auto best = test::brute_force(instance);
    const Result result = solve(instance, {.algorithm = "mip", .time_limit = 600});
    ASSERT_EQ(result.status, best ? Status::optimal : Status::infeasible);
    if (!best) continue;
    ASSERT_NEAR(result.objective.value(), best->objective, 1e-9);
    ASSERT_NEAR(result.unevenness.value_or(0), best->unevenness, 1e-9);
    ASSERT_EQ(result.changes.value_or(0), best->changes);
    ASSERT_EQ(result.shortage.value_or(0), best->shortage);
  }
}

InstanceData small_team() {
  InstanceData data{.slots = {{"Fri"}, {"Sat"}, {"Sun"}}, .resources = {{"Ann"}, {"Bob"}}};
  for (int slot = 0; slot < 3; ++slot) data.edges.insert(data.edges.end(), {{slot, 0}, {slot, 1}});
  return data;
}

TEST(TeamRules, BadOnesAreRefusedWithPlaceAndCause) {
  const auto refused = [](auto change, const std::string& message) {
    InstanceData data = small_team();
    change(data);
    EXPECT_THAT([&] { return Instance(data); }, ThrowsMessage<Error>(HasSubstr(message)));
  };
  refused([](auto& data) { data.blocks = {{0, 1}, {1, 2}}; }, "blocks[1]: \"Sat\" is already in blocks[0]");
  refused([](auto& data) { data.blocks = {{0, 7}}; }, "blocks[0]: there is no slot 7");
  refused([](auto& data) { data.blocks = {{0}}, data.per_window = 2; }, "needs per_window 1");
  refused([](auto& data) { data.groups = {{{0, 1}, 2, 1}}; }, "groups[0].max: must be from 2");
  refused([](auto& data) { data.groups = {{{0, 0}}}; }, "groups[0].resources: \"Ann\" is repeated");
  refused([](auto& data) { data.groups = {{.resources = {0}, .per = "day"}}; }, "groups[0].per: must be");
  refused([](auto& data) { data.quotas = {{.cost = -1}}; }, "quotas[0].cost: must be from 0");
  refused([](auto& data) { data.quotas = {{.window = 4}}, data.cyclic = true; }, "at most the period, 3");
  refused([](auto& data) { data.quotas = {{.from = 1}}, data.cyclic = true; }, "quotas[0].from: cannot be");
  refused([](auto& data) { data.rests = {{.distance = 0}}; }, "rests[0].distance: must be from 1");
  refused([](auto& data) { data.resources[1].share = 0; }, "resources[1].share: must be from 1");
  refused([](auto& data) { data.balance_tags = {"weekend"}; }, "balance_tags: needs balance");
  refused([](auto& data) { data.slots[1].min_demand = 2; },
          "slots[1].min_demand: must not be above the demand, which is 1");
  refused([](auto& data) { data.slots[1].max_demand = 0; },
          "slots[1].max_demand: must not be below the demand, which is 1");
  refused([](auto& data) { data.runs = {{.min = 3, .max = 2}}; }, "runs[0].max: must be from 3");
  refused([](auto& data) { data.runs = {{.step = 2}}, data.cyclic = true; },
          "runs[0].step: must divide the period");
  refused([](auto& data) { data.runs = {{.to = 1'000'000}}; }, "runs[0].step: there may be at most");
  refused([](auto& data) { data.quotas = {{.points = true, .step = 1}}; },
          "quotas[0].step: cannot go with points");
  refused([](auto& data) { data.groups = {{.resources = {0}, .min = 1, .beside = {1}}}; },
          "groups[0].beside: cannot");
  refused([](auto& data) { data.priority = {"weight"}; }, "priority[0]: must be");
}

TEST(TeamRules, AlgorithmsThatDoNotKnowThemRefuse) {
  std::vector<InstanceData> all(7, small_team());
  all[0].rests = {{.distance = 2}};
  all[1].blocks = {{0, 1}};
  all[2].groups = {{.resources = {0}, .max = 0, .cost = 1}};
  all[3].previous = {{0, 0}};
  all[4].quotas = {{.max = 1, .window = 2, .cost = 1}};
  all[5].runs = {{.min = 2}};
  all[6].slots[0].max_demand = 2;
  for (const InstanceData& data : all) {
    const std::string rule(rules::unknown_rule(data, {})->name);
    for (const char* algorithm :
         {"window-cover", "lp-rounding", "greedy", "s-greedy", "t-greedy", "local-search", "dp"}) {
      EXPECT_THAT([&] { solve(Instance(data), {.algorithm = algorithm}); },
                  ThrowsMessage<Error>(HasSubstr(rule)));
    }
    EXPECT_THAT([&] { order(Instance(data)); }, ThrowsMessage<Error>(HasSubstr(rule)));
  }
}

TEST(TeamRules, WindowsCostNothingForThePositionsBetweenSlots) {
  InstanceData data = small_team();
  data.perfect = true;
  for (int slot = 0; slot < 3; ++slot) data.slots[slot].position = std::int64_t{slot} * 100'000'000;
  std::erase_if(data.edges, [](const Edge& edge) { return edge.resource == 1; });
  data.quotas = {{.max = 1, .window = 100'000'003, .cost = 2}};
  const Result result = solve(Instance(data));
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.objective, 3 - 2 * 2);  // the first window and the last each hold two
  EXPECT_EQ(result.missed_wishes.size(), 2);
}

}  // namespace
}  // namespace distmatch
