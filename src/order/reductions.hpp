// The reductions that make choosing an order hard: Lemma 2 and Theorems 7 to 10. Each theorem gives a
// perfect instance that is feasible in some order just when the answer to its input is yes. All take
// linear time but Theorem 10, which is quadratic in the vertices.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch::ordering {

// A bipartite graph is an instance of which only the names and the edges count.
using Bipartite = InstanceData;
using Quadruple = std::array<std::string, 4>;

struct Graph {
  static constexpr int most_vertices = 5000;  // Theorem 10 makes a resource of almost every pair

  int vertices = 0;
  std::vector<std::pair<int, int>> edges;  // from 0; loops and repeats are ignored
};

// Random inputs. Each slot, vertex or element of the first set draws `degree` partners, repeats aside.
Bipartite random_bipartite(int size, int degree, std::uint64_t seed);
Graph random_graph(int size, int degree, std::uint64_t seed);
std::vector<Quadruple> random_quadruples(int size, int degree, std::uint64_t seed);

// Disjoint 4-cycles cover the graph just when disjoint quadruples cover all elements. The paper's
// gadget joins the elements themselves, which lets edges of different quadruples close a cycle. Here
// a quadruple has twelve nodes of its own, and 4-cycles cover them with all its elements or with none.
Bipartite lemma_2(const std::vector<Quadruple>& quadruples);

// Is there a cover by disjoint cycles whose lengths are multiples of 4?
InstanceData theorem_7(const Bipartite& graph);

// Is there a cover by disjoint 4-cycles? The instance is cyclic.
InstanceData theorem_8(const Bipartite& graph);

// Raises the demands of Theorem 7's or 8's instance from 2, with the same answer. The slots take the demands
// in turn, round and round.
InstanceData theorem_9(InstanceData data, const std::vector<int>& demands);

// Is there a Hamiltonian path or, if cyclic, cycle? Slot i is vertex i, named from 1, and a valid order
// visits these along one. The distance is 2 or more.
InstanceData theorem_10(Graph graph, int distance, bool cyclic);

}  // namespace distmatch::ordering
