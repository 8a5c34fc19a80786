// Explanations for points, rests, blocks, groups and windows.
#include <gmock/gmock.h>

#include <map>
#include <set>

#include "distmatch/solve.hpp"
#include "explain/explain_support.hpp"
#include "rules/rule.hpp"

namespace distmatch::test {
namespace {

// Whether the named part can keep its upper limits and meet every minimum, given all other edges for free.
class NamedPart {
 public:
  NamedPart(const Instance& instance, const Explanation& named) : instance_(instance), named_(named) {}

  [[nodiscard]] bool is_feasible() const {
    const Instance inside(upper_limits());
    const Instance wanting(minimums());
    bool feasible = false;
    for_each_valid(inside, [&](const std::vector<int>& edges) {
      std::set<Assignment> pairs;
      for (const Assignment pair : pairs_of(inside, edges)) pairs.insert(pair);
      if (feasible || !keeps_together(pairs)) return;
      std::vector<int> all;
      std::vector<int> missing;
      for (const Slot& slot : whole().slots) missing.push_back(whole().perfect ? slot.demand : 0);
      for (int e = 0; e < instance_.edge_count(); ++e) {
        const Edge& edge = whole().edges[e];
        if (!is_cut(edge) && !pairs.contains({edge.slot, edge.resource})) continue;
        all.push_back(e);
        --missing[edge.slot];
      }
      feasible = std::ranges::max(missing) <= 0 && measure(wanting, all);
    });
    return feasible;
  }

 private:
  [[nodiscard]] const InstanceData& whole() const { return instance_.data(); }

  template <class Pair>
  [[nodiscard]] bool is_cut(Pair pair) const {
    return std::ranges::count(named_.slots, pair.slot) == 0 ||
           std::ranges::count(named_.resources, pair.resource) == 0;
  }

  [[nodiscard]] InstanceData without_levels() const {
    InstanceData data = whole();
    data.perfect = data.balance = false;
    data.balance_tags.clear();
    std::erase_if(data.groups, [](const Group& group) { return group.together; });
    return data;
  }

  [[nodiscard]] InstanceData upper_limits() const {
    InstanceData data = without_levels();
    std::erase_if(data.edges, [this](Edge edge) { return is_cut(edge); });
    std::erase_if(data.pinned, [this](Assignment pin) { return is_cut(pin); });
    for (Resource& resource : data.resources) resource.min_load = 0;
    for (Quota& quota : data.quotas) quota.min = 0;
    for (Group& group : data.groups) group.min = 0;
    return data;
  }

  [[nodiscard]] InstanceData minimums() const {
    InstanceData data = without_levels();
    data.rests.clear();
    data.blocks.clear();
    for (Resource& resource : data.resources) resource.max_load.reset();
    for (Quota& quota : data.quotas) quota.max.reset();
    for (Group& group : data.groups) group.max.reset();
    return data;
  }

  // Nobody is present at a place while another is absent who has no cut edge there.
  [[nodiscard]] bool keeps_together(const std::set<Assignment>& pairs) const {
    for (const Group& group : whole().groups) {
      std::map<std::int64_t, std::pair<bool, std::set<int>>> places;  // anyone present, and who could be
      for (int slot = 0; group.together && !group.cost && slot < instance_.slot_count(); ++slot) {
        if (whole().slots[slot].demand == 0 || !rules::has_tag(whole().slots[slot], group.tag)) continue;
        auto& [anyone, could] = places[group.per == "position" ? instance_.position(slot) : slot];
        for (const int r : group.resources) {
          anyone = anyone || pairs.contains({slot, r});
          if (pairs.contains({slot, r}) || (instance_.find_edge(slot, r) && is_cut(Assignment{slot, r})))
            could.insert(r);
        }
      }
      for (const auto& [at, place] : places) {
        if (place.first && place.second.size() < group.resources.size()) return false;
      }
    }
    return true;
  }

  const Instance& instance_;
  const Explanation& named_;
};

TEST(TeamExplanation, IsInfeasibleByItselfAndKeepsTheUpperLimits) {
  int narrowed = 0;
  for (const auto& [seed, instance] : infeasible_teams(300)) {
    SCOPED_TRACE(seed);
    const Result result = solve(instance, unhurried());
    ASSERT_EQ(result.status, Status::infeasible);
    const Explanation why = result.explanation.value_or(Explanation{});
    EXPECT_FALSE(NamedPart(instance, why).is_feasible()) << why.text;
    EXPECT_THAT(broken_rules(instance, result.assignments, std::nullopt, Rules::upper_limits),
                testing::IsEmpty());
    EXPECT_THAT(why.text, testing::Not(testing::ContainsRegex("  |^[ ,]| [,.]")));
    narrowed += std::ssize(why.slots) < instance.slot_count() ? 1 : 0;
  }
  EXPECT_GT(narrowed, 150);
}

// From 1 April, with Ann, Bob, Cy and Dee free unless `is_away(day, person)`.
template <class Away>
InstanceData spring_rota(int days, int demand, Away is_away) {
  InstanceData data{.perfect = true};
  data.resources = {{.name = "Ann"}, {.name = "Bob"}, {.name = "Cy"}, {.name = "Dee"}};
  for (int day = 0; day < days; ++day) {
    data.slots.push_back(
        {.name = fmt::format("2027-{:02}-{:02}", day < 30 ? 4 : 5, day < 30 ? day + 1 : day - 29),
         .demand = demand});
    for (int r = 0; r < 4; ++r) {
      if (!is_away(day, r)) data.edges.push_back({day, r});
    }
  }
  return data;
}

void expect_reason(const InstanceData& data, const std::string& reason, const std::string& change) {
  const std::string text = solve(Instance(data), unhurried()).explanation.value_or(Explanation{}).text;
  EXPECT_THAT(text,
              testing::AllOf(testing::StartsWith(reason + " It works if "), testing::HasSubstr(change)));
}

TEST(TeamExplanation, SaysThatNoSeniorIsFree) {
  InstanceData data = spring_rota(20, 2, [](int day, int r) { return day == 11 && r < 2; });
  data.groups = {{.resources = {0, 1}, .min = 1, .name = "senior"}};
  expect_reason(data, "No senior is free on 12 April.", "the need for 1 senior is only a wish");
}

TEST(TeamExplanation, SaysThatAPairSharesNoDay) {
  InstanceData data = spring_rota(61, 2, [](int day, int r) { return day >= 30 && r == day % 2; });
  data.groups = {{.resources = {0, 1}, .together = true}};
  data.quotas = {{.min = 1, .resource = 0, .from = 30, .to = 60}};
  expect_reason(data,
                "Ann and Bob must serve together, but share no free day in May. Yet Ann must take at least 1 "
                "duty from 1 May to 31 May (a quota).",
                "keeping Ann and Bob together is only a wish");
}

TEST(TeamExplanation, NamesABlockAndARest) {
  InstanceData data = spring_rota(7, 1, [](int day, int r) { return day >= 1 && day <= 3 && r != day % 2; });
  data.blocks = {{1, 2, 3}};
  expect_reason(data,
                "2 to 4 April have 1 place to fill (a block counts once), but only Bob is available and can "
                "take none, since Bob may not take the block 2 to 4 April without being free for all of it.",
                "Bob is also available on 3 April");
  data.blocks.clear();
  data.slots[1].tags = {"night"};
  data.rests = {{.after = "night", .distance = 3}};
  expect_reason(data,
                "2 April and 4 April have 2 places to fill, but only Bob is available and can take at most "
                "1, since nobody may serve again "
                "less than 3 days after \"night\" (a rest).",
                "the rest after \"night\" is 2 days instead of 3");
}

TEST(TeamExplanation, CountsPointsAndEasesEveryWeek) {
  InstanceData data = spring_rota(14, 1, [](int, int) { return false; });
  for (Slot& slot : data.slots) slot.points = 8;
  data.quotas = {{.max = 10, .from = 0, .to = 6, .points = true},
                 {.max = 10, .from = 7, .to = 13, .points = true}};
  expect_reason(
      data,
      "1 to 7 April have 7 places to fill, but only Ann, Bob, Cy and Dee are available and can take at most "
      "4, since nobody may take more than 10 points from 1 April to 7 April (a quota).",
      "the quota of points in each period is at most 16 instead of 10, or if the quota of points in each "
      "period is only a wish");
}

TEST(TeamExplanation, NamesTheWindowThatIsMissed) {
  InstanceData data = spring_rota(20, 1, [](int day, int r) { return r == 0 && day >= 5 && day < 12; });
  data.quotas = {{.min = 1, .window = 7}};
  expect_reason(
      data,
      "Ann must take at least 1 duty in any 7 days (a quota), but is available for none of 6 to 12 April.",
      "the quota in any 7 days is only a wish");
}

}  // namespace
}  // namespace distmatch::test
