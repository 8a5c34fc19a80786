#include "distmatch/separate.hpp"

#include <gmock/gmock.h>

#include <set>

#include "distmatch/error.hpp"
#include "order/all_orders.hpp"
#include "order/spread/annealer.hpp"
#include "order/spread/clash_bound.hpp"
#include "order/spread/prover.hpp"
#include "support/seeds.hpp"

namespace distmatch::test {
namespace {

using Values = std::vector<std::vector<int>>;

Values draw_values(int items, int values, int most_each, Random& random) {
  Values drawn(items);
  for (auto& own : drawn) {
    std::set<int> distinct;
    for (int k = random.between(random.chance(0.1) ? 0 : 1, most_each); k > 0; --k)
      distinct.insert(random.below(values));
    own.assign(distinct.begin(), distinct.end());
  }
  return drawn;
}

Separation named(const Values& values, std::optional<std::int64_t> distance,
                 const ordering::Shape& shape = {}) {
  Separation separation{{}, distance, shape.cyclic, shape.first, shape.last};
  for (const auto& own : values) {
    separation.items.emplace_back();
    for (const int value : own) separation.items.back().push_back(std::to_string(value));
  }
  return separation;
}

ordering::Shape draw_shape(int items, Random& random) {
  ordering::Shape shape{random.chance(0.4)};
  if (items > 1 && random.chance(0.3)) shape.first = 1;
  if (items > 1 && random.chance(0.3)) shape.last = 0;
  return shape;
}

bool keeps_ends(const std::vector<int>& order, const ordering::Shape& shape) {
  return (!shape.first || order.front() == shape.first) && (!shape.last || order.back() == shape.last);
}

// By distance, from 0 to one more than the number of items.
std::vector<int> count_clashes(const Values& values, const std::vector<int>& order, bool cyclic) {
  const int count = static_cast<int>(order.size());
  std::vector<int> clashes(count + 2, 0);
  for (int p = 0; p < count; ++p) {
    for (int q = p + 1; q < count; ++q) {
      for (const int value : values[order[p]]) {
        const auto& other = values[order[q]];
        if (std::find(other.begin(), other.end(), value) == other.end()) continue;
        ++clashes[(cyclic ? std::min(q - p, count - q + p) : q - p) + 1];
      }
    }
  }
  std::partial_sum(clashes.begin(), clashes.end(), clashes.begin());
  return clashes;
}

std::vector<int> fewest_over_orders(const Values& values, const ordering::Shape& shape) {
  std::vector<int> fewest(values.size() + 2, 1000);
  for_each_order(static_cast<int>(values.size()), [&](const std::vector<int>& order) {
    if (!keeps_ends(order, shape)) return;
    const auto clashes = count_clashes(values, order, shape.cyclic);
    for (std::size_t d = 0; d < fewest.size(); ++d) fewest[d] = std::min(fewest[d], clashes[d]);
  });
  return fewest;
}

TEST(Separate, MatchesBruteForceOverAllOrders) {
  for (std::uint64_t seed = 0; seed < static_cast<std::uint64_t>(test::scaled(400)); ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int count = seed < 8 ? static_cast<int>(seed / 2) : random.between(4, 7);
    const Values values = draw_values(count, random.between(2, 9), random.between(1, 3), random);
    const ordering::Shape shape = draw_shape(count, random);
    const std::vector<int> fewest = fewest_over_orders(values, shape);
    const Options options{.time_limit = 1e9, .seed = seed, .threads = seed % 8 == 0 ? 2 : 1};
    Budget budget(options);
    const ordering::Items items(values, shape, budget);
    int largest = 1;
    for (int distance = 1; distance <= count + 1; ++distance) {
      const Arrangement found = separate(named(values, distance, shape), options);
      ASSERT_TRUE(std::ranges::is_permutation(found.order, ordering::identity(count)));
      EXPECT_TRUE(found.proven && keeps_ends(found.order, shape));
      EXPECT_EQ(found.clash_count, fewest[distance]) << distance;
      EXPECT_EQ(std::ssize(found.clashes), count_clashes(values, found.order, shape.cyclic)[distance]);
      if (distance > count || count < 2) continue;
      if (fewest[distance] == 0) largest = distance;
      EXPECT_LE(ordering::ClashBound(items).at(distance), fewest[distance]);
      ordering::Prover prover(items, distance);
      for (std::int64_t limit = 1000; !prover.finished(); limit = prover.limit())
        prover.run(300, limit, budget);
      EXPECT_EQ(prover.limit(), fewest[distance]);
    }
    const Arrangement widest = separate(named(values, std::nullopt, shape), options);
    EXPECT_TRUE(widest.proven && keeps_ends(widest.order, shape));
    EXPECT_EQ(widest.distance, largest);
    EXPECT_EQ(count_clashes(values, widest.order, shape.cyclic)[largest], 0);
  }
}

TEST(Separate, AnnealerCountsTrue) {
  for (int seed = 0; seed < test::scaled(60); ++seed) {
    Random random(seed);
    const int count = random.between(12, 50);
    const int distance = random.between(2, 6);
    const Values values = draw_values(count, 12, 4, random);
    const ordering::Shape shape = draw_shape(count, random);
    std::vector<int> start = ordering::identity(count);
    std::rotate(start.begin(), start.begin() + 1, start.end());
    const Options options{.time_limit = 1e9};
    Budget budget(options);
    const ordering::Items items(values, shape, budget);
    ordering::Annealer annealer(items, distance, start, seed);
    annealer.run(200'000, 0, budget);
    EXPECT_TRUE(std::ranges::is_permutation(annealer.best(), start) && keeps_ends(annealer.best(), shape));
    EXPECT_EQ(annealer.fewest(), count_clashes(values, annealer.best(), shape.cyclic)[distance]) << seed;
    EXPECT_LT(annealer.fewest(), count_clashes(values, start, shape.cyclic)[distance]) << seed;
  }
}

TEST(Separate, ThreadedRunsFindAHiddenOrderAndSeedsDiffer) {
  Random random(1);
  Values values(60);
  for (int dancer = 0; dancer < 120; ++dancer) {
    for (int place = random.below(30); place < 60; place += random.between(4, 40))
      values[place].push_back(dancer);
  }
  random.shuffle(values);
  std::set<std::vector<int>> orders;
  for (const std::uint64_t seed : {0, 1, 2, 2}) {
    const Arrangement found =
        separate(named(values, 4), {.time_limit = 1e9, .work_limit = 500'000, .seed = seed, .threads = 2});
    EXPECT_EQ(count_clashes(values, found.order, false)[4], 0);
    orders.insert(found.order);
  }
  EXPECT_EQ(orders.size(), 3);
}

TEST(Separate, KeepsEveryItemWhenStoppedAtOnce) {
  Random random(2);
  const Values values = draw_values(200, 20, 4, random);
  for (const auto distance : {std::optional<std::int64_t>(6), std::optional<std::int64_t>()}) {
    const Arrangement found = separate(named(values, distance, {false, 5, 9}), {.time_limit = 0});
    EXPECT_TRUE(std::ranges::is_permutation(found.order, ordering::identity(200)));
    EXPECT_TRUE(keeps_ends(found.order, {false, 5, 9}));
    EXPECT_FALSE(found.proven);
    EXPECT_EQ(found.stop_reason, StopReason::time_limit);
  }
}

TEST(Separate, RefusesBadArguments) {
  const Values values{{1}, {1}, {2}};
  EXPECT_THROW(separate(named(values, 0)), Error);
  EXPECT_THROW(separate(named(values, 2, {false, 3})), Error);
  EXPECT_THROW(separate(named(values, 2, {false, 1, 1})), Error);
  EXPECT_THROW(separate(named(values, 2), {.algorithm = "random"}), Error);
}

}  // namespace
}  // namespace distmatch::test
