// What was served before the first open slot: the duties of earlier rotas, and those on the settled days of a
// repair. `history`, `carry` and `repair` with `from` all add to this one list.
//
// An instance has no field for the past, so each rule that reaches back into it is restated for the open
// slots, by a file of this folder. The result is a plain instance, which any solver or checker can take.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "job/names/selection.hpp"
#include "job/rule.hpp"

namespace distmatch::job {

struct Duty {
  Slot slot;  // it has a position, which is negative in an earlier rota
  int resource = 0;
  std::optional<std::int64_t> block_ends;  // the last position of its block, if that goes on in this rota
};

// The days of one `block` rule. A weekly one begins on the weekday `opening`.
struct BlockRule {
  Selection days;
  int opening = 0;
};

struct Past {
  std::vector<Duty> duties;
  std::vector<Assignment> settled;        // those of the duties that are slots of the instance, sorted
  std::optional<std::int64_t> begins;     // the first position that earlier rotas cover
  std::optional<std::int64_t> open_from;  // the slots before this position are settled
  int leavers = 0;                        // so many of the last resources are only in the rota under repair

  // An earlier rota only names its slots, so what the rules have said of slots is kept for it here.
  std::vector<std::pair<std::string, Selection>> tagged;
  std::vector<std::pair<double, Selection>> pointed;
  std::vector<double> own_points;  // by slot, before any `points` rule; empty without one
  std::vector<Rest> rests;         // that the instance holds in another form
  int rest_seconds = 0;            // the longest rest that is given in hours
  std::vector<BlockRule> blocks;   // until `continue_blocks` has used them
};

// earlier.cpp: adds the duties of these rotas, and with `carries` their points too.
void follow_rotas(Draft& draft, std::span<const Rule* const> rules, bool carries);

// repair.cpp: makes the rota the instance's `previous`.
void repair(Draft& draft, const std::string& source);

// settled.cpp: keeps the first so many slots as they are in `previous`.
void settle(Draft& draft, int settled);

// blocks.cpp. The first gives the rest of a block that an earlier rota has begun to the same people, where
// they can finish it. The second does so for a block that begins among the first `settled` slots.
void continue_blocks(Draft& draft);
void cut_blocks(Draft& draft, int settled);

// The blocks that a rule makes of the instance's slots, even those of one slot.
std::vector<std::vector<int>> blocks_of(const Draft& draft, const BlockRule& rule);

// Whether settled slots were served as a block is: by one team, which did nothing else until that position.
bool is_served_as_block(const Draft& draft, const std::vector<int>& slots, std::int64_t until);

// quotas.cpp, steps.cpp and rests.cpp, once all the rules are in.
void join_quotas_to_past(Draft& draft);
void join_steps_to_past(Draft& draft);
void join_rests_to_past(Draft& draft);

}  // namespace distmatch::job
