#include "order/reductions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <unordered_set>

#include "base/random.hpp"
#include "distmatch/error.hpp"

namespace distmatch::ordering {
namespace {

constexpr std::int64_t most_made = 30'000'000;

void require_modest(std::int64_t edges) {
  if (edges > most_made) throw Error(fmt::format("the instance would have over {} edges", most_made));
}

void require_shape(int size, int degree) {
  if (size < 1 || degree < 1) throw Error("size and degree: must be 1 or more");
  require_modest(std::int64_t{size} * degree);
}

// Adds nodes under names that the input does not use.
class Extender {
 public:
  explicit Extender(InstanceData& data) : data_(data) {
    for (const Slot& slot : data.slots) taken_.insert(slot.name);
    for (const Resource& resource : data.resources) taken_.insert(resource.name);
  }

  int add_slot(int demand) {
    data_.slots.push_back({fresh_name(), demand});
    return static_cast<int>(data_.slots.size()) - 1;
  }

  int add_resource() {
    data_.resources.push_back({fresh_name()});
    return static_cast<int>(data_.resources.size()) - 1;
  }

  void add_own_resources(int slot, int count) {
    for (int i = 0; i < count; ++i) data_.edges.push_back({slot, add_resource()});
  }

 private:
  std::string fresh_name() {
    for (;;) {
      std::string name = fmt::format("pad {}", ++count_);
      if (!taken_.contains(name)) return name;
    }
  }

  InstanceData& data_;
  std::unordered_set<std::string> taken_;
  int count_ = 0;
};

// Sides of different sizes have no cover, and still have none once isolated nodes even them out.
InstanceData two_at_each_slot(const Bipartite& graph) {
  InstanceData data{.perfect = true};
  for (const Slot& slot : graph.slots) data.slots.push_back({slot.name, 2});
  for (const Resource& resource : graph.resources) data.resources.push_back({resource.name});
  for (const Edge& edge : graph.edges) data.edges.push_back({edge.slot, edge.resource});
  Extender extender(data);
  while (data.slots.size() < data.resources.size()) extender.add_slot(2);
  while (data.resources.size() < data.slots.size()) extender.add_resource();
  return data;
}

// Adds a chain of three vertices that keeps the answer. A path must end in it; a cycle passes through
// it from the first vertex to a copy of that vertex.
void add_three_vertices(Graph& graph, bool cyclic) {
  const int joint = graph.vertices;
  if (cyclic) {
    for (const auto& [a, b] : std::vector(graph.edges)) {
      if ((a == 0) != (b == 0)) graph.edges.emplace_back(joint, a + b);
    }
    graph.edges.emplace_back(joint + 2, 0);
  } else {
    for (int v = 0; v < joint; ++v) graph.edges.emplace_back(joint, v);
  }
  graph.edges.emplace_back(joint, joint + 1);
  graph.edges.emplace_back(joint + 1, joint + 2);
  graph.vertices += 3;
}

}  // namespace

Bipartite random_bipartite(int size, int degree, std::uint64_t seed) {
  require_shape(size, degree);
  Random random(seed);
  Bipartite graph;
  for (int s = 0; s < size; ++s) {
    graph.slots.push_back({fmt::format("s{}", s + 1)});
    graph.resources.push_back({fmt::format("t{}", s + 1)});
    std::set<int> partners;
    for (int i = 0; i < degree; ++i) partners.insert(random.below(size));
    for (const int partner : partners) graph.edges.push_back({s, partner});
  }
  return graph;
}

Graph random_graph(int size, int degree, std::uint64_t seed) {
  Graph graph{size};
  for (const Edge& edge : random_bipartite(size, degree, seed).edges)
    graph.edges.emplace_back(edge.slot, edge.resource);
  return graph;
}

std::vector<Quadruple> random_quadruples(int size, int degree, std::uint64_t seed) {
  require_shape(size, degree);
  require_modest(std::int64_t{28} * size * degree);
  Random random(seed);
  std::vector<Quadruple> quadruples(static_cast<std::size_t>(size) * degree);
  std::vector<int> elements(quadruples.size());
  for (int i = 0; i < std::ssize(elements); ++i) elements[i] = i / degree + 1;
  for (int set = 0; set < 4; ++set) {
    for (std::size_t i = 0; i < elements.size(); ++i) quadruples[i][set] = std::to_string(elements[i]);
    random.shuffle(elements);
  }
  return quadruples;
}

Bipartite lemma_2(const std::vector<Quadruple>& quadruples) {
  require_modest(28 * std::ssize(quadruples));
  Bipartite graph;
  const auto add_node = [&](bool is_slot, std::string name) {
    is_slot ? graph.slots.push_back({std::move(name)}) : graph.resources.push_back({std::move(name)});
    return static_cast<int>(is_slot ? graph.slots.size() : graph.resources.size()) - 1;
  };
  std::array<std::map<std::string, int>, 4> elements;
  for (std::size_t q = 0; q < quadruples.size(); ++q) {
    // A 4 x 4 torus: column 0 holds the elements, which are not joined to each other.
    std::array<std::array<int, 4>, 4> nodes{};
    for (int set = 0; set < 4; ++set) {
      const auto [entry, is_new] = elements[set].try_emplace(quadruples[q][set]);
      if (is_new) entry->second = add_node(set % 2 == 0, fmt::format("X{}:{}", set + 1, entry->first));
      nodes[set][0] = entry->second;
      for (int column = 1; column < 4; ++column) {
        nodes[set][column] =
            add_node((set + column) % 2 == 0, fmt::format("#{}.{}.{}", q + 1, set + 1, column));
      }
    }
    for (int set = 0; set < 4; ++set) {
      for (int column = set % 2; column < 4; column += 2) {
        for (const int step : {1, 3}) {
          graph.edges.push_back({nodes[set][column], nodes[set][(column + step) % 4]});
          if (column > 0) graph.edges.push_back({nodes[set][column], nodes[(set + step) % 4][column]});
        }
      }
    }
  }
  return graph;
}

InstanceData theorem_7(const Bipartite& graph) {
  InstanceData data = two_at_each_slot(graph);
  const auto half = std::ssize(data.slots);
  data.distance = std::max<std::int64_t>(half, 1);
  Extender extender(data);
  for (int i = 0; i < half; ++i) extender.add_own_resources(extender.add_slot(2), 2);
  return data;
}

InstanceData theorem_8(const Bipartite& graph) {
  InstanceData data = two_at_each_slot(graph);
  data.cyclic = true;
  data.distance = std::max<std::int64_t>((std::ssize(data.slots) + 1) / 2, 1);  // an odd side has no cover
  return data;
}

InstanceData theorem_9(InstanceData data, const std::vector<int>& demands) {
  if (demands.empty() || std::ranges::min(demands) < 2) throw Error("demand: must be 2 or more");
  require_modest(std::ssize(data.slots) * std::ranges::max(demands));
  Extender extender(data);
  for (int s = 0; s < std::ssize(data.slots); ++s) {
    const int demand = demands[s % demands.size()];
    data.slots[s].demand = demand;
    extender.add_own_resources(s, demand - 2);
  }
  return data;
}

InstanceData theorem_10(Graph graph, int distance, bool cyclic) {
  if (distance < 2) throw Error("distance: must be 2 or more");
  const int given = graph.vertices;
  const int fewest = cyclic ? 3 : 1;
  if (given < fewest || given > Graph::most_vertices) {
    throw Error(fmt::format("the graph must have from {} to {} vertices", fewest, Graph::most_vertices));
  }
  if (distance > 2 && given % 2 != 0) add_three_vertices(graph, cyclic);
  const int count = graph.vertices;
  const int rounds = count / 2 + (cyclic ? 0 : 1);
  require_modest(std::int64_t{count} * count + std::int64_t{rounds} * (distance - 2));

  InstanceData data{.distance = distance, .cyclic = cyclic, .perfect = true};
  std::vector<std::vector<bool>> joined(count, std::vector<bool>(count, false));
  for (const auto& [a, b] : graph.edges) joined[a][b] = joined[b][a] = true;
  for (int v = 0; v < count; ++v) {
    data.slots.push_back({v < given ? std::to_string(v + 1) : fmt::format("added {}", v - given + 1), 0});
  }
  const auto link = [&](int slot) {
    data.edges.push_back({slot, static_cast<int>(data.resources.size()) - 1});
    ++data.slots[slot].demand;
  };
  for (int a = 0; a < count; ++a) {
    for (int b = a + 1; b < count; ++b) {
      if (joined[a][b]) continue;
      data.resources.push_back({fmt::format("{}-{}", a + 1, b + 1)});
      link(a);
      link(b);
    }
  }
  // Resources that must serve in every round leave two places of each round to the vertices.
  for (int lane = 1; lane <= distance - 2; ++lane) {
    data.resources.push_back({fmt::format("pad {}", lane)});
    for (int round = 1; round <= rounds; ++round) {
      data.slots.push_back({fmt::format("pad {}.{}", lane, round), 0});
      link(static_cast<int>(data.slots.size()) - 1);
    }
  }
  return data;
}

}  // namespace distmatch::ordering
