// Diagrams and pricing against enumeration, and the techniques on whole schedules against brute force.
#include <gmock/gmock.h>

#include <array>

#include "base/vectors.hpp"
#include "engine/columns/own_rows.hpp"
#include "engine/columns/pricing.hpp"
#include "engine/engine.hpp"
#include "engine/engine_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::engine {
namespace {

// One resource's variables in layers, with firm rows, wishes and curves of every length and sign.
struct RandomSubproblem {
  explicit RandomSubproblem(int seed) : random(seed) {
    const int count = random.between(4, 10);
    for (int variable = 0; variable < count; ++variable) {
      subproblem.edge.push_back(variable);
      subproblem.gain.push_back(0);
      subproblem.layer.push_back(variable == 0 ? 0 : subproblem.layer.back() + (random.chance(0.7) ? 1 : 0));
    }
    for (int left = random.between(1, 6); left > 0; --left) add_row(count);
  }

  void add_row(int count) {
    const bool is_long = random.chance(0.5);
    const bool is_signed = !is_long && random.chance(0.4);
    const int first = is_long ? 0 : random.below(count);
    Row row{{{first, 1}}};
    for (int variable = first + 1; variable < std::min(count, is_long ? count : first + 4); ++variable) {
      if (random.chance(0.7))
        row.terms.push_back({variable, is_signed && random.chance(0.5) ? -1 : random.between(1, 3)});
    }
    row.least = random.chance(0.4) ? random.between(0, 3) : -3;
    row.most = std::max(row.least, 0) + random.between(0, is_long ? 8 : 3);
    if (random.chance(0.3)) row.penalty = {random.between(1, 4), random.between(0, 2), random.between(2, 4)};
    if (is_long && random.chance(0.2)) row.penalty = {.curve = {1, -random.between(0, 8)}};
    rows.push_back(row);
  }

  // From the rows' definitions; empty if the choice breaks one.
  [[nodiscard]] std::optional<Gain> value_of(const std::vector<int>& chosen) const {
    if (std::ranges::adjacent_find(chosen, {}, [&](int variable) { return subproblem.layer[variable]; }) !=
        chosen.end())
      return std::nullopt;
    Gain value = 0;
    for (const Row& row : rows) {
      int sum = 0;
      for (const Term term : row.terms)
        sum += std::ranges::binary_search(chosen, term.index) ? term.times : 0;
      if (sum < row.least || sum > row.most) return std::nullopt;
      value -= row.penalty.at(sum);
    }
    return value;
  }

  [[nodiscard]] std::vector<std::vector<int>> choices() const {
    std::vector<std::vector<int>> all(1);
    for (int variable = 0; variable < subproblem.variables(); ++variable) {
      for (std::vector<int> one : std::vector(all)) {
        one.push_back(variable);
        all.push_back(one);
      }
    }
    return all;
  }

  // With room, totals go into the diagram. Returns the constant that is taken out.
  Gain place(std::int64_t room) {
    const Options options = patient();
    Budget budget(options);
    Meter meter(budget);
    const Placement placement = place_rows(subproblem, rows, Limit::none, room, meter).value();
    EXPECT_THAT(placement.left_over, testing::IsEmpty());
    return placement.constant;
  }

  Random random;
  Subproblem subproblem;
  std::vector<Row> rows;
};

TEST(Diagram, HoldsJustTheSchedulesThatKeepTheRowsAtTheirCosts) {
  int schedules = 0;
  for (int seed = 0; seed < test::scaled(300); ++seed) {
    SCOPED_TRACE(seed);
    RandomSubproblem one(seed);
    const Gain constant = one.place(seed % 2 == 0 ? 0 : 1'000'000);
    for (const std::vector<int>& chosen : one.choices()) {
      const std::optional<Gain> value = one.subproblem.value_of(chosen);
      ASSERT_EQ(value ? std::optional(*value + constant) : std::nullopt, one.value_of(chosen));
      schedules += value ? 1 : 0;
    }
  }
  EXPECT_GT(schedules, test::scaled(3000));
}

TEST(Diagram, IsRestrictedToJustThePathsThatFollowTheDecisions) {
  int kept = 0;
  for (int seed = 0; seed < test::scaled(300); ++seed) {
    SCOPED_TRACE(seed);
    RandomSubproblem one(seed);
    one.place(0);
    const Diagram& whole = *one.subproblem.diagram;
    if (whole.root == Diagram::dead) continue;
    const auto layer =
        std::ranges::equal_range(one.subproblem.layer, one.random.between(0, one.subproblem.layer.back()));
    const VariableRange range{static_cast<int>(layer.begin() - one.subproblem.layer.begin()),
                              static_cast<int>(layer.end() - one.subproblem.layer.begin())};
    std::vector<char> banned(whole.variables);
    const int barred = one.random.below(whole.variables);
    banned[barred] = 1;
    const Diagram rest = whole.restricted(banned, std::array{range});
    for (const std::vector<int>& chosen : one.choices()) {
      const bool follows =
          std::ranges::count(chosen, barred) == 0 &&
          std::ranges::any_of(chosen, [&](int variable) { return range.contains(variable); });
      ASSERT_EQ(rest.tolls_of(chosen), follows ? whole.tolls_of(chosen) : std::nullopt);
      kept += rest.tolls_of(chosen) ? 1 : 0;
    }
  }
  EXPECT_GT(kept, test::scaled(1000));
}

TEST(Pricing, IsExactWithAWideBeamAndBoundsWhatANarrowOneMisses) {
  constexpr double scale = 16;
  int missed = 0;
  for (int seed = 0; seed < test::scaled(600); ++seed) {
    SCOPED_TRACE(seed);
    RandomSubproblem one(seed);
    one.place(0);
    if (one.subproblem.diagram->root == Diagram::dead) continue;
    std::vector<double> profit;
    for (int variable = 0; variable < one.subproblem.variables(); ++variable)
      profit.push_back(one.random.between(-40, 100));
    const auto profit_of = [&](const std::vector<int>& chosen) {
      const std::optional<Gain> value = one.subproblem.value_of(chosen);
      double sum = value ? scale * static_cast<double>(*value) : no_profit;
      for (const int variable : chosen) sum += profit[variable];
      return sum;
    };
    const double best = std::ranges::max(mapped(one.choices(), profit_of));
    for (const Lanes lanes : {Lanes::baseline, Lanes::avx2, Lanes::avx512}) {
      if (lanes > widest_lanes()) continue;
      Pricer pricer(lanes);
      std::vector<Multiplier> multipliers(one.subproblem.totals.size());
      const Priced narrow =
          pricer.price({one.subproblem, *one.subproblem.diagram, profit, scale, 1e6, scale}, multipliers);
      EXPECT_GE(narrow.bound, best);
      missed += narrow.bound > best ? 1 : 0;
      const Priced wide = pricer.price(
          {one.subproblem, *one.subproblem.diagram, profit, scale, 1e6, scale, no_profit, 4096}, multipliers);
      EXPECT_EQ(wide.bound, best);
      EXPECT_EQ(wide.schedule ? profit_of(*wide.schedule) : no_profit, best);
    }
  }
  EXPECT_GT(missed, 0);
}

// Ten days of early and late shifts for a few people, with runs, a rest, hours and costs for gaps.
InstanceData small_ward(int seed) {
  Random random(seed);
  InstanceData data{.distance = 1, .perfect = true};
  for (int r = 0; r < 4; ++r) data.resources.push_back({.name = "p" + std::to_string(r)});
  for (int slot = 0; slot < 20; ++slot) {
    data.slots.push_back({.name = "s" + std::to_string(slot),
                          .demand = 2,
                          .position = slot / 2,
                          .tags = {slot % 2 == 0 ? "early" : "late"},
                          .min_demand = 0,
                          .gap_cost = 9});
    for (int r = 0; r < 4; ++r) {
      if (random.chance(0.9)) data.edges.push_back({slot, r, 1.0 * random.between(1, 4)});
    }
  }
  data.runs = {{.min = 2, .max = 4}, {.off = true, .min = 2}};
  data.rests = {{.after = "late", .before = "early", .distance = 2}};
  data.quotas = {{.tag = "late", .max = 4}, {.min = 5, .max = 7}};
  return data;
}

Result solve_without(const Instance& instance, Instruments& instruments, const Options& options) {
  const Gains gains(instance);
  Budget budget(options, &instruments);
  return make_result(instance, gains, run(instance, gains, budget), budget);
}

TEST(Columns, ProveWhatTheMethodsOnEdgesProve) {
  for (int seed = 0; seed < test::scaled(9); ++seed) {
    SCOPED_TRACE(seed);
    const Instance instance(small_ward(seed));
    Instruments columns{.left_out = {"edges"}};
    Instruments edges{.left_out = {"columns"}};
    if (seed % 2 == 0) columns.left_out.insert("absorption");
    const Result result = solve_without(instance, columns, patient());
    EXPECT_EQ(result.status, Status::optimal);
    EXPECT_EQ(result.objective, solve_without(instance, edges, patient()).objective);
    EXPECT_FALSE(columns.totals.contains("prices") || edges.totals.contains("columns"));
  }
}

TEST(Columns, ShareADiagramJustWhereTheSlotsAndTheRulesAreTheSame) {
  InstanceData data = small_ward(0);
  data.edges.clear();
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    for (int r = slot == 5 ? 1 : 0; r < 4; ++r) data.edges.push_back({slot, r, 1.0 + (slot + r) % 3});
  }
  data.quotas.push_back({.tag = "early", .max = 3, .resource = 1});
  const Instance instance(std::move(data));
  const Options options = patient();
  Budget budget(options);
  Meter meter(budget);
  const Problem problem = translate(rules::lower(instance), Gains(instance)).problem;
  const std::vector<Subproblem> people = decompose(problem, nullptr, meter).value().subproblems;
  EXPECT_EQ(people[2].diagram, people[3].diagram);
  EXPECT_NE(people[0].diagram, people[2].diagram);
  EXPECT_NE(people[1].diagram, people[2].diagram);
  Instruments columns{.left_out = {"edges"}};
  Instruments edges{.left_out = {"columns"}};
  EXPECT_EQ(solve_without(instance, columns, options).objective,
            solve_without(instance, edges, options).objective);
}

TEST(ColumnsOnThreads, RepeatExactly) {
  Instruments columns{.left_out = {"edges", "absorption"}};
  Options options = patient(2);
  options.work_limit = 5000;
  for (int seed = 0; seed < test::scaled(10); ++seed) {
    const Instance instance(small_ward(seed));
    EXPECT_EQ(solve_without(instance, columns, options).assignments,
              solve_without(instance, columns, options).assignments)
        << seed;
  }
  EXPECT_GT(columns.totals["columns"].improvements, 0);
}

}  // namespace
}  // namespace distmatch::engine
