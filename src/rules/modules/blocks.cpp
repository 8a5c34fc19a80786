// `blocks` are lists of slots that one resource takes together. The earliest slot of a block is its leader.
// It stands for the block in every constraint, and the edges of the other slots are tied to its edges. The
// timelines keep the distance from the leader, and cliques keep it from the rest of the block.
#include <map>
#include <utility>

#include "base/vectors.hpp"
#include "rules/cliques.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

// Moves every slot's part in the slots' rows, the limits and the pins to its leader.
void fold_into_leaders(const Instance& instance, Constraints& constraints) {
  const std::vector<int> leader = leaders_of(instance.data());
  std::map<int, int> folded;
  for (Limit& limit : constraints.limits) {
    const auto [set, is_new] = folded.try_emplace(limit.slots);
    if (is_new) {
      const Terms old = limit.slots == Limit::all_slots ? slots_tagged(instance.data(), "", false)
                                                        : constraints.sets[limit.slots];
      std::map<int, int> times;
      for (const Term term : old) times[leader[term.index]] += term.times;
      Terms members;
      for (const auto& [slot, sum] : times) members.push_back({slot, sum});
      set->second = constraints.set_of(members);
    }
    limit.slots = set->second;
  }
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    if (leader[slot] == slot) continue;
    Constraints::SlotRow& first = constraints.slots[leader[slot]];
    Constraints::SlotRow& row = constraints.slots[slot];
    first.least = std::max(first.least, std::exchange(row.least, 0));
    first.demand = std::min(first.demand, std::exchange(row.demand, 0));
    row.follows = true;
    for (const Edge& edge : instance.edges_of(slot)) {
      if (const auto its = instance.find_edge(leader[slot], edge.resource))
        constraints.ties.push_back({constraints.index_of(edge), *its});
    }
  }
  for (int& pin : constraints.pins) {
    pin = instance.find_edge(leader[constraints.edges[pin].slot], constraints.edges[pin].resource)
              .value_or(pin);
  }
  sort_distinct(constraints.pins);
}

struct BlocksRule : Rule {
  BlocksRule() : Rule("blocks", "block") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.blocks.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("blocks", data.blocks, [](std::vector<int>& block) {
      return Field::list("", block, [](int& slot) { return Field{"", Field::Kind::slot, &slot}; });
    }));
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    if (!data.blocks.empty() && data.per_window > 1) refuse(name, 0, "", "needs per_window 1");
    std::map<int, std::size_t> owner;
    for (std::size_t i = 0; i < data.blocks.size(); ++i) {
      if (data.blocks[i].empty()) refuse(name, i, "", "must not be empty");
      std::ranges::sort(data.blocks[i]);
      for (const int slot : data.blocks[i]) {
        const auto [first, is_new] = owner.emplace(slot, i);
        if (!is_new)
          refuse(name, i, "",
                 say("{} is already in blocks[{}]", quote(data.slots[slot].name), first->second));
      }
    }
  }

  void check(Review& review) const override {
    const Wording& words = review.words;
    for (int r = 0; !review.data.blocks.empty() && r < review.resource_count(); ++r) {
      const std::vector<int>& mine = review.slots_of[r];
      std::map<int, std::vector<int>> taken;
      for (const int slot : mine) taken[review.block_of[slot]].push_back(slot);
      taken.erase(-1);
      for (auto& one : taken) {
        const int index = one.first;
        std::vector<int>& part = one.second;
        const std::vector<int>& block = review.data.blocks[index];
        std::ranges::sort(part);
        if (review.minimums && part != block) {
          review.report(
              {.rule = name, .entry = index, .slots = block, .resource = r, .amount = std::ssize(part)}, [&] {
                return say("{} has {} but not the whole of its block, {}.", words.resource(r),
                           words.slots(part), words.slots(block));
              });
        }
        const auto position = [&](int slot) { return review.position(slot); };
        const auto [first, last] = std::ranges::minmax(block, {}, position);
        for (auto at = std::ranges::lower_bound(mine, position(first), {}, position);
             at != mine.end() && position(*at) <= position(last); ++at) {
          if (review.block_of[*at] == index) continue;
          review.report({.rule = name, .entry = index, .slots = {*at}, .resource = r}, [&] {
            return say("{} has {} during the block {}.", words.resource(r), words.slot(*at),
                       words.slots(block));
          });
        }
      }
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    if (data.blocks.empty()) return;
    fold_into_leaders(instance, constraints);
    std::map<std::int64_t, std::vector<int>> by_distance;
    for (int r = 0; r < instance.resource_count(); ++r) by_distance[instance.distance(r)].push_back(r);
    for (const auto& [distance, resources] : by_distance) {
      Exclusions exclusions(instance, distance);
      for (int entry = 0; entry < std::ssize(data.blocks); ++entry) {
        const int first = data.blocks[entry].front();
        const std::int64_t length = instance.position(data.blocks[entry].back()) - instance.position(first);
        for_slots_ahead(instance, first, length + distance,
                        [&](int other, std::int64_t) { exclusions.add(first, other, entry); });
      }
      exclusions.lower(this, resources, constraints);
    }
    // A limit of 0 keeps a resource from a block for which it lacks an edge.
    for (int entry = 0; entry < std::ssize(data.blocks); ++entry) {
      const std::vector<int>& block = data.blocks[entry];
      for (const Edge& edge : instance.edges_of(block.front())) {
        if (std::ranges::all_of(
                block, [&](int slot) { return instance.find_edge(slot, edge.resource).has_value(); }))
          continue;
        constraints.add({this, entry, constraints.set_of({{block.front()}}), edge.resource, 0, 0});
      }
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool /*upper*/) const override {
    return say("take the block {} {}", words.stretches(words.data().blocks[limit.entry]),
               limit.most > 0 ? "and another duty during it or within the distance"
                              : "without being free for all of it");
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings all;
    const auto& blocks = blame.instance.data().blocks;
    for (int entry = 0; entry < std::ssize(blocks) && all.size() < most_single_easings; ++entry) {
      if (blocks[entry].size() == 1 || !std::ranges::binary_search(blame.slots, blocks[entry].front()))
        continue;
      all.push_back(
          {1, [entry](InstanceData& data, std::int64_t) { data.blocks.erase(data.blocks.begin() + entry); },
           [&blame, &block = blocks[entry]](std::int64_t) {
             return "the block " + blame.words.stretches(block) + " is split up";
           }});
    }
    return {all};
  }
};

}  // namespace

const Rule& blocks() { return only_instance<BlocksRule>(); }

}  // namespace distmatch::rules
