// Items in their new order, as text, JSON, CSV or XLSX, in time linear in the table. Users' text stays text.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "distmatch/separate.hpp"
#include "io/reading/items/items.hpp"

namespace distmatch::io {

struct RunningOrder {
  const table::Items& items;
  const Arrangement& found;
  bool largest_distance = false;  // was asked for

  [[nodiscard]] std::string render(const std::string& format) const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::string json() const;
  [[nodiscard]] std::string csv() const;  // the same rows, or columns
  [[nodiscard]] std::string xlsx() const;

  // What was found and proven, then a line for each of the first clashes.
  [[nodiscard]] std::vector<std::string> summary(std::size_t most_clashes) const;
};

}  // namespace distmatch::io
