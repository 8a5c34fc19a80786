// How many resources a slot may take, with the format's defaults filled in. Each takes constant time.
#pragma once

#include "distmatch/instance.hpp"

namespace distmatch {

inline int fewest_at(const InstanceData& data, const Slot& slot) {
  return slot.min_demand.value_or(data.perfect ? slot.demand : 0);
}

inline int most_at(const Slot& slot) { return slot.max_demand.value_or(slot.demand); }

// Whether every valid assignment gives the slot exactly its demand.
inline bool has_fixed_staff(const InstanceData& data, const Slot& slot) {
  return fewest_at(data, slot) == most_at(slot);
}

// Whether the slot may have gaps that count as shortage.
inline bool can_be_short(const InstanceData& data, const Slot& slot) {
  return data.perfect && !slot.gap_cost && fewest_at(data, slot) < slot.demand;
}

}  // namespace distmatch
