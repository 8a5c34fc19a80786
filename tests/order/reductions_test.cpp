#include "order/reductions.hpp"

#include <gtest/gtest.h>

#include <set>

#include "distmatch/solve.hpp"
#include "order/all_orders.hpp"

namespace distmatch::test {
namespace {

using ordering::Bipartite;
using ordering::Quadruple;

// Looks for disjoint cycles through all nodes, of length 4 or of any multiple of 4.
class CycleCover {
 public:
  CycleCover(const Bipartite& graph, bool only_four)
      : only_four_(only_four), next_(graph.slots.size() + graph.resources.size()), used_(next_.size(), 0) {
    for (const Edge& edge : graph.edges) {
      const int other = static_cast<int>(graph.slots.size()) + edge.resource;
      next_[edge.slot].push_back(other);
      next_[other].push_back(edge.slot);
    }
  }

  bool exists() {
    const auto start = static_cast<int>(std::ranges::find(used_, 0) - used_.begin());
    return start == std::ssize(used_) || walk(start, start, start, 1);
  }

 private:
  // A cycle is closed in only one of its two directions.
  bool walk(int start, int second, int node, int length) {
    used_[node] = 1;
    for (const int other : next_[node]) {
      if (other == start && length % 4 == 0 && second < node && exists()) return true;
      if (used_[other] != 0 || (only_four_ && length == 4)) continue;
      if (walk(start, length == 1 ? other : second, other, length + 1)) return true;
    }
    used_[node] = 0;
    return false;
  }

  bool only_four_;
  std::vector<std::vector<int>> next_;
  std::vector<char> used_;
};

bool has_perfect_matching(const std::vector<Quadruple>& quadruples) {
  std::multiset<std::pair<int, std::string>> covered;
  std::set<std::pair<int, std::string>> all;
  for (const Quadruple& quadruple : quadruples) {
    for (int set = 0; set < 4; ++set) all.emplace(set, quadruple[set]);
  }
  for (unsigned chosen = 0; chosen < 1U << quadruples.size(); ++chosen, covered.clear()) {
    for (std::size_t q = 0; q < quadruples.size(); ++q) {
      for (int set = 0; set < 4 && (chosen >> q & 1U) != 0; ++set) covered.emplace(set, quadruples[q][set]);
    }
    if (std::ranges::equal(covered, all)) return true;
  }
  return false;
}

bool has_order(InstanceData data) {
  const Result result = order(Instance(std::move(data)), {.time_limit = 1e9, .threads = 1});
  EXPECT_TRUE(result.status == Status::optimal || result.status == Status::infeasible);
  return result.status == Status::optimal;
}

TEST(Lemma2, KeepsYesAndNo) {
  std::array<int, 2> answers{};
  for (int seed = 0; seed < 120; ++seed) {
    auto quadruples = ordering::random_quadruples(2 + seed % 3 / 2, 2, seed);
    if (seed % 5 == 0) quadruples.pop_back();
    const bool yes = has_perfect_matching(quadruples);
    EXPECT_EQ(CycleCover(ordering::lemma_2(quadruples), true).exists(), yes) << seed;
    ++answers[yes ? 1 : 0];
  }
  EXPECT_GT(std::ranges::min(answers), 15);
}

// No two of these quadruples are disjoint. As printed, the elements get the edges of both 0000 and 1111.
TEST(Lemma2, ThePrintedGadgetTurnsNoIntoYes) {
  const std::vector<Quadruple> quadruples = {
      {"0", "0", "0", "0"}, {"1", "1", "1", "0"}, {"1", "0", "1", "1"}};
  Bipartite printed;
  printed.slots.resize(4 + 2 * quadruples.size());
  printed.resources.resize(printed.slots.size());
  for (int q = 0; q < std::ssize(quadruples); ++q) {
    const auto element = [&](int set) { return set / 2 * 2 + std::stoi(quadruples[q][set]); };
    const auto copy = [&](int set) { return 4 + 2 * q + set / 2; };
    for (const int even : {0, 2}) {
      printed.edges.push_back({element(even), copy(even)});
      printed.edges.push_back({copy(even + 1), element(even + 1)});
      for (const int odd : {1, 3}) {
        printed.edges.push_back({element(even), element(odd)});
        printed.edges.push_back({copy(odd), copy(even)});
      }
    }
  }
  EXPECT_FALSE(has_perfect_matching(quadruples));
  EXPECT_TRUE(CycleCover(printed, true).exists());
  EXPECT_FALSE(CycleCover(ordering::lemma_2(quadruples), true).exists());
}

TEST(Theorems7To9, KeepYesAndNo) {
  std::array<int, 3> answers{};
  for (int seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Bipartite graph = ordering::random_bipartite(seed < 30 ? 1 + seed % 3 : 4, 4, seed);
    if (seed % 10 == 9) graph.resources.push_back({"pad 1"});
    const bool by_multiples = CycleCover(graph, false).exists();
    const bool by_fours = CycleCover(graph, true).exists();
    ++answers[(by_multiples ? 1 : 0) + (by_fours ? 1 : 0)];
    EXPECT_EQ(has_order(ordering::theorem_7(graph)), by_multiples);
    EXPECT_EQ(best_over_orders(ordering::theorem_8(graph)).has_value(), by_fours);
    if (graph.slots.size() == 2) {
      EXPECT_EQ(best_over_orders(ordering::theorem_7(graph)).has_value(), by_multiples);
    }
    EXPECT_EQ(has_order(ordering::theorem_9(ordering::theorem_7(graph), {3})), by_multiples);
    EXPECT_EQ(has_order(ordering::theorem_9(ordering::theorem_8(graph), {2 + seed % 3, 2, 3 + seed % 2})),
              by_fours);
  }
  EXPECT_GT(std::ranges::min(answers), 5);
}

TEST(Theorem10, KeepsYesAndNo) {
  std::array<int, 2> answers{};
  for (int seed = 0; seed < 160; ++seed) {
    SCOPED_TRACE(seed);
    const bool cyclic = seed % 2 == 0;
    const ordering::Graph graph = ordering::random_graph(3 + seed / 2 % 4, cyclic ? 3 : 1, seed);
    const std::set<std::pair<int, int>> edges(graph.edges.begin(), graph.edges.end());
    const auto is_tour = [&](const std::vector<int>& order) {
      for (int i = cyclic ? 0 : 1; i < graph.vertices; ++i) {
        const int before = order[(i + graph.vertices - 1) % graph.vertices];
        if (!edges.contains({before, order[i]}) && !edges.contains({order[i], before})) return false;
      }
      return true;
    };
    bool yes = false;
    for_each_order(graph.vertices, [&](const std::vector<int>& order) { yes = yes || is_tour(order); });
    ++answers[yes ? 1 : 0];
    if (graph.vertices <= 4) {
      EXPECT_EQ(best_over_orders(ordering::theorem_10(graph, 2, cyclic)).has_value(), yes);
    }
    for (const int distance : {2, 3, 4}) {
      const Result result =
          order(Instance(ordering::theorem_10(graph, distance, cyclic)), {.time_limit = 1e9, .threads = 1});
      ASSERT_EQ(result.status, yes ? Status::optimal : Status::infeasible) << distance;
      std::vector<int> tour = result.order.value_or(std::vector<int>{});
      std::erase_if(tour, [&](int slot) { return slot >= graph.vertices; });
      EXPECT_EQ(is_tour(tour), yes) << distance;
    }
  }
  EXPECT_GT(std::ranges::min(answers), 30);
}

}  // namespace
}  // namespace distmatch::test
