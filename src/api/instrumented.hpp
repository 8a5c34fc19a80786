// The public calls in the form that the project's own fronts need. They take Instruments, and they return
// messages in typed parts where the public calls return the command's wording. They cost the same.
#pragma once

#include <optional>
#include <vector>

#include "adjust/cover.hpp"
#include "base/instruments.hpp"
#include "base/message.hpp"
#include "distmatch/separate.hpp"
#include "distmatch/solve.hpp"
#include "explain/explain.hpp"

namespace distmatch::api {

struct Answer {
  Result result;
  std::optional<explain::Diagnosis> diagnosis;  // the parts of `result.explanation`
  std::vector<Message> notes;                   // the parts of `result.notes`
};

Answer solve(const Instance& instance, const Options& options, Instruments* instruments);

// Throws ordering::Contradiction if no order can keep the rules.
Arrangement separate(const Separation& separation, const Options& options, Instruments* instruments);

// This is `swaps`, with its refusals in parts.
adjust::Cover cover(const Instance& instance, const std::vector<Assignment>& rota, Assignment duty);

}  // namespace distmatch::api
