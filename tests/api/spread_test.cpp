#include <gmock/gmock.h>

#include <limits>

#include "base/random.hpp"
#include "distmatch/solve.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch {
namespace {

Options spreading(bool spread) {
  return {.time_limit = std::numeric_limits<double>::infinity(), .threads = 1, .spread = spread};
}

InstanceData open_rota(int days, int people, double free = 1) {
  InstanceData data{.distance = 2, .perfect = true, .balance = true};
  Random random(days);
  for (int r = 0; r < people; ++r) data.resources.push_back({.name = "r" + std::to_string(r)});
  for (int day = 0; day < days; ++day) {
    data.slots.push_back({.name = "s" + std::to_string(day)});
    for (int r = 0; r < people; ++r) {
      if (random.chance(free)) data.edges.push_back({day, r});
    }
  }
  return data;
}

int rests_under(int gap, const Result& result) {
  int count = 0;
  for (const Assignment a : result.assignments) {
    for (const Assignment b : result.assignments)
      count += a.resource == b.resource && a.slot < b.slot && b.slot - a.slot < gap ? 1 : 0;
  }
  return count;
}

TEST(Spreading, FindsTheRotationOfPeopleWhoAreAlwaysFree) {
  for (const auto& [days, people] : {std::pair(60, 6), {31, 4}, {45, 7}}) {
    EXPECT_EQ(rests_under(people, solve(Instance(open_rota(days, people)), spreading(true))), 0) << days;
  }
}

TEST(Spreading, LengthensTheShortRestsOfAnIrregularRota) {
  const Instance instance(open_rota(60, 8, 0.7));
  EXPECT_GT(rests_under(5, solve(instance, spreading(false))), 5);
  EXPECT_EQ(rests_under(5, solve(instance, spreading(true))), 0);
}

TEST(Spreading, ChangesNoLevelAndNoClaim) {
  int changed = 0;
  for (int seed = 0; seed < test::scaled(150); ++seed) {
    SCOPED_TRACE(seed);
    InstanceData data = test::random_instance(seed, {.slots = 9, .distance = 2, .team_rules = true});
    if (seed % 3 == 0) test::add_roster_rules(data, seed);
    for (Edge& edge : data.edges) edge.weight = edge.weight > 7 ? 2 : 1;  // for ties
    const Instance instance(data);
    const Result plain = solve(instance, spreading(false));
    const Result spread = solve(instance, spreading(true));
    const auto claims = [](const Result& r) {
      return std::tuple(r.status, r.stop_reason, r.objective, r.bound, r.unevenness, r.changes,
                        r.assignments.size());
    };
    EXPECT_EQ(claims(spread), claims(plain));
    if (spread.assignments == plain.assignments) continue;
    EXPECT_THAT(check(instance, spread), testing::IsEmpty());
    EXPECT_EQ(solve(instance, spreading(true)).assignments, spread.assignments);
    ++changed;
  }
  EXPECT_GT(changed, test::scaled(10));
}

TEST(Spreading, LeavesAStartThatIsKept) {
  const Instance instance(open_rota(20, 5));
  Options options = spreading(true);
  options.start.emplace();
  for (int day = 0; day < 20; ++day) options.start->push_back({day, day < 8 ? day % 2 : 2 + day % 3});
  options.time_limit = 0;
  EXPECT_EQ(solve(instance, options).assignments, *options.start);
}

}  // namespace
}  // namespace distmatch
