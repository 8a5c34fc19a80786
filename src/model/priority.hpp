// The levels of the objective that come before the weight, and their order in an instance.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

#include "distmatch/instance.hpp"

namespace distmatch {

enum class Level : std::uint8_t { shortage, unevenness, changes };
inline constexpr std::array<std::string_view, 3> level_names = {"shortage", "unevenness", "changes"};

using Priority = std::array<Level, level_names.size()>;
inline constexpr Priority usual_priority = {Level::shortage, Level::unevenness, Level::changes};

// The levels that `priority` names come first, and the others follow in their usual order.
inline Priority priority_of(const InstanceData& data) {
  Priority order = usual_priority;
  std::ranges::stable_sort(order, {}, [&](Level level) {
    return std::ranges::find(data.priority, level_names[static_cast<std::size_t>(level)]);
  });
  return order;
}

}  // namespace distmatch
