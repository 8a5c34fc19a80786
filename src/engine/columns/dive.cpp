#include "engine/columns/dive.hpp"

#include <algorithm>
#include <cmath>

#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

const Master::Member& heaviest(const Master::Mixture& mixture) {
  return *std::ranges::max_element(mixture.members, {}, &Master::Member::weight);
}

}  // namespace

Rounded heaviest_columns(const Master& master, Meter& meter) {
  const Decomposition& parts = master.parts();
  Rounded rounded{{}, 0, parts.constant};
  std::vector<int> sums(parts.links.size());
  for (int subproblem = 0; subproblem < size_of(parts.subproblems); ++subproblem) {
    const Master::Column& column = *heaviest(master.mixture(subproblem)).column;
    rounded.schedules.push_back(column.schedule);
    rounded.value += column.value;
    for (const auto [link, times] : column.links) sums[link] += times;
    meter.count(std::ssize(column.links) + 20);
  }
  for (std::size_t link = 0; link < sums.size(); ++link) {
    rounded.violation += parts.links[link].violation(sums[link]);
    rounded.value -= parts.links[link].at(sums[link]);
  }
  return rounded;
}

Dive::Dive(Master master, double pace, double firmness, std::uint64_t seed)
    : master_(std::move(master)),
      random_(seed),
      pull_(tuning::first_dive_pull * master_.parts().typical_gain),
      growth_(std::pow(tuning::dive_pull_growth, pace)) {
  double sum = 0;
  double squares = 0;
  for (const double price : master_.prices()) {
    sum += price;
    squares += price * price;
  }
  const double count = std::max(size_of(master_.prices()), 1);
  const double deviation = std::sqrt(std::max(squares / count - std::pow(sum / count, 2), 0.0));
  master_.stiffness = firmness * std::max(tuning::dive_stiffness * deviation,
                                          tuning::least_dive_stiffness * master_.parts().typical_gain);
  master_.widest_beam = tuning::least_beam_labels;
}

bool Dive::advance(Pricers& pricers, Meter& meter) {
  Rounded now = heaviest_columns(master_, meter);
  bool is_whole = true;
  for (int subproblem = 0; subproblem < size_of(now.schedules); ++subproblem) {
    is_whole = is_whole && heaviest(master_.mixture(subproblem)).weight > tuning::whole_weight;
    std::vector<double> bonus = master_.fractions(subproblem);
    const double strength = pull_ * (0.5 + random_.real());
    for (double& one : bonus) one = strength * (2 * one - 1);
    meter.count(std::ssize(bonus));
    master_.set_bonus(subproblem, std::move(bonus));
  }
  const bool is_done = is_whole && now.violation == 0;
  const double strongest = tuning::strongest_pull * master_.stiffness;
  idle_iterations_ = now.beats(best_) || pull_ < strongest ? 0 : idle_iterations_ + 1;
  if (now.beats(best_)) best_ = std::move(now);
  if (is_done || idle_iterations_ > (best_.violation == 0 ? tuning::dive_patience : tuning::mending_patience))
    return false;
  // With a stronger pull, the prices could no longer mend a link.
  pull_ = std::min(pull_ * growth_, strongest);
  return master_.iterate(Master::Pricing::in_turn, pricers, meter);
}

}  // namespace distmatch::engine
