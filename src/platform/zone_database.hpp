// The IANA database of time zones: the system's files, or in the page the browser's `Intl`. Nothing is read
// until a zone is asked for. Each zone is then read once, and a look-up is a binary search.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace distmatch::platform {

struct ZoneState {
  std::string name;          // as the database spells it
  int offset = 0;            // in seconds ahead of UTC
  std::string abbreviation;  // such as "BST"; it may be empty
};

// The zone at an instant, in seconds from 1970 in UTC. Letter case does not matter. Empty if the zone is
// unknown.
std::optional<ZoneState> zone_at(const std::string& name, std::int64_t instant);

// The names of all zones. Empty if the system has no database.
const std::vector<std::string>& zone_names();

}  // namespace distmatch::platform
