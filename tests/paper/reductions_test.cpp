#include <bit>
#include <map>
#include <set>

#include "base/random.hpp"
#include "generate/triples.hpp"
#include "paper_support.hpp"
#include "support/seeds.hpp"

namespace distmatch::paper {
namespace {

using NamedEdges = std::set<std::pair<std::string, std::string>>;

NamedEdges named_edges(const InstanceData& data, const std::vector<int>& edges) {
  NamedEdges named;
  for (const int e : edges) {
    named.emplace(data.slots[data.edges[e].slot].name, data.resources[data.edges[e].resource].name);
  }
  return named;
}

std::set<NamedEdges> all_double_matchings(const DoubleMatching& problem) {
  std::set<NamedEdges> all;
  for (unsigned subset = 0; subset < 1U << problem.graph.edges.size(); ++subset) {
    std::vector<int> edges;
    std::set<std::array<int, 3>> used;  // a set, a side of the graph and a node
    bool valid = true;
    for (int e = 0; e < std::ssize(problem.graph.edges); ++e) {
      if ((subset >> e) % 2 == 0) continue;
      const Edge& edge = problem.graph.edges[e];
      edges.push_back(e);
      for (const int set : {0, 1}) {
        if (problem.sets[edge.slot] == (set == 0 ? Membership::second : Membership::first)) continue;
        valid =
            valid && used.insert({set, 0, edge.slot}).second && used.insert({set, 1, edge.resource}).second;
      }
    }
    if (valid) all.insert(named_edges(problem.graph, edges));
  }
  return all;
}

TEST(DoubleMatching, ItsReductionHasTheSameSolutionsAndWeights) {
  for (int seed = 0; seed < test::scaled(150); ++seed) {
    Random random(seed);
    DoubleMatching problem{complete_instance(random.below(7), random.between(1, 2), 1)};
    random.shuffle(problem.graph.edges);
    problem.graph.edges.resize(std::min<std::size_t>(problem.graph.edges.size(), 8));
    for (Edge& edge : problem.graph.edges) edge.weight = edge.slot * 10 + edge.resource;
    for (std::size_t s = 0; s < problem.graph.slots.size(); ++s) {
      problem.sets.push_back(static_cast<Membership>(random.below(3)));
    }
    const InstanceData reduced = to_distance_matching(problem);
    const Instance instance(seed % 2 == 0 ? reduced : with_holes_filled(reduced));
    std::set<NamedEdges> found;
    test::for_each_valid(instance,
                         [&](const auto& edges) { found.insert(named_edges(instance.data(), edges)); });
    EXPECT_EQ(found, all_double_matchings(problem)) << seed;
    for (const Edge& edge : instance.data().edges) {
      EXPECT_EQ(edge.weight, std::stoi(instance.data().slots[edge.slot].name) * 10 + edge.resource);
    }
  }
}

bool are_disjoint(const std::vector<Triple>& triples, const std::vector<int>& chosen) {
  std::set<std::string> elements;
  for (const int triple : chosen) elements.insert(triples[triple].begin(), triples[triple].end());
  return elements.size() == 3 * chosen.size();
}

int most_disjoint(const std::vector<Triple>& triples) {
  int most = 0;
  for (unsigned subset = 0; subset < 1U << triples.size(); ++subset) {
    std::vector<int> chosen;
    for (unsigned rest = subset; rest != 0; rest &= rest - 1) chosen.push_back(std::countr_zero(rest));
    if (std::ssize(chosen) > most && are_disjoint(triples, chosen)) most = std::popcount(subset);
  }
  return most;
}

TEST(Theorem3, TheOptimaDifferByFourTimesZ) {
  std::set<int> shortfalls;
  for (int seed = 0; seed < test::scaled(36); ++seed) {
    const int size = 2 + seed % 3;
    const auto triples = random_two_regular(size, seed);
    std::map<std::string, int> uses;
    for (const Triple& triple : triples) {
      for (const std::string& element : triple) ++uses[element];
    }
    EXPECT_TRUE(std::ranges::all_of(uses, [](const auto& use) { return use.second == 2; }));
    const Instance reduced(with_holes_filled(to_distance_matching(to_double_matching(triples))));
    const Result best = run_checked(dp, reduced);
    const int most = most_disjoint(triples);
    EXPECT_EQ(best.objective, most + 4 * size) << seed;
    const auto chosen = chosen_triples(triples, reduced, best.assignments);
    EXPECT_EQ(std::ssize(chosen), most);
    EXPECT_TRUE(are_disjoint(triples, chosen));
    shortfalls.insert(size - most);
  }
  EXPECT_GT(shortfalls.size(), 1);
}

TEST(Correction, DistanceTwoIsHardUnderLoadLimits) {
  std::set<int> answers;
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<Triple> triples(1 + seed % 6);
    for (Triple& triple : triples) {
      for (int axis = 0; axis < 3; ++axis) triple[axis] = std::to_string(10 * axis + random.below(3));
    }
    const Instance reduced(to_distance_two(triples));
    EXPECT_EQ(reduced.data().distance, 2);
    for (const Resource& resource : reduced.data().resources) EXPECT_LE(resource.max_load.value(), 2);
    const Result best = run_checked(dp, reduced);
    const int most = most_disjoint(triples);
    EXPECT_EQ(best.objective, 3 * std::ssize(triples) + most);
    if (triples.size() < 3) {
      EXPECT_EQ(test::brute_force(reduced).value().objective, best.objective);
    }
    const auto chosen = chosen_triples(triples, reduced, best.assignments);
    EXPECT_EQ(std::ssize(chosen), most);
    EXPECT_TRUE(are_disjoint(triples, chosen));
    answers.insert(most);
  }
  EXPECT_EQ(answers.size(), 3);
}

// The threshold: a share 1/950 lost of the double matching is at most 1/95 lost of the triples, which
// leaves 950/949. The printed 950/940 would allow more than the hardness of 95/94 covers.
TEST(Theorem4, MappingBackLosesAtMostTenTimesTheShare) {
  const auto triples = random_two_regular(2, 1);
  const Instance reduced(to_distance_matching(to_double_matching(triples)));
  const int most = most_disjoint(triples);
  const int best = most + 4 * 2;
  int visited = 0;
  test::for_each_valid(reduced, [&](const std::vector<int>& edges) {
    if (std::ssize(edges) < best - 1) return;
    std::vector<Assignment> assignments;
    for (const int e : edges)
      assignments.push_back({reduced.data().edges[e].slot, reduced.data().edges[e].resource});
    const auto chosen = chosen_triples(triples, reduced, assignments);
    EXPECT_TRUE(are_disjoint(triples, chosen));
    EXPECT_LE(most - std::ssize(chosen), best - std::ssize(edges));
    EXPECT_LE((most - std::ssize(chosen)) * best, 10 * (best - std::ssize(edges)) * most);
    ++visited;
  });
  EXPECT_GT(visited, 1);
}

}  // namespace
}  // namespace distmatch::paper
