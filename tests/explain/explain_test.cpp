#include <gmock/gmock.h>

#include "distmatch/solve.hpp"
#include "explain/explain_support.hpp"
#include "rules/checker.hpp"
#include "rules/gate.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::StartsWith;

// The named slots and resources alone. What they ask for is kept only if nothing that could serve it
// was cut away, so the cut itself can never be why the part is infeasible.
bool feasible_alone(const Instance& instance, const Explanation& named) {
  const InstanceData& whole = instance.data();
  InstanceData part = whole;
  const auto cut = [&](auto pair) {
    return std::ranges::count(named.slots, pair.slot) == 0 ||
           std::ranges::count(named.resources, pair.resource) == 0;
  };
  std::erase_if(part.edges, cut);
  std::erase_if(part.pinned, cut);
  part.perfect = part.balance = false;
  part.quotas.clear();
  for (int r = 0; r < instance.resource_count(); ++r) {
    const auto intact = [&](const std::string& tag) {
      return std::ranges::count(named.resources, r) > 0 &&
             std::ranges::none_of(whole.edges, [&](const Edge& edge) {
               return edge.resource == r && cut(edge) &&
                      (tag.empty() || std::ranges::count(whole.slots[edge.slot].tags, tag) > 0);
             });
    };
    if (!intact("")) part.resources[r].min_load = 0;
    for (const Quota& quota : whole.quotas) {
      if (quota.resource.value_or(r) == r)
        part.quotas.push_back({quota.tag, intact(quota.tag) ? quota.min : 0, quota.max, r});
    }
  }
  const Instance alone(part);
  bool feasible = false;
  for_each_valid(alone, [&](const std::vector<int>& edges) {
    feasible = feasible || std::ranges::all_of(named.slots, [&](int s) {
                 const auto filled =
                     std::ranges::count_if(edges, [&](int e) { return alone.data().edges[e].slot == s; });
                 return !whole.perfect || std::ranges::any_of(instance.edges_of(s), cut) ||
                        filled == whole.slots[s].demand;
               });
  });
  return feasible;
}

// Empty if the pins alone break an upper limit.
std::optional<double> most_places(InstanceData data) {
  data.perfect = data.balance = data.minimize = false;
  for (Edge& edge : data.edges) edge.weight = 1;
  for (Resource& resource : data.resources) resource.min_load = 0;
  for (Quota& quota : data.quotas) quota.min = 0;
  const auto best = brute_force(Instance(data));
  return best ? std::optional(best->objective) : std::nullopt;
}

TEST(Explanation, IsInfeasibleByItselfAndComesWithTheFullestAssignment) {
  int by_search = 0;
  for (const auto& [seed, instance] : infeasible_instances(300)) {
    SCOPED_TRACE(seed);
    const Result result = solve(instance, unhurried());
    ASSERT_EQ(result.status, Status::infeasible);
    const Explanation why = result.explanation.value_or(Explanation{});
    EXPECT_FALSE(feasible_alone(instance, why)) << why.text;
    InstanceData lenient = instance.data();
    for (Slot& slot : lenient.slots) slot.min_demand = 0;
    const Instance with_gaps(lenient);
    if (const auto best = lenient.perfect ? brute_force(with_gaps) : std::nullopt) {
      const Gains gains(with_gaps);
      EXPECT_EQ(score_of(with_gaps, gains, edges_for(with_gaps, result.assignments)),
                score_of(with_gaps, gains, best->edges));
    } else if (const auto most = most_places(instance.data())) {
      EXPECT_EQ(result.assignments.size(), *most);
    }
    by_search += why.text.find(" cannot ") != std::string::npos ? 1 : 0;
  }
  EXPECT_GT(by_search, 20);
}

TEST(Explanation, IsTrueAndRepeatsHoweverEarlyItIsCutShort) {
  int cut_short = 0;
  for (const auto& [seed, instance] : infeasible_instances(120)) {
    SCOPED_TRACE(seed);
    Options options = unhurried();
    options.work_limit = (1 << seed % 8) - 1;
    const Result result = solve(instance, options);
    if (!result.explanation) continue;
    const Result again = solve(instance, options);
    EXPECT_FALSE(feasible_alone(instance, *result.explanation)) << result.explanation->text;
    EXPECT_EQ(again.explanation.value_or(Explanation{}).text, result.explanation->text);
    EXPECT_EQ(again.assignments, result.assignments);
    cut_short += result.stop_reason == StopReason::work_limit ? 1 : 0;
  }
  EXPECT_GT(cut_short, 20);
}

TEST(Explanation, FoundBySearchHasNoSlotToSpare) {
  int seen = 0;
  for (int seed = 0; seen < 30 && seed < 100'000; ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(scarce_instance(seed, false));
    if (!is_subtle(instance)) continue;
    const Explanation why = solve(instance, unhurried()).explanation.value_or(Explanation{});
    ++seen;
    for (const int spared : why.slots) {
      Explanation less = why;
      std::erase(less.slots, spared);
      EXPECT_TRUE(feasible_alone(instance, less)) << why.text;
    }
  }
  EXPECT_EQ(seen, 30);
}

// Everybody is available on each of the days from 11 January.
InstanceData january_rota(int days, const std::vector<std::string>& people, int distance) {
  InstanceData data{.distance = distance, .perfect = true};
  for (const auto& name : people) data.resources.push_back({.name = name});
  for (int s = 0; s < days; ++s) {
    data.slots.push_back({.name = "2027-01-" + std::to_string(11 + s)});
    for (int r = 0; r < std::ssize(people); ++r) data.edges.push_back({s, r});
  }
  return data;
}

Explanation explained(const InstanceData& data) {
  return solve(Instance(data), unhurried()).explanation.value_or(Explanation{});
}

TEST(Explanation, CountsPeopleInAWindow) {
  InstanceData data = january_rota(14, {"Zoë", "Björn", "Dara", "Émile"}, 3);
  std::erase_if(data.edges,
                [](const Edge& edge) { return edge.slot >= 5 && edge.slot <= 7 && edge.resource > 1; });
  const Explanation why = explained(data);
  EXPECT_THAT(why.text,
              StartsWith("16 to 18 January need 3 people, since nobody may serve twice in 3 days, but "
                         "only Zoë and Björn are available. It works if "));
  EXPECT_THAT(why.text, HasSubstr(" is also available on "));
  EXPECT_THAT(why.text, HasSubstr("the distance is 2 instead of 3"));
  EXPECT_THAT(why.slots, ElementsAre(5, 6, 7));
  EXPECT_THAT(why.resources, ElementsAre(0, 1));
}

TEST(Explanation, CountsLoads) {
  InstanceData data = january_rota(7, {"Zoë", "Björn", "Dara"}, 2);
  for (Resource& resource : data.resources) resource.max_load = 2;
  EXPECT_THAT(explained(data).text,
              testing::MatchesRegex(
                  "11 to 17 January have 7 places to fill, but only Zoë, Björn and Dara are available and "
                  "can take at most 6, since nobody may take more than 2 duties .the maximum load.\\. It "
                  "works if 1 place may stay unfilled .1. January., which --gaps allows, or if the maximum "
                  "load is 3 instead of 2\\."));
}

TEST(Explanation, CountsEachSlotOfABlockAgainstTheLoads) {
  InstanceData data = january_rota(14, {"Zoë", "Björn", "Dara"}, 1);
  for (Resource& resource : data.resources) resource.max_load = 4;
  const std::string without_blocks = explained(data).text;
  data.blocks = {{5, 6}, {12, 13}};
  const std::string reason = without_blocks.substr(0, without_blocks.find(" It works if"));
  EXPECT_THAT(reason, HasSubstr("14 places to fill"));
  EXPECT_THAT(explained(data).text, StartsWith(reason));
}

TEST(Explanation, NamesEachMinimumThatTheLastResortLowers) {
  InstanceData data = january_rota(4, {"Zoë", "Björn"}, 2);
  data.perfect = false;
  data.slots[0].tags = {"night"};
  data.resources[0].min_load = 3;
  data.quotas = {{.tag = "night", .min = 2, .resource = 1}};
  EXPECT_THAT(explained(data).text,
              testing::ContainsRegex(
                  "the minimums that this rota misses are lowered\\. Zoë has .* 3.* Björn has .* 2"));
}

TEST(Explanation, NamesARunAndEasesIt) {
  InstanceData data = january_rota(6, {"Zoë", "Björn"}, 1);
  std::erase_if(data.edges, [](const Edge& edge) { return edge.resource == 1 && edge.slot < 4; });
  data.runs = {{.max = 3}};
  EXPECT_THAT(explained(data).text,
              testing::AllOf(HasSubstr("may take duties for more than 3 days in a row"),
                             HasSubstr("the runs of duties last at most 4 days instead of 3")));
}

TEST(Explanation, CoversTheRulesOfRosters) {
  int infeasible = 0;
  for (int seed = 0; seed < scaled(300); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = random_instance(seed, {.slots = 6, .distance = 2, .team_rules = seed % 2 == 0});
    add_roster_rules(data, seed);
    const Instance instance(data);
    if (brute_force(instance)) continue;
    const Result result = solve(instance, unhurried());
    ASSERT_EQ(result.status, Status::infeasible);
    EXPECT_THAT(result.explanation.value_or(Explanation{}).text, HasSubstr(". It works if "));
    EXPECT_THAT(faults_of(instance, result.assignments, Rules::upper_limits), testing::IsEmpty());
    ++infeasible;
  }
  EXPECT_GT(infeasible, scaled(30));
}

TEST(Explanation, NarrowsALongConflictToOneStretch) {
  explain::Conflict all;
  for (int s = 0; s < 1000; ++s) all.push_back({.slot = s});
  const Options options = unhurried();
  Budget budget(options);
  for (const auto& ends : {std::pair(0, 0), {3, 700}, {490, 530}, {999, 999}, {0, 999}}) {
    const auto stretch = explain::short_stretch(all, budget, [&](const explain::Conflict& part) {
      return part.front().slot <= ends.first && part.back().slot >= ends.second;
    });
    EXPECT_EQ(std::pair(stretch.front().slot, stretch.back().slot), ends);
  }
}

TEST(Explanation, NamesTheHistoryAndThePins) {
  InstanceData data = january_rota(4, {"Zoë", "Björn"}, 2);
  data.resources[0].history = {-1};
  data.pinned = {{3, 1}};
  EXPECT_THAT(explained(data).text,
              testing::AllOf(HasSubstr("Björn is pinned to 14 January"), HasSubstr("the history has Zoë"),
                             HasSubstr("if Björn is not pinned to 14 January")));
}

TEST(Explanation, FollowsAProofByAnotherAlgorithm) {
  Options options = unhurried();
  options.algorithm = "dp";
  const Result result = solve(Instance(january_rota(5, {"Zoë", "Björn"}, 3)), options);
  EXPECT_EQ(result.assignments.size(), 4);
  EXPECT_EQ(result.explanation.value_or(Explanation{}).slots.size(), 3);
}

}  // namespace
}  // namespace distmatch::test
