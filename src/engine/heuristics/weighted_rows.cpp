#include "engine/heuristics/weighted_rows.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "engine/lagrangian/certificate.hpp"
#include "engine/problem/windows.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// By place: the prices of the windows that end later, and that the one which starts here is first to cover.
std::vector<double> window_prices(const Problem& problem, const Prices& prices, Meter& meter) {
  const Certificate certificate(problem, prices, Certificate::Detail::windows, meter);
  std::vector<double> by_start(problem.edges(), 0.0);
  for (int resource = 0; resource < problem.resources(); ++resource) {
    int start = problem.timeline_start[resource];
    for (int end = start; end < problem.timeline_start[resource + 1]; ++end) {
      while (start + problem.reach[start] < end) ++start;
      by_start[start] += certificate.in_gains(certificate.window[end]);
    }
  }
  return by_start;
}

}  // namespace

WeightedRows::WeightedRows(const Problem& problem)
    : problem_(&problem), used_(problem.edges(), 0), used_in_(problem.slots()) {}

std::optional<WeightedRows> WeightedRows::of(const Problem& problem, const Prices& prices, double margin,
                                             Meter& meter) {
  auto windows = maximal_windows(problem, tuning::most_chain_entries);
  if (!windows) return std::nullopt;
  WeightedRows made(problem);
  std::vector<char> shared;
  std::vector<Terms> members = members_of_rows(problem);
  for (int row = 0; row < problem.rows(); ++row) {
    const SideRow* side = row < problem.slots() ? nullptr : &problem.side[row - problem.slots()];
    auto [lowest, highest] = std::pair(0, 0);
    for (const Term term : members[row]) (term.times < 0 ? lowest : highest) += term.times;
    if (side != nullptr && side->penalty) {
      made.add_limits(members[row], -Limit::none, Limit::none, 0, 0);
      made.rows_.back().penalty = &side->penalty;
      made.value_ -= side->penalty.at(0);
    }
    if (side == nullptr || lowest < problem.least[row] || highest > problem.most[row]) {
      made.add_limits(std::move(members[row]), problem.least[row], problem.most[row],
                      side != nullptr && side->penalty ? 0 : prices[row], margin);
    }
    shared.resize(made.rows_.size(), static_cast<char>(side != nullptr && side->is_shared));
  }
  const std::vector<double> price = window_prices(problem, prices, meter);
  for (Terms& window : *windows) {
    const int start = problem.place[window.front().index];
    made.add_limits(std::move(window), 0, problem.per_window, price[start], margin);
  }
  shared.resize(made.rows_.size(), 0);
  made.index_edges(shared);
  meter.count(tuning::chain_setup_steps * (std::ssize(made.rows_of_.items) + std::ssize(made.rows_)));
  return made;
}

void WeightedRows::add_limits(Terms members, int least, int most, double price, double margin) {
  int smallest = Limit::none;
  for (const Term term : members) smallest = std::min(smallest, std::abs(term.times));
  // Where the sum is fixed, a price also pays for missing it on the other side.
  const double floor = least == most ? -std::abs(price) : 0;
  const Base base = {static_cast<float>(margin / smallest + std::max(-price, floor)),
                     static_cast<float>(margin / smallest + std::max(price, floor)),
                     1 / static_cast<float>(smallest)};
  Row row = {.least = least, .most = most, .below = base.below, .above = base.above};
  if (least > 0 || most < 0) {
    row.place = size_of(broken_);
    broken_.push_back(size_of(rows_));
  }
  rows_.push_back(row);
  bases_.push_back(base);
  members_.push_back(std::move(members));
}

void WeightedRows::index_edges(const std::vector<char>& shared) {
  constexpr int lanes = 4;
  const int edges = problem_->edges();
  for (auto* start : {&rows_of_.start, &shared_of_.start, &steps_.start}) start->assign(edges + 1, 0);
  for (int row = problem_->slots(); row < size_of(rows_); ++row) {
    for (const Term term : members_[row]) {
      ++rows_of_.start[term.index + 1];
      shared_of_.start[term.index + 1] += shared[row];
    }
  }
  for (int edge = 1; edge <= edges; ++edge) steps_.start[edge] = (rows_of_.start[edge] + lanes - 1) / lanes;
  const auto lay_out = [](auto& list) {
    std::partial_sum(list.start.begin(), list.start.end(), list.start.begin());
    list.items.resize(list.start.back());
  };
  lay_out(rows_of_);
  lay_out(shared_of_);
  lay_out(steps_);
  std::vector<int> filled(edges, 0);
  std::vector<int> shared_filled(edges, 0);
  for (int index = problem_->slots(); index < size_of(rows_); ++index) {
    Row& row = rows_[index];
    row.first_step = size_of(step_size_);
    for (const auto [edge, times] : members_[index]) {
      int step = row.first_step;
      while (step < size_of(step_size_) && step_size_[step] != times) ++step;
      if (step == size_of(step_size_)) step_size_.push_back(times);
      const int nth = filled[edge]++;
      rows_of_.items[rows_of_.start[edge] + nth] = {index, times};
      steps_.items[steps_.start[edge] + nth / lanes][nth % lanes] = step;
      if (shared[index] != 0)
        shared_of_.items[shared_of_.start[edge] + shared_filled[edge]++] = {index, times};
    }
    row.end_step = size_of(step_size_);
  }
  for (auto& costs : step_cost_) costs.assign(step_size_.size(), 0);
  for (const Row& row : rows_) price_steps(row);
}

inline void WeightedRows::price_steps(const Row& row) {
  const auto price_by = [&](auto cost_at) {
    const auto now = cost_at(row.sum);
    for (int step = row.first_step; step < row.end_step; ++step) {
      step_cost_[0][step] = static_cast<float>(cost_at(row.sum + step_size_[step]) - now);
      step_cost_[1][step] = static_cast<float>(cost_at(row.sum - step_size_[step]) - now);
    }
  };
  if (row.penalty != nullptr) return price_by([&](int sum) { return row.penalty->at(sum); });
  price_by([&](int sum) {
    return row.below * static_cast<float>(std::max(row.least - sum, 0)) +
           row.above * static_cast<float>(std::max(sum - row.most, 0));
  });
}

void WeightedRows::flip(int edge) {
  const int sign = has(edge) ? -1 : 1;
  used_[edge] ^= 1;
  value_ += sign * problem_->gain[edge];
  std::vector<int>& used = used_in_[problem_->slot[edge]];
  if (sign > 0) used.push_back(edge);
  if (sign < 0) std::erase(used, edge);
  const auto count = [&](int index, int times) {
    Row& row = rows_[index];
    if (row.penalty != nullptr) value_ -= row.penalty->at(row.sum + times) - row.penalty->at(row.sum);
    row.sum += times;
    price_steps(row);
    const bool is_broken = row.sum < row.least || row.sum > row.most;
    if (is_broken == (row.place >= 0)) return;
    if (is_broken) {
      row.place = size_of(broken_);
      broken_.push_back(index);
      return;
    }
    rows_[broken_.back()].place = row.place;
    broken_[std::exchange(row.place, -1)] = broken_.back();
    broken_.pop_back();
  };
  count(problem_->slot[edge], sign);
  for (const auto [index, times] : rows_of_.of(edge)) count(index, sign * times);
  steps += 2 * std::ssize(rows_of_.of(edge)) + 6;
}

void WeightedRows::foresee_flip(int edge, int sign) {
  for (const auto [index, times] : shared_of_.of(edge)) {
    rows_[index].sum += (has(edge) ? -sign : sign) * times;
    price_steps(rows_[index]);
    ++steps;
  }
}

void WeightedRows::raise(int row, double by) {
  (is_over(row) ? rows_[row].above : rows_[row].below) += static_cast<float>(by) * bases_[row].unit;
  price_steps(rows_[row]);
  if (!std::exchange(bases_[row].raised, true)) raised_.push_back(row);
}

void WeightedRows::decay(float part) {
  steps += 2 * std::ssize(raised_);
  std::erase_if(raised_, [&](int index) {
    Row& row = rows_[index];
    Base& base = bases_[index];
    row.below = base.below + (row.below - base.below) * part;
    row.above = base.above + (row.above - base.above) * part;
    price_steps(row);
    const float left = row.below - base.below + row.above - base.above;
    base.raised = left > tuning::negligible_weight * (base.below + base.above);
    return !base.raised;
  });
}

}  // namespace distmatch::engine
