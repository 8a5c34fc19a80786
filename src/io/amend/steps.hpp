// What each flag does to a draft; flags.cpp has their order. Most take one pass over the slots. An Error
// gives the cause, and leaves it to the caller to name the flag and quote its text.
#pragma once

#include <string_view>

#include "io/amend/draft.hpp"

namespace distmatch::table {

// people.cpp
void add_people(Draft& draft, std::string_view source);
void set_share(Draft& draft, std::string_view text);

// roles.cpp
void add_roles(Draft& draft, std::string_view text);

// tags.cpp
void tag_slots(Draft& draft, std::string_view text);
void set_points(Draft& draft, std::string_view text);
void add_balance_tag(Draft& draft, std::string_view text);

// blocks.cpp
void add_blocks(Draft& draft, std::string_view text);

// rests.cpp
void add_rest(Draft& draft, std::string_view text);
// Those that a --rest in hours asks for after a slot, which need not be one of the instance.
std::vector<Rest> rests_after(const Draft& draft, const Slot& slot);
void warn_of_short_rests(Draft& draft);

// quotas.cpp
void add_quota(Draft& draft, std::string_view text);
void prefer_distance(Draft& draft, std::string_view text);

// groups.cpp
void keep_apart(Draft& draft, std::string_view text);
void keep_together(Draft& draft, std::string_view text);
void add_need(Draft& draft, std::string_view text);

// pins.cpp
void add_pin(Draft& draft, std::string_view text);

// past.cpp
void follow_history(Draft& draft, std::string_view path);
void carry_over(Draft& draft, std::string_view path);

// repair.cpp and settled.cpp
void repair(Draft& draft, std::string_view path);
void settle_before(Draft& draft, std::string_view text);

// boundary.cpp: once all flags are in, makes rests and quotas allow for what was served before.
void join_to_past(Draft& draft);

// warnings.cpp: of rules that are valid, but do nothing.
void warn_of_idle_rules(Draft& draft);

}  // namespace distmatch::table
