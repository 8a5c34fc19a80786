#include "engine/presolve/translate.hpp"

#include <algorithm>
#include <limits>
#include <map>
#include <string_view>
#include <unordered_map>
#include <utility>

namespace distmatch::engine {
namespace {

constexpr int no_limit = std::numeric_limits<int>::max() / 2;

// On a cycle of more windows than this, rounding the number of uses down gains too little to pay.
constexpr int short_cycle_windows = 40;

using Tags = std::unordered_map<std::string_view, int>;

// Sorts the slots by which of the quotas' tags they have, and returns the tags of each class.
std::vector<std::vector<int>> classify(const InstanceData& data, const Tags& tags, Problem& problem) {
  std::map<std::vector<int>, int> known;
  std::vector<std::vector<int>> classes(problem.slot_class.empty() ? 0 : 1);  // histories have their own
  for (const Slot& slot : data.slots) {
    std::vector<int> mine;
    for (const auto& tag : slot.tags) {
      if (const auto found = tags.find(tag); found != tags.end()) mine.push_back(found->second);
    }
    std::ranges::sort(mine);
    mine.erase(std::unique(mine.begin(), mine.end()), mine.end());
    const auto [entry, fresh] = known.try_emplace(mine, size_of(classes));
    if (fresh) classes.push_back(mine);
    problem.slot_class.push_back(entry->second);
  }
  return classes;
}

int add_side_row(Problem& problem, int least, int most, bool is_load) {
  problem.least.push_back(least);
  problem.most.push_back(std::min(most, no_limit));
  problem.is_load.push_back(static_cast<char>(is_load));
  return problem.side_rows() - 1;
}

// The limits of all quotas on one tag, for each resource or for one.
class QuotaLimits {
 public:
  static constexpr int each = -1;
  struct Range {
    int least = 0;
    int most = no_limit;
  };

  QuotaLimits(const InstanceData& data, Tags& tags) {
    for (const Quota& quota : data.quotas) {
      const int tag = tags.try_emplace(quota.tag, size_of(tags)).first->second;
      Range& range = ranges[{tag, quota.resource.value_or(each)}];
      range = {std::max(range.least, quota.min), std::min(range.most, quota.max.value_or(no_limit))};
    }
  }

  [[nodiscard]] Range of(int tag, int resource) const {
    Range range;
    for (const int whom : {each, resource}) {
      const auto found = ranges.find({tag, whom});
      if (found == ranges.end()) continue;
      range = {std::max(range.least, found->second.least), std::min(range.most, found->second.most)};
    }
    return range;
  }

  std::map<std::pair<int, int>, Range> ranges;
};

// Gives each edge its pattern, one for each pair of a resource and a class, and adds the quotas' side rows.
void add_patterns(const InstanceData& data, int past, Problem& problem) {
  Tags tags;
  const QuotaLimits limits(data, tags);
  const auto classes = classify(data, tags, problem);
  std::vector<std::pair<int, int>> pattern_of(classes.size(), {-1, 0});  // with the resource it is good for
  std::vector<std::pair<int, int>> side_row_of(tags.size(), {-1, 0});
  std::vector<int> reached(tags.size(), 0);  // resources with an edge of the tag
  bool unreachable = false;
  auto named = std::vector<std::vector<int>>(tags.empty() ? 0 : problem.resources());
  for (const auto& [key, range] : limits.ranges) {
    if (key.second != QuotaLimits::each && range.least > 0) named[key.second].push_back(key.first);
  }

  for (int resource = 0; resource < problem.resources(); ++resource) {
    for (const int edge : problem.timeline_of(resource)) {
      if (edge < past) continue;
      const int slot_class = problem.slot_class[problem.slot[edge]];
      if (pattern_of[slot_class].first != resource) {
        pattern_of[slot_class] = {resource, problem.patterns()};
        problem.pattern_side_row.push_back(resource);
        for (const int tag : classes[slot_class]) {
          const auto range = limits.of(tag, resource);
          if (range.least == 0 && range.most == no_limit) continue;
          if (side_row_of[tag].first != resource) {
            side_row_of[tag] = {resource, add_side_row(problem, range.least, range.most, false)};
            ++reached[tag];
          }
          problem.pattern_side_row.push_back(side_row_of[tag].second);
        }
        problem.pattern_start.push_back(size_of(problem.pattern_side_row));
      }
      problem.pattern[edge] = pattern_of[slot_class].second;
    }
    if (named.empty()) continue;
    for (const int tag : named[resource]) unreachable = unreachable || side_row_of[tag].first != resource;
  }
  for (const auto& [key, range] : limits.ranges) {
    unreachable = unreachable || (key.second == QuotaLimits::each && range.least > 0 &&
                                  reached[key.first] < problem.resources());
  }
  if (unreachable) add_side_row(problem, 1, 1, false);  // stands for every minimum that no edge can serve
}

// The most edges that fit round the cycle, one to a window. Some best choice starts within any one
// window or just after it, so it tries the starts in the shortest.
int cycle_capacity(const Problem& problem, int resource) {
  const int count = size_of(problem.timeline_of(resource));
  const int* reach = problem.reach.data() + problem.timeline_start[resource];
  const auto shortest = static_cast<int>(std::min_element(reach, reach + count) - reach);
  int best = std::min(count, 1);
  for (int start = shortest; count > 0 && start <= shortest + reach[shortest] + 1; ++start) {
    int uses = 0;
    for (int at = start; (at += reach[at % count] + 1) <= start + count;) ++uses;
    best = std::max(best, uses);
  }
  return best;
}

}  // namespace

Translation translate(const Instance& instance, const Gains& gains) {
  const InstanceData& data = instance.data();
  Translation translation;
  Problem& problem = translation.problem;
  problem.per_window = data.per_window;
  problem.period = data.cyclic ? instance.period() : 0;

  std::vector<std::pair<std::int64_t, int>> past;
  for (int resource = 0; resource < instance.resource_count(); ++resource) {
    const auto& history = data.resources[resource].history;
    for (int i = std::max(size_of(history) - data.per_window, 0); i < size_of(history); ++i) {
      past.emplace_back(history[i], resource);
    }
  }
  std::ranges::sort(past);
  translation.past = size_of(past);
  const std::size_t edges = past.size() + data.edges.size();
  problem.slot.reserve(edges);
  problem.resource.reserve(edges);
  problem.gain.reserve(edges);
  const auto end_slot = [&](std::int64_t position, int least, int most) {
    problem.position.push_back(position);
    problem.least.push_back(least);
    problem.most.push_back(most);
    problem.slot_start.push_back(size_of(problem.slot));
  };
  for (const auto& [position, resource] : past) {
    problem.slot.push_back(problem.slots());
    problem.resource.push_back(resource);
    problem.gain.push_back(0);
    problem.slot_class.push_back(0);
    end_slot(position, 1, 1);
  }
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    for (const Edge& edge : instance.edges_of(slot)) {
      problem.slot.push_back(problem.slots());
      problem.resource.push_back(edge.resource);
    }
    end_slot(instance.position(slot), data.perfect ? data.slots[slot].demand : 0, data.slots[slot].demand);
  }
  problem.gain.insert(problem.gain.end(), gains.all().begin(), gains.all().end());
  problem.pattern.assign(edges, 0);

  for (int resource = 0; resource < instance.resource_count(); ++resource) {
    const Resource& given = data.resources[resource];
    const bool one_window = data.cyclic && instance.distance(resource) >= problem.period;
    problem.distance.push_back(one_window ? 0 : instance.distance(resource));
    const int most = std::min(given.max_load.value_or(no_limit), one_window ? data.per_window : no_limit);
    translation.load_row.push_back(problem.slots() + add_side_row(problem, given.min_load, most, true));
  }
  problem.link();
  add_patterns(data, translation.past, problem);

  // No relaxation by windows knows that a cycle holds a whole number of uses.
  for (int resource = 0; data.cyclic && resource < problem.resources(); ++resource) {
    const std::int64_t distance = problem.distance[resource];
    if (distance == 0 || problem.period / distance > short_cycle_windows) continue;
    int& most = problem.most[translation.load_row[resource]];
    const auto covering = static_cast<__int128>(problem.period) * data.per_window / distance;
    most = static_cast<int>(
        std::min<__int128>(most, data.per_window == 1 ? cycle_capacity(problem, resource) : covering));
  }
  for (const Assignment& pin : data.pinned) {
    translation.pins.push_back(translation.past + instance.find_edge(pin.slot, pin.resource).value());
  }
  return translation;
}

}  // namespace distmatch::engine
