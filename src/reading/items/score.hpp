// Scores one whole reading of a table of items, so that readings of any shape can be compared.
//
// The cells that a reading takes for names and values are counted once. Each feature then asks whether enough
// of them bear something out, and the score is the sum of the weights of those that hold. The weights come in
// tiers, so that all the words of a sheet together cannot make up for a fault in its structure. The cost is
// linear in the cells.
#pragma once

#include "reading/items/items.hpp"
#include "reading/items/shapes.hpp"

namespace distmatch::table {

inline constexpr int convincing_score = 75;  // Something shows where the values are, and little gainsays it.
inline constexpr int doubt_weight = -40;     // It keeps a reading just short of convincing.
inline constexpr int clear_lead = 2;         // With less, the user is asked.
inline constexpr int silent_lead = 6;        // With less, a remark names the other reading.
inline constexpr int items_rival_margin = 55;  // A reading further behind has a fault that the best has not.

struct Score {
  int points = 0;
  const char* doubt = nullptr;  // what speaks against the reading, if a question can say so
};

// `items` are those of the finished draft.
Score score(const Source& source, const Shape& shape, const Draft& draft, const Items& items);

}  // namespace distmatch::table
