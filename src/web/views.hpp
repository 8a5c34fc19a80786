// What the page shows of a work, as the types of the same names in web/src/protocol.ts. Linear in what is
// shown, besides one check of the answer.
#pragma once

#include "web/sentences.hpp"

namespace distmatch::web {

Json state_view(const Work& work);
Json reading_view(const Work& work, const Phrasebook& phrases);
Json outcome_view(const Project::Outcome& outcome, const List& remedies = {}, const List& changes = {},
                  const Texts& notes = {});
Json rota_view(const Work& work);
Json order_view(const Work& work);

inline Json verdict_view(std::string_view tone, const std::string& text) {
  return object({{"tone", tone}, {"text", text}});
}

inline Json team_view(const job::Team& team) {
  return object({{"type", "names"}, {"names", team.names}, {"first", team.first}, {"last", team.last}});
}

// "1 rule is", "2 rules are"
inline std::string so_many(std::size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

Texts slot_names(const Instance& instance, const std::vector<int>& slots);
Texts resource_names(const Instance& instance, const std::vector<int>& resources);

}  // namespace distmatch::web
