#include "model/points.hpp"

#include <gmock/gmock.h>

#include "io/table_support.hpp"

namespace distmatch::table {
namespace {

TEST(Points, TheScaleRisesOnlyAsFarAsNeededAndTakesTheDataAlong) {
  InstanceData data{
      .slots = {{.name = "a"}},
      .resources = {{.name = "Ann", .carried = 3, .carried_tags = {{"night", 2}}}},
      .quotas = {{.min = 1, .max = 5, .points = true, .cost = 10}, {.min = 1, .max = 5, .cost = 10}}};
  EXPECT_EQ(to_points(data, 8), 8);
  EXPECT_EQ(data.point_scale, 1);
  EXPECT_EQ(to_points(data, 7.5), 15);
  EXPECT_EQ(to_points(data, 0.1 + 0.1), 2);
  EXPECT_EQ(data.point_scale, 10);
  EXPECT_EQ(data.slots[0].points, 10);
  EXPECT_EQ(data.resources[0].carried, 30);
  EXPECT_EQ(data.resources[0].carried_tags["night"], 20);
  EXPECT_EQ(std::tuple(data.quotas[0].min, data.quotas[0].max, data.quotas[0].cost), std::tuple(10, 50, 1.0));
  EXPECT_EQ(std::tuple(data.quotas[1].min, data.quotas[1].max, data.quotas[1].cost), std::tuple(1, 5, 10.0));
  EXPECT_EQ(to_points(data, 1.01), 101);
}

TEST(Points, ARefusedValueLeavesTheDataAlone) {
  InstanceData data{.slots = {{.name = "a"}, {.name = "b", .points = limits::points}}};
  for (const double points : {0.5, 0.125, -1.0, 2e9}) EXPECT_THROW(to_points(data, points), Error) << points;
  EXPECT_EQ(data.point_scale, 1);
  EXPECT_EQ(data.slots[0].points, 1);
}

TEST(Points, TablesGiveThemByRowOrColumn) {
  for (const char* table :
       {"Name,Carried,2027-01-11,2027-01-12\nPoints,,7.5E+00,\nAnn,1.25,yes,yes\nBob,2,yes,no\n",
        "Date;Points;Ann;Bob\nCarried;;1,25;2\n2027-01-11;7,5;yes;yes\n2027-01-12;;yes;no\n"}) {
    const InstanceData data = to_instance(read(table)).data;
    EXPECT_EQ(data.point_scale, 4) << table;
    EXPECT_EQ(std::pair(data.slots[0].points, data.slots[1].points), std::pair(30, 4)) << table;
    EXPECT_EQ(std::pair(data.resources[0].carried, data.resources[1].carried), std::pair(5, 8)) << table;
  }
  const InstanceData data =
      to_instance(read("Name,Away,Carried\nAnn,Mondays,0.5\nBob,,3\n"), {.dates = "2027-01-11..2027-01-12"})
          .data;
  EXPECT_EQ(std::pair(data.slots[1].points, data.resources[1].carried), std::pair(2, 6));
}

TEST(Points, MoreDecimalsAreRefusedWithTheCell) {
  for (const std::string value : {"7.125", "0.3333"}) {
    EXPECT_EQ(draw("Date,Points,Ann,Bob\n2027-01-11,8,yes,no\n2027-01-12," + value + ",yes,yes\n"),
              "error: cell B3: points must be a number with at most two decimals, not \"" + value + "\"\n");
  }
}

}  // namespace
}  // namespace distmatch::table
