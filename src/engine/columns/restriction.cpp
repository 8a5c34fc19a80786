#include "engine/columns/restriction.hpp"

#include "base/assert.hpp"
#include "base/vectors.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

class Restrictor {
 public:
  explicit Restrictor(const Decomposition& whole)
      : whole_(whole), fixed_sums_(whole.links.size()), new_link_(whole.links.size(), -1) {
    rest_.parts = {{}, {}, whole.constant, false, whole.scale, whole.highest_price, whole.typical_gain};
  }

  // `new_index` numbers the free variables, and has -1 for the others.
  void add(const Subproblem& subproblem, const std::vector<int>& schedule,
           const std::vector<int>& new_index) {
    std::vector<int> fixed;
    std::vector<int> start;
    for (const int variable : schedule)
      new_index[variable] < 0 ? fixed.push_back(variable) : start.push_back(new_index[variable]);
    for (const int variable : fixed) {
      for (const auto [link, times] : subproblem.links[variable]) fixed_sums_[link] += times;
    }
    if (std::ranges::count(new_index, -1) == subproblem.variables()) {
      rest_.parts.constant += subproblem.value_of(schedule).value();
      return;
    }
    Subproblem& part = rest_.parts.subproblems.emplace_back();
    rest_.start.push_back(std::move(start));
    std::vector<char> banned(subproblem.variables());
    for (int variable = 0, last_layer = -1; variable < subproblem.variables(); ++variable) {
      banned[variable] = new_index[variable] < 0 ? 1 : 0;
      if (new_index[variable] < 0) continue;
      const bool opens_layer =
          std::exchange(last_layer, subproblem.layer[variable]) != subproblem.layer[variable];
      part.layer.push_back(part.layer.empty() ? 0 : part.layer.back() + (opens_layer ? 1 : 0));
      add_variable(subproblem, variable, part);
    }
    std::vector<VariableRange> required;
    for (const int variable : fixed) {
      banned[variable] = 0;
      required.push_back({variable, variable + 1});
      rest_.parts.constant += subproblem.gain[variable];
    }
    part.diagram =
        std::make_shared<const Diagram>(subproblem.diagram->restricted(banned, required, new_index));
    const std::vector<int> totals = subproblem.totals_of(fixed);
    for (std::size_t total = 0; total < totals.size(); ++total)
      part.totals.push_back(
          subproblem.totals[total].within(totals[total], Limit::none).beyond(totals[total]));
  }

  Restriction finish() {
    for (const int link : rest_.link_origin)
      rest_.parts.links.push_back(whole_.links[link].beyond(fixed_sums_[link]));
    for (std::size_t link = 0; link < new_link_.size(); ++link)
      rest_.parts.constant -= new_link_[link] < 0 ? whole_.links[link].at(fixed_sums_[link]) : 0;
    return std::move(rest_);
  }

 private:
  void add_variable(const Subproblem& subproblem, int variable, Subproblem& part) {
    part.edge.push_back(subproblem.edge[variable]);
    part.gain.push_back(subproblem.gain[variable]);
    for (const Term term : subproblem.counts[variable]) part.counts.add(term);
    part.counts.end_list();
    for (const auto [link, times] : subproblem.links[variable]) {
      if (new_link_[link] < 0) {
        new_link_[link] = size_of(rest_.link_origin);
        rest_.link_origin.push_back(link);
      }
      part.links.add({new_link_[link], times});
    }
    part.links.end_list();
  }

  const Decomposition& whole_;
  Restriction rest_;
  std::vector<int> fixed_sums_;  // by link of the whole, as is the next
  std::vector<int> new_link_;
};

}  // namespace

Restriction restrict_to(const Decomposition& whole, const Schedules& schedules,
                        const std::function<bool(int subproblem, int edge)>& is_free, Meter& meter) {
  Restrictor restrictor(whole);
  for (int index = 0; index < size_of(whole.subproblems); ++index) {
    const Subproblem& subproblem = whole.subproblems[index];
    std::vector<int> new_index;
    int count = 0;
    for (const int edge : subproblem.edge) new_index.push_back(is_free(index, edge) ? count++ : -1);
    restrictor.add(subproblem, schedules[index], new_index);
    meter.count(3 * std::int64_t{subproblem.variables()} +
                (count > 0 ? std::ssize(subproblem.diagram->nodes) : 0));
  }
  Restriction rest = restrictor.finish();
  DISTMATCH_ASSERT(rest.parts.value_of(rest.start) == whole.value_of(schedules));
  return rest;
}

Replanned replan(const Restriction& rest, const Master& root, Gain value, std::uint64_t seed, Meter& meter) {
  if (rest.parts.subproblems.empty()) return {.is_settled = true};
  Random random(seed);
  Master master(rest.parts, mapped(rest.link_origin, [&](int link) { return root.prices()[link]; }),
                random.next());
  for (int subproblem = 0; subproblem < size_of(rest.start); ++subproblem)
    master.add_column(subproblem, rest.start[subproblem]);
  Pricers pricers;
  for (int iteration = 1; iteration <= tuning::most_replanning_iterations && !meter.expired(); ++iteration) {
    if (!master.iterate(iteration % tuning::replanning_bound_period == 0 ? Master::Pricing::at_centre
                                                                         : Master::Pricing::in_turn,
                        pricers, meter))
      return {};
    DISTMATCH_ASSERT(master.bound() >= value);
    if (master.bound() == value) return {.is_settled = true};
    if (iteration >= tuning::least_node_iterations && master.is_ready_for_a_dive()) break;
  }
  Dive dive(std::move(master), 1, std::pow(tuning::dive_variation, 2 * random.real() - 1), random.next());
  while (!meter.expired() && dive.advance(pricers, meter)) {
  }
  const Rounded& best = dive.best();
  return {best.violation == 0 && best.value >= value ? std::optional(best) : std::nullopt};
}

}  // namespace distmatch::engine
