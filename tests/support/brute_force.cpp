#include "support/brute_force.hpp"

#include <algorithm>

namespace distmatch::test {
namespace {

class Enumerator {
 public:
  Enumerator(const Instance& instance, const std::function<void(const std::vector<int>&)>& visit)
      : instance_(instance), data_(instance.data()), visit_(visit), slots_of_(instance.resource_count()) {}

  void from(int slot, std::size_t offset, int filled) {
    if (slot == instance_.slot_count()) {
      if (counts_hold()) visit_(chosen_);
      return;
    }
    const auto edges = instance_.edges_of(slot);
    const int demand = data_.slots[slot].demand;
    if (offset == edges.size()) {
      if (!data_.perfect || filled == demand) from(slot + 1, 0, 0);
      return;
    }
    const int resource = edges[offset].resource;
    if (std::count(data_.pinned.begin(), data_.pinned.end(), Assignment{slot, resource}) == 0) {
      from(slot, offset + 1, filled);
    }
    slots_of_[resource].push_back(slot);
    chosen_.push_back(static_cast<int>(&edges[offset] - data_.edges.data()));
    if (filled < demand && spaced(resource)) from(slot, offset + 1, filled + 1);
    chosen_.pop_back();
    slots_of_[resource].pop_back();
  }

 private:
  // Counts what falls in the window that opens at each duty, of those history counts for.
  [[nodiscard]] bool spaced(int resource) const {
    const auto& history = data_.resources[resource].history;
    std::vector<std::int64_t> duties(history.end() - std::min<int>(std::ssize(history), data_.per_window),
                                     history.end());
    for (const int slot : slots_of_[resource]) duties.push_back(instance_.position(slot));
    return std::all_of(duties.begin(), duties.end(), [&](std::int64_t open) {
      return std::count_if(duties.begin(), duties.end(), [&](std::int64_t duty) {
               const auto ahead =
                   data_.cyclic && duty < open ? duty + instance_.period() - open : duty - open;
               return ahead >= 0 && ahead < instance_.distance(resource);
             }) <= data_.per_window;
    });
  }

  [[nodiscard]] bool counts_hold() const {
    for (int r = 0; r < instance_.resource_count(); ++r) {
      const auto& mine = slots_of_[r];
      const auto load = static_cast<int>(mine.size());
      if (load < data_.resources[r].min_load || load > data_.resources[r].max_load.value_or(load))
        return false;
      for (const Quota& quota : data_.quotas) {
        const auto count = static_cast<int>(std::count_if(mine.begin(), mine.end(), [&](int slot) {
          const auto& tags = data_.slots[slot].tags;
          return std::find(tags.begin(), tags.end(), quota.tag) != tags.end();
        }));
        if (quota.resource.value_or(r) == r && (count < quota.min || count > quota.max.value_or(count))) {
          return false;
        }
      }
    }
    return true;
  }

  const Instance& instance_;
  const InstanceData& data_;
  const std::function<void(const std::vector<int>&)>& visit_;
  std::vector<std::vector<int>> slots_of_;
  std::vector<int> chosen_;
};

}  // namespace

void for_each_valid(const Instance& instance, const std::function<void(const std::vector<int>&)>& visit) {
  Enumerator(instance, visit).from(0, 0, 0);
}

std::int64_t squared_loads(const Instance& instance, const std::vector<Assignment>& assignments) {
  std::vector<std::int64_t> loads(instance.resource_count(), 0);
  std::int64_t sum = 0;
  for (const Assignment pair : assignments) sum += 2 * loads[pair.resource]++ + 1;
  return sum;
}

std::optional<Optimum> brute_force(const Instance& instance) {
  const InstanceData& data = instance.data();
  const auto rank = [&](const Optimum& found) {
    return std::pair(data.balance ? found.squared_loads : 0,
                     data.minimize ? found.objective : -found.objective);
  };
  std::optional<Optimum> best;
  for_each_valid(instance, [&](const std::vector<int>& edges) {
    long double weight = 0;
    std::vector<Assignment> pairs;
    for (const int edge : edges) {
      weight += data.edges[edge].weight;
      pairs.push_back({data.edges[edge].slot, data.edges[edge].resource});
    }
    Optimum found{static_cast<double>(weight), squared_loads(instance, pairs), edges};
    if (!best || rank(found) < rank(*best)) best = std::move(found);
  });
  return best;
}

}  // namespace distmatch::test
