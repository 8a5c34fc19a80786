// What is asked of a table of items, with each text as typed after its flag, and the `Separation` that
// follows from it. Linear in the table for each rule.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "distmatch/separate.hpp"
#include "reading/items/items.hpp"

namespace distmatch::io {

struct OrderRequest : table::ItemOptions {
  std::optional<std::string> distance;  // "4", "max" or "20min"
  bool cyclic = false;
  std::optional<std::string> first;
  std::optional<std::string> last;
  std::vector<std::string> limits;      // COLUMN=P/Q
  std::optional<std::string> duration;  // COLUMN or COLUMN=UNIT
  std::vector<std::string> places;      // ITEM=N or ITEM=A..B
  std::vector<std::pair<std::string, std::string>> before;
  std::vector<std::string> groups;  // COLUMN
  std::vector<std::string> breaks;  // N
  Separation::Ties ties = Separation::Ties::spread;

  // For `propose_items` and `inspect`: with the columns that the rules name. An Error names the flag.
  [[nodiscard]] table::ItemOptions item_options() const;
};

struct OrderJob {
  // The items must have been read with `request.item_options()`. An Error names the flag.
  OrderJob(table::Items table_items, const OrderRequest& request);

  table::Items items;
  Separation separation;             // its values are the keys of `items`; durations are in seconds
  std::vector<std::string> remarks;  // how durations were read, and rules that can have no effect
};

}  // namespace distmatch::io
