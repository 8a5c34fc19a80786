#include <algorithm>
#include <numeric>

#include "base/random.hpp"
#include "support/random_instance.hpp"

namespace distmatch::test {
namespace {

class TeamRules {
 public:
  TeamRules(InstanceData& data, std::uint64_t seed)
      : data_(data),
        random_(seed),
        slots_(static_cast<int>(data.slots.size())),
        resources_(static_cast<int>(data.resources.size())) {}

  void add() {
    if (slots_ == 0 || resources_ == 0) return;
    const double chance = random_.chance(0.5) ? 0.15 : 0.4;  // alone, or mixed
    if (random_.chance(chance)) points();
    if (data_.perfect && random_.chance(chance + 0.1)) shares();
    for (int k = 0; k < 2; ++k) {
      if (random_.chance(chance)) rest();
      if (random_.chance(chance)) quota();
      if (random_.chance(chance)) group();
    }
    if (data_.per_window == 1 && random_.chance(chance + 0.1)) blocks();
    for (int slot = random_.chance(chance) ? 0 : slots_; slot < slots_; ++slot) {
      for (int k = random_.below(3); k > 0; --k) data_.previous.push_back({slot, random_.below(resources_)});
    }
  }

  void add_roster_rules() {
    if (slots_ == 0 || resources_ == 0) return;
    const double chance = random_.chance(0.5) ? 0.2 : 0.5;
    if (random_.chance(chance + 0.3)) ranges();
    for (int k = 0; k < 2; ++k) {
      if (random_.chance(chance)) run();
      if (random_.chance(chance / 2)) step_quota();
      if (random_.chance(chance / 2)) beside();
    }
    if (!random_.chance(0.4)) return;
    data_.priority = {"shortage", "unevenness", "changes"};
    random_.shuffle(data_.priority);
    data_.priority.resize(random_.between(1, 3));
  }

 private:
  std::string tag() { return random_.chance(0.4) ? "" : (random_.chance(0.6) ? "red" : "blue"); }
  std::optional<int> someone() {
    return random_.chance(0.3) ? std::optional(random_.below(resources_)) : std::nullopt;
  }
  std::optional<double> cost() {
    return random_.chance(0.5) ? std::optional(random_.below(12) / (random_.chance(0.2) ? 4.0 : 1.0))
                               : std::nullopt;
  }
  [[nodiscard]] int span() const {
    return static_cast<int>(data_.slots.back().position.value_or(slots_ - 1)) + 1;
  }

  void points() {
    const int unit = random_.between(1, 2);
    for (Slot& slot : data_.slots) slot.points = unit * random_.below(4);
  }

  void shares() {
    data_.balance = true;
    if (random_.chance(0.5)) data_.balance_tags = {"red"};
    const bool unequal = random_.chance(0.7);
    const bool carried = random_.chance(0.6);
    for (Resource& resource : data_.resources) {
      if (unequal) resource.share = 10 * random_.between(5, 10);
      if (carried) resource.carried = random_.below(4);
      if (carried && random_.chance(0.3)) resource.carried_tags["red"] = random_.below(3);
    }
  }

  void rest() { data_.rests.push_back({tag(), tag(), random_.between(1, 5), someone()}); }

  void quota() {
    Quota quota{.tag = tag(), .resource = someone(), .points = random_.chance(0.3), .cost = cost()};
    const int longest = std::min(span() + (data_.cyclic ? 0 : 2), 9);
    if (random_.chance(0.7)) quota.window = random_.between(1, longest);
    if (!data_.cyclic && random_.chance(0.3)) quota.from = random_.below(span());
    if (!data_.cyclic && random_.chance(0.3)) quota.to = quota.from.value_or(0) + random_.below(span() + 1);
    quota.min = random_.chance(quota.cost ? 0.5 : 0.1) ? random_.between(1, 2) : 0;
    const int typical = quota.window ? 2 : 2 + 2 * slots_ / resources_;
    if (random_.chance(0.9))
      quota.max = quota.min + (quota.cost ? 0 : 1) + random_.below(typical * (quota.points ? 3 : 1));
    data_.quotas.push_back(quota);
  }

  void group() {
    Group group{.together = random_.chance(0.3),
                .tag = tag(),
                .per = random_.chance(0.4) ? "position" : "",
                .cost = cost()};
    group.resources.resize(resources_);
    std::iota(group.resources.begin(), group.resources.end(), 0);
    random_.shuffle(group.resources);
    if (!group.together) group.min = random_.chance(0.3) ? 1 : 0;
    group.resources.resize(std::min(
        resources_, random_.between(group.min > 0 ? resources_ / 2 : 2, group.min > 0 ? resources_ : 3)));
    if (!group.together && (group.min == 0 || random_.chance(0.3)))
      group.max = random_.chance(0.1) ? group.min : 1;
    data_.groups.push_back(group);
  }

  void ranges() {
    const bool has_costs = random_.chance(0.4);
    for (Slot& slot : data_.slots) {
      if (random_.chance(0.1)) ++slot.demand;
      if (random_.chance(0.7)) slot.min_demand = random_.below(1 + random_.below(slot.demand + 1));
      if (random_.chance(0.15)) slot.max_demand = slot.demand + random_.below(2);
      if (has_costs) slot.gap_cost = cost();
      if (has_costs) slot.extra_cost = cost();
    }
  }

  // Returns the length of a step.
  template <class Rule>
  int cut_into_steps(Rule& rule) {
    int step = random_.chance(0.6) ? 1 : random_.between(2, 3);
    while (data_.cyclic && data_.period.value_or(span()) % step != 0) --step;
    if (!data_.cyclic && random_.chance(0.3)) rule.from = random_.below(span()) - 2;
    if (!data_.cyclic && random_.chance(0.2)) rule.to = rule.from.value_or(0) + random_.below(span() + 2);
    return step;
  }

  void run() {
    RunLength run{.tag = tag(), .off = random_.chance(0.4), .resource = someone(), .cost = cost()};
    run.step = cut_into_steps(run);
    if (random_.chance(0.7)) run.min = random_.between(1, run.cost ? 4 : 3);
    if (random_.chance(0.6)) run.max = run.min + random_.below(run.off && !run.cost ? 9 : 3);
    data_.runs.push_back(run);
  }

  void step_quota() {
    Quota quota{.tag = tag(), .resource = someone(), .cost = cost()};
    const int step = cut_into_steps(quota);
    quota.step = step;
    const auto longest = data_.cyclic ? data_.period.value_or(span()) / step : 5;
    if (random_.chance(0.6))
      quota.window = random_.between(1, static_cast<int>(std::min<std::int64_t>(longest, 5)));
    quota.min = random_.chance(quota.cost ? 0.5 : 0.15) ? random_.between(1, 2) : 0;
    if (random_.chance(0.9))
      quota.max = quota.min + random_.below(quota.window ? 3 : 2 + slots_ / resources_);
    data_.quotas.push_back(quota);
  }

  void beside() {
    Group group{.tag = tag(), .per = random_.chance(0.5) ? "position" : "", .cost = cost()};
    group.resources = {random_.below(resources_)};
    if (const int other = random_.below(resources_); other != group.resources[0] && random_.chance(0.4))
      group.resources.push_back(other);
    for (int k = random_.between(1, 3); k > 0; --k) group.beside.push_back(random_.below(resources_));
    data_.groups.push_back(group);
  }

  void blocks() {
    std::vector<bool> taken(slots_);
    for (int k = 1 + random_.below(1 + slots_ / 4); k > 0; --k) {
      std::vector<int> block;
      for (int slot = random_.below(slots_), more = random_.between(1, 3); slot < slots_ && more-- > 0;
           slot += random_.between(1, 2)) {
        if (taken[slot]) continue;
        taken[slot] = true;
        block.push_back(slot);
        if (random_.chance(0.9)) data_.slots[slot].demand = data_.slots[block.front()].demand;
      }
      if (!block.empty()) data_.blocks.push_back(block);
    }
  }

  InstanceData& data_;
  Random random_;
  int slots_;
  int resources_;
};

}  // namespace

void add_team_rules(InstanceData& data, std::uint64_t seed) { TeamRules(data, seed).add(); }

void add_roster_rules(InstanceData& data, std::uint64_t seed) {
  TeamRules(data, scramble(seed + 1)).add_roster_rules();
}

}  // namespace distmatch::test
