#include "model/calendar.hpp"

namespace distmatch {

void set_time(Slot& slot) {
  const auto name = parse_slot_name(slot.name);
  slot.time.reset();
  if (name) slot.time = SlotTime{name->day, std::string(name->shift)};
}

void set_times(InstanceData& data) {
  for (Slot& slot : data.slots) set_time(slot);
}

std::optional<Day> day_zero(const InstanceData& data) {
  constexpr std::int64_t most_days = 1'000'000;
  std::optional<std::int64_t> zero;
  for (std::size_t index = 0; index < data.slots.size(); ++index) {
    const Slot& slot = data.slots[index];
    const std::int64_t position = slot.position.value_or(index);
    if (!slot.time || position < 0 || position > most_days) return std::nullopt;
    if (zero && *zero != slot.time->date - position) return std::nullopt;
    zero = slot.time->date - position;
  }
  return zero ? std::optional(static_cast<Day>(*zero)) : std::nullopt;
}

}  // namespace distmatch
