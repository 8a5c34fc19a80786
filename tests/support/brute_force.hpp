// The optimum of a tiny instance by trying every set of edges, with its own reading of the rules.
// Exponential: keep to about 25 edges.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "distmatch/instance.hpp"

namespace distmatch::test {

struct Optimum {
  double objective = 0;
  std::int64_t squared_loads = 0;
  std::vector<int> edges;
  long double unevenness = 0;
  int changes = 0;
  int shortage = 0;
};

// Of any set of edges, by the plainest reading of each rule. Empty if they break one of those that count
// slots, or a rest, block or group; demands, pins and the distance are left to the caller.
std::optional<Optimum> measure(const Instance& instance, const std::vector<int>& edges);

bool in_one_block(const InstanceData& data, int slot, int other);

// Empty if the instance is infeasible.
std::optional<Optimum> brute_force(const Instance& instance);

// Calls `visit` with the edges of each valid assignment.
void for_each_valid(const Instance& instance, const std::function<void(const std::vector<int>&)>& visit);

std::int64_t squared_loads(const Instance& instance, const std::vector<Assignment>& assignments);

}  // namespace distmatch::test
