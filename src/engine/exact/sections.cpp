#include "engine/exact/sections.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr int finest_section_shift = 10;

// Each place stands for a window: the edges that cover it. Charges them for the windows that hold edges of
// two sections, and returns what those windows are worth. Any window prices from 0 up would be valid.
Gain pay_for_crossing_windows(const Problem& problem, const std::vector<Gain>& window_price,
                              const std::vector<int>& section_of, std::vector<Gain>& gain) {
  Gain worth = 0;
  std::vector<Gain> before;  // the prices of the crossing windows before each place, twice round
  for (int resource = 0; resource < problem.resources(); ++resource) {
    const auto timeline = problem.timeline_of(resource);
    const int count = size_of(timeline);
    if (count == 0) continue;
    const int first = problem.timeline_start[resource];
    const int* reach = problem.reach.data() + first;
    const auto section = [&](int i) { return section_of[problem.slot[timeline[i]]]; };
    before.assign(2 * std::int64_t{count} + 1, 0);
    int covered = reach[count - 1] - 1;  // the last place that an edge from before the latest cut covers
    for (int i = 0; i < count; ++i) {
      if (i > 0 && section(i) != section(i - 1)) covered = i - 1 + reach[i - 1];
      const bool crosses = i <= covered || (i == count - 1 && reach[i] > 0);
      before[i + 1] = before[i] + (crosses ? window_price[first + i] : 0);
    }
    for (int i = 1; i <= count; ++i) before[count + i] = before[count] + before[i];
    for (int i = 0; i < count; ++i) gain[timeline[i]] -= before[i + reach[i] + 1] - before[i];
    worth += before[count] * problem.per_window;
  }
  return worth;
}

}  // namespace

struct Sections::Priced {
  Problem problem;
  Duals duals;
};

std::optional<Sections> Sections::cut(const Problem& problem, const Duals& duals, int count, Meter& meter) {
  Certificate certificate(problem, *duals.prices, Certificate::Detail::windows, meter);
  // Every edge in a window pays its price, so sums need that much more room than the certificate's.
  const auto widest = static_cast<unsigned>(std::ranges::max(problem.reach)) + 1;
  const int shift =
      std::min(certificate.shift - static_cast<int>(std::bit_width(widest)), finest_section_shift);
  if (shift < 0) return std::nullopt;
  const int coarser = certificate.shift - shift;
  Shared shared = {problem, shift, std::ldexp(duals.scale, shift), {}, *duals.prices};
  for (double& price : shared.prices) price = std::ldexp(price, shift);

  Sections sections;
  for (Gain& price : certificate.price) price >>= coarser;
  for (int row = problem.slots(); row < problem.rows(); ++row) {
    sections.total_ += RowWorth(problem, row, certificate.price[row], shift).most();
  }
  std::vector<Gain> by_pattern;
  price_patterns(problem, certificate.price, by_pattern);
  shared.gain.resize(problem.edges());
  for (int edge = 0; edge < problem.edges(); ++edge) {
    shared.gain[edge] = problem.gain[edge] * (Gain{1} << shift) - by_pattern[problem.pattern[edge]];
  }

  std::vector<int> section_of(problem.slots());
  for (int index = 0; index < count; ++index) {
    const SlotRange slots = {static_cast<int>(std::int64_t{problem.slots()} * index / count),
                             static_cast<int>(std::int64_t{problem.slots()} * (index + 1) / count)};
    std::fill(section_of.begin() + slots.from, section_of.begin() + slots.to, index);
    sections.sections_.push_back({slots});
  }
  for (Gain& price : certificate.window) price >>= coarser;
  sections.total_ += pay_for_crossing_windows(problem, certificate.window, section_of, shared.gain);

  sections.shared_ = std::make_shared<Shared>(std::move(shared));
  for (int index = 0; index < count; ++index) {
    if (meter.expired()) return std::nullopt;
    Section& section = sections.sections_[index];
    section.priced = section.bound = price(*sections.shared_, section.slots, meter).duals.certificate->bound;
    sections.total_ += section.bound;
    sections.waiting_.emplace_back(0, index);
  }
  return sections;
}

Sections::Priced Sections::price(const Shared& shared, SlotRange slots, Meter& meter) {
  const Problem& whole = shared.problem;
  const std::vector<char> paid_for(whole.side_rows(), 1);
  Part part = extract(whole, slots.edges(whole), meter, {.idle_side_rows = &paid_for});
  Problem& problem = part.problem;
  for (int edge = 0; edge < problem.edges(); ++edge) problem.gain[edge] = shared.gain[part.edge[edge]];
  if (problem.period > 0) {
    problem.period = 0;
    problem.link();
  }
  const auto smoothed = std::make_shared<Smoothed>(Smoothed{inherit(whole, shared.prices, part)});
  const auto certificate =
      std::make_shared<Certificate>(problem, smoothed->prices, Certificate::Detail::reduced_costs, meter);
  return {std::move(problem), {.smoothed = smoothed, .certificate = certificate, .scale = shared.scale}};
}

void Sections::step_down(Section& section) const {
  section.target = section.bound - static_cast<Gain>(tuning::section_target_step * shared_->scale);
  if (!section.frontier) {
    const Problem& problem = shared_->problem;
    section.frontier.emplace(problem.slot_start[section.slots.to] - problem.slot_start[section.slots.from],
                             section.priced);
  } else {
    section.frontier->reopen(section.priced);
  }
}

Sections::Work Sections::lend(std::int64_t effort) {
  std::ranges::pop_heap(waiting_, std::greater<>());
  const int index = waiting_.back().second;
  waiting_.pop_back();
  Section& section = sections_[index];
  if (!section.frontier || !section.frontier->has_node()) step_down(section);
  return [this, index, effort, shared = shared_, slots = section.slots, target = section.target,
          node = section.frontier->lend(),
          pseudocosts = section.frontier->pseudocosts()](Meter& meter) mutable -> std::function<double()> {
    const Priced priced = price(*shared, slots, meter);
    Exploration explored =
        explore(priced.problem, priced.duals, node, target, std::move(pseudocosts), effort, meter);
    return [this, index, bound = node.bound, explored = std::move(explored),
            steps = meter.steps()]() mutable { return take_back(index, bound, explored, steps); };
  };
}

double Sections::take_back(int index, Gain lent_bound, Exploration& explored, std::int64_t steps) {
  Section& section = sections_[index];
  if (explored.found) {
    section.target = explored.found->value + 1;
    section.reached = true;
  }
  const Gain left = section.frontier->take_back(lent_bound, explored, section.target);
  const Gain fall = section.bound - std::min(section.bound, left);
  section.bound -= fall;
  total_ -= fall;
  section.steps += steps;
  if (section.reached && !section.frontier->has_node()) {
    section.frontier.reset();
    ++solved_;
  } else {
    waiting_.emplace_back(section.steps, index);
    std::ranges::push_heap(waiting_, std::greater<>());
  }
  return std::ldexp(static_cast<double>(fall), -shared_->shift);
}

}  // namespace distmatch::engine
