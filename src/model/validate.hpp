// The rules of the format that each field must keep by itself, checked in one pass. Repeated names
// and edges are left to Instance, which finds them as it builds its indices.
#pragma once

#include "distmatch/instance.hpp"

namespace distmatch {

// Throws Error naming the first field at fault, such as "slots[3].demand".
void validate_fields(const InstanceData& data);

}  // namespace distmatch
