#include "engine/columns/diagram.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <map>

#include "base/assert.hpp"
#include "engine/columns/index_table.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

using Sums = std::int16_t __attribute__((vector_size(16)));
using UnsignedSums = std::uint16_t __attribute__((vector_size(16)));
constexpr int sums_a_vector = 8;
constexpr int steps_a_transition = 12;

std::uint64_t fold(UnsignedSums bits) {
  std::array<std::uint64_t, 2> halves = {};
  std::memcpy(halves.data(), &bits, sizeof bits);
  return halves[0] | halves[1] ? scramble(halves[0]) + halves[1] : 0;
}

// How one layer affects one row.
struct Touch {
  int row;
  std::span<const Term> terms;  // those in the layer
  int lowest;                   // that the later layers can add
  int highest;
  bool opens;
  bool closes;
};

// The sums of eight rows, as they must be after a layer.
struct Window {
  Sums least = Sums{} + std::numeric_limits<std::int16_t>::min();  // outside these, a firm row is lost
  Sums most = Sums{} + std::numeric_limits<std::int16_t>::max();
  Sums safe_from = Sums{} + 1;  // between these a row can no longer be missed, and its sum becomes `safe`
  Sums safe_to = {};
  Sums safe = {};
};

class Builder {
 public:
  Builder(std::span<const int> layer_of, std::span<const DiagramRow> rows)
      : rows_(rows.begin(), rows.end()), column_(rows.size()) {
    diagram_.variables = size_of(layer_of);
    for (int variable = 0; variable < diagram_.variables; ++variable) {
      if (layer_of[variable] == size_of(layers_)) layers_.push_back({{variable, variable}});
      ++layers_.back().variables.to;
    }
    for (int row = 0; row < size_of(rows_); ++row) add_touches(row, layer_of);
    assign_columns();
  }

  std::optional<Diagram> run(int most_states, Meter& meter) {
    states_.assign(vectors_, Sums{});
    std::int64_t all_arcs = 0;
    for (Layer& layer : layers_) {
      const auto arcs = std::int64_t{size_of(states_) / vectors_} * layer.choices();
      if ((all_arcs += arcs) > tuning::most_diagram_arcs || arcs * vectors_ > tuning::most_diagram_arcs)
        return std::nullopt;
      advance(layer);
      meter.count(arcs * (steps_a_transition + vectors_));
      if (size_of(states_) / vectors_ > most_states || meter.over()) return std::nullopt;
    }
    std::vector<int> node_of(states_.size() / vectors_, Diagram::accept);
    for (auto layer = layers_.rbegin(); layer != layers_.rend(); ++layer) node_of = reduce(*layer, node_of);
    diagram_.root = node_of.front();
    return std::move(diagram_);
  }

 private:
  struct Arc {
    int state = -1;  // in the next layer, if the choice is allowed
    int toll = -1;
  };
  struct Layer {
    VariableRange variables;
    std::vector<Touch> touches;
    std::vector<Arc> arcs;  // by state and choice; the last choice is to take nothing

    [[nodiscard]] int choices() const { return variables.to - variables.from + 1; }
  };
  struct Wish {
    int column;
    int least;
    int most;
    Gain cost;
  };

  void add_touches(int index, std::span<const int> layer_of) {
    DiagramRow& row = rows_[index];
    int lowest = 0;
    int highest = 0;
    for (std::size_t end = row.terms.size(), begin = end; end > 0; end = begin) {
      const int layer = layer_of[row.terms[end - 1].index];
      while (begin > 0 && layer_of[row.terms[begin - 1].index] == layer) --begin;
      const std::span<const Term> terms = row.terms.subspan(begin, end - begin);
      layers_[layer].touches.push_back({index, terms, lowest, highest, begin == 0, end == row.terms.size()});
      lowest += std::min(std::ranges::min(terms, {}, &Term::times).times, 0);
      highest += std::max(std::ranges::max(terms, {}, &Term::times).times, 0);
    }
    DISTMATCH_ASSERT(highest - lowest <= DiagramRow::largest_size && row.least <= highest &&
                     row.most >= lowest);
    row.least = std::max(row.least, lowest);
    row.most = std::min(row.most, highest);
  }

  // A row has a column of the state only while it is open.
  void assign_columns() {
    std::vector<int> spare;
    int columns = 0;
    for (const Layer& layer : layers_) {
      for (const Touch& touch : layer.touches) {
        if (!touch.opens) continue;
        if (spare.empty()) spare.push_back(columns++);
        column_[touch.row] = spare.back();
        spare.pop_back();
      }
      for (const Touch& touch : layer.touches) {
        if (touch.closes) spare.push_back(column_[touch.row]);
      }
    }
    vectors_ = columns / sums_a_vector + 1;
  }

  void prepare(const Layer& layer) {
    windows_.assign(vectors_, {});
    added_.assign(static_cast<std::size_t>(layer.choices()) * vectors_, Sums{});
    wishes_.clear();
    for (const Touch& touch : layer.touches) {
      const DiagramRow& row = rows_[touch.row];
      const int column = column_[touch.row];
      const auto set = [column](Sums& sums, int sum) {
        sums[column % sums_a_vector] = static_cast<std::int16_t>(sum);
      };
      Window& window = windows_[column / sums_a_vector];
      set(window.least, row.least - touch.highest);
      set(window.most, row.most - touch.lowest);
      set(window.safe_from, row.least - touch.lowest);
      set(window.safe_to, row.most - touch.highest);
      set(window.safe, touch.closes ? 0 : row.least - touch.lowest);
      if (row.cost > 0)
        wishes_.push_back({column, row.least - touch.highest, row.most - touch.lowest, row.cost});
      for (const auto [variable, times] : touch.terms)
        set(added_[(variable - layer.variables.from) * vectors_ + column / sums_a_vector], times);
    }
  }

  // Moves each wish's sum to the nearest from which it can still be met, and returns the toll for that.
  int pay_wishes(std::span<Sums> sums) {
    Gain toll = 0;
    for (const Wish& wish : wishes_) {
      Sums& vector = sums[wish.column / sums_a_vector];
      const int sum = vector[wish.column % sums_a_vector];
      const int nearest = std::clamp(sum, wish.least, wish.most);
      toll += wish.cost * std::abs(sum - nearest);
      vector[wish.column % sums_a_vector] = static_cast<std::int16_t>(nearest);
    }
    if (toll == 0) return -1;
    const auto [known, is_new] = toll_numbers_.try_emplace(toll, diagram_.tolls.size());
    if (is_new) diagram_.tolls.push_back(toll);
    return known->second;
  }

  // Forgets the safe sums. Returns the state's hash, or nothing if a firm row is lost.
  std::optional<std::uint64_t> settle(std::span<Sums> sums) const {
    constexpr std::uint16_t odd_multiplier = 40503;
    Sums lost = {};
    UnsignedSums hash = {};
    for (int i = 0; i < vectors_; ++i) {
      const Window& window = windows_[i];
      lost |= (sums[i] < window.least) | (sums[i] > window.most);
      const Sums is_open = (sums[i] < window.safe_from) | (sums[i] > window.safe_to);
      sums[i] = (sums[i] & is_open) | (window.safe & ~is_open);
      hash = (hash + __builtin_convertvector(sums[i], UnsignedSums)) * odd_multiplier;
    }
    if (fold(__builtin_convertvector(lost, UnsignedSums)) != 0) return std::nullopt;
    return fold(hash);
  }

  void advance(Layer& layer) {
    prepare(layer);
    const int count = size_of(states_) / vectors_;
    layer.arcs.resize(static_cast<std::size_t>(count) * layer.choices());
    next_.resize(layer.arcs.size() * vectors_);
    table_.clear(size_of(layer.arcs));
    int found = 0;
    auto arc = layer.arcs.begin();
    const auto state = [this](int index) { return std::span(next_).subspan(index * vectors_, vectors_); };
    for (int from = 0; from < count; ++from) {
      for (int choice = 0; choice < layer.choices(); ++choice, ++arc) {
        const std::span<Sums> sums = state(found);
        for (int i = 0; i < vectors_; ++i)
          sums[i] = states_[from * vectors_ + i] + added_[choice * vectors_ + i];
        arc->toll = pay_wishes(sums);
        const std::optional<std::uint64_t> hash = settle(sums);
        if (!hash) continue;
        arc->state = table_.find_or_add(*hash, found, [&](int other) {
          return std::memcmp(state(other).data(), sums.data(), sums.size_bytes()) == 0;
        });
        found += arc->state == found ? 1 : 0;
      }
    }
    next_.resize(static_cast<std::size_t>(found) * vectors_);
    std::swap(states_, next_);
  }

  int node_for(int variable, int skip, int take) {
    if (take == Diagram::dead) return skip;
    std::vector<Diagram::Node>& nodes = diagram_.nodes;
    const std::uint64_t hash = scramble((static_cast<std::uint64_t>(skip) << 32U) + take) + variable;
    const int index = table_.find_or_add(hash, size_of(nodes), [&](int other) {
      return nodes[other].variable == variable && nodes[other].skip == skip && nodes[other].take == take;
    });
    if (index == size_of(nodes)) nodes.push_back({variable, skip, take});
    return index;
  }

  // From the nodes of the states after the layer, makes those of the states before it.
  std::vector<int> reduce(const Layer& layer, const std::vector<int>& node_of) {
    table_.clear(2 * size_of(layer.arcs));
    const auto end_of = [&](Arc arc) {
      const int node = arc.state < 0 ? Diagram::dead : node_of[arc.state];
      return arc.toll < 0 ? node : node_for(diagram_.variables + arc.toll, Diagram::dead, node);
    };
    std::vector<int> nodes;
    for (auto arcs = layer.arcs.begin(); arcs != layer.arcs.end(); arcs += layer.choices()) {
      int node = end_of(arcs[layer.choices() - 1]);
      for (int choice = layer.choices() - 2; choice >= 0; --choice)
        node = node_for(layer.variables.from + choice, node, end_of(arcs[choice]));
      nodes.push_back(node);
    }
    return nodes;
  }

  std::vector<DiagramRow> rows_;
  std::vector<int> column_;  // by row
  std::vector<Layer> layers_;
  int vectors_ = 1;  // in a state
  Diagram diagram_;
  std::map<Gain, int> toll_numbers_;

  // Of the layer at hand.
  std::vector<Sums> states_;
  std::vector<Sums> next_;
  std::vector<Window> windows_;
  std::vector<Sums> added_;  // by choice
  std::vector<Wish> wishes_;
  IndexTable table_;
};

}  // namespace

std::optional<Diagram> build_diagram(std::span<const int> layer_of, std::span<const DiagramRow> rows,
                                     int most_states, Meter& meter) {
  return Builder(layer_of, rows).run(most_states, meter);
}

std::optional<Gain> Diagram::tolls_of(std::span<const int> taken) const {
  Gain paid = 0;
  auto next = taken.begin();
  int node = root;
  while (node > accept) {
    const int variable = nodes[node].variable;
    const bool is_toll = variable >= variables;
    const bool is_taken = next != taken.end() && *next == variable;
    paid += is_toll ? tolls[variable - variables] : 0;
    next += is_taken ? 1 : 0;
    node = is_toll || is_taken ? nodes[node].take : nodes[node].skip;
  }
  return node == accept && next == taken.end() ? std::optional(paid) : std::nullopt;
}

Diagram Diagram::restricted(std::span<const char> banned, std::span<const VariableRange> required,
                            std::span<const int> new_index) const {
  // An arc must not pass a required range. By variable: the end of the first range that begins there or
  // later, and the end of the range that a skip there leaves unmet.
  std::vector<int> next_end(variables + 1, variables + 1);
  for (const VariableRange range : required) next_end[range.from] = range.to;
  for (int variable = variables - 1; variable >= 0; --variable)
    next_end[variable] = std::min(next_end[variable], next_end[variable + 1]);
  std::vector<int> unmet_end(next_end.begin() + 1, next_end.end());
  for (const auto [from, to] : required) std::fill(unmet_end.begin() + from, unmet_end.begin() + to, to);
  const auto if_before = [this](int end, int child) {
    int node = child;
    while (node > accept && nodes[node].variable >= variables) node = nodes[node].take;
    return (node > accept ? nodes[node].variable : variables) < end ? child : dead;
  };
  const auto allowed = [&](const Node& node) -> Node {
    if (node.variable >= variables) return node;
    return {node.variable, if_before(unmet_end[node.variable], node.skip),
            banned[node.variable] != 0 ? dead : if_before(next_end[node.variable + 1], node.take)};
  };

  const int top = if_before(next_end[0], root);
  std::vector<char> is_reached(nodes.size());
  is_reached[top] = 1;
  std::vector<std::pair<int, Node>> reached;
  for (int index = top; index > accept; --index) {
    if (is_reached[index] == 0) continue;
    const Node node = reached.emplace_back(index, allowed(nodes[index])).second;
    is_reached[node.skip] = is_reached[node.take] = 1;
  }

  Diagram rest{variables - static_cast<int>(std::ranges::count(new_index, -1)), tolls};
  std::vector<int> new_node(nodes.size(), dead);
  new_node[accept] = accept;
  for (auto one = reached.rbegin(); one != reached.rend(); ++one) {
    const auto [old_variable, skip, take] = one->second;
    int variable = old_variable - variables + rest.variables;
    if (old_variable < variables) variable = new_index.empty() ? old_variable : new_index[old_variable];
    if (new_node[take] == dead || variable < 0) {
      new_node[one->first] = new_node[new_node[take] == dead ? skip : take];
      continue;
    }
    new_node[one->first] = size_of(rest.nodes);
    rest.nodes.push_back({variable, new_node[skip], new_node[take]});
  }
  rest.root = new_node[top];
  return rest;
}

}  // namespace distmatch::engine
