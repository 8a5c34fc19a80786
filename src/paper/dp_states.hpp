// The dynamic programme's storage: a hash set of states, each a list of numbers with the best gain
// that reaches it, and the tree of edges taken on the way. Constant expected time for each number.
#pragma once

#include <span>
#include <vector>

#include "model/gains.hpp"

namespace distmatch::paper {

struct DpState {
  Gain gain = 0;
  int path = -1;  // in DpPaths
  int key_end = 0;
};

class DpLayer {
 public:
  // What `reset` with these sizes and as many insertions may take.
  static std::size_t bytes_for(std::size_t states, std::size_t numbers);

  // Empties the layer and makes room, so that no insertion is slow.
  void reset(std::size_t states, std::size_t numbers);

  // The state with this key if it is new or the gain improves it, for the caller to set its path.
  DpState* improve(std::span<const int> key, Gain gain);

  [[nodiscard]] std::span<DpState> states() { return states_; }
  [[nodiscard]] std::size_t numbers() const { return keys_.size(); }
  [[nodiscard]] std::span<const int> key(std::size_t state) const {
    const int begin = state == 0 ? 0 : states_[state - 1].key_end;
    return std::span(keys_).subspan(begin, states_[state].key_end - begin);
  }

 private:
  std::vector<DpState> states_;
  std::vector<int> keys_;
  std::vector<int> table_;
};

class DpPaths {
 public:
  int extend(int path, int edge) {
    steps_.push_back({path, edge});
    return static_cast<int>(steps_.size()) - 1;
  }

  [[nodiscard]] std::vector<int> edges(int path) const;
  [[nodiscard]] std::size_t bytes() const { return steps_.size() * sizeof(Step); }

  // Each time the tree has doubled, drops the branches that none of the states ends in.
  void tidy(std::span<DpState> states);

 private:
  struct Step {
    int before;
    int edge;
  };

  std::vector<Step> steps_;
  std::size_t kept_ = 0;
};

}  // namespace distmatch::paper
