#include <gmock/gmock.h>

#include <algorithm>

#include "engine/engine_support.hpp"
#include "engine/problem/packing.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

TEST(Reduce, KeepsEveryValidAssignmentAndItsValue) {
  int seen = 0;
  for (int seed = 0; seed < test::scaled(1500); ++seed) {
    SCOPED_TRACE(seed);
    const Case test(test::random_instance(seed, {.slots = 5}));
    test::for_each_valid(test.instance, [&](const std::vector<int>& edges) {
      ASSERT_TRUE(test.part);
      if (++seen % 7 != 0) return;
      const Solution solution(test.problem(), test.lowered(edges));
      ASSERT_TRUE(solution.valid());
      ASSERT_EQ(solution.value + test.part->taken_gain, test.gains.total(edges));
      ASSERT_LE(test.problem().floor(), solution.value);
      ASSERT_GE(test.problem().ceiling(), solution.value);
      Packing packing(test.problem());
      for (const int edge : solution.edges) ASSERT_TRUE(packing.add(edge));
    });
  }
  EXPECT_GT(seen, test::scaled(10'000));
}

TEST(Packing, AgreesWithTheCheckerOnWhatFits) {
  int refused = 0;
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    const Case test(test::random_instance(seed, {.slots = 12, .pins = false, .history = false}));
    if (!test.has_choices()) continue;
    const Problem& problem = test.problem();
    Random random(seed);
    Packing packing(problem);
    for (int step = 0; step < 40; ++step) {
      const int edge = random.below(problem.edges());
      if (packing.has(edge)) {
        packing.remove(edge);
        continue;
      }
      Solution wanted = packing.solution();
      wanted.edges.push_back(edge);
      wanted.missing = 1;
      const bool added = packing.add(edge);
      refused += added ? 0 : 1;
      if (problem.per_window == 1) {  // otherwise a taken edge may be left out here, and its place used
        ASSERT_EQ(added, test.faults(wanted).empty());
      }
      ASSERT_EQ(packing.missing(), Solution(problem, packing.solution().edges).missing);
    }
  }
  EXPECT_GT(refused, test::scaled(1000));
}

TEST(Split, SeparatesStretchesThatNothingTies) {
  InstanceData data{.distance = 3, .resources = {{"a"}, {"b"}}};
  for (const int position : {0, 1, 2, 5, 6, 20, 22}) {
    const int slot = size_of(data.slots);
    data.slots.push_back({std::to_string(position), 1, position});
    data.edges.insert(data.edges.end(), {{slot, 0}, {slot, 1}});
  }
  const auto sizes = [](const InstanceData& given) {
    Case test(given);
    std::vector<int> slots;
    for (const Part& part : split(test.problem(), test.meter)) slots.push_back(part.problem.slots());
    return slots;
  };
  EXPECT_THAT(sizes(data), testing::ElementsAre(3, 2, 2));
  data.cyclic = true;
  EXPECT_THAT(sizes(data), testing::ElementsAre(5, 2));
  data.resources[0].max_load = 1;
  EXPECT_THAT(sizes(data), testing::IsEmpty());
}

}  // namespace
}  // namespace distmatch::engine
