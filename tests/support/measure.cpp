#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "support/brute_force.hpp"

namespace distmatch::test {
namespace {

class Measurer {
 public:
  Measurer(const Instance& instance, const std::vector<int>& edges)
      : instance_(instance), data_(instance.data()), slots_of_(instance.resource_count()) {
    found_.edges = edges;
    for (const int edge : edges) {
      slots_of_[data_.edges[edge].resource].push_back(data_.edges[edge].slot);
      total_ += data_.edges[edge].weight;
    }
  }

  std::optional<Optimum> run() {
    for (int r = 0; r < instance_.resource_count() && valid_; ++r) {
      const auto load = static_cast<int>(slots_of_[r].size());
      found_.squared_loads += std::int64_t{load} * load;
      miss(outside(load, data_.resources[r].min_load, data_.resources[r].max_load), {});
      for (const Quota& quota : data_.quotas) check(quota, r);
      for (const RunLength& run : data_.runs) check(run, r);
      for (const Rest& rest : data_.rests) check(rest, r);
      for (const auto& block : data_.blocks) check(block, r);
    }
    for (const Group& group : data_.groups) check(group);
    if (!valid_) return std::nullopt;
    for (int slot = 0; slot < instance_.slot_count(); ++slot) add_gaps(slot);
    if (data_.balance) add_unevenness("");
    for (const std::string& tag : data_.balance_tags) add_unevenness(tag);
    for (const auto [slot, resource] : data_.previous) found_.changes += takes(resource, slot) ? 0 : 1;
    found_.objective = static_cast<double>(total_);
    return std::move(found_);
  }

 private:
  static int outside(int count, int least, std::optional<int> most) {
    return std::max({0, least - count, count - most.value_or(count)});
  }
  [[nodiscard]] bool has(int slot, const std::string& tag) const {
    return tag.empty() || std::ranges::count(data_.slots[slot].tags, tag) > 0;
  }
  [[nodiscard]] bool takes(int resource, int slot) const {
    return std::ranges::count(slots_of_[resource], slot) > 0;
  }
  [[nodiscard]] std::int64_t ahead(std::int64_t from, int slot) const {
    const std::int64_t step = instance_.position(slot) - from;
    return data_.cyclic && step < 0 ? step + instance_.period() : step;
  }

  void miss(int units, std::optional<double> cost) {
    valid_ = valid_ && (units == 0 || cost);
    total_ += units * cost.value_or(0) * (data_.minimize ? 1 : -1);
  }

  void add_gaps(int index) {
    const Slot& slot = data_.slots[index];
    int gaps = slot.demand;
    for (int r = 0; r < instance_.resource_count(); ++r) gaps -= takes(r, index) ? 1 : 0;
    miss(std::abs(gaps), (gaps > 0 ? slot.gap_cost : slot.extra_cost).value_or(0));
    if (data_.perfect && !slot.gap_cost && gaps > 0) found_.shortage += gaps * gaps;
  }

  // A letter for each step: "x" if it is worked, and else ".".
  template <class Rule>
  [[nodiscard]] std::string steps_of(const Rule& rule, std::int64_t step, int r) const {
    const std::int64_t first = data_.cyclic ? 0 : rule.from.value_or(instance_.position(0));
    const std::int64_t last = data_.cyclic ? instance_.period() - 1
                                           : rule.to.value_or(instance_.position(instance_.slot_count() - 1));
    std::string steps;
    for (auto start = first; start <= last; start += step) {
      const auto is_inside = [&](int slot) {
        const std::int64_t at = instance_.position(slot);
        return has(slot, rule.tag) && at >= start && at < start + step && at <= last;
      };
      steps += std::ranges::any_of(slots_of_[r], is_inside) ? 'x' : '.';
    }
    return steps;
  }

  void check(const RunLength& run, int r) {
    if (run.resource.value_or(r) != r) return;
    std::string steps = steps_of(run, run.step, r);
    const char other = run.off ? 'x' : '.';
    if (data_.cyclic) {
      const std::size_t cut = steps.find(other);
      if (cut == std::string::npos) return miss(run.max ? static_cast<int>(steps.size()) : 0, run.cost);
      steps = steps.substr(cut) + steps.substr(0, cut + 1);
    }
    for (std::size_t first = 0, end = 0; first < steps.size(); first = end + 1) {
      end = std::min(steps.find(other, first), steps.size());
      const bool is_enclosed = first > 0 && end < steps.size();
      if (end > first)
        miss(outside(static_cast<int>(end - first), is_enclosed ? run.min : 0, run.max), run.cost);
    }
  }

  void check_steps(const Quota& quota, int r) {
    std::string steps = steps_of(quota, quota.step.value_or(1), r);
    if (data_.cyclic && quota.window) steps += steps.substr(0, *quota.window - 1);
    const bool fits = quota.window.value_or(0) <= std::ssize(steps);
    const std::size_t length = fits ? quota.window.value_or(steps.size()) : steps.size();
    for (std::size_t first = 0; first + length <= steps.size(); ++first) {
      const auto worked = static_cast<int>(std::ranges::count(steps.substr(first, length), 'x'));
      miss(outside(worked, fits ? quota.min : 0, quota.max), quota.cost);
    }
  }

  void check(const Quota& quota, int r) {
    if (quota.resource.value_or(r) != r) return;
    if (quota.step) return check_steps(quota, r);
    const bool wraps = data_.cyclic && quota.window;
    const std::int64_t first =
        wraps ? 0 : quota.from.value_or(data_.slots.empty() ? 0 : instance_.position(0));
    const std::int64_t span =
        quota.to.value_or(data_.slots.empty() ? 0 : instance_.position(instance_.slot_count() - 1)) - first +
        1;
    const bool fits = wraps || (quota.window && *quota.window <= span);
    const std::int64_t length = fits ? quota.window.value_or(0) : span;
    for (auto start = first; start < first + (wraps ? instance_.period() : span - length + 1); ++start) {
      int count = 0;
      for (const int slot : slots_of_[r]) {
        if (has(slot, quota.tag) && ahead(start, slot) >= 0 && ahead(start, slot) < length)
          count += quota.points ? data_.slots[slot].points : 1;
      }
      miss(outside(count, fits || !quota.window ? quota.min : 0, quota.max), quota.cost);
    }
  }

  void check(const Rest& rest, int r) {
    if (rest.resource.value_or(r) != r) return;
    for (const int a : slots_of_[r]) {
      for (const int b : slots_of_[r]) {
        const std::int64_t step = ahead(instance_.position(a), b);
        if (a != b && has(a, rest.after) && has(b, rest.before) && step >= 0 && step < rest.distance &&
            !in_one_block(data_, a, b))
          valid_ = false;
      }
    }
  }

  void check(const std::vector<int>& block, int r) {
    if (std::ranges::none_of(block, [&](int slot) { return takes(r, slot); })) return;
    std::vector<int> inside = slots_of_[r];
    std::erase_if(inside, [&](int slot) {
      return instance_.position(slot) < instance_.position(block.front()) ||
             instance_.position(slot) > instance_.position(block.back());
    });
    valid_ = valid_ && std::ranges::is_permutation(inside, block);
  }

  void check(const Group& group) {
    std::map<std::int64_t, std::set<int>> present;
    std::set<std::int64_t> accompanied;
    for (int slot = 0; valid_ && slot < instance_.slot_count(); ++slot) {
      if (data_.slots[slot].demand == 0 || !has(slot, group.tag)) continue;
      const std::int64_t place = group.per == "position" ? instance_.position(slot) : slot;
      std::set<int>& here = present[place];
      if (std::ranges::any_of(group.beside, [&](int r) { return takes(r, slot); })) accompanied.insert(place);
      for (const int r : group.resources) {
        if (takes(r, slot)) here.insert(r);
      }
    }
    for (const auto& [place, here] : present) {
      if (!group.beside.empty() && !accompanied.contains(place))
        miss(static_cast<int>(here.size()), group.cost);
      const bool split = !here.empty() && here.size() < group.resources.size();
      miss(group.together ? (split ? 1 : 0) : outside(static_cast<int>(here.size()), group.min, group.max),
           group.cost);
    }
  }

  void add_unevenness(const std::string& tag) {
    std::vector<long double> points;
    long double all = 0;
    long double shares = 0;
    for (int r = 0; r < instance_.resource_count(); ++r) {
      auto carried = data_.resources[r].carried_tags;
      points.push_back(tag.empty() ? data_.resources[r].carried : carried[tag]);
      all += points.back();
      for (const int slot : slots_of_[r]) points.back() += has(slot, tag) ? data_.slots[slot].points : 0;
      shares += data_.resources[r].share;
    }
    for (int slot = 0; slot < instance_.slot_count(); ++slot)
      all += has(slot, tag) ? data_.slots[slot].points * data_.slots[slot].demand : 0;
    for (int r = 0; r < instance_.resource_count(); ++r)
      found_.unevenness += std::pow(points[r] - all * data_.resources[r].share / shares, 2);
  }

  const Instance& instance_;
  const InstanceData& data_;
  std::vector<std::vector<int>> slots_of_;
  Optimum found_;
  long double total_ = 0;
  bool valid_ = true;
};

}  // namespace

bool in_one_block(const InstanceData& data, int slot, int other) {
  return std::ranges::any_of(data.blocks, [&](const std::vector<int>& block) {
    return std::ranges::count(block, slot) > 0 && std::ranges::count(block, other) > 0;
  });
}

std::optional<Optimum> measure(const Instance& instance, const std::vector<int>& edges) {
  return Measurer(instance, edges).run();
}

}  // namespace distmatch::test
