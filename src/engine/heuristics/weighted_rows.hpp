// An assignment that may break side rows and windows, each at a weight for every unit. A weight starts at the
// row's price plus a margin, so that breaking a row gains about nothing, and the search raises it while the
// row stays broken. Each row keeps what one more or one less of each of its coefficients would cost, so
// pricing an edge is a sum of lookups. Flipping an edge costs its rows.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "base/meter.hpp"
#include "engine/problem/problem.hpp"

namespace distmatch::engine {

class WeightedRows {
 public:
  // With no edge used. The first rows are the slots'. Empty if the windows have too many entries.
  static std::optional<WeightedRows> of(const Problem& problem, const std::vector<double>& prices,
                                        double margin, Meter& meter);

  [[nodiscard]] bool has(int edge) const { return used_[edge] != 0; }
  [[nodiscard]] Gain value() const { return value_; }
  [[nodiscard]] const std::vector<int>& broken() const { return broken_; }
  [[nodiscard]] const Terms& members(int row) const { return members_[row]; }
  [[nodiscard]] bool is_over(int row) const { return rows_[row].sum > rows_[row].most; }
  [[nodiscard]] const std::vector<int>& used_in(int slot) const { return used_in_[slot]; }

  // Of taking the edge, or dropping it if it is used: the weights of all rows but its slot's, less the gain.
  [[nodiscard]] float cost_of_flip(int edge) const {
    const float* step = step_cost_[used_[edge]].data();
    auto cost = static_cast<float>(has(edge) ? problem_->gain[edge] : -problem_->gain[edge]);
    for (const auto& [a, b, c, d] : steps_.of(edge)) cost += (step[a] + step[b]) + (step[c] + step[d]);
    return cost;
  }

  void flip(int edge);
  // Counts the edge's flip in the rows that other resources share, or with `sign` -1 takes that back.
  void foresee_flip(int edge, int sign);

  // The weight of a broken row's broken limit, for each of its smallest coefficient.
  void raise(int row, double by);
  // Every weight keeps this part of what it was raised by.
  void decay(float part);

  std::int64_t steps = 0;  // of work, for the caller to collect

 private:
  struct Row {
    int sum = 0;
    int least;
    int most;
    int first_step = 0;  // it has one for each of its coefficients
    int end_step = 0;
    int place = -1;   // among the broken
    float below = 0;  // the weights
    float above = 0;
    const Penalty* penalty = nullptr;  // such a row has no limits
  };
  struct Base {
    float below;
    float above;
    float unit;
    bool raised = false;
  };
  template <class Item>
  struct ByEdge {
    std::vector<int> start;
    std::vector<Item> items;

    [[nodiscard]] std::span<const Item> of(int edge) const {
      return {items.data() + start[edge], items.data() + start[edge + 1]};
    }
  };

  explicit WeightedRows(const Problem& problem);
  void add_limits(Terms members, int least, int most, double price, double margin);
  void index_edges(const std::vector<char>& shared);
  void price_steps(const Row& row);

  const Problem* problem_;
  std::vector<Row> rows_;
  std::vector<Base> bases_;
  std::vector<Terms> members_;
  ByEdge<Term> rows_of_;  // but its slot's
  ByEdge<Term> shared_of_;
  ByEdge<std::array<int, 4>> steps_;  // filled up with step 0, which costs nothing
  std::vector<int> step_size_ = {0};
  std::array<std::vector<float>, 2> step_cost_;  // up and down
  std::vector<unsigned char> used_;
  std::vector<std::vector<int>> used_in_;
  std::vector<int> broken_;
  std::vector<int> raised_;
  Gain value_ = 0;
};

}  // namespace distmatch::engine
