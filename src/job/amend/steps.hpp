// What each flag does to a draft; flags.cpp has their order. Most take one pass over the slots. An Error
// gives the cause, and leaves it to the caller to name the flag and quote its text.
#pragma once

#include <string_view>

#include "job/amend/draft.hpp"

namespace distmatch::table {

// people.cpp
void add_people(RotaDraft& draft, std::string_view source);
void set_share(RotaDraft& draft, std::string_view text);

// roles.cpp
void add_roles(RotaDraft& draft, std::string_view text);

// tags.cpp
void tag_slots(RotaDraft& draft, std::string_view text);
void set_points(RotaDraft& draft, std::string_view text);
void add_balance_tag(RotaDraft& draft, std::string_view text);

// away.cpp
void add_person(RotaDraft& draft, std::string_view text);
void mark_away(RotaDraft& draft, std::string_view text);
void mark_available(RotaDraft& draft, std::string_view text);

// blocks.cpp
void add_blocks(RotaDraft& draft, std::string_view text);
// Pins the rest of each block that an earlier rota has begun, where its people can finish it.
void continue_blocks(RotaDraft& draft);

// rests.cpp
void add_rest(RotaDraft& draft, std::string_view text);
// Those that a --rest in hours asks for after a slot, which need not be one of the instance.
std::vector<Rest> rests_after(const RotaDraft& draft, const Slot& slot);
void warn_of_short_rests(RotaDraft& draft);

// quotas.cpp
void add_quota(RotaDraft& draft, std::string_view text);
void prefer_distance(RotaDraft& draft, std::string_view text);

// groups.cpp
void keep_apart(RotaDraft& draft, std::string_view text);
void keep_together(RotaDraft& draft, std::string_view text);
void add_need(RotaDraft& draft, std::string_view text);

// pins.cpp
void add_pin(RotaDraft& draft, std::string_view text);

// past.cpp
void follow_history(RotaDraft& draft, std::string_view path);
void carry_over(RotaDraft& draft, std::string_view path);

// repair.cpp and settled.cpp
void repair(RotaDraft& draft, std::string_view path);
void settle_before(RotaDraft& draft, std::string_view text);

// boundary.cpp: once all flags are in, makes rests and quotas allow for what was served before.
void join_to_past(RotaDraft& draft);

// warnings.cpp: of rules that are valid, but do nothing.
void warn_of_idle_rules(RotaDraft& draft);

}  // namespace distmatch::table
