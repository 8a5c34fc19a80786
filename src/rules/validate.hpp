// Validates each field of an instance by itself: a number must be in its range, text must be UTF-8, and an
// index must exist. It takes one pass over the data. Fields that contradict each other are found afterwards,
// by each rule's `validate`.
#pragma once

#include <string_view>

#include "base/message.hpp"
#include "base/text.hpp"
#include "distmatch/instance.hpp"

namespace distmatch::rules {

// Throws Fault naming the first field at fault, such as "slots[3].demand".
void validate_fields(const InstanceData& data);

// Throws Fault: "list[entry].field: cause". The field may be empty.
[[noreturn]] void refuse(std::string_view list, std::size_t entry, std::string_view field,
                         const Message& cause);

// Throws the same for the last entry of the list that holds the pair.
template <class Pair>
[[noreturn]] void refuse_pair(const InstanceData& data, const std::vector<Pair>& pairs, std::string_view list,
                              Assignment pair, const Message& cause) {
  std::size_t at = pairs.size() - 1;
  while (pairs[at].slot != pair.slot || pairs[at].resource != pair.resource) --at;
  refuse(list, at, "",
         say("[{}, {}] {}", quote(data.slots[pair.slot].name), quote(data.resources[pair.resource].name),
             cause));
}

}  // namespace distmatch::rules
