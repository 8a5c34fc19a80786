// Builds the instance that follows from a sheet and a reading of it. Nothing is guessed here: whatever the
// roles leave open, such as an unknown word, raises an Error or a DoubtError. The cost is that of sorting the
// edges.
#pragma once

#include "distmatch/io.hpp"
#include "reading/reading.hpp"

namespace distmatch::table {

// How a table was read, in three parts that make one printable line.
struct Understood {
  Message subject;  // the layout and its size: "read as a list: 2 slots (...), 2 resources"
  Message pairs;    // ", 3 possible pairs, 1 pinned", for which a front may have a better measure
  Message remarks;  // all that was assumed or skipped, each after a semicolon

  [[nodiscard]] Message whole() const { return subject + pairs + remarks; }
};

struct Built {
  InstanceFile file;  // Its data is `perfect`, with distance 1 for the caller to replace.
  Understood understood;
};

Built build(const Sheet& sheet, const Reading& reading);

}  // namespace distmatch::table
