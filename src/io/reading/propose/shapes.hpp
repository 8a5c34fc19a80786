// From a table to an instance. Tells a grid from a list and from absences, then reads it; the cost
// is that of sorting the edges. docs/tables.md describes the shapes.
#pragma once

#include <string>

#include "distmatch/instance.hpp"
#include "io/sheet/sheet.hpp"

namespace distmatch::table {

struct Reading {
  InstanceData data;       // `perfect`, with distance 1 for the caller to replace
  std::string understood;  // one printable line: the shape, its size and all that was assumed or skipped
};

Reading to_instance(const Sheet& table, const Options& options = {});

}  // namespace distmatch::table
