#include "generate/families.hpp"

#include <gmock/gmock.h>

#include "paper_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

std::vector<std::tuple<int, int, double>> drawn_edges(const Family& family, std::uint64_t seed) {
  std::vector<std::tuple<int, int, double>> edges;
  const Instance instance(generate(family, {.seed = seed}));
  for (const Edge& edge : instance.data().edges) edges.emplace_back(edge.slot, edge.resource, edge.weight);
  return edges;
}

TEST(Families, AreValidAndFollowTheSeed) {
  for (const Family& family : families()) {
    EXPECT_EQ(drawn_edges(family, 1), drawn_edges(family, 1)) << family.name;
    const bool is_tight_example = family.usual.slots == 0 && family.usual.distance > 0;
    EXPECT_EQ(drawn_edges(family, 1) == drawn_edges(family, 2), is_tight_example) << family.name;
    if (family.usual.degree > 0) {
      EXPECT_EQ(drawn_edges(family, 1).size(), family.usual.slots * family.usual.degree) << family.name;
    }
  }
}

TEST(Families, PlantedIsFeasibleAndItsSpoiledTwinLacksOnePlace) {
  for (int seed = 0; seed < test::scaled(120); ++seed) {
    SCOPED_TRACE(seed);
    const int demand = 1 + seed % 2;
    const Shape shape{6 + seed % 7, 4 * demand, 1 + demand, 1 + seed % 3, demand, seed % 4 < 2, 1U + seed};
    EXPECT_EQ(run_checked(dp, Instance(generate(find_family("planted"), shape))).status, Status::optimal);
    InstanceData spoiled = with_unit_weights(generate(find_family("barely-infeasible"), shape));
    spoiled.perfect = false;
    EXPECT_EQ(run_checked(dp, Instance(spoiled)).objective, shape.slots * demand - 1);
  }
}

TEST(Families, TakeACycleAWiderWindowAndBalance) {
  const InstanceData data =
      generate(find_family("oncall"), {.cyclic = true, .per_window = 2, .balance = true});
  EXPECT_TRUE(Instance(data).data().cyclic && data.balance);
  EXPECT_EQ(data.per_window, 2);
  EXPECT_FALSE(data.resources[0].max_load);
}

TEST(Families, RefuseShapesThatDoNotFit) {
  const auto refuses = [](const char* family, Shape shape, const char* words) {
    EXPECT_THAT([&] { generate(find_family(family), shape); },
                testing::ThrowsMessage<Error>(testing::HasSubstr(words)));
  };
  refuses("uniform", {.resources = 3, .degree = 4}, "more than the 3 resources");
  refuses("oncall", {.degree = 4}, "does not apply");
  refuses("planted", {.resources = 9}, "needs 10 or more");
  refuses("menu", {.slots = 1'000'000, .resources = 1'000'000}, "more than 100000000 edges");
  refuses("uniform", {.balance = true}, "not perfect");
  refuses("barely-infeasible", {.per_window = 2}, "must be 1");
  refuses("lunch", {}, "no family");
}

}  // namespace
}  // namespace distmatch::paper
