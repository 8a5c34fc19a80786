#include "cli/item_flags.hpp"

#include "distmatch/error.hpp"

namespace distmatch::cli {

ItemFlags::ItemFlags(Flags& flags) : flags_(flags) {
  flags.heading("Items (a table to put in order)");
  flags.repeated("--separate", "COLUMN[,COLUMN]", request_.separate,
                 "Keep equal values of these columns apart; A+B pools two columns");
  flags.repeated("--split", "[COLUMN=]MARKS", request_.split,
                 "What parts a cell's values besides ;, such as \", & and newline\"; or none");
  flags.repeated("--limit", "COLUMN=P/Q", request_.limits,
                 "At most P items with one value in any Q in a row");
  flags.option("--duration", "COLUMN[=UNIT]", request_.duration,
               "The items' lengths; --distance is then a time, such as 20min");
  flags.option("--first", "ITEM", request_.first, "The item that opens, by its name or id");
  flags.option("--last", "ITEM", request_.last, "The item that closes");
  flags.repeated("--place", "ITEM=N|A..B", request_.places,
                 "The item's place, or its range of places, from 1");
  flags.repeated("--before", "ITEM ITEM", before_, "The first comes somewhere before the second", 2);
  flags.repeated("--group", "COLUMN", request_.groups, "Items that share a value stand next to each other");
  flags.repeated("--break", "N", request_.breaks, "An interval after place N: nothing clashes across it");
  flags.toggle("--keep-order", keep_order_, "Among the best orders, move the items as little as possible");
  flags.toggle("--spread", spread_, "Among the best orders, space each value evenly (default)");
  flags.toggle("--no-spread", no_spread_, "Skip that");
}

io::OrderRequest ItemFlags::request(const Input& input) const {
  if (spread_ && (no_spread_ || keep_order_))
    throw Error(std::string(keep_order_ ? "--keep-order" : "--no-spread") +
                " and --spread contradict each other");
  io::OrderRequest request = request_;
  if (no_spread_) request.ties = Separation::Ties::any;
  if (keep_order_) request.ties = Separation::Ties::keep_order;
  for (std::size_t i = 0; i + 1 < before_.size(); i += 2)
    request.before.emplace_back(before_[i], before_[i + 1]);
  request.cyclic = input.cyclic;
  if (input.distance) request.distance = std::to_string(*input.distance);
  if (input.max_distance) request.distance = "max";
  if (input.time_distance) request.distance = input.time_distance;
  return request;
}

std::optional<std::string> ItemFlags::first_given() const {
  for (const char* flag : {"--limit", "--duration", "--first", "--last", "--place", "--before", "--group",
                           "--break", "--keep-order", "--spread", "--no-spread"}) {
    if (flags_.given(flag)) return flag;
  }
  return std::nullopt;
}

}  // namespace distmatch::cli
