#include "order/spread/placement.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <map>
#include <queue>
#include <tuple>

#include "order/memo.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {
namespace {

constexpr int narrowing_passes = 4;
constexpr int steps_per_retreat = 100;
constexpr int free_retreats = 1000;  // even with no time left, as there is no answer without an order

// Lists from which an item can be taken, and put back in the reverse order, in constant time for each.
class LinkedLists {
 public:
  LinkedLists(int lists, int items) : nodes_of_(items) {
    for (int list = 0; list < lists; ++list) nodes_.push_back({list, list, -1});
  }

  void append(int list, int item) {
    nodes_of_[item].push_back(static_cast<int>(nodes_.size()));
    nodes_.push_back({nodes_[list].previous, list, item});
    link(nodes_of_[item].back(), true);
  }

  void show(int item, bool shown) {
    for (const int node : nodes_of_[item]) link(node, shown);
  }

  // A list's own number is the node before its first and after its last, whose item is -1.
  [[nodiscard]] int next(int node) const { return nodes_[node].next; }
  [[nodiscard]] int item(int node) const { return nodes_[node].item; }

 private:
  struct Node {
    int previous, next, item;
  };

  void link(int node, bool shown) {
    const Node own = nodes_[node];
    nodes_[own.previous].next = shown ? node : own.next;
    nodes_[own.next].previous = shown ? node : own.previous;
  }

  std::vector<Node> nodes_;
  std::vector<std::vector<int>> nodes_of_;
};

}  // namespace

Placement::Placement(int count, Rules rules)
    : count_(count),
      earliest_(count, 0),
      latest_(count, count - 1),
      predecessors_(count),
      successors_(count),
      groups_(std::move(rules.groups)),
      groups_of_(count + 1),
      groups_after_(count) {
  std::erase_if(groups_, [&](const auto& group) { return group.size() < 2 || std::ssize(group) == count; });
  for (int group = 0; group < std::ssize(groups_); ++group) {
    for (const int item : groups_[group]) groups_of_[item].push_back(group);
  }
  for (const auto& [item, earliest, latest] : rules.places) {
    earliest_[item] = std::max(earliest_[item], earliest);
    latest_[item] = std::min(latest_[item], latest);
  }
  for (const auto& [first, second] : rules.before) {
    successors_[first].push_back(second);
    predecessors_[second].push_back(first);
    std::ranges::set_difference(groups_of_[second], groups_of_[first],
                                std::back_inserter(groups_after_[first]));
  }
  may_hold_ = narrow() && meets_deadlines();
  deadlines_ = latest_;
  sort_distinct(deadlines_);
  find_kinds();
}

// False if the precedences go round in a circle.
bool Placement::narrow() {
  std::vector<int> sorted;
  std::vector<std::size_t> seen(count_, 0);
  for (int item = 0; item < count_; ++item) {
    if (predecessors_[item].empty()) sorted.push_back(item);
  }
  for (std::size_t i = 0; i < sorted.size(); ++i) {
    for (const int next : successors_[sorted[i]]) {
      if (++seen[next] == predecessors_[next].size()) sorted.push_back(next);
    }
  }
  for (int pass = 0; pass < narrowing_passes; ++pass) {
    for (const std::vector<int>& group : groups_) {
      const int others = static_cast<int>(group.size()) - 1;
      int earliest = 0;
      int latest = count_;
      for (const int item : group) {
        earliest = std::max(earliest, earliest_[item] - others);
        latest = std::min(latest, latest_[item] + others);
      }
      for (const int item : group) {
        earliest_[item] = std::max(earliest_[item], earliest);
        latest_[item] = std::min(latest_[item], latest);
      }
    }
    for (const int item : sorted) {
      for (const int next : successors_[item])
        earliest_[next] = std::max(earliest_[next], earliest_[item] + 1);
    }
    for (auto item = sorted.rbegin(); item != sorted.rend(); ++item) {
      for (const int next : successors_[*item]) latest_[*item] = std::min(latest_[*item], latest_[next] - 1);
    }
  }
  return std::ssize(sorted) == count_;
}

bool Placement::meets_deadlines() const {
  std::vector<int> by_earliest = ascending_indices(count_);
  std::ranges::sort(by_earliest, {}, [&](int item) { return earliest_[item]; });
  std::priority_queue<int, std::vector<int>, std::greater<>> ready;
  for (int place = 0, next = 0; place < count_; ++place) {
    while (next < count_ && earliest_[by_earliest[next]] <= place) ready.push(latest_[by_earliest[next++]]);
    if (ready.empty() || ready.top() < place) return false;
    ready.pop();
  }
  return true;
}

void Placement::find_kinds() {
  std::map<std::tuple<int, int, std::vector<int>>, int> firsts;
  for (int item = 0; item < count_; ++item) {
    const bool is_linked = !predecessors_[item].empty() || !successors_[item].empty();
    kinds_.push_back(
        is_linked
            ? item
            : firsts.try_emplace({earliest_[item], latest_[item], groups_of_[item]}, item).first->second);
  }
  shapes_ = kinds_;
  for (const std::vector<int>& group : groups_) {
    const auto is_plain = [&](int item) {
      return kinds_[item] == group[0] && groups_of_[item].size() == 1 && earliest_[item] == 0 &&
             latest_[item] == count_ - 1;
    };
    if (!std::ranges::all_of(group, is_plain)) continue;
    for (const int item : group) shapes_[item] = count_ + static_cast<int>(group.size());
  }
}

int Placement::common_groups(int a, int b) const {
  const auto is_common = [&](int group) { return std::ranges::binary_search(groups_of_[b], group); };
  return static_cast<int>(std::ranges::count_if(groups_of_[a], is_common));
}

// The groups that the neighbours at the cuts have in common.
int Placement::links(const Line& line, const Move& move) const {
  int links = 0;
  for (int cut = move.low == 0 ? 1 : 0; cut <= move.count - (move.high == count_ ? 1 : 0); ++cut) {
    line.after(move, cut, 1,
               [&](int item) { links += common_groups(line.at(line.before(move, cut).from), item); });
  }
  return links;
}

// A group has one pair of neighbours less than members if it stands together, and else fewer.
bool Placement::keeps_groups(const Line& line, const Move& move) const {
  return groups_.empty() || links(line, move) == links(line, move.unmade());
}

bool Placement::keeps_places(const Line& line, const Move& move) const {
  bool keeps = true;
  move.for_each_moved([&](const Move::Piece& piece, int to) {
    for (int k = 0; k < piece.length && keeps; ++k) {
      const int item = line.at(piece.from + k * piece.step);
      const int place = to + k;
      const auto is_earlier = [&](int other) { return move.target(line.place(other)) < place; };
      keeps = earliest_[item] <= place && place <= latest_[item] &&
              std::ranges::all_of(predecessors_[item], is_earlier) &&
              std::ranges::none_of(successors_[item], is_earlier);
    }
  });
  return keeps;
}

std::optional<std::vector<int>> Placement::follow(const std::vector<int>& preference, Budget& budget) const {
  if (!may_hold_) return std::nullopt;
  const int all = static_cast<int>(groups_.size());
  LinkedLists to_come(all + 1, count_);
  for (const int item : preference) {
    to_come.append(all, item);
    for (const int group : groups_of_[item]) to_come.append(group, item);
  }
  struct Level {
    int node;
    StateKey placed;  // a sum over their shapes, so that their order does not count
    std::vector<int> failed_shapes;
  };
  std::vector<Level> levels{{all}};
  std::vector<int> order;
  Prefix prefix(*this);
  Memo dead_ends;
  for (int retreats = 0; std::ssize(order) < count_;) {
    Level& level = levels.back();
    level.node = to_come.next(level.node);
    if (const int item = to_come.item(level.node); item >= 0) {
      if (!prefix.allows(item) || std::ranges::count(level.failed_shapes, shapes_[item]) > 0) continue;
      StateKey key;
      key.add(shapes_[item]);
      key = {key.low + level.placed.low, key.high + level.placed.high};
      if (dead_ends.covers(key, 0)) continue;
      order.push_back(item);
      prefix.mark(item, 1);
      to_come.show(item, false);
      levels.push_back({prefix.open_groups().empty() ? all : prefix.open_groups().back(), key});
      continue;
    }
    budget.spend(steps_per_retreat);
    if (order.empty() || (++retreats > free_retreats && budget.exhausted())) return std::nullopt;
    dead_ends.store(level.placed, 0);
    levels.pop_back();
    levels.back().failed_shapes.push_back(shapes_[order.back()]);
    prefix.mark(order.back(), -1);
    to_come.show(order.back(), true);
    order.pop_back();
  }
  return order;
}

Placement::Prefix::Prefix(const Placement& placement)
    : rules_(placement),
      waiting_(placement.count_ + placement.groups_.size(), 0),
      placed_(placement.groups_.size(), 0),
      due_(placement.deadlines_.size(), 0) {
  for (int item = 0; item < rules_.count_; ++item) {
    waiting_[item] = static_cast<int>(rules_.predecessors_[item].size());
    for (const int group : rules_.groups_after_[item]) ++waiting_[rules_.count_ + group];
    ++due_[std::ranges::lower_bound(rules_.deadlines_, rules_.latest_[item]) - rules_.deadlines_.begin()];
  }
  find_deadline();
}

bool Placement::Prefix::allows(int item) const {
  if (rules_.earliest_[item] > size_ || rules_.latest_[item] > deadline_ || waiting_[item] > 0) return false;
  std::size_t open = 0;
  for (const int group : rules_.groups_of_[item]) {
    if (waiting_[rules_.count_ + group] > 0) return false;
    open += placed_[group] > 0 ? 1 : 0;
  }
  return open == open_.size();
}

void Placement::Prefix::mark(int item, int change) {
  size_ += change;
  for (const int next : rules_.successors_[item]) waiting_[next] -= change;
  for (const int group : rules_.groups_after_[item]) waiting_[rules_.count_ + group] -= change;
  for (const int group : rules_.groups_of_[item]) {
    placed_[group] += change;
    std::erase(open_, group);
    if (placed_[group] > 0 && placed_[group] < std::ssize(rules_.groups_[group])) open_.push_back(group);
  }
  due_[std::ranges::lower_bound(rules_.deadlines_, rules_.latest_[item]) - rules_.deadlines_.begin()] -=
      change;
  find_deadline();
}

// The first deadline whose items need every place up to it. No item fits if they need more.
void Placement::Prefix::find_deadline() {
  int due = 0;
  for (std::size_t i = 0; i < due_.size(); ++i) {
    due += due_[i];
    const int room = rules_.deadlines_[i] - size_ + 1;
    if (due == 0 || due < room) continue;
    deadline_ = due > room ? std::numeric_limits<int>::min() : rules_.deadlines_[i];
    return;
  }
}

}  // namespace distmatch::ordering
