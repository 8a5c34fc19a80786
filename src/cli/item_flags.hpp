// The flags that say how a table of items is read, for `order` and `inspect`.
#pragma once

#include "cli/flags.hpp"
#include "io/reading/items/reading.hpp"

namespace distmatch::cli {

struct ItemFlags : table::ItemOptions {
  explicit ItemFlags(Flags& flags) {
    flags.heading("Items (a table to put in order)");
    flags.repeated("--separate", "COLUMN[,COLUMN]", separate,
                   "Keep equal values of these columns apart; A+B pools two columns");
    flags.repeated("--split", "[COLUMN=]MARKS", split,
                   "What parts a cell's values besides ;, such as \", & and newline\"; or none");
  }
};

}  // namespace distmatch::cli
