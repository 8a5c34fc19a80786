#include "model/checker.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>
#include <span>
#include <unordered_map>
#include <utility>

#include "base/text.hpp"
#include "model/wording.hpp"

namespace distmatch {
namespace {

class RuleChecker {
 public:
  RuleChecker(const Instance& instance, Rules rules)
      : instance_(instance), data_(instance.data()), words_(instance), lower_limits_(rules == Rules::all) {}

  std::vector<std::string> run(const std::vector<Assignment>& assignments,
                               const std::optional<std::vector<int>>& order) {
    if (order && !read_order(*order)) return std::move(faults_);
    read_pairs(assignments);
    check_slots();
    group_by_resource();
    for (int r = 0; r < instance_.resource_count(); ++r) {
      check_load(r);
      check_distance(r);
    }
    if (!data_.quotas.empty()) check_quotas();
    return std::move(faults_);
  }

 private:
  template <class... Args>
  void fault(fmt::format_string<Args...> sentence, Args&&... args) {
    faults_.push_back(fmt::format(sentence, std::forward<Args>(args)...));
  }

  [[nodiscard]] bool is_slot(int slot) const { return slot >= 0 && slot < instance_.slot_count(); }

  [[nodiscard]] std::int64_t position(int slot) const {
    return place_.empty() ? instance_.position(slot) : place_[slot];
  }

  std::span<int> slots_of(int resource) {
    return std::span(taken_).subspan(first_[resource], first_[resource + 1] - first_[resource]);
  }

  bool read_order(const std::vector<int>& order) {
    place_.assign(data_.slots.size(), -1);
    for (int i = 0; i < std::ssize(order); ++i) {
      if (!is_slot(order[i])) {
        fault("The order names slot number {}, which does not exist.", order[i]);
      } else if (std::exchange(place_[order[i]], i) >= 0) {
        fault("The order has {} twice.", words_.slot(order[i]));
      }
    }
    for (int s = 0; s < instance_.slot_count(); ++s) {
      if (place_[s] < 0) fault("The order leaves out {}.", words_.slot(s));
    }
    return faults_.empty();
  }

  // A pair that is no edge still counts for the other rules: one check shows all that an edit broke.
  void read_pairs(const std::vector<Assignment>& assignments) {
    pairs_.reserve(assignments.size());
    for (const Assignment pair : assignments) {
      if (!is_slot(pair.slot)) {
        fault("An assignment names slot number {}, which does not exist.", pair.slot);
      } else if (pair.resource < 0 || pair.resource >= instance_.resource_count()) {
        fault("{} is given to resource number {}, which does not exist.", words_.slot(pair.slot),
              pair.resource);
      } else {
        pairs_.push_back(pair);
      }
    }
    if (!std::is_sorted(pairs_.begin(), pairs_.end())) std::sort(pairs_.begin(), pairs_.end());
    for (std::size_t i = 0; i < pairs_.size(); ++i) {
      const auto [slot, resource] = pairs_[i];
      if (i > 0 && pairs_[i - 1] == pairs_[i]) {
        if (i > 1 && pairs_[i - 2] == pairs_[i]) continue;
        fault("{} is listed twice for {}.", words_.resource(resource), words_.slot(slot));
      } else if (!instance_.find_edge(slot, resource)) {
        fault("{} is not available for {}{}.", words_.resource(resource), words_.slot(slot),
              words_.dated() ? "" : ": that is not an edge");
      }
    }
    pairs_.erase(std::unique(pairs_.begin(), pairs_.end()), pairs_.end());
    for (const Assignment pin : data_.pinned) {
      if (!lower_limits_ || std::binary_search(pairs_.begin(), pairs_.end(), pin)) continue;
      fault("{} is pinned to {} but does not have it.", words_.resource(pin.resource), words_.slot(pin.slot));
    }
  }

  void check_slots() {
    std::vector<int> staff;
    auto next = pairs_.begin();
    for (int s = 0; s < instance_.slot_count(); ++s) {
      staff.clear();
      for (; next != pairs_.end() && next->slot == s; ++next) staff.push_back(next->resource);
      const int demand = data_.slots[s].demand;
      const bool short_of = lower_limits_ && data_.perfect && std::ssize(staff) < demand;
      if (!short_of && std::ssize(staff) <= demand) continue;
      fault("{} has {}{}, but its demand is {}.", words_.slot(s), words_.heads(std::ssize(staff)),
            staff.empty() ? "" : fmt::format(" ({})", words_.resources(staff)), demand);
    }
  }

  void group_by_resource() {
    first_.assign(data_.resources.size() + 1, 0);
    for (const Assignment pair : pairs_) ++first_[pair.resource + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    taken_.resize(pairs_.size());
    std::vector<std::size_t> next = first_;
    for (const Assignment pair : pairs_) taken_[next[pair.resource]++] = pair.slot;
  }

  void check_load(int r) {
    const Resource& resource = data_.resources[r];
    const auto load = std::ssize(slots_of(r));
    if (resource.max_load && load > *resource.max_load) {
      fault("{} has {}, above the maximum load of {}.", words_.resource(r), words_.duties(load),
            *resource.max_load);
    } else if (lower_limits_ && load < resource.min_load) {
      fault("{} has {}, below the minimum load of {}.", words_.resource(r), words_.duties(load),
            resource.min_load);
    }
  }

  // Lays out the last of the history, the slots and, on a cycle, the first slots of the next round.
  // Then no per_window + 1 in a row may lie within the distance.
  void check_distance(int r) {
    const std::span<int> mine = slots_of(r);
    if (!place_.empty())
      std::sort(mine.begin(), mine.end(), [&](int a, int b) { return place_[a] < place_[b]; });
    const auto& history = data_.resources[r].history;
    const std::ptrdiff_t most = data_.per_window;
    const auto past = std::min(std::ssize(history), most);
    if (past + std::ssize(mine) <= most) return;
    line_.assign(history.end() - past, history.end());
    for (const int slot : mine) line_.push_back(position(slot));
    if (data_.cyclic) {
      const auto period = place_.empty() ? instance_.period() : data_.period.value_or(std::ssize(place_));
      for (const int slot : mine.first(most)) line_.push_back(position(slot) + period);
    }
    for (std::ptrdiff_t i = 0; i + most < std::ssize(line_); ++i) {
      if (line_[i + most] - line_[i] >= instance_.distance(r)) continue;
      report_crowding(r, i - past, line_[i], line_[i + most] - line_[i]);
    }
  }

  // `from` counts the resource's slots: below 0 it is history, and past the end the next round.
  void report_crowding(int r, std::ptrdiff_t from, std::int64_t opens, std::int64_t apart) {
    constexpr std::ptrdiff_t most_named = 12;
    const std::span<int> mine = slots_of(r);
    const std::ptrdiff_t to = from + data_.per_window;
    const auto first = std::max<std::ptrdiff_t>(from, 0);
    std::vector<std::string> names;
    for (auto i = first; i <= std::min(to, first + most_named); ++i) {
      names.push_back(words_.slot(mine[i % mine.size()]));
    }
    std::string how = fmt::format(", {} apart", words_.span(apart));
    if (to >= std::ssize(mine)) how += " round the cycle";
    if (from < 0) {
      how = fmt::format(", {} after serving at position {} of the history", words_.span(apart), opens);
      if (words_.dated()) how = fmt::format(", {} after a duty in the history", words_.span(apart));
    }
    fault("{} has {}{}, but may not serve {} (the distance).", words_.resource(r),
          Wording::list(std::move(names), to - first + 1), how, words_.too_often(instance_.distance(r)));
  }

  void check_quotas() {
    std::unordered_map<std::string_view, int> tag_ids;
    std::vector<int> tag_of;
    std::vector<int> for_all;
    std::unordered_map<int, std::vector<int>> own;
    for (const Quota& quota : data_.quotas) {
      (quota.resource ? own[*quota.resource] : for_all).push_back(static_cast<int>(tag_of.size()));
      tag_of.push_back(tag_ids.emplace(quota.tag, tag_ids.size()).first->second);
    }
    std::vector<int> count(tag_ids.size(), 0);
    std::vector<int> counted_at(tag_ids.size(), -1);  // a slot may repeat a tag
    std::vector<int> seen;
    for (int r = 0; r < instance_.resource_count(); ++r) {
      for (const int slot : slots_of(r)) {
        for (const auto& tag : data_.slots[slot].tags) {
          const auto id = tag_ids.find(tag);
          if (id == tag_ids.end() || std::exchange(counted_at[id->second], slot) == slot) continue;
          if (count[id->second]++ == 0) seen.push_back(id->second);
        }
      }
      for (const int q : for_all) check_quota(data_.quotas[q], r, count[tag_of[q]]);
      if (const auto found = own.find(r); found != own.end()) {
        for (const int q : found->second) check_quota(data_.quotas[q], r, count[tag_of[q]]);
      }
      for (; !seen.empty(); seen.pop_back()) {
        count[seen.back()] = 0;
        counted_at[seen.back()] = -1;
      }
    }
  }

  void check_quota(const Quota& quota, int r, int count) {
    const bool over = count > quota.max.value_or(count);
    if (!over && (!lower_limits_ || count >= quota.min)) return;
    fault("{} has {} tagged {}, but the quota is at {} {}.", words_.resource(r), words_.duties(count),
          quote(quota.tag), over ? "most" : "least", over ? quota.max.value_or(0) : quota.min);
  }

  const Instance& instance_;
  const InstanceData& data_;
  Wording words_;
  bool lower_limits_;
  std::vector<std::string> faults_;
  std::vector<int> place_;         // by slot; empty without an order
  std::vector<Assignment> pairs_;  // sorted and distinct
  std::vector<int> taken_;         // slots, grouped by resource
  std::vector<std::size_t> first_;
  std::vector<std::int64_t> line_;
};

}  // namespace

std::vector<std::string> broken_rules(const Instance& instance, const std::vector<Assignment>& assignments,
                                      const std::optional<std::vector<int>>& order, Rules rules) {
  return RuleChecker(instance, rules).run(assignments, order);
}

}  // namespace distmatch
