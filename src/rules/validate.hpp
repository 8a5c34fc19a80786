// What each field must keep by itself: its range, text that is UTF-8, indices that exist. One pass.
#pragma once

#include <string_view>

#include "base/text.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::rules {

// Throws Error naming the first field at fault, such as "slots[3].demand".
void validate_fields(const InstanceData& data);

// Throws Error: "list[entry].field: cause". The field may be empty.
[[noreturn]] void refuse(std::string_view list, std::size_t entry, std::string_view field,
                         std::string_view cause);

// The same for the last entry of a list that holds the pair.
template <class Pair>
[[noreturn]] void refuse_pair(const InstanceData& data, const std::vector<Pair>& pairs, std::string_view list,
                              Assignment pair, std::string_view cause) {
  std::size_t at = pairs.size() - 1;
  while (pairs[at].slot != pair.slot || pairs[at].resource != pair.resource) --at;
  refuse(list, at, "",
         "[" + quote(data.slots[pair.slot].name) + ", " + quote(data.resources[pair.resource].name) + "] " +
             std::string(cause));
}

}  // namespace distmatch::rules
