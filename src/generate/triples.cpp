#include "generate/triples.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/random.hpp"
#include "distmatch/error.hpp"

namespace distmatch::paper {
namespace {

constexpr int most_two_regular = 1'000'000;

std::string element_name(const Triple& triple, int axis) {
  return fmt::format("{}:{}", "XYZ"[axis], triple[axis]);
}

std::string copy_name(int triple, int axis) { return fmt::format("{}#{}", "XYZ"[axis], triple + 1); }

// The slot and the resource of the edge between an element and the triple's copy. Of the elements
// only those of Y are slots, and of the copies all but those of Y.
std::pair<std::string, std::string> spoke(const std::vector<Triple>& triples, int triple, int axis) {
  std::pair ends = {copy_name(triple, axis), element_name(triples[triple], axis)};
  if (axis == 1) std::swap(ends.first, ends.second);
  return ends;
}

}  // namespace

std::vector<Triple> random_two_regular(int size, std::uint64_t seed) {
  if (size < 2 || size > most_two_regular)
    throw Error(fmt::format("size: must be from 2 to {}", most_two_regular));
  Random random(seed);
  std::vector<Triple> triples(2 * static_cast<std::size_t>(size));
  std::vector<int> elements(triples.size());
  for (int i = 0; i < 2 * size; ++i) elements[i] = i / 2 + 1;
  while (std::set(triples.begin(), triples.end()).size() < triples.size()) {
    for (int axis = 0; axis < 3; ++axis) {
      random.shuffle(elements);
      for (int i = 0; i < 2 * size; ++i) triples[i][axis] = fmt::format("{}{}", "xyz"[axis], elements[i]);
    }
  }
  return triples;
}

DoubleMatching to_double_matching(const std::vector<Triple>& triples) {
  DoubleMatching problem;
  InstanceData& graph = problem.graph;
  std::map<std::string, int> index;
  const auto join = [&](const std::string& slot, const std::string& resource, Membership membership) {
    if (index.emplace(slot, graph.slots.size()).second) {
      graph.slots.push_back({slot});
      problem.sets.push_back(membership);
    }
    if (index.emplace(resource, graph.resources.size()).second) graph.resources.push_back({resource});
    graph.edges.push_back({index[slot], index[resource]});
  };
  constexpr std::array memberships = {Membership::first, Membership::both, Membership::second};
  for (int triple = 0; triple < std::ssize(triples); ++triple) {
    for (int axis = 0; axis < 3; ++axis) {
      const auto [slot, resource] = spoke(triples, triple, axis);
      join(slot, resource, memberships[axis]);
      if (axis != 1) join(slot, copy_name(triple, 1), memberships[axis]);
    }
  }
  return problem;
}

InstanceData to_plain_matching(const std::vector<Triple>& triples) {
  return with_holes_filled(to_distance_matching(to_double_matching(triples)));
}

InstanceData to_distance_two(const std::vector<Triple>& triples) {
  InstanceData data{.distance = 2};
  std::map<std::string, int> index;
  const auto join = [&](const std::string& slot, const std::string& resource, int load) {
    if (index.emplace(slot, data.slots.size()).second) data.slots.push_back({slot});
    if (index.emplace(resource, data.resources.size()).second)
      data.resources.push_back({.name = resource, .max_load = load});
    data.edges.push_back({index[slot], index[resource]});
  };
  for (int triple = 0; triple < std::ssize(triples); ++triple) {
    const std::string middle = fmt::format("M#{}", triple + 1);
    for (const std::string& slot : {copy_name(triple, 0), middle, copy_name(triple, 2)})
      join(slot, fmt::format("R#{}", triple + 1), 2);
    join(middle, copy_name(triple, 1), 1);
    for (int axis = 0; axis < 3; ++axis) {
      const auto [slot, resource] = spoke(triples, triple, axis);
      join(slot, resource, 1);
    }
  }
  return data;
}

std::vector<int> chosen_triples(const std::vector<Triple>& triples, const Instance& reduced,
                                const std::vector<Assignment>& assignments) {
  std::set<std::pair<std::string, std::string>> taken;
  for (const auto [slot, resource] : assignments) {
    taken.emplace(reduced.data().slots[slot].name, reduced.data().resources[resource].name);
  }
  std::vector<int> chosen;
  for (int triple = 0; triple < std::ssize(triples); ++triple) {
    const auto has_spoke = [&](int axis) { return taken.contains(spoke(triples, triple, axis)); };
    if (std::ranges::all_of(std::array{0, 1, 2}, has_spoke)) chosen.push_back(triple);
  }
  return chosen;
}

}  // namespace distmatch::paper
