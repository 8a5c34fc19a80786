#include "rules/checker.hpp"

#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "model/wording.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

// Checks every set of edges against the oracle's list of valid ones; returns how many are valid.
std::size_t expect_same_verdicts(const Instance& instance, const Instance& oracle, Rules rules) {
  std::set<unsigned> valid;
  test::for_each_valid(oracle, [&](const std::vector<int>& edges) {
    valid.insert(
        std::accumulate(edges.begin(), edges.end(), 0U, [](unsigned set, int e) { return set | 1U << e; }));
  });
  for (unsigned set = 0; set < 1U << instance.edge_count(); ++set) {
    std::vector<Assignment> pairs;
    for (int e = instance.edge_count() - 1; e >= 0; --e) {
      const Edge& edge = instance.data().edges[e];
      if ((set >> e & 1U) != 0) pairs.push_back({edge.slot, edge.resource});
    }
    EXPECT_EQ(broken_rules(instance, pairs, std::nullopt, rules).empty(), valid.contains(set)) << set;
  }
  return valid.size();
}

TEST(Checker, AcceptsJustWhatBruteForceDoes) {
  std::size_t valid = 0;
  for (int seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(
        test::random_instance(seed, {.slots = 4 + seed % 2 * 4, .resources = 2 - seed % 2}));
    valid += expect_same_verdicts(instance, instance, Rules::all);
  }
  EXPECT_GT(valid, 1000);
}

TEST(Checker, UpperLimitsLeaveOutWhatAsksForMore) {
  for (int seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 4, .resources = 2});
    const Instance instance(data);
    data.perfect = data.balance = false;
    data.pinned.clear();
    for (Resource& resource : data.resources) resource.min_load = 0;
    for (Quota& quota : data.quotas) quota.min = 0;
    expect_same_verdicts(instance, Instance(data), Rules::upper_limits);
  }
}

InstanceData four_days() {
  InstanceData data{.distance = 3};
  data.slots = {
      {.name = "2027-01-30"}, {.name = "2027-01-31"}, {.name = "2027-02-01"}, {.name = "2027-02-02"}};
  data.resources = {{.name = "Zoë"}, {.name = "Chen, Li"}};
  data.edges = {{0, 0}, {1, 0}, {2, 0}, {3, 0}, {0, 1}};
  return data;
}

TEST(Checker, NamesEachBrokenRule) {
  InstanceData data = four_days();
  data.slots[0].tags = {"weekend", "weekend"};
  data.resources[0].max_load = 1;
  data.resources[1].history = {-1};
  data.quotas = {{.tag = "weekend", .max = 0, .resource = 0}};
  data.pinned = {{3, 0}};
  EXPECT_THAT(
      broken_rules(Instance(data), {{0, 0}, {0, 0}, {0, 1}, {2, 0}, {3, 1}}),
      ElementsAre("Zoë is listed twice for 2027-01-30.", "\"Chen, Li\" is not available for 2027-02-02.",
                  "Zoë is pinned to 2027-02-02 but does not have it.",
                  "2027-01-30 has 2 people (Zoë and \"Chen, Li\"), but its demand is 1.",
                  "Zoë has 2 duties, above the maximum load of 1.",
                  "Zoë has 2027-01-30 and 2027-02-01, 2 days apart, but may not serve twice in 3 days (the "
                  "distance).",
                  "\"Chen, Li\" has 2027-01-30, 1 day after a duty in the history, but may not serve twice "
                  "in 3 days (the distance).",
                  "Zoë has 1 duty tagged \"weekend\", but the quota is at most 0."));
}

TEST(Checker, TakesPositionsFromAnOrder) {
  const Instance instance(four_days());
  const std::vector<Assignment> pairs = {{0, 0}, {1, 0}};
  EXPECT_EQ(broken_rules(instance, pairs).size(), 1);
  EXPECT_THAT(broken_rules(instance, pairs, std::vector{1, 2, 3, 0}), IsEmpty());
  EXPECT_THAT(broken_rules(instance, pairs, std::vector{1, 2, 2, 0}),
              ElementsAre("The order has 2027-02-01 twice.", "The order leaves out 2027-02-02."));
}

TEST(Checker, ReportsIndicesOutOfRange) {
  EXPECT_EQ(broken_rules(Instance(four_days()), {{-1, 0}, {4, 0}, {0, 2}, {0, -1}}).size(), 4);
}

TEST(Checker, TellsFindingsApartWhoseSentencesAreEqual) {
  InstanceData data = four_days();
  data.resources = {{.name = std::string(90, 'x') + "1"}, {.name = std::string(90, 'x') + "2"}};
  data.edges.clear();
  const Instance instance(data);
  const Finding first = judge(instance, {{0, 0}}).broken.at(0);
  const Finding second = judge(instance, {{0, 1}}).broken.at(0);
  EXPECT_EQ(first.text, second.text);
  EXPECT_NE(first, second);
  const Finding unworded = faults_of(instance, {{0, 0}}).at(0);
  EXPECT_EQ(unworded, first);
  EXPECT_TRUE(unworded.text.empty());
}

TEST(Wording, TakesNoWordForAYear) {
  const Instance instance(InstanceData{.slots = {{"week-01-01"}, {"week-01-02"}}});
  const Wording words(instance);
  EXPECT_FALSE(words.dated());
  EXPECT_EQ(words.stretches({0, 1}).text(), "week-01-01 and week-01-02");
}

TEST(Wording, JoinsRunsOfDates) {
  const Instance instance(four_days());
  const Wording words(instance);
  EXPECT_EQ(words.stretches({0, 1, 2}).text(), "30 January to 1 February");
  EXPECT_EQ(words.stretches({0, 3}).text(), "30 January and 2 February");
}

}  // namespace
}  // namespace distmatch
