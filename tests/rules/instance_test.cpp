#include "distmatch/instance.hpp"

#include <gmock/gmock.h>

#include "distmatch/error.hpp"
#include "model/gains.hpp"

namespace distmatch {
namespace {

InstanceData two_by_two() {
  InstanceData data;
  data.slots = {{.name = "Mon"}, {.name = "Tue"}};
  data.resources = {{.name = "A"}, {.name = "B"}};
  data.edges = {{1, 1, 4}, {0, 1, 2.5}, {0, 0, -1}};
  return data;
}

template <class Change>
std::string refusal_after(Change change) {
  InstanceData data = two_by_two();
  change(data);
  try {
    const Instance instance(data);
  } catch (const Error& error) {
    return error.what();
  }
  return "accepted";
}

TEST(Instance, SortsAndFindsEdges) {
  const Instance instance(two_by_two());
  EXPECT_EQ(instance.find_edge(0, 0), 0);
  EXPECT_EQ(instance.find_edge(1, 1), 2);
  EXPECT_EQ(instance.find_edge(1, 0), std::nullopt);
  EXPECT_EQ(instance.find_slot("Tue"), 1);
  EXPECT_EQ(instance.find_resource("C"), std::nullopt);
}

TEST(Instance, NamesPlaceAndCause) {
  using testing::StartsWith;
  EXPECT_EQ(refusal_after([](auto& d) { d.slots[1].name = "Mon"; }),
            "slots[1].name: \"Mon\" repeats slots[0]");
  EXPECT_EQ(refusal_after([](auto& d) {
              d.edges.push_back({0, 1, 1});
            }),
            "edges[3]: [\"Mon\", \"B\"] is repeated");
  EXPECT_EQ(refusal_after([](auto& d) {
              d.pinned = {{1, 0}};
            }),
            "pinned[0]: [\"Tue\", \"A\"] is not an edge");
  EXPECT_EQ(refusal_after([](auto& d) { d.balance = true; }), "balance: needs perfect");
  EXPECT_THAT(refusal_after([](auto& d) { d.slots[0].position = 3; }),
              StartsWith("slots[1].position: must be given"));
  EXPECT_THAT(refusal_after([](auto& d) { d.distance = 0; }), StartsWith("distance: must be from 1"));
  EXPECT_THAT(refusal_after([](auto& d) { d.edges[0].weight = 2e9; }), StartsWith("edges[0]: the weight"));
}

TEST(Gains, AreExactToSixDecimals) {
  InstanceData data = two_by_two();
  EXPECT_THAT(Gains(Instance(data)).all(), testing::ElementsAre(-2, 5, 8));
  data.minimize = true;
  data.edges[0].weight = 999999999.000001;
  const Gains gains{Instance(data)};
  EXPECT_TRUE(gains.exact());
  EXPECT_THAT(gains.all(), testing::ElementsAre(1'000'000, -2'500'000, -999'999'999'000'001));
  EXPECT_EQ(gains.to_weight(gains[2]), 999999999.000001);
}

TEST(Gains, KeepTinyWeightsApart) {
  InstanceData data = two_by_two();
  for (Edge& edge : data.edges) edge.weight *= 1e-12;
  const Gains gains{Instance(data)};
  EXPECT_THAT(gains.all(), testing::ElementsAre(-2, 5, 8));
}

}  // namespace
}  // namespace distmatch
