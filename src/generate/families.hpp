// Seeded random instances, each family shaped like a real use, and the paper's tight examples.
// The same family, shape and seed give the same instance, in time about linear in its edges.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "distmatch/instance.hpp"

namespace distmatch::paper {

struct Shape {
  int slots = 0;
  int resources = 0;
  int degree = 0;  // edges at each slot
  int distance = 0;
  int demand = 0;
  bool cyclic = false;
  std::uint64_t seed = 1;
  int per_window = 1;
  bool balance = false;  // only for a perfect family; it takes the place of the load limits
  int load = 0;          // edges of the one resource of a tight example
};

struct Family {
  std::string_view name;
  std::string_view summary;
  Shape usual;  // 0 for a size that the family does not have
  InstanceData (*draw)(const Shape&);
};

std::span<const Family> families();

// Throws Error if there is no such family.
const Family& find_family(std::string_view name);

// Sizes left at 0 are the family's usual ones. Throws Error if they do not fit together.
InstanceData generate(const Family& family, Shape shape);

}  // namespace distmatch::paper
