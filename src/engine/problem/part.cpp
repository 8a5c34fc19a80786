#include "engine/problem/part.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/bits.hpp"
#include "base/disjoint_sets.hpp"

namespace distmatch::engine {
namespace {

// Numbers ids in order of first sight, at a cost that follows the uses even if there are far more ids.
class Renumbering {
 public:
  Renumbering(int ids, int uses) : table_(ids <= 16 * std::int64_t{uses} + 256 ? ids : 0, -1) {}

  int operator()(int id) {
    int& number = table_.empty() ? map_.try_emplace(id, -1).first->second : table_[id];
    if (number < 0) {
      number = size_of(seen);
      seen.push_back(id);
    }
    return number;
  }

  std::vector<int> seen;

 private:
  std::vector<int> table_;
  std::unordered_map<int, int> map_;
};

void extract_slots(const Problem& parent, PartShape shape, Part& part) {
  Problem& problem = part.problem;
  const int count = size_of(part.edge);
  const bool turned = count > 0 && parent.slot[part.edge.front()] > parent.slot[part.edge.back()];
  const int first_slot = turned ? parent.slot[part.edge.front()] : 0;
  problem.slot_start.clear();
  problem.slot.resize(count);
  for (int i = 0, open_slot = -1; i < count; ++i) {
    const int slot = parent.slot[part.edge[i]];
    const bool alone = shape.alone != nullptr && (*shape.alone)[part.edge[i]] != 0;
    if (slot != open_slot || alone) {
      std::int64_t position = parent.position[slot];
      if (turned) position += (slot < first_slot ? parent.period : 0) - parent.position[first_slot];
      problem.position.push_back(position);
      problem.slot_class.push_back(parent.slot_class[slot]);
      problem.slot_start.push_back(i);
      part.row.push_back(slot);
    }
    open_slot = alone ? -1 : slot;
    problem.slot[i] = problem.slots() - 1;
  }
  problem.slot_start.push_back(count);
}

// Returns the new number of each pattern that the edges named.
std::vector<int> extract_side_rows(const Problem& parent, PartShape shape, const std::vector<int>& patterns,
                                   Part& part) {
  Problem& problem = part.problem;
  Renumbering side_rows(parent.side_rows(), size_of(part.edge));
  std::vector<int> numbers;
  for (const int pattern : patterns) {
    for (const auto [side_row, times] : parent.terms_of(pattern)) {
      if (shape.idle_side_rows != nullptr && (*shape.idle_side_rows)[side_row] != 0) continue;
      problem.pattern_term.push_back({side_rows(side_row), times});
    }
    const bool counted = size_of(problem.pattern_term) > problem.pattern_start.back();
    numbers.push_back(counted ? problem.patterns() : 0);
    if (counted) problem.pattern_start.push_back(size_of(problem.pattern_term));
  }
  for (const int side_row : side_rows.seen) {
    problem.side.push_back(parent.side[side_row]);
    part.row.push_back(parent.slots() + side_row);
  }
  return numbers;
}

}  // namespace

std::vector<int> Part::lift(const std::vector<int>& edges) const {
  std::vector<int> lifted = taken;
  for (const int mine : edges) lifted.push_back(edge[mine]);
  return lifted;
}

std::vector<int> Part::lower(const std::vector<int>& edges) const {
  std::vector<int> mine;
  if (edges.empty()) return mine;
  const auto [first, last] = std::ranges::minmax(edges);
  Bits wanted(last - first + 1);
  for (const int theirs : edges) wanted.set(theirs - first);
  for (int i = 0; i < size_of(edge); ++i) {
    if (edge[i] >= first && edge[i] <= last && wanted.test(edge[i] - first)) mine.push_back(i);
  }
  return mine;
}

Part extract(const Problem& parent, std::vector<int> edges, Meter& meter, PartShape shape) {
  meter.check(size_of(edges));
  meter.count(10 * std::ssize(edges));
  Part part;
  Problem& problem = part.problem;
  part.edge = std::move(edges);
  problem.per_window = parent.per_window;
  problem.period = parent.period;
  extract_slots(parent, shape, part);

  const int count = size_of(part.edge);
  Renumbering resources(parent.resources(), count);
  Renumbering patterns(parent.patterns(), count);
  problem.resource.resize(count);
  problem.pattern.resize(count);
  problem.gain.resize(count);
  for (int i = 0; i < count; ++i) {
    const int edge = part.edge[i];
    problem.resource[i] = resources(parent.resource[edge]);
    problem.pattern[i] = patterns(parent.pattern[edge]);
    problem.gain[i] = parent.gain[edge];
  }
  for (const int resource : resources.seen) problem.distance.push_back(parent.distance[resource]);
  const std::vector<int> numbers = extract_side_rows(parent, shape, patterns.seen, part);
  for (int& pattern : problem.pattern) pattern = numbers[pattern];
  for (const int row : part.row) {
    problem.least.push_back(parent.least[row]);
    problem.most.push_back(parent.most[row]);
  }
  meter.count(std::ssize(problem.pattern_term));
  if (!parent.plain) problem.classify_rows();
  meter.check(count);
  problem.link();
  meter.check(count);
  return part;
}

std::vector<Part> split(const Problem& problem, Meter& meter) {
  DisjointSets sets(problem.rows());
  std::vector<int> latest(problem.resources(), -1);
  for (int edge = 0; edge < problem.edges(); ++edge) {
    const int slot = problem.slot[edge];
    const int resource = problem.resource[edge];
    if (latest[resource] >= 0 &&
        problem.position[slot] - problem.position[latest[resource]] < problem.distance[resource]) {
      sets.join(slot, latest[resource]);
    }
    latest[resource] = slot;
    for (const auto [side_row, times] : problem.terms_of(problem.pattern[edge]))
      sets.join(slot, problem.slots() + side_row);
  }
  for (int resource = 0; resource < problem.resources(); ++resource) {
    const auto timeline = problem.timeline_of(resource);
    if (!timeline.empty() && problem.reach[problem.place[timeline.back()]] > 0) {
      sets.join(problem.slot[timeline.front()], latest[resource]);
    }
  }

  Renumbering pieces(problem.rows(), problem.rows());
  std::vector<int> piece_of(problem.slots());
  for (int slot = 0; slot < problem.slots(); ++slot) piece_of[slot] = pieces(sets.find(slot));
  std::vector<Part> parts;
  if (pieces.seen.size() <= 1) return parts;
  std::vector<std::vector<int>> edges(pieces.seen.size());
  for (int edge = 0; edge < problem.edges(); ++edge) edges[piece_of[problem.slot[edge]]].push_back(edge);
  for (auto& piece : edges) {
    if (meter.expired()) meter.check(problem.edges());
    parts.push_back(extract(problem, std::move(piece), meter));
  }
  return parts;
}

}  // namespace distmatch::engine
