// What is said of a gap is compared with the checker, and spreading is tried on rotas with gaps and partners.
#include "adjust/gaps.hpp"

#include <gmock/gmock.h>

#include <limits>
#include <set>

#include "distmatch/solve.hpp"
#include "distmatch/swaps.hpp"
#include "rules/checker.hpp"
#include "rules/rule.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch {
namespace {

using testing::ElementsAre;

const Options unhurried_spreading = {
    .time_limit = std::numeric_limits<double>::infinity(), .threads = 1, .spread = true};

InstanceData everybody_free(int days, int people, int demand) {
  InstanceData data{.distance = 1};
  for (int r = 0; r < people; ++r)
    data.resources.push_back({.name = std::string(1, static_cast<char>('A' + r))});
  for (int day = 0; day < days; ++day) {
    data.slots.push_back({.name = "s" + std::to_string(day), .demand = demand});
    for (int r = 0; r < people; ++r) data.edges.push_back({day, r});
  }
  return data;
}

TEST(Gaps, CallFreeJustThoseWhomTheCheckerAccepts) {
  int free = 0;
  int hindered = 0;
  for (int seed = 0; seed < test::scaled(400); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 7, .distance = 2, .team_rules = seed % 2 == 0});
    test::add_roster_rules(data, seed);
    for (Edge& edge : data.edges) edge.weight -= 6;  // so that the best rota leaves room
    const Instance instance(data);
    const Result result = solve(instance, unhurried_spreading);
    if (!result.objective) continue;
    const std::vector<int> leaders = rules::leaders_of(instance.data());
    for (const adjust::Gap& gap : adjust::explain_gaps(instance, result.assignments)) {
      for (int resource = 0; resource < instance.resource_count(); ++resource) {
        std::vector<Assignment> more = result.assignments;
        for (int slot = 0; slot < instance.slot_count(); ++slot) {
          if (leaders[slot] == gap.slot) more.push_back({slot, resource});
        }
        const bool is_free = std::ranges::count(gap.free, resource) > 0;
        EXPECT_EQ(faults_of(instance, more).empty(), is_free) << gap.text.text();
        ++(is_free ? free : hindered);
      }
    }
  }
  EXPECT_GT(std::min(free, hindered), test::scaled(40));
}

TEST(Gaps, NameTheRuleThatIsInEachOnesWay) {
  InstanceData data = everybody_free(3, 3, 3);
  data.resources[0].max_load = 1;
  data.runs = {{.max = 1, .resource = 1}};
  const auto gaps = adjust::explain_gaps(Instance(data), {{0, 0}, {0, 1}, {0, 2}});
  ASSERT_EQ(gaps.size(), 2);
  EXPECT_EQ(gaps[0].text.text(),
            "s1 is 3 short: C could take it; A may not take more than 1 slot (the maximum load); B may not "
            "take slots for more than 1 position in a row.");
  EXPECT_THAT(gaps[1].free, ElementsAre(1, 2));
}

TEST(Gaps, InABlockWhoseOtherSlotIsFullOfferNobody) {
  for (const int larger : {0, 1}) {
    InstanceData data = everybody_free(2, 2, 1);
    data.slots[larger].demand = 2;
    data.blocks = {{0, 1}};
    const auto gaps = adjust::explain_gaps(Instance(data), {{0, 0}, {1, 0}});
    ASSERT_EQ(gaps.size(), 1);
    EXPECT_THAT(gaps[0].free, testing::IsEmpty());
    EXPECT_THAT(gaps[0].text.text(),
                testing::EndsWith("with s" + std::to_string(1 - larger) + ", which is full."));
  }
}

TEST(Gaps, AreSpreadEvenWhereTheyCostNothing) {
  InstanceData data = everybody_free(14, 4, 2);
  for (Resource& resource : data.resources) resource.max_load = 4;
  const Result result = solve(Instance(data), unhurried_spreading);
  EXPECT_EQ(result.unfilled.size(), 12);
  for (const Unfilled gap : result.unfilled) EXPECT_EQ(gap.missing, 1);
}

TEST(Spreading, VariesWhoServesWithWhom) {
  InstanceData data = everybody_free(24, 8, 2);
  data.perfect = data.balance = true;
  const Result result = solve(Instance(data), unhurried_spreading);
  std::multiset<std::pair<int, int>> pairs;
  for (std::size_t i = 0; i < result.assignments.size(); i += 2)
    pairs.emplace(result.assignments[i].resource, result.assignments[i + 1].resource);
  for (const auto& pair : pairs) EXPECT_LE(pairs.count(pair), 2);  // a rotation would give 6
}

TEST(Swaps, AreRankedByTheInstancesPriority) {
  InstanceData data = everybody_free(4, 3, 1);
  data.perfect = data.balance = true;
  data.previous = {{0, 1}};
  const std::vector<Assignment> rota = {{0, 0}, {1, 0}, {2, 1}, {3, 1}};
  EXPECT_EQ(swaps(Instance(data), rota, {0, 0}).options.front().resource, 2);
  data.priority = {"changes"};
  EXPECT_EQ(swaps(Instance(data), rota, {0, 0}).options.front().resource, 1);
}

}  // namespace
}  // namespace distmatch
