#include "paper/dp_states.hpp"

#include <algorithm>
#include <bit>

#include "base/random.hpp"

namespace distmatch::paper {
namespace {

std::size_t dp_table_size(std::size_t states) { return std::bit_ceil(states + states / 2 + 1); }

}  // namespace

std::size_t DpLayer::bytes_for(std::size_t states, std::size_t numbers) {
  return states * sizeof(DpState) + (numbers + dp_table_size(states)) * sizeof(int);
}

void DpLayer::reset(std::size_t states, std::size_t numbers) {
  states_.clear();
  keys_.clear();
  states_.reserve(states);
  keys_.reserve(numbers);
  table_.assign(dp_table_size(states), -1);
}

DpState* DpLayer::improve(std::span<const int> key, Gain gain) {
  std::uint64_t hash = 0;
  for (const int number : key) hash = (hash + static_cast<std::uint64_t>(number) + 1) * 0x9e3779b97f4a7c15;
  for (hash = scramble(hash);; ++hash) {
    int& entry = table_[hash & (table_.size() - 1)];
    if (entry < 0) {
      entry = static_cast<int>(states_.size());
      keys_.insert(keys_.end(), key.begin(), key.end());
      return &states_.emplace_back(DpState{gain, -1, static_cast<int>(keys_.size())});
    }
    if (!std::ranges::equal(this->key(entry), key)) continue;
    if (states_[entry].gain >= gain) return nullptr;
    states_[entry].gain = gain;
    return &states_[entry];
  }
}

std::vector<int> DpPaths::edges(int path) const {
  std::vector<int> taken;
  for (; path >= 0; path = steps_[path].before) taken.push_back(steps_[path].edge);
  return taken;
}

void DpPaths::tidy(std::span<DpState> states) {
  if (steps_.size() < 2 * kept_ + 1024) return;
  std::vector<int> moved(steps_.size(), -1);
  for (const DpState& state : states) {
    for (int at = state.path; at >= 0 && moved[at] < 0; at = steps_[at].before) moved[at] = 0;
  }
  kept_ = 0;
  for (std::size_t at = 0; at < steps_.size(); ++at) {
    if (moved[at] < 0) continue;
    const Step step = steps_[at];
    moved[at] = static_cast<int>(kept_);
    steps_[kept_++] = {step.before < 0 ? -1 : moved[step.before], step.edge};
  }
  steps_.resize(kept_);
  for (DpState& state : states) state.path = state.path < 0 ? -1 : moved[state.path];
}

}  // namespace distmatch::paper
