#include "engine/columns/price_tree.hpp"

#include <algorithm>
#include <cmath>

#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

bool is_fractional(double part) { return part > tuning::least_fraction && part < 1 - tuning::least_fraction; }

// A variable of the subproblem that some of its paths take and others do not, if there is one.
std::optional<int> undecided_variable(const Diagram& diagram) {
  for (int index = diagram.root; index > Diagram::accept; index = diagram.nodes[index].take) {
    if (diagram.nodes[index].skip != Diagram::dead) return diagram.nodes[index].variable;
  }
  return std::nullopt;
}

}  // namespace

PriceTree::PriceTree(std::shared_ptr<const Master> root) {
  // A node holds its own prices and columns, and the diagram of one subproblem.
  const Decomposition& parts = root->parts();
  std::int64_t size = std::ssize(parts.links) + parts.nodes() / std::ssize(parts.subproblems);
  for (const Subproblem& subproblem : parts.subproblems) size += subproblem.variables();
  most_open_ = static_cast<std::size_t>(tuning::open_node_entries / size);
  open_.push_back({std::move(root)});
}

Gain PriceTree::bound() const {
  Gain bound = std::max(target_ - 1, unresolved_);
  for (const Node& node : open_) bound = std::max(bound, node.parent->bound());
  return bound;
}

std::optional<Rounded> PriceTree::advance(Gain target, Pricers& pricers, Meter& meter) {
  target_ = std::max(target_, target);
  while (!meter.over()) {
    meter.count(std::ssize(open_));
    if (!is_plunging_)
      std::erase_if(open_, [this](const Node& node) { return node.parent->bound() < target_; });
    if (open_.empty()) break;
    explore(next_node(), pricers, meter);
  }
  return std::exchange(found_, std::nullopt);
}

// With too many open nodes it goes on depth first, which adds few.
PriceTree::Node PriceTree::next_node() {
  auto next = std::prev(open_.end());
  if (!std::exchange(is_plunging_, false) && open_.size() < most_open_)
    next = std::ranges::max_element(open_, {}, [](const Node& node) { return node.parent->fine_bound(); });
  Node node = std::move(*next);
  open_.erase(next);
  return node;
}

// Says whether every subproblem has a column.
bool PriceTree::solve(Master& master, int most_iterations, Pricers& pricers, Meter& meter) {
  for (int iteration = 1; iteration <= most_iterations && master.bound() >= target_; ++iteration) {
    if (!master.iterate(Master::Pricing::at_centre, pricers, meter)) return false;
    if (Rounded now = heaviest_columns(master, meter); now.violation == 0 && now.value >= target_) {
      target_ = now.value + 1;
      found_ = std::move(now);
    }
    const double room = master.estimate() - static_cast<double>(target_);
    const double enough =
        std::min(tuning::node_accuracy * room, tuning::node_error * master.parts().typical_gain);
    if (meter.expired() || (iteration >= tuning::least_node_iterations && master.error() < enough)) break;
    // Wide beams are worth their cost only where the bound could close the node.
    master.widest_beam = room < 0 ? tuning::most_beam_labels : tuning::widest_branching_beam;
  }
  return true;
}

void PriceTree::explore(const Node& node, Pricers& pricers, Meter& meter) {
  auto master = std::make_shared<Master>(*node.parent);
  if (node.branch) master->decide(node.branch->subproblem, node.branch->range, node.is_up, meter);
  const bool has_columns = solve(*master, tuning::most_node_iterations, pricers, meter);
  if (node.branch) learn(*node.branch, node.is_up, *node.parent, *master);
  if (master->bound() < target_) return;
  const std::optional<Branch> branch = has_columns ? choose(*master, pricers, meter) : std::nullopt;
  if (!has_columns) unresolved_ = std::max(unresolved_, master->bound());
  if (!branch) return;  // the subproblems have one path each, which `solve` has offered
  const bool is_up_first = branch->fraction >= tuning::plunge_up_from;
  open_.push_back({master, branch, !is_up_first});
  open_.push_back({master, branch, is_up_first});
  is_plunging_ = true;
}

std::vector<PriceTree::Branch> PriceTree::candidates(const Master& master, Meter& meter) const {
  const Decomposition& parts = master.parts();
  std::vector<Branch> found;
  for (int index = 0; index < size_of(parts.subproblems); ++index) {
    const Subproblem& subproblem = parts.subproblems[index];
    const std::vector<double> fractions = master.fractions(index);
    meter.count(2 * std::ssize(fractions));
    Branch layer{index};
    for (int variable = 0; variable < subproblem.variables(); ++variable) {
      if (is_fractional(fractions[variable]))
        found.push_back({index, {variable, variable + 1}, fractions[variable]});
      layer.fraction += fractions[variable];
      layer.range.to = variable + 1;
      if (variable + 1 < subproblem.variables() &&
          subproblem.layer[variable + 1] == subproblem.layer[variable])
        continue;
      if (layer.range.from < variable && is_fractional(layer.fraction)) found.push_back(layer);
      layer = {index, {variable + 1}};
    }
  }
  return found;
}

double PriceTree::expected_fall(const Branch& branch, bool is_up) const {
  const Pseudocost& overall = overall_.at(branch.kind()).at(is_up ? 1 : 0);
  double for_each_unit = (overall.sum + 1) / (overall.count + 1);
  if (const auto own = pseudocosts_.find(branch.name()); own != pseudocosts_.end()) {
    const Pseudocost& known = own->second.at(is_up ? 1 : 0);
    for_each_unit = (known.sum + tuning::prior_weight * for_each_unit) / (known.count + tuning::prior_weight);
  }
  return for_each_unit * (is_up ? 1 - branch.fraction : branch.fraction);
}

// A child without a solution would fall without end, so a fall counts for at most twice the way to the
// target.
void PriceTree::learn(const Branch& branch, bool is_up, const Master& parent, const Master& child) {
  const auto target = static_cast<double>(target_);
  const double after = child.bound() < target_ ? std::min(child.estimate(), target) : child.estimate();
  const double fall =
      std::clamp(parent.estimate() - after, 0.0, 2 * std::max(parent.estimate() - target, 1.0));
  for (auto* both : {&pseudocosts_[branch.name()], &overall_.at(branch.kind())}) {
    Pseudocost& one = both->at(is_up ? 1 : 0);
    one.sum += fall / std::max(is_up ? 1 - branch.fraction : branch.fraction, tuning::least_fraction);
    ++one.count;
  }
}

std::optional<PriceTree::Branch> PriceTree::choose(const Master& master, Pricers& pricers, Meter& meter) {
  std::vector<Branch> all = candidates(master, meter);
  for (int subproblem = 0; all.empty() && subproblem < size_of(master.parts().subproblems); ++subproblem) {
    if (const auto variable = undecided_variable(*master.mixture(subproblem).diagram))
      return Branch{subproblem, {*variable, *variable + 1}, master.fractions(subproblem)[*variable]};
  }
  if (all.empty()) return std::nullopt;
  const auto score = [this](const Branch& branch) {
    return (expected_fall(branch, false) + tuning::least_fall) *
           (expected_fall(branch, true) + tuning::least_fall);
  };
  std::vector<std::pair<double, int>> ranked;
  for (int i = 0; i < size_of(all); ++i) ranked.emplace_back(-score(all[i]), i);
  meter.count(30 * std::ssize(all));
  std::ranges::sort(ranked);
  ranked.resize(std::min<std::size_t>(ranked.size(), tuning::probed_candidates));
  // Strong branching, for the best candidates of which nothing is known yet.
  for (auto& [rank, i] : ranked) {
    if (pseudocosts_.contains(all[i].name()) || meter.expired()) continue;
    for (const bool is_up : {false, true}) {
      Master child = master;
      child.decide(all[i].subproblem, all[i].range, is_up, meter);
      solve(child, tuning::probe_iterations, pricers, meter);
      learn(all[i], is_up, master, child);
    }
    rank = -score(all[i]);
  }
  return all[std::ranges::min(ranked).second];
}

}  // namespace distmatch::engine
