// The limits that could be eased to end a conflict, each as a dial with steps from 1 to `most`.
// Turning a dial further never makes a valid assignment invalid, and leaves the edges as they are.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "explain/conflict.hpp"
#include "model/wording.hpp"

namespace distmatch::explain {

struct Dial {
  std::int64_t most = 1;
  std::function<void(InstanceData&, std::int64_t)> turn;
  std::function<std::string(std::int64_t)> say;  // completes "It works if ..."
};

// Alternatives of one kind, the narrowest first: one resource's limit before everyone's.
using Dials = std::vector<Dial>;

// Pins, minimum loads, distances, maximum loads and quotas. `instance` and `words` must outlive them.
std::vector<Dials> dials_for(const Instance& instance, const Wording& words, const Conflict& conflict,
                             const Scope& scope);

std::string without_pin(const Wording& words, Assignment pin);

}  // namespace distmatch::explain
