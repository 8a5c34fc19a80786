#include "engine/columns/own_rows.hpp"

#include <algorithm>

#include "base/assert.hpp"
#include "engine/columns/tuning.hpp"

namespace distmatch::engine {
namespace {

struct MeasuredRow {
  Row row;
  int span = 0;
  int lowest = 0;  // of its sum, with one variable from each layer
  int highest = 0;

  MeasuredRow(Row given, const Subproblem& subproblem) : row(std::move(given)) {
    span = subproblem.layer[row.terms.back().index] - subproblem.layer[row.terms.front().index] + 1;
    for (auto term = row.terms.begin(); term != row.terms.end();) {
      int low = 0;
      int high = 0;
      for (const int layer = subproblem.layer[term->index];
           term != row.terms.end() && subproblem.layer[term->index] == layer; ++term) {
        low = std::min(low, term->times);
        high = std::max(high, term->times);
      }
      lowest += low;
      highest += high;
    }
    row.least = std::max(row.least, lowest);
    row.most = std::min(row.most, highest);
  }

  [[nodiscard]] bool has_firm_limits() const { return row.least > lowest || row.most < highest; }
  [[nodiscard]] bool fits_diagram() const {
    return row.penalty.curve.square == 0 && highest - lowest <= DiagramRow::largest_size;
  }
  [[nodiscard]] bool fits_totals() const {
    const auto is_small = [](Term term) { return term.times > 0 && term.times <= Subproblem::largest_total; };
    return row.most <= Subproblem::largest_total && std::ranges::all_of(row.terms, is_small);
  }
};

// A wish may have firm limits too. The part of its cost that no schedule avoids goes to `constant`.
std::vector<DiagramRow> diagram_rows(std::span<const MeasuredRow> rows, Gain& constant) {
  std::vector<DiagramRow> listed;
  constant = 0;
  for (const MeasuredRow& one : rows) {
    const auto& [terms, least, most, wish] = one.row;
    DISTMATCH_ASSERT(one.fits_diagram());
    if (one.has_firm_limits()) listed.push_back({terms, least, most});
    if (!wish) continue;
    constant -= wish.cost * std::max({wish.low - one.highest, one.lowest - wish.high, 0});
    listed.push_back({terms, std::clamp(wish.low, one.lowest, one.highest),
                      std::clamp(wish.high, one.lowest, one.highest), wish.cost});
  }
  return listed;
}

void set_totals(Subproblem& subproblem, std::span<const MeasuredRow> rows) {
  std::vector<Terms> counts(subproblem.variables());
  for (const MeasuredRow& one : rows) {
    for (const auto [variable, times] : one.row.terms)
      counts[variable].push_back({size_of(subproblem.totals), times});
    subproblem.totals.emplace_back(one.row.least, one.row.most, std::span(&one.row.penalty, 1));
  }
  for (const Terms& terms : counts) {
    for (const Term term : terms) subproblem.counts.add(term);
    subproblem.counts.end_list();
  }
}

// Pricing is quicker and its bounds are tighter with a total in the diagram, as long as that stays small.
void absorb_small_totals(Subproblem& subproblem, std::vector<MeasuredRow>& inside,
                         std::vector<MeasuredRow>& totals, std::int64_t room, Placement& placement,
                         Meter& meter) {
  const auto states = [](const MeasuredRow& one) {
    if (!one.fits_diagram()) return Limit::none;
    return 1 + (one.row.penalty ? std::min(one.row.most, std::max(one.row.penalty.low, one.row.penalty.high))
                                : one.row.most);
  };
  std::ranges::stable_sort(totals, std::greater(), states);
  for (; !totals.empty(); totals.pop_back()) {
    const std::int64_t nodes = std::int64_t{size_of(subproblem.diagram->nodes)} * states(totals.back());
    if (!totals.back().fits_diagram() ||
        nodes > (totals.size() > 1 ? room / tuning::lane_room_divisor : room))
      return;
    inside.push_back(totals.back());
    Gain constant = 0;
    auto diagram =
        build_diagram(subproblem.layer, diagram_rows(inside, constant), tuning::most_absorbing_states, meter);
    if (!diagram) return;
    subproblem.diagram = std::make_shared<const Diagram>(std::move(*diagram));
    placement.constant = constant;
  }
}

}  // namespace

std::optional<Placement> place_rows(Subproblem& subproblem, std::vector<Row> rows, int longest_span,
                                    std::int64_t room, Meter& meter) {
  Placement placement{.longest_span = longest_span};
  std::vector<MeasuredRow> inside;
  std::vector<MeasuredRow> totals;
  for (Row& row : rows) {
    MeasuredRow one(std::move(row), subproblem);
    if (one.row.least > one.row.most) return placement;  // the diagram stays without a path
    if (one.has_firm_limits() || one.row.penalty) inside.push_back(std::move(one));
  }
  // Many rows of one sort, such as sliding windows, are of no use as totals, which suit a few.
  const auto move_out = [&](auto leaves) {
    const auto leaving = std::ranges::stable_partition(inside, std::not_fn(leaves));
    const bool is_room = size_of(totals) + size_of(leaving) <= Subproblem::most_totals;
    for (MeasuredRow& one : leaving) {
      if (is_room && one.fits_totals()) {
        totals.push_back(std::move(one));
      } else {
        placement.left_over.push_back(std::move(one.row));
      }
    }
    inside.erase(leaving.begin(), leaving.end());
  };
  const int layers = subproblem.layer.back() + 1;
  move_out([](const MeasuredRow& one) { return !one.fits_diagram(); });
  const auto is_long = [&](const MeasuredRow& one) { return 2 * one.span > layers && one.fits_totals(); };
  if (size_of(totals) + std::ranges::count_if(inside, is_long) <= Subproblem::most_totals) move_out(is_long);

  while (!meter.over()) {
    move_out([&](const MeasuredRow& one) { return one.span > placement.longest_span; });
    auto diagram = build_diagram(subproblem.layer, diagram_rows(inside, placement.constant),
                                 tuning::most_layer_states, meter);
    if (diagram) {
      subproblem.diagram = std::make_shared<const Diagram>(std::move(*diagram));
      absorb_small_totals(subproblem, inside, totals, room, placement, meter);
      set_totals(subproblem, totals);
      return placement;
    }
    if (inside.empty()) break;
    placement.longest_span = static_cast<int>(
        tuning::span_reduction * std::ranges::max(inside | std::views::transform(&MeasuredRow::span)));
  }
  return std::nullopt;
}

}  // namespace distmatch::engine
