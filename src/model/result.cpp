#include "distmatch/result.hpp"

#include <array>

namespace distmatch {

std::string_view to_string(Status status) {
  constexpr std::array names = {"optimal", "feasible", "infeasible", "unknown"};
  return names.at(static_cast<std::size_t>(status));
}

std::string_view to_string(StopReason reason) {
  constexpr std::array names = {"finished", "gap", "time_limit", "work_limit", "interrupted"};
  return names.at(static_cast<std::size_t>(reason));
}

}  // namespace distmatch
