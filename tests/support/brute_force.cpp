#include "support/brute_force.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>

namespace distmatch::test {
namespace {

class Enumerator {
 public:
  Enumerator(const Instance& instance, const std::function<void(const Optimum&)>& visit)
      : instance_(instance), data_(instance.data()), visit_(visit), slots_of_(instance.resource_count()) {}

  void from(int slot, std::size_t offset, int filled) {
    if (slot == instance_.slot_count()) {
      if (auto found = measure(instance_, chosen_)) visit_(*found);
      return;
    }
    const auto edges = instance_.edges_of(slot);
    const Slot& asked = data_.slots[slot];
    if (offset == edges.size()) {
      if (filled >= asked.min_demand.value_or(data_.perfect ? asked.demand : 0)) from(slot + 1, 0, 0);
      return;
    }
    const int resource = edges[offset].resource;
    if (std::count(data_.pinned.begin(), data_.pinned.end(), Assignment{slot, resource}) == 0) {
      from(slot, offset + 1, filled);
    }
    slots_of_[resource].push_back(slot);
    chosen_.push_back(static_cast<int>(&edges[offset] - data_.edges.data()));
    if (filled < asked.max_demand.value_or(asked.demand) && spaced(resource))
      from(slot, offset + 1, filled + 1);
    chosen_.pop_back();
    slots_of_[resource].pop_back();
  }

 private:
  // Of the slot just taken.
  [[nodiscard]] bool spaced_in_blocks(int resource) const {
    const int last = slots_of_[resource].back();
    const auto& history = data_.resources[resource].history;
    if (!history.empty() && instance_.position(last) - history.back() < instance_.distance(resource))
      return false;
    return std::ranges::all_of(slots_of_[resource], [&](int slot) {
      std::int64_t apart = instance_.position(last) - instance_.position(slot);
      if (data_.cyclic) apart = std::min(apart, instance_.period() - apart);
      return slot == last || apart >= instance_.distance(resource) || in_one_block(data_, slot, last);
    });
  }

  // Counts what falls in the window that opens at each duty, of those history counts for.
  [[nodiscard]] bool spaced(int resource) const {
    if (!data_.blocks.empty()) return spaced_in_blocks(resource);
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

  const Instance& instance_;
  const InstanceData& data_;
  const std::function<void(const Optimum&)>& visit_;
  std::vector<std::vector<int>> slots_of_;
  std::vector<int> chosen_;
};

}  // namespace

void for_each_valid(const Instance& instance, const std::function<void(const std::vector<int>&)>& visit) {
  Enumerator(instance, [&](const Optimum& found) { visit(found.edges); }).from(0, 0, 0);
}

std::int64_t squared_loads(const Instance& instance, const std::vector<Assignment>& assignments) {
  std::vector<std::int64_t> loads(instance.resource_count(), 0);
  std::int64_t sum = 0;
  for (const Assignment pair : assignments) sum += 2 * loads[pair.resource]++ + 1;
  return sum;
}

std::optional<Optimum> brute_force(const Instance& instance) {
  const auto rank = [&](const Optimum& found) {
    const std::map<std::string, std::int64_t> values = {{"shortage", found.shortage},
                                                        {"unevenness", std::llround(found.unevenness * 1e9)},
                                                        {"changes", found.changes}};
    std::vector<std::int64_t> levels;
    for (const std::string& name : instance.data().priority) levels.push_back(values.at(name));
    for (const char* name : {"shortage", "unevenness", "changes"}) levels.push_back(values.at(name));
    return std::tuple(levels, instance.data().minimize ? found.objective : -found.objective);
  };
  std::optional<Optimum> best;
  Enumerator(instance, [&](const Optimum& found) {
    if (!best || rank(found) < rank(*best)) best = found;
  }).from(0, 0, 0);
  return best;
}

}  // namespace distmatch::test
