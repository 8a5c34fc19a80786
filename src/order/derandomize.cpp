#include "order/derandomize.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

namespace distmatch::ordering {
namespace {

// Chances for a resource with so many slots still to be placed at random, once `fixed` places are set.
class Odds {
 public:
  Odds(int places, int distance, bool cyclic) : places_(places), reach_(distance - 1), cyclic_(cyclic) {}

  void set_fixed(int fixed) { fixed_ = fixed; }

  // That one of those slots keeps its edge, if the resource is barred from the next `barred` places.
  double kept(int unplaced, int barred) {
    return unplaced == 0 || unplaced > free() ? 0 : row(unplaced).kept[barred];
  }

  // That none of them falls into the last `tail` places.
  double clear(int unplaced, int tail) {
    if (unplaced == 0) return 1;
    return unplaced > free() || tail >= free() ? 0 : row(unplaced).alone[tail] * (free() - tail) / free();
  }

 private:
  struct Row {
    int fixed = -1;
    std::vector<double> alone;  // [j]: j given places hold none of the other slots
    std::vector<double> kept;
  };

  [[nodiscard]] int free() const { return places_ - fixed_; }

  const Row& row(int unplaced) {
    if (unplaced >= std::ssize(rows_)) rows_.resize(unplaced + 1);
    Row& row = rows_[unplaced];
    if (row.fixed == fixed_) return row;
    row.fixed = fixed_;
    row.alone.assign(reach_ + 1, 0);
    row.kept.resize(reach_ + 1);
    row.alone[0] = 1;
    for (int j = 0; j < std::min(reach_, free() - unplaced); ++j) {
      row.alone[j + 1] = row.alone[j] * (free() - unplaced - j) / (free() - 1 - j);
    }
    // On a cycle, the places before an early one include the last ones, which are all free.
    const int wrapped = cyclic_ ? reach_ - fixed_ : 0;
    row.kept[reach_] = row.alone[reach_] * std::max(free() - reach_, 0) / free();
    for (int j = reach_ - 1; j >= 0; --j) {
      row.kept[j] = row.kept[j + 1] + (j < free() ? row.alone[std::max(j, wrapped)] / free() : 0);
    }
    return row;
  }

  int places_;
  int reach_;
  bool cyclic_;
  int fixed_ = 0;
  std::vector<Row> rows_;
};

class Derandomizer {
 public:
  Derandomizer(const Problem& problem, const std::vector<int>& matching)
      : count_(problem.slots()),
        distance_(problem.longest_distance()),
        cyclic_(problem.data().cyclic),
        odds_(count_, distance_, cyclic_),
        starts_(count_ + 1, 0) {
    std::vector<int> loads(problem.resources(), 0);
    for (const int edge : matching) ++loads[problem.resource(edge)];
    std::vector<int> numbers(problem.resources(), -1);
    std::vector<int> edges = matching;
    std::sort(edges.begin(), edges.end());
    for (const int edge : edges) {
      const int r = problem.resource(edge);
      if (loads[r] < 2) continue;  // a lone edge is kept in every order
      if (numbers[r] < 0) {
        numbers[r] = static_cast<int>(states_.size());
        states_.emplace_back();
      }
      const auto weight = static_cast<double>(problem.gain(edge));
      links_.push_back({numbers[r], weight});
      ++starts_[problem.slot(edge) + 1];
      ++states_[numbers[r]].unplaced;
      states_[numbers[r]].weight += weight;
    }
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    worths_.resize(states_.size());
  }

  Derandomized run(Budget& budget) {
    std::vector<int> order = ascending_indices(count_);
    for (int place = 0; place < count_ && !links_.empty(); ++place) {
      if (budget.exhausted()) return {std::move(order), false};
      odds_.set_fixed(place + 1);
      for (std::size_t r = 0; r < states_.size(); ++r) {
        if (states_[r].unplaced > 0) worths_[r] = worth(states_[r], place);
      }
      auto best = order.begin() + place;
      double highest = -std::numeric_limits<double>::infinity();
      for (auto slot = best; slot != order.end(); ++slot) {
        double sum = 0;
        for (const Link& link : links(*slot))
          sum += worths_[link.state].base + worths_[link.state].slope * link.weight;
        if (sum <= highest) continue;
        highest = sum;
        best = slot;
      }
      std::rotate(order.begin() + place, best, best + 1);  // the rest stay in memory order
      for (const Link& link : links(order[place])) serve(states_[link.state], place, link.weight);
      budget.spend(count_ - place + std::ssize(links_) / 2 + 4 * std::ssize(states_));
    }
    return {std::move(order), true};
  }

 private:
  struct Link {
    int state;
    double weight;
  };
  struct State {
    int unplaced = 0;
    double weight = 0;  // of the unplaced slots' edges
    int free_from = 0;
    // On a cycle, an early edge is kept only if the resource stays out of the last `tail` places.
    double pending = 0;
    int tail = 0;
  };
  // What a resource's expectation gains if the place goes to one of its slots, by that edge's weight.
  struct Worth {
    double base = 0;
    double slope = 0;
  };

  [[nodiscard]] std::span<const Link> links(int slot) const {
    return std::span(links_).subspan(starts_[slot], starts_[slot + 1] - starts_[slot]);
  }

  [[nodiscard]] int tail_at(int place) const { return cyclic_ ? std::max(distance_ - 1 - place, 0) : 0; }

  Worth worth(const State& state, int place) {
    const int rest = state.unplaced - 1;
    const double later = odds_.kept(rest, distance_ - 1);
    const double without = odds_.kept(state.unplaced, std::max(state.free_from - place - 1, 0));
    const double own =
        place < state.free_from ? 0 : (tail_at(place) == 0 ? 1 : odds_.clear(rest, tail_at(place)));
    Worth worth{state.weight * (later - without), own - later};
    if (state.pending != 0) {
      const double survives = place >= count_ - state.tail ? 0 : odds_.clear(rest, state.tail);
      worth.base += state.pending * (survives - odds_.clear(state.unplaced, state.tail));
    }
    return worth;
  }

  void serve(State& state, int place, double weight) const {
    if (place >= count_ - state.tail) state.pending = 0;
    if (place >= state.free_from && tail_at(place) > 0) {
      state.pending = weight;
      state.tail = tail_at(place);
    }
    --state.unplaced;
    state.weight -= weight;
    state.free_from = place + distance_;
  }

  int count_;
  int distance_;
  bool cyclic_;
  Odds odds_;
  std::vector<int> starts_;
  std::vector<Link> links_;
  std::vector<State> states_;
  std::vector<Worth> worths_;
};

}  // namespace

Derandomized derandomize(const Problem& problem, const std::vector<int>& matching, Budget& budget) {
  return Derandomizer(problem, matching).run(budget);
}

}  // namespace distmatch::ordering
