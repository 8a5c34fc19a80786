#include "engine/columns/master.hpp"

#include <algorithm>
#include <cmath>

#include "base/assert.hpp"
#include "base/vectors.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr Gain impossible = std::numeric_limits<Gain>::min();

Terms links_of(const Subproblem& subproblem, const std::vector<int>& schedule) {
  Terms all;
  for (const int variable : schedule)
    all.insert(all.end(), subproblem.links[variable].begin(), subproblem.links[variable].end());
  std::ranges::sort(all);
  Terms merged;
  for (const Term term : all) {
    if (merged.empty() || merged.back().index != term.index) merged.push_back({term.index, 0});
    merged.back().times += term.times;
  }
  return merged;
}

// As a whole number of units of 1 / scale, with which pricing is exact.
double on_grid(double price, double scale) {
  return static_cast<double>(static_cast<std::int64_t>(price * scale));
}

int narrowest_beam(const Subproblem& subproblem) {
  return std::min(tuning::least_beam_labels, tuning::labels_beyond_totals + size_of(subproblem.totals));
}

double bonus_of(const std::vector<int>& schedule, std::span<const double> bonus) {
  double sum = 0;
  for (const int variable : bonus.empty() ? std::span<const int>() : schedule) sum += bonus[variable];
  return sum;
}

}  // namespace

Master::Master(const Decomposition& parts, std::vector<double> prices, std::uint64_t seed)
    : stiffness(parts.typical_gain),
      widest_beam(tuning::least_beam_labels),
      parts_(&parts),
      random_(seed),
      centre_(std::move(prices)),
      sum_(parts.links.size()),
      price_(centre_),
      softness_(parts.links.size(), 1) {
  for (const Subproblem& subproblem : parts.subproblems) {
    mixtures_.push_back({.diagram = subproblem.diagram,
                         .multipliers = std::vector<Multiplier>(subproblem.totals.size()),
                         .width = narrowest_beam(subproblem)});
    for (int variable = 0; variable < subproblem.variables(); ++variable) {
      for (const auto [link, times] : subproblem.links[variable])
        softness_[link] = std::min(softness_[link], 1 / (static_cast<double>(times) * times));
    }
  }
  if (parts.is_impossible) bound_ = impossible;
  // Prices may have to climb to the steepest cost of a link.
  for (const ConvexCost& link : parts.links) {
    for (const ConvexCost::Knot& knot : link.knots())
      stiffness = std::max(stiffness, tuning::first_stiffness * std::abs(static_cast<double>(knot.slope)));
  }
}

// The slope of the link's smoothed cost. Near a knot it rises with the sum, and along a piece it is constant.
double Master::price_of(int link) const {
  const auto knots = parts_->links[link].knots();
  const double rise = stiffness * softness_[link];
  double slope_below = -parts_->highest_price;
  for (const ConvexCost::Knot& knot : knots) {
    const double price = centre_[link] + rise * (sum_[link] - knot.sum);
    const double slope = &knot == &knots.back() ? parts_->highest_price : static_cast<double>(knot.slope);
    if (price <= slope) return std::max(price, slope_below);
    slope_below = slope;
  }
  return slope_below;
}

void Master::shift(const Column& column, double weight) {
  for (const auto [link, times] : column.links) {
    sum_[link] += weight * times;
    price_[link] = price_of(link);
  }
}

double Master::score_of(const Member& member) const {
  double score = static_cast<double>(member.column->value) + member.bonus;
  for (const auto [link, times] : member.column->links) score -= price_[link] * times;
  return score;
}

void Master::add_column(int subproblem, std::vector<int> schedule) {
  Mixture& mixture = mixtures_[subproblem];
  const std::optional<Gain> value = parts_->subproblems[subproblem].value_of(schedule);
  const auto is_same = [&](const Member& member) { return member.column->schedule == schedule; };
  const bool has_decisions = mixture.diagram != parts_->subproblems[subproblem].diagram;
  if (!value || (has_decisions && !mixture.diagram->tolls_of(schedule)) ||
      std::ranges::any_of(mixture.members, is_same))
    return;
  const double bonus = bonus_of(schedule, mixture.bonus);
  Terms links = links_of(parts_->subproblems[subproblem], schedule);
  Member& member = mixture.members.emplace_back(Member{
      std::make_shared<const Column>(Column{std::move(schedule), std::move(links), *value}), 0, bonus});
  if (mixture.members.size() == 1) shift(*member.column, member.weight = 1);
}

Priced Master::price_subproblem(int index, const std::vector<double>& prices, Pricer& pricer, Meter& meter) {
  const Subproblem& subproblem = parts_->subproblems[index];
  Mixture& mixture = mixtures_[index];
  const double scale = parts_->scale;
  std::vector<double> profit(subproblem.variables());
  for (int variable = 0; variable < subproblem.variables(); ++variable) {
    profit[variable] = scale * static_cast<double>(subproblem.gain[variable]);
    if (!mixture.bonus.empty()) profit[variable] += scale * mixture.bonus[variable];
    for (const auto [link, times] : subproblem.links[variable])
      profit[variable] -= on_grid(prices[link], scale) * times;
  }
  PricingRequest request{subproblem,
                         *mixture.diagram,
                         profit,
                         scale,
                         scale * parts_->highest_price,
                         scale * parts_->typical_gain};
  for (const Member& member : mixture.members) {
    double known = scale * (static_cast<double>(member.column->value) + member.bonus);
    for (const auto [link, times] : member.column->links) known -= on_grid(prices[link], scale) * times;
    request.wanted = std::max(request.wanted, known);
  }
  meter.count(subproblem.variables() + subproblem.links.entries());
  for (request.width = std::min(mixture.width, widest_beam);; request.width *= tuning::beam_label_growth) {
    Priced priced = pricer.price(request, mixture.multipliers);
    meter.count(priced.steps);
    if (priced.profit == no_profit && priced.bound > no_profit && request.width < tuning::most_beam_labels &&
        !meter.expired())
      continue;
    // A wider beam pays where what it may have missed is more than what it found.
    const double found = request.wanted == no_profit ? -no_profit : priced.profit - request.wanted;
    const bool is_too_narrow =
        !has_bonus_ &&
        priced.bound - priced.profit > found * tuning::missed_ratio + tuning::pricing_tolerance * scale;
    mixture.width = std::clamp(is_too_narrow ? mixture.width * 3 / 2 : mixture.width * 3 / 4,
                               narrowest_beam(subproblem), widest_beam);
    return priced;
  }
}

// At any prices, no assignment has more than the subproblems' best profits and what the links could earn.
void Master::certify(const std::vector<Priced>& priced) {
  if (std::ranges::count(priced, no_profit, &Priced::bound) > 0) {
    bound_ = impossible;
    return;
  }
  const auto whole = [](double number) { return static_cast<__int128>(static_cast<std::int64_t>(number)); };
  const double scale = parts_->scale;
  __int128 total = whole(scale) * parts_->constant;
  double missed = 0;
  for (const Priced& one : priced) {
    DISTMATCH_ASSERT(one.bound == std::floor(one.bound) && one.bound >= one.profit);
    total += whole(one.bound);
    missed += one.bound - one.profit;
  }
  for (std::size_t link = 0; link < centre_.size(); ++link) {
    const double price = on_grid(centre_[link], scale);
    const ConvexCost::Knot& best = parts_->links[link].best_at(price / scale);
    total += whole(price) * best.sum - whole(scale) * best.cost;
  }
  reached_ = (static_cast<double>(total) - missed) / scale;
  fine_bound_ = std::min(fine_bound_, static_cast<double>(total) / scale);
  const __int128 rounded = total / whole(scale) - (total % whole(scale) < 0 ? 1 : 0);
  bound_ = static_cast<Gain>(std::clamp<__int128>(rounded, impossible, bound_));
}

// Gives nothing if the run has ended meanwhile.
std::optional<std::vector<Priced>> Master::price_subproblems(std::span<const int> subproblems,
                                                             const std::vector<double>& prices,
                                                             Pricers& pricers, Meter& meter) {
  std::vector<Priced> priced(subproblems.size());
  std::vector<std::int64_t> steps(pricers.each.size());
  std::atomic<int> next = 0;
  std::atomic<bool> is_complete = true;
  for_each_index(pricers.pool, size_of(pricers.each), [&](int worker) {
    Meter own = meter.part(Meter::unlimited);
    for (int i = next++; i < size_of(subproblems) && is_complete; i = next++) {
      priced[i] = price_subproblem(subproblems[i], prices, pricers.each[worker], own);
      if (own.expired()) is_complete = false;
    }
    steps[worker] = own.steps();
  });
  for (const std::int64_t own : steps) meter.count(own);
  for (int i = 0; i < size_of(subproblems); ++i) {
    if (auto& schedule = priced[i].schedule) add_column(subproblems[i], std::move(*schedule));
  }
  return is_complete ? std::optional(std::move(priced)) : std::nullopt;
}

// At equal prices all subproblems would go for the same few links. Here each sees what those before it have
// done.
void Master::price_in_turn(Pricers& pricers, Meter& meter) {
  const int subproblems = size_of(mixtures_);
  const int batch = pricers.pool == nullptr || pricers.pool->size() == 1
                        ? 1
                        : tuning::subproblems_a_thread * pricers.pool->size();
  std::vector<int> order = ascending_indices(subproblems);
  random_.shuffle(order);
  double shortfall = 0;
  for (int first = 0; first < subproblems; first += batch) {
    const auto some = std::span(order).subspan(first, std::min(batch, subproblems - first));
    if (!price_subproblems(some, price_, pricers, meter)) return;
    for (const int subproblem : some) shortfall += balance(mixtures_[subproblem], meter);
  }
  reached_ = estimate_ + shortfall;
}

// The step is the best for a cost that is curved on every link, so it never goes too far.
void Master::move_weight(Member& from, Member& to, Meter& meter) {
  const Terms& lost = from.column->links;
  const Terms& won = to.column->links;
  difference_.resize(lost.size() + won.size());
  std::size_t count = 0;
  std::size_t i = 0;
  std::size_t j = 0;
  while (i < lost.size() && j < won.size()) {
    const int link = std::min(lost[i].index, won[j].index);
    const bool is_lost = lost[i].index == link;
    const bool is_won = won[j].index == link;
    const int times = (is_won ? won[j].times : 0) - (is_lost ? lost[i].times : 0);
    difference_[count] = {link, times};
    count += times != 0 ? 1 : 0;
    i += is_lost ? 1 : 0;
    j += is_won ? 1 : 0;
  }
  for (; i < lost.size(); ++i) difference_[count++] = {lost[i].index, -lost[i].times};
  for (; j < won.size(); ++j) difference_[count++] = won[j];
  const std::span<const Term> difference(difference_.data(), count);
  meter.count(std::ssize(difference_) + 2 * std::ssize(difference));

  double slope = static_cast<double>(to.column->value - from.column->value) + to.bonus - from.bonus;
  double curvature = 0;
  for (const auto [link, times] : difference) {
    slope -= price_[link] * times;
    curvature += softness_[link] * times * times;
  }
  if (slope <= 0) return;
  curvature *= stiffness;
  const double step = slope >= curvature * from.weight ? from.weight : slope / curvature;
  from.weight -= step;
  to.weight += step;
  for (const auto [link, times] : difference) {
    sum_[link] += step * times;
    price_[link] = price_of(link);
  }
}

// Pairs the best column with the worst that has weight, the second best with the second worst, and so on.
// Returns by how much the mixture fell short of its best column before.
double Master::balance(Mixture& mixture, Meter& meter) {
  std::vector<Member>& members = mixture.members;
  if (members.size() < 2) return 0;
  ranking_.clear();
  for (int i = 0; i < size_of(members); ++i) {
    ranking_.emplace_back(-score_of(members[i]), i);
    meter.count(std::ssize(members[i].column->links) / 2 + 4);
  }
  std::ranges::sort(ranking_);
  double shortfall = 0;
  for (const auto& [loss, i] : ranking_) shortfall += members[i].weight * (loss - ranking_.front().first);
  for (int best = 0, worst = size_of(members) - 1, pairs = 0; best < worst && pairs < tuning::pairs_a_sweep;
       --worst) {
    Member& from = members[ranking_[worst].second];
    if (from.weight == 0) continue;
    move_weight(from, members[ranking_[best].second], meter);
    best += from.weight > 0 ? 1 : 0;
    ++pairs;
  }
  return shortfall;
}

void Master::move_centre() {
  estimate_ = static_cast<double>(parts_->constant);
  double progress = 0;
  for (const Mixture& mixture : mixtures_) {
    for (const Member& member : mixture.members)
      estimate_ += member.weight * static_cast<double>(member.column->value);
  }
  for (int link = 0; link < size_of(centre_); ++link) {
    const ConvexCost::Knot& best = parts_->links[link].best_at(price_[link]);
    estimate_ += price_[link] * (best.sum - sum_[link]) - static_cast<double>(best.cost);
    progress += std::pow(price_[link] - centre_[link], 2) / (stiffness * softness_[link]);
    centre_[link] = price_[link];
  }
  residual_ = std::sqrt(progress / stiffness);
  // If the prices' move explains most of the gap, they should move further. If little, the mixtures lag
  // behind.
  const double gap = reached_ - estimate_;
  if (has_bonus_) return;
  if (progress > tuning::soft_progress * gap && residual_ > tuning::least_residual)
    stiffness = std::min(stiffness * tuning::stiffness_growth, parts_->highest_price);
  if (progress < tuning::stiff_progress * gap)
    stiffness = std::max(stiffness * tuning::stiffness_decay, tuning::least_stiffness * parts_->typical_gain);
}

bool Master::iterate(Pricing pricing, Pricers& pricers, Meter& meter) {
  if (bound_ == impossible) return false;
  for (int link = 0; link < size_of(centre_); ++link) price_[link] = price_of(link);
  if (pricing == Pricing::in_turn) {
    price_in_turn(pricers, meter);
  } else {
    const auto priced = price_subproblems(ascending_indices(mixtures_.size()), centre_, pricers, meter);
    if (priced && !has_bonus_) certify(*priced);
  }
  const auto lacks_column = [](const Mixture& mixture) { return mixture.members.empty(); };
  if (bound_ == impossible || std::ranges::any_of(mixtures_, lacks_column)) return false;
  std::vector<int> order = ascending_indices(mixtures_.size());
  for (int sweep = 0; sweep < tuning::sweeps && !meter.expired(); ++sweep) {
    random_.shuffle(order);
    for (const int subproblem : order) balance(mixtures_[subproblem], meter);
  }
  move_centre();
  for (Mixture& mixture : mixtures_) {
    for (Member& member : mixture.members) member.idle = member.weight > 0 ? 0 : member.idle + 1;
    std::erase_if(mixture.members,
                  [](const Member& member) { return member.idle > tuning::most_idle_iterations; });
  }
  meter.count(10 * std::ssize(centre_) + 100 * std::ssize(mixtures_));
  return true;
}

bool Master::is_ready_for_a_dive() const {
  double size = 0;
  for (const double price : centre_) size += std::abs(price) + parts_->typical_gain;
  return error() <= tuning::diving_error * size;
}

void Master::decide(int subproblem, VariableRange range, bool takes, Meter& meter) {
  Mixture& mixture = mixtures_[subproblem];
  const Diagram& before = *mixture.diagram;
  std::vector<char> banned(before.variables);
  if (!takes) std::fill(banned.begin() + range.from, banned.begin() + range.to, 1);
  meter.count(4 * std::ssize(before.nodes));
  mixture.diagram =
      std::make_shared<const Diagram>(before.restricted(banned, std::span(&range, takes ? 1 : 0)));

  for (const Member& member : mixture.members) shift(*member.column, -member.weight);
  std::erase_if(mixture.members, [&](const Member& member) {
    return std::ranges::any_of(member.column->schedule,
                               [&](int variable) { return range.contains(variable); }) != takes;
  });
  double left = 0;
  for (const Member& member : mixture.members) left += member.weight;
  for (Member& member : mixture.members) {
    member.weight = left > 0 ? member.weight / left : 1 / static_cast<double>(mixture.members.size());
    shift(*member.column, member.weight);
  }
}

void Master::set_bonus(int subproblem, std::vector<double> bonus) {
  has_bonus_ = true;
  const double highest = parts_->highest_price;
  for (double& one : bonus) one = on_grid(std::clamp(one, -highest, highest), parts_->scale) / parts_->scale;
  Mixture& mixture = mixtures_[subproblem];
  mixture.bonus = std::move(bonus);
  for (Member& member : mixture.members) member.bonus = bonus_of(member.column->schedule, mixture.bonus);
}

std::vector<double> Master::fractions(int subproblem) const {
  std::vector<double> fraction(parts_->subproblems[subproblem].variables());
  for (const Member& member : mixtures_[subproblem].members) {
    for (const int variable : member.column->schedule) fraction[variable] += member.weight;
  }
  return fraction;
}

}  // namespace distmatch::engine
