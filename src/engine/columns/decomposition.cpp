#include "engine/columns/decomposition.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "base/vectors.hpp"
#include "engine/columns/own_rows.hpp"
#include "engine/columns/tuning.hpp"
#include "engine/lagrangian/prices.hpp"

namespace distmatch::engine {
namespace {

constexpr int nobody = -1;
constexpr int several = -2;

// Which subproblem each edge and each row belongs to.
class Ownership {
 public:
  explicit Ownership(const Problem& problem) : problem_(problem), owner_(problem.rows(), nobody) {
    std::vector<int> last_edge(problem.rows(), -1);
    std::vector<int> loose;
    for (int resource = 0; resource < problem.resources(); ++resource) {
      const std::size_t subproblem = edges_.size();
      for (const int edge : problem.timeline_of(resource)) {
        if (problem.is_loose(edge)) {
          loose.push_back(edge);
          continue;
        }
        edges_.resize(subproblem + 1);
        add(edge, static_cast<int>(subproblem), edge);
        problem.for_rows_of(edge, [&](int row, int) { last_edge[row] = edge; });
      }
    }
    // An extra joins the subproblem with which it shares a row that nobody else is in.
    const std::vector<int> sole_owner = owner_;
    for (const int edge : loose) {
      int subproblem = nobody;
      int anchor = -1;
      problem.for_rows_of(edge, [&](int row, int) {
        if (sole_owner[row] < 0 || (subproblem != nobody && subproblem != sole_owner[row])) return;
        subproblem = sole_owner[row];
        anchor = std::max(anchor, last_edge[row]);
      });
      if (subproblem == nobody) edges_.emplace_back();
      add(edge, subproblem == nobody ? size_of(edges_) - 1 : subproblem, anchor < 0 ? edge : anchor);
    }
  }

  [[nodiscard]] int subproblems() const { return size_of(edges_); }
  [[nodiscard]] bool is_own(int row) const { return owner_[row] >= 0; }

  // Orders the subproblem's edges in time, each extra after the layer of the last edge that it stands for.
  [[nodiscard]] Subproblem variables_of(int index) const {
    const auto layer_of = [this](Member member) {
      const int resource = problem_.resource[member.anchor];
      const bool is_one_a_day = problem_.per_window == 1 && problem_.distance[resource] > 0;
      const std::int64_t time =
          is_one_a_day ? problem_.position[problem_.slot[member.anchor]] : member.anchor;
      return std::pair(time, member.edge == member.anchor ? -1 : member.edge);
    };
    std::vector<Member> members = edges_[index];
    std::ranges::stable_sort(members, {}, layer_of);
    Subproblem subproblem;
    for (std::size_t i = 0; i < members.size(); ++i) {
      subproblem.edge.push_back(members[i].edge);
      subproblem.gain.push_back(problem_.gain[members[i].edge]);
      subproblem.layer.push_back(
          i == 0 ? 0 : subproblem.layer.back() + (layer_of(members[i]) != layer_of(members[i - 1])));
    }
    return subproblem;
  }

 private:
  struct Member {
    int edge;
    int anchor;  // the edge itself, unless it is an extra
  };

  void add(int edge, int subproblem, int anchor) {
    edges_[subproblem].push_back({edge, anchor});
    problem_.for_rows_of(edge, [&](int row, int) {
      owner_[row] = owner_[row] == nobody || owner_[row] == subproblem ? subproblem : several;
    });
  }

  const Problem& problem_;
  std::vector<int> owner_;
  std::vector<std::vector<Member>> edges_;
};

std::int64_t diagram_steps_for(const Subproblem& subproblem) {
  return tuning::diagram_steps_per_edge * subproblem.variables() + tuning::least_diagram_steps;
}

Row row_of(const Problem& problem, int index) {
  return {{},
          problem.least[index],
          problem.most[index],
          index < problem.slots() ? Penalty{} : problem.side[index - problem.slots()].penalty};
}

// The subproblem's own rows and the windows of its timeline, over its variables.
std::vector<Row> own_rows_of(const Problem& problem, const Ownership& ownership, const Subproblem& subproblem,
                             std::vector<int>& number_of_row, Meter& meter) {
  std::vector<Row> rows;
  std::vector<int> timed;
  for (int variable = 0; variable < subproblem.variables(); ++variable) {
    const int edge = subproblem.edge[variable];
    if (problem.distance[problem.resource[edge]] > 0) timed.push_back(variable);
    problem.for_rows_of(edge, [&](int row, int times) {
      if (!ownership.is_own(row) || times == 0) return;
      if (number_of_row[row] < 0) {
        number_of_row[row] = size_of(rows);
        rows.push_back(row_of(problem, row));
      }
      rows[number_of_row[row]].terms.push_back({variable, times});
      meter.count(tuning::own_entry_steps);
    });
  }
  for (int i = 0, last_end = 0; i < size_of(timed) && !meter.over(); ++i) {
    const int end = i + 1 + problem.reach[problem.place[subproblem.edge[timed[i]]]];
    if (std::exchange(last_end, end) == end) continue;
    Row& window = rows.emplace_back(Row{{}, 0, problem.per_window});
    for (int at = i; at < end; ++at) window.terms.push_back({timed[at % timed.size()]});
    std::ranges::sort(window.terms);
    meter.count(std::int64_t{tuning::own_entry_steps} * (end - i));
  }
  return rows;
}

// For each subproblem, the first that has the same slots and own rows. Only those with the same slots are
// compared, so that the others' rows are not listed twice.
std::vector<int> first_alike(const Problem& problem, const Ownership& ownership,
                             const std::vector<Subproblem>& subproblems, Meter& meter) {
  std::map<std::pair<std::vector<int>, std::vector<int>>, std::vector<int>> by_slots;
  for (int index = 0; index < size_of(subproblems); ++index) {
    const auto slot_of = [&](int edge) { return problem.is_loose(edge) ? -1 : problem.slot[edge]; };
    by_slots[{mapped(subproblems[index].edge, slot_of), subproblems[index].layer}].push_back(index);
  }
  std::vector<int> first = ascending_indices(subproblems.size());
  std::vector<int> number_of_row(problem.rows(), -1);
  for (const auto& [slots, members] : by_slots) {
    if (members.size() == 1) continue;
    std::map<std::vector<Row>, int> by_rows;
    for (const int index : members) {
      Meter own = meter.part(diagram_steps_for(subproblems[index]));
      auto rows = own_rows_of(problem, ownership, subproblems[index], number_of_row, own);
      meter.count(own.steps());
      if (own.over()) return first;  // the rows may be incomplete
      first[index] = by_rows.try_emplace(std::move(rows), index).first->second;
    }
  }
  return first;
}

// Gives each subproblem its diagram and totals. Gives nothing if one of them takes too long or is too large.
std::optional<std::vector<Placement>> place_own_rows(const Problem& problem, const Ownership& ownership,
                                                     std::vector<Subproblem>& subproblems, ThreadPool* pool,
                                                     Meter& meter) {
  const std::vector<int> first = first_alike(problem, ownership, subproblems, meter);
  std::vector<std::optional<Placement>> placed(subproblems.size());
  std::vector<std::int64_t> steps(subproblems.size());
  std::vector<int> number_of_row(problem.rows(), -1);
  // Subproblems are much alike, so the others do not try the long rows that did not fit the first one's
  // diagram.
  int longest_span = meter.budget().uses("diagrams") ? Limit::none : 1;
  const double room = meter.budget().uses("absorption") ? tuning::roomy_diagram_nodes : 0;
  const auto place = [&](int index) {
    if (first[index] != index) return;
    Subproblem& subproblem = subproblems[index];
    Meter own = meter.part(diagram_steps_for(subproblem));
    const double share = static_cast<double>(subproblem.variables()) / problem.edges();
    placed[index] = place_rows(subproblem, own_rows_of(problem, ownership, subproblem, number_of_row, own),
                               longest_span, static_cast<std::int64_t>(share * room), own);
    steps[index] = own.steps();
    if (!placed[index]) return;
    // Each subproblem keeps to its share of the memory, so that the outcome does not depend on the threads'
    // timing.
    double entries = static_cast<double>(subproblem.diagram->nodes.size());
    for (const Row& row : placed[index]->left_over)
      entries += tuning::nodes_a_link_entry * size_of(row.terms);
    if (entries <= share * tuning::most_decomposition_nodes) return;
    placed[index].reset();
    subproblem = {};
  };
  place(0);
  meter.count(std::exchange(steps[0], 0));
  if (!placed[0]) return std::nullopt;
  longest_span = placed[0].value().longest_span;
  for_each_index(pool, size_of(subproblems) - 1, [&](int index) { place(index + 1); });
  for (const std::int64_t own : steps) meter.count(own);

  std::vector<Placement> all;
  for (int index = 0; index < size_of(subproblems); ++index) {
    if (first[index] == index) {
      if (!placed[index]) return std::nullopt;
      all.push_back(std::move(placed[index].value()));
      continue;
    }
    all.push_back(Placement(all[first[index]]));
    const Subproblem& model = subproblems[first[index]];
    subproblems[index].counts = model.counts;
    subproblems[index].totals = model.totals;
    subproblems[index].diagram = model.diagram;
  }
  return all;
}

// `rows` are over the problem's edges.
bool add_links(const std::vector<Row>& rows, int edges, Decomposition& parts) {
  std::map<Terms, std::vector<const Row*>> alike;
  for (const Row& row : rows) alike[row.terms].push_back(&row);
  std::vector<Terms> links_of(edges);
  for (const auto& [terms, members] : alike) {
    int least = 0;
    int most = 0;
    for (const Term term : terms) {
      int& end = term.times < 0 ? least : most;
      end = std::clamp(end + term.times, -Limit::none, Limit::none);
    }
    const std::pair attainable(least, most);
    std::vector<Penalty> penalties;
    for (const Row* row : members) {
      least = std::max(least, row->least);
      most = std::min(most, row->most);
      if (row->penalty) penalties.push_back(row->penalty);
    }
    if (penalties.empty() && std::pair(least, most) == attainable) continue;
    const auto is_curved = [](const Penalty& penalty) { return penalty.curve.square > 0; };
    if (most - least > Subproblem::largest_total && std::ranges::any_of(penalties, is_curved)) return false;
    for (const auto [edge, times] : terms) links_of[edge].push_back({size_of(parts.links), times});
    parts.is_impossible =
        parts.links.emplace_back(least, most, penalties).is_impossible() || parts.is_impossible;
  }
  for (Subproblem& subproblem : parts.subproblems) {
    for (const int edge : subproblem.edge) {
      for (const Term term : links_of[edge]) subproblem.links.add(term);
      subproblem.links.end_list();
    }
  }
  return true;
}

// Chooses the finest prices that keep all sums exact, and says whether there are any.
bool choose_scale(Decomposition& parts) {
  constexpr double exact_range = 0x1p50;  // for each of the gains, the prices and the totals' multipliers
  constexpr double finest_scale = 0x1p20;
  double largest_value = 1;
  double largest_use = 1;
  for (const Subproblem& subproblem : parts.subproblems) {
    double value = 0;
    double use = 0;
    for (int variable = 0; variable < subproblem.variables(); ++variable) {
      value += std::abs(static_cast<double>(subproblem.gain[variable]));
      for (const Term term : subproblem.links[variable]) use += std::abs(term.times);
      for (const Term term : subproblem.counts[variable]) use += 2 * term.times;
    }
    if (!subproblem.diagram->tolls.empty())
      value +=
          static_cast<double>(std::ranges::max(subproblem.diagram->tolls)) * (subproblem.layer.back() + 1);
    for (const ConvexCost& total : subproblem.totals) value += static_cast<double>(total.largest());
    largest_value = std::max(largest_value, value);
    largest_use = std::max(largest_use, use);
  }
  double steepest = largest_value;
  for (const ConvexCost& link : parts.links) {
    for (const ConvexCost::Knot& knot : link.knots())
      steepest = std::max(steepest, std::abs(static_cast<double>(knot.slope)));
  }
  parts.scale =
      std::min(finest_scale, std::exp2(std::floor(std::log2(exact_range / steepest / largest_use))));
  parts.highest_price = std::floor(exact_range / parts.scale / largest_use);
  return parts.scale >= 1;
}

}  // namespace

std::optional<Decomposition> decompose(const Problem& problem, ThreadPool* pool, Meter& meter) {
  const Ownership ownership(problem);
  Decomposition parts{std::vector<Subproblem>(ownership.subproblems())};
  for_each_index(pool, ownership.subproblems(),
                 [&](int index) { parts.subproblems[index] = ownership.variables_of(index); });
  auto placed = place_own_rows(problem, ownership, parts.subproblems, pool, meter);
  if (!placed) return std::nullopt;

  std::vector<int> number_of_row(problem.rows(), -1);
  std::vector<Row> links;
  for (int row = 0; row < problem.rows(); ++row) {
    if (ownership.is_own(row)) continue;
    number_of_row[row] = size_of(links);
    links.push_back(row_of(problem, row));
  }
  for (int edge = 0; edge < problem.edges(); ++edge) {
    problem.for_rows_of(edge, [&](int row, int times) {
      if (!ownership.is_own(row) && times != 0) links[number_of_row[row]].terms.push_back({edge, times});
    });
  }
  for (std::size_t index = 0; index < placed->size(); ++index) {
    parts.is_impossible = parts.is_impossible || parts.subproblems[index].diagram->root == Diagram::dead;
    parts.constant += (*placed)[index].constant;
    for (Row& row : (*placed)[index].left_over) {
      for (Term& term : row.terms) term.index = parts.subproblems[index].edge[term.index];
      links.push_back(std::move(row));
    }
  }
  parts.typical_gain = std::max(typical_difference(problem, opening_prices(problem)), 1.0);
  if (!add_links(links, problem.edges(), parts)) return std::nullopt;
  return parts.is_impossible || choose_scale(parts) ? std::optional(std::move(parts)) : std::nullopt;
}

std::vector<int> Subproblem::totals_of(std::span<const int> schedule) const {
  std::vector<int> sums(totals.size());
  for (const int variable : schedule) {
    for (const auto [total, times] : counts[variable]) sums[total] += times;
  }
  return sums;
}

std::optional<Gain> Subproblem::value_of(std::span<const int> schedule) const {
  const std::optional<Gain> tolls = diagram->tolls_of(schedule);
  if (!tolls) return std::nullopt;
  Gain value = -*tolls;
  for (const int variable : schedule) value += gain[variable];
  const std::vector<int> sums = totals_of(schedule);
  for (std::size_t total = 0; total < totals.size(); ++total) {
    if (totals[total].violation(sums[total]) > 0) return std::nullopt;
    value -= totals[total].at(sums[total]);
  }
  return value;
}

std::int64_t Decomposition::nodes() const {
  std::int64_t count = 0;
  for (const Subproblem& subproblem : subproblems) count += std::ssize(subproblem.diagram->nodes);
  return count;
}

std::vector<int> Decomposition::edges_of(const Schedules& schedules) const {
  std::vector<int> edges;
  for (std::size_t index = 0; index < subproblems.size(); ++index) {
    for (const int variable : schedules[index]) edges.push_back(subproblems[index].edge[variable]);
  }
  std::ranges::sort(edges);
  return edges;
}

Schedules Decomposition::schedules_of(const std::vector<int>& edges) const {
  std::vector<char> is_used(edges.empty() ? 0 : std::ranges::max(edges) + 1);
  for (const int edge : edges) is_used[edge] = 1;
  return mapped(subproblems, [&](const Subproblem& subproblem) {
    std::vector<int> schedule;
    for (int variable = 0; variable < subproblem.variables(); ++variable) {
      if (subproblem.edge[variable] < size_of(is_used) && is_used[subproblem.edge[variable]] != 0)
        schedule.push_back(variable);
    }
    return schedule;
  });
}

std::vector<int> Decomposition::sums_of(const Schedules& schedules) const {
  std::vector<int> sums(links.size());
  for (std::size_t index = 0; index < subproblems.size(); ++index) {
    for (const int variable : schedules[index]) {
      for (const auto [link, times] : subproblems[index].links[variable]) sums[link] += times;
    }
  }
  return sums;
}

std::optional<Gain> Decomposition::value_of(const Schedules& schedules) const {
  Gain value = constant;
  for (std::size_t index = 0; index < subproblems.size(); ++index) {
    const std::optional<Gain> own = subproblems[index].value_of(schedules[index]);
    if (!own) return std::nullopt;
    value += *own;
  }
  const std::vector<int> sums = sums_of(schedules);
  for (std::size_t link = 0; link < links.size(); ++link) {
    if (links[link].violation(sums[link]) > 0) return std::nullopt;
    value -= links[link].at(sums[link]);
  }
  return value;
}

}  // namespace distmatch::engine
