// --from: the slots before a date keep the pairs of `previous`, pinned, and have no other edges. They stay in
// the instance, so they count for balance, loads and rests. A rule that they break is narrowed to the open
// slots, which get a tag for that; boundary.cpp does the same for quotas. Near linear in the instance.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "distmatch/error.hpp"
#include "distmatch/solve.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "model/limits.hpp"
#include "rules/rule.hpp"

namespace distmatch::table {
namespace {

class Settlement {
 public:
  Settlement(RotaDraft& draft, int settled)
      : draft_(draft),
        data_(draft.data),
        settled_(settled),
        team_of_(settled),
        slots_of_(data_.resources.size()) {
    for (const Assignment pair : std::set(data_.previous.begin(), data_.previous.end())) {
      if (pair.slot >= settled) break;
      pairs_.push_back(pair);
      team_of_[pair.slot].push_back(pair.resource);
      slots_of_[pair.resource].push_back(pair.slot);
    }
  }

  void settle() {
    pin_pairs();
    cut_blocks();
    if (breaks(&InstanceData::rests)) {
      for (Rest& rest : data_.rests) rest.before = open_tag(rest.before);
    }
    if (breaks(&InstanceData::groups)) {
      for (Group& group : data_.groups) group.tag = open_tag(group.tag);
    }
    leader_ = rules::leaders_of(data_);
    const int per_window = join_double_duties();
    for (int r = 0; r < std::ssize(data_.resources); ++r) {
      Resource& resource = data_.resources[r];
      const int load = static_cast<int>(slots_of_[r].size());
      if (resource.max_load) resource.max_load = std::max(*resource.max_load, load);
      resource.min_load = std::min(resource.min_load, load + static_cast<int>(data_.slots.size()) - settled_);
      if (per_window > data_.per_window || is_crowded(r)) narrow_distance(r, per_window == 1);
    }
    data_.per_window = per_window;
  }

 private:
  void pin_pairs() {
    std::set<Assignment> lacking(pairs_.begin(), pairs_.end());
    std::erase_if(data_.edges, [&](const Edge& edge) {
      return edge.slot < settled_ && lacking.erase({edge.slot, edge.resource}) == 0;
    });
    for (const auto [slot, resource] : lacking) data_.edges.push_back({slot, resource, 0});
    std::erase_if(data_.pinned, [&](Assignment pin) { return pin.slot < settled_; });
    data_.pinned.insert(data_.pinned.end(), pairs_.begin(), pairs_.end());
    for (int slot = 0; slot < settled_; ++slot)
      data_.slots[slot].demand = static_cast<int>(team_of_[slot].size());
  }

  // Whether settled slots were served as a block is: by one team, which did nothing else meanwhile.
  [[nodiscard]] bool is_whole(const std::vector<int>& slots, std::int64_t until) const {
    const std::vector<int>& team = team_of_[slots[0]];
    const auto is_within = [&](int slot) {
      return draft_.position(slot) >= draft_.position(slots[0]) && draft_.position(slot) <= until;
    };
    return std::ranges::all_of(slots, [&](int slot) { return team_of_[slot] == team; }) &&
           std::ranges::all_of(team, [&](int r) {
             return std::ranges::count_if(slots_of_[r], is_within) == std::ssize(slots);
           });
  }

  // The sentences of `check` for the hard maximums that these pairs exceed.
  [[nodiscard]] std::set<std::string> excesses(const std::vector<Assignment>& pairs) const {
    InstanceData alone{.per_window = limits::count, .slots = data_.slots};
    for (const Resource& resource : data_.resources)
      alone.resources.push_back({.name = resource.name, .max_load = resource.max_load});
    for (const auto [slot, resource] : pairs) alone.edges.push_back({slot, resource});
    for (const Quota& quota : data_.quotas) {
      if (!quota.cost) alone.quotas.emplace_back(quota).min = 0;
    }
    for (const Group& group : data_.groups) {
      if (!group.cost && !group.together) alone.groups.emplace_back(group).min = 0;
    }
    const auto found = check(Instance(std::move(alone)), Result{.assignments = pairs});
    return {found.begin(), found.end()};
  }

  // Whether the team can take these open slots too without exceeding more. If so, that is noted.
  bool go_on(const std::vector<int>& team, const std::vector<int>& slots) {
    if (slots.empty()) return true;
    if (certain_.empty()) certain_ = pairs_;
    std::vector<Assignment> more = certain_;
    for (const int slot : slots) {
      for (const int resource : team) more.push_back({slot, resource});
    }
    if (!std::ranges::includes(excesses(certain_), excesses(more))) return false;
    certain_ = std::move(more);
    return true;
  }

  // A block that has begun goes on if its team can finish it. Otherwise the rest is a block by itself.
  void cut_blocks() {
    std::set<Assignment> edges;
    for (const Edge& edge : data_.blocks.empty() ? std::span<Edge>() : std::span(data_.edges))
      edges.insert({edge.slot, edge.resource});
    for (std::vector<int>& block : std::exchange(data_.blocks, {})) {
      std::ranges::sort(block);
      const auto cut = std::ranges::lower_bound(block, settled_);
      const std::vector<int> done(block.begin(), cut);
      const std::vector<int> open(cut, block.end());
      const auto can_take = [&](int slot) {
        const std::vector<int>& team = team_of_[done[0]];
        return data_.slots[slot].demand == std::ssize(team) && std::ranges::all_of(team, [&](int r) {
                 return edges.contains({slot, r});
               });
      };
      if (done.empty() || (is_whole(done, draft_.position(block.back())) &&
                           std::ranges::all_of(open, can_take) && go_on(team_of_[done[0]], open))) {
        data_.blocks.push_back(block);
        continue;
      }
      if (done.size() > 1 && is_whole(done, draft_.position(done.back()))) data_.blocks.push_back(done);
      if (open.size() > 1) data_.blocks.push_back(open);
    }
  }

  // Whether the settled slots by themselves break one of these rules.
  template <class Rules>
  [[nodiscard]] bool breaks(Rules InstanceData::*list) const {
    if ((data_.*list).empty()) return false;
    InstanceData alone{.per_window = limits::count};
    alone.slots.assign(data_.slots.begin(), data_.slots.begin() + settled_);
    for (const Resource& resource : data_.resources) alone.resources.push_back({.name = resource.name});
    for (const auto [slot, resource] : pairs_) alone.edges.push_back({slot, resource});
    alone.*list = data_.*list;
    return !check(Instance(std::move(alone)), Result{.assignments = pairs_}).empty();
  }

  // A tag for the open slots among those with the given one.
  std::string open_tag(const std::string& tag) {
    const auto dated = parse_slot_name(data_.slots[settled_].name);
    std::string name = tag + (tag.empty() ? "" : " ") + (dated ? "from " + iso(dated->day) : "still open");
    for (Slot& slot : std::span(data_.slots).subspan(settled_)) {
      if (rules::has_tag(slot, tag)) add_tag(slot, name);
    }
    return name;
  }

  [[nodiscard]] bool is_crowded(int r) const {
    const Resource& resource = data_.resources[r];
    std::vector<std::pair<std::int64_t, int>> line;  // positions and leaders
    for (const std::int64_t position : resource.history) line.emplace_back(position, -1);
    std::ranges::sort(line);
    for (const int slot : slots_of_[r]) line.emplace_back(draft_.position(slot), leader_[slot]);
    for (std::size_t i = data_.per_window; i < line.size(); ++i) {
      const auto& earlier = line[i - data_.per_window];
      if (line[i].second != earlier.second &&
          line[i].first - earlier.first < resource.distance.value_or(data_.distance))
        return true;
    }
    return false;
  }

  // The distance becomes 1, and another rule does its work on the open slots.
  void narrow_distance(int r, bool by_rest) {
    Resource& resource = data_.resources[r];
    const std::int64_t distance = resource.distance.value_or(data_.distance);
    resource.distance = 1;
    for (const std::int64_t position : std::exchange(resource.history, {})) {
      const auto is_it = [&](const Duty& duty) {
        return duty.resource == r && duty.slot.position == position;
      };
      if (std::ranges::none_of(draft_.past, is_it))
        draft_.past.push_back({{.position = position, .points = 0}, r});
      draft_.past_begins = std::min(draft_.past_begins.value_or(position), position);
    }
    if (by_rest) {
      data_.rests.push_back({"", open_tag(""), distance, r});
    } else {
      data_.quotas.push_back({.max = data_.per_window, .resource = r, .window = distance});
    }
  }

  // Someone may have had more slots on a settled day than a window allows. They become a block if they were
  // served as one. Otherwise the windows must be wider: returns how many slots they have to hold.
  int join_double_duties() {
    const bool has_blocks = !data_.blocks.empty();
    bool widens = false;
    int most = data_.per_window;
    std::map<std::pair<int, std::int64_t>, std::vector<int>> days;  // by resource and position
    for (const auto [slot, resource] : pairs_) days[{resource, draft_.position(slot)}].push_back(slot);
    for (const auto& [who, slots] : days) {
      most = std::max(most, static_cast<int>(slots.size()));
      if (std::ssize(slots) <= data_.per_window || leader_[slots.front()] == leader_[slots.back()]) continue;
      if (data_.per_window == 1 && is_whole(slots, who.second)) {
        data_.blocks.push_back(slots);
        for (const int slot : slots) leader_[slot] = slots[0];
      } else if (has_blocks) {
        throw Error(fmt::format(
            "{} has both {} and {}, which no rota with blocks can hold; take one out of the rota to repair",
            quote(data_.resources[who.first].name), quote(data_.slots[slots[0]].name),
            quote(data_.slots[slots[1]].name)));
      } else {
        widens = true;
      }
    }
    if (widens) data_.blocks.clear();  // only those made here, which wider windows neither need nor allow
    return widens ? most : data_.per_window;
  }

  RotaDraft& draft_;
  InstanceData& data_;
  int settled_;  // so many slots
  std::vector<Assignment> pairs_;
  std::vector<Assignment> certain_;         // those, and the rest of the blocks that go on
  std::vector<std::vector<int>> team_of_;   // by settled slot
  std::vector<std::vector<int>> slots_of_;  // by resource
  std::vector<int> leader_;                 // by slot: the first of its block
};

}  // namespace

void settle_before(RotaDraft& draft, std::string_view text) {
  const InstanceData& data = draft.data;
  if (data.previous.empty()) throw Error("it needs --repair, with the rota whose earlier days stay");
  if (data.cyclic) throw Error("a cyclic rota has no days that are over");
  const auto day = parse_day(text, data, draft.options);
  const int named = day ? 0 : find_slots({{text, ""}}, data, draft.options)[0];
  if (named < 0) throw Error("this is no date or slot of the rota" + like_name(text, data.slots));
  const auto is_settled = [&](int slot) {
    const auto dated = parse_slot_name(data.slots[slot].name);
    return day ? dated && dated->day < *day : draft.position(slot) < draft.position(named);
  };
  int settled = 0;
  while (settled < std::ssize(data.slots) && is_settled(settled)) ++settled;
  if (settled == std::ssize(data.slots))
    throw Error("the rota ends before that, with " + quote(data.slots.back().name));
  if (settled == 0) return;
  continue_blocks(draft);  // first, or a block would look like a broken distance
  draft.open_from = draft.position(settled);
  Settlement(draft, settled).settle();
}

}  // namespace distmatch::table
