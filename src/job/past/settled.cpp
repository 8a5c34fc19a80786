// Settled days: the slots before a date keep the pairs of `previous`, pinned, and have no other edges. They
// stay in the instance, so they count for balance, loads and rests. They stay even if they break a rule, so
// such a rule is narrowed to the open slots, which get a tag for that purpose. Near linear in the instance.
#include <algorithm>
#include <map>
#include <span>
#include <utility>

#include "job/draft.hpp"
#include "model/limits.hpp"
#include "rules/checker.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

class Settlement {
 public:
  Settlement(Draft& draft, int settled)
      : draft_(draft),
        data_(draft.data),
        settled_(settled),
        pairs_(draft.past.settled),
        slots_of_(data_.resources.size()) {
    for (const Assignment pair : std::set(data_.previous.begin(), data_.previous.end())) {
      if (pair.slot >= settled) break;
      pairs_.push_back(pair);
      draft.past.duties.push_back({data_.slots[pair.slot], pair.resource});
      draft.past.duties.back().slot.position = draft.position(pair.slot);
      slots_of_[pair.resource].push_back(pair.slot);
    }
  }

  void settle() {
    pin_pairs();
    cut_blocks(draft_, settled_);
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
    for (Slot& slot : std::span(data_.slots).first(settled_)) {
      slot.demand = 0;
      slot.min_demand = slot.max_demand = std::nullopt;
      slot.gap_cost = slot.extra_cost = std::nullopt;
    }
    for (const Assignment pair : pairs_) ++data_.slots[pair.slot].demand;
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
    return !faults_of(Instance(std::move(alone)), pairs_).empty();
  }

  // A tag for the open slots among those with the given one.
  std::string open_tag(const std::string& tag) {
    const auto& time = data_.slots[settled_].time;
    std::string name = tag + (tag.empty() ? "" : " ") + (time ? "from " + iso(time->date) : "still open");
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
      if (std::ranges::none_of(draft_.past.duties, is_it))
        draft_.past.duties.push_back({{.position = position, .points = 0}, r});
      draft_.past.begins = std::min(draft_.past.begins.value_or(position), position);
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
      if (data_.per_window == 1 && is_served_as_block(draft_, slots, who.second)) {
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

  Draft& draft_;
  InstanceData& data_;
  int settled_;  // so many slots
  std::vector<Assignment>& pairs_;
  std::vector<std::vector<int>> slots_of_;  // by resource
  std::vector<int> leader_;                 // by slot: the first of its block
};

}  // namespace

void settle(Draft& draft, int settled) {
  continue_blocks(draft);  // first, or a block would look like a broken distance
  draft.past.open_from = draft.position(settled);
  Settlement(draft, settled).settle();
}

}  // namespace distmatch::job
