#include "model/calendar.hpp"

#include <algorithm>
#include <map>

#include "base/hash.hpp"
#include "base/message.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "model/limits.hpp"
#include "model/shift_times.hpp"

namespace distmatch {
namespace {

// The name and the tags, with a byte between them that UTF-8 never holds.
std::uint64_t source_of(const Slot& slot) {
  std::uint64_t hash = fnv1a(slot.name);
  for (const std::string& tag : slot.tags) hash = fnv1a(tag, fnv1a("\xff", hash));
  return hash;
}

// A rota has many slots and few shifts, so this reads each spelling once. The slots must outlive it.
class TimeReader {
 public:
  void set_time(Slot& slot) {
    const auto name = parse_slot_name(slot.name);
    if (!name) return slot.time.reset();
    const std::uint64_t source = source_of(slot);
    if (slot.time && slot.time->source == source) return;
    // A date's only shift is not part of the slot's name, so its times come as a tag.
    ShiftTimes times = read(name->shift);
    for (const std::string& tag : slot.tags) {
      if (!times.named()) times = read(tag);
    }
    slot.time =
        std::make_shared<SlotTime>(SlotTime{name->day, std::string(name->shift), times.start, times.end,
                                            std::move(times.zone), times.in_doubt, source});
  }

 private:
  ShiftTimes read(std::string_view text) {
    constexpr std::size_t most_remembered = 2000;  // more than the minutes of a day
    if (const auto found = known_.find(text); found != known_.end()) return found->second;
    ShiftTimes times = shift_times(text);
    if (known_.size() < most_remembered) known_.emplace(text, times);
    return times;
  }

  std::map<std::string_view, ShiftTimes> known_;
};

bool has_start(const Slot& slot) { return slot.time && slot.time->start; }

// "CT" may be Central Time or a scanner. Such a word is a zone only in a rota that is spread over zones,
// where every timed shift names one. The first slots show that well enough.
bool names_zone(const Slot& slot, const InstanceData& data) {
  constexpr std::size_t sample = 200;
  const std::string& zone = slot.time->zone;
  if (zone.empty() || !is_also_a_word(zone)) return !zone.empty();
  bool has_another = false;
  for (const Slot& other : std::span(data.slots).first(std::min(sample, data.slots.size()))) {
    if (!has_start(other)) continue;
    if (other.time->zone.empty()) return false;
    has_another = has_another || table::fold(other.time->zone) != table::fold(zone);
  }
  return has_another;
}

}  // namespace

void set_time(Slot& slot) { TimeReader().set_time(slot); }

void set_times(InstanceData& data) {
  TimeReader reader;
  for (Slot& slot : data.slots) reader.set_time(slot);
}

void require_time_zone(std::string_view name) { time_zone_named(name); }

void validate_calendar(const InstanceData& data) {
  if (!data.time_zone.empty()) naming("time_zone", [&] { require_time_zone(data.time_zone); });
  if (data.week_start < 0 || data.week_start > 6)
    throw Fault(say("week_start: must be from 0 for Monday to 6 for Sunday, not {}", data.week_start));
  if (data.point_scale < 1 || data.point_scale > limits::points)
    throw Fault(say("point_scale: must be from 1 to {}, not {}", limits::points, data.point_scale));
}

std::optional<TimeZone> zone_of(const Slot& slot, const InstanceData& data) {
  if (!has_start(slot)) return std::nullopt;
  const bool has_own = names_zone(slot, data);
  if (data.time_zone.empty()) {
    const auto first = std::ranges::find_if(data.slots, has_start);
    if (first != data.slots.end() && names_zone(*first, data) != has_own) {
      const Slot& with = has_own ? slot : *first;
      throw Fault(say("{} is in the time zone {}, but {} names none. Give the zone of such times as {}",
                      quote(with.name), quote(with.time->zone), quote((has_own ? *first : slot).name),
                      rule_name("time-zone")));
    }
    if (!has_own) return std::nullopt;
  }
  if (!has_own) return time_zone_named(data.time_zone);
  return naming(quote(slot.name),
                [&] { return shift_zone_named(slot.time->zone, slot.time->date, data.time_zone); });
}

std::optional<RealHours> real_hours(const Slot& slot, const InstanceData& data) {
  if (!slot.time || !slot.time->end) return std::nullopt;
  const TimeZone zone = zone_of(slot, data).value_or(TimeZone());
  const Seconds origin = midnight_of(slot.time->date);
  const auto real = [&](int on_clock) {
    return static_cast<int>(zone.instant_of(origin + on_clock) - origin);
  };
  const int start = real(*slot.time->start);
  return RealHours{start, std::max(start, real(*slot.time->end))};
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
