// Which older encodings a text may be in. Each is tried on a sample, and pays for every character about
// the bits that its languages would need for it: few for a frequent one, many for a rare one or for one
// out of place. The cheapest reading is the likeliest. This only orders what the user is asked, so a
// wrong order costs a second look and never a wrong reading. One pass over the sample for each encoding.
#pragma once

#include <string_view>
#include <vector>

namespace distmatch::table {

// Names for iconv, likeliest first, without Windows-1252. The sample must end at the end of a character.
std::vector<const char*> likely_encodings(std::string_view sample);

}  // namespace distmatch::table
