#include "adjust/ledger.hpp"

#include <algorithm>
#include <utility>

namespace distmatch::adjust {
namespace {

std::int64_t miss_of(const SideRows::Row& row, std::int64_t sum) {
  return std::max<std::int64_t>({row.least - sum, sum - row.most, 0});
}

}  // namespace

Ledger::Ledger(const Constraints& given, const Gains& gains, const Holdings& holdings)
    : given_(given), matrix_(given), gain_(gains.all()), kept_(given.edge_count()), forcing_(given.extras) {
  for (const int edge : given.kept) kept_[edge] = 1;
  for (const auto [edge, leader] : given.ties) {
    gain_[leader] += gain_[edge];
    kept_[leader] += kept_[edge];
  }
  find_patterns();
  rows_.resize(matrix_.rows.size());
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Limit* limit = matrix_.rows[i].limit;
    if (limit == nullptr) continue;
    rows_[i].is_wish = limit->cost.has_value();
    rows_[i].cost = limit->cost ? gains.of_cost(*limit->cost) * limit->copies : 0;
    rows_[i].shortage = limit->is_shortage ? limit->copies : 0;
    rows_[i].forces =
        limit->defines_an_extra() && limit->extras.back().times < 0 ? limit->extras.back().index : -1;
    rows_[i].is_clash = limit->is_clash();
    has_wishes_ = has_wishes_ || rows_[i].is_wish;
  }
  std::vector<int> forced;
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    if (rows_[i].forces >= 0 && matrix_.rows[i].most < 0) forced.push_back(rows_[i].forces);
  }
  for (const int extra : forced) force(extra, 1);
  for (int resource = 0; resource < given.resource_count(); ++resource) {
    for (const int duty : holdings.duties(resource)) shift(pattern_[duty], 1);
  }
}

void Ledger::find_patterns() {
  std::vector<std::vector<int>> edges_of(given_.resource_count());
  for (const Edge& edge : given_.edges) {
    if (!given_.slots[edge.slot].follows) edges_of[edge.resource].push_back(given_.index_of(edge));
  }
  pattern_.resize(given_.edge_count());
  for (int resource = 0; resource < given_.resource_count(); ++resource) {
    matrix_.open(resource);
    for (const int edge : edges_of[resource]) pattern_[edge] = matrix_.pattern_of(given_.edges[edge].slot);
  }
  for (int extra = 0; extra < given_.extras; ++extra) pattern_.push_back(matrix_.pattern_of_extra(extra));
}

// `extra` is the one whose pattern it is, if any. An extra forces only later ones, so the recursion ends.
void Ledger::shift(int pattern, int sign, int extra) {  // NOLINT(misc-no-recursion)
  const int end = matrix_.pattern_start[pattern + 1];
  steps_ += end - matrix_.pattern_start[pattern];
  for (int at = matrix_.pattern_start[pattern]; at < end; ++at) {
    const auto [index, times] = matrix_.pattern_row[at];
    Row& row = rows_[index];
    const std::int64_t change = std::int64_t{sign} * times;
    if (row.forces < 0) {
      if (std::exchange(row.seen, moves_) != moves_) {
        row.before = row.sum;
        touched_.push_back(index);
      }
      row.sum += change;
    } else if (row.forces != extra) {
      const bool forced = row.sum > matrix_.rows[index].most;
      row.sum += change;
      if (forced != (row.sum > matrix_.rows[index].most)) force(row.forces, forced ? -1 : 1);
    }
  }
}

void Ledger::force(int extra, int sign) {  // NOLINT(misc-no-recursion)
  forcing_[extra] += sign;
  if (forcing_[extra] == (sign > 0 ? 1 : 0)) shift(pattern_[given_.edge_count() + extra], sign, extra);
}

void Ledger::apply(Move move) {
  ++moves_;
  touched_.clear();
  for (const auto [from, to] : move) {
    shift(pattern_[from], -1);
    shift(pattern_[to], 1);
  }
}

Effect Ledger::effect_of_edges(Move move) const {
  Effect effect;
  for (const auto [from, to] : move) {
    effect.kept += kept_[to] - kept_[from];
    effect.gain += gain_[to] - gain_[from];
  }
  return effect;
}

bool Ledger::may_be_neutral(Move move) const {
  const Effect effect = effect_of_edges(move);
  return effect.kept == 0 && (has_wishes_ || effect.gain == 0);
}

bool Ledger::joins_clash(int duty) const {
  for (int at = matrix_.pattern_start[pattern_[duty]]; at < matrix_.pattern_start[pattern_[duty] + 1]; ++at) {
    const int index = matrix_.pattern_row[at].index;
    if (rows_[index].is_clash && rows_[index].sum > matrix_.rows[index].most) return true;
  }
  return false;
}

std::optional<Ledger::Obstacle> Ledger::obstacle_to(int duty) {
  apply({});
  shift(pattern_[duty], 1);
  std::optional<Obstacle> found;
  for (const int index : touched_) {
    const Row& row = rows_[index];
    const SideRows::Row& limits = matrix_.rows[index];
    if (row.is_wish || miss_of(limits, row.sum) <= miss_of(limits, row.before)) continue;
    Obstacle obstacle{limits.limit, row.sum > limits.most};
    // Several limits on one set share a row, and the one with the lowest maximum decides.
    if (limits.resource != Limit::of_team) {
      given_.for_limits_of(limits.resource, [&](int, const Limit& limit) {
        if (limit.slots == limits.limit->slots && limit.most == limits.most) obstacle.limit = &limit;
      });
    }
    const auto plainness = [](Obstacle one) { return one.is_upper && !one.limit->is_signed(); };
    if (!found || (plainness(obstacle) && !plainness(*found))) found = obstacle;
  }
  shift(pattern_[duty], -1);
  return found;
}

std::optional<Effect> Ledger::effect_of(Move move) {
  apply(move);
  Effect effect = effect_of_edges(move);
  bool harms = std::ranges::any_of(move, [this](Handover one) { return joins_clash(one.to); });
  for (const int index : touched_) {
    const Row& row = rows_[index];
    const SideRows::Row& limits = matrix_.rows[index];
    const std::int64_t further = miss_of(limits, row.sum) - miss_of(limits, row.before);
    harms = harms || (further > 0 && !row.is_wish);
    effect.gain -= row.cost * further;
    effect.staffing -= row.shortage * further;
    effect.evenness -= limits.curve.at(row.sum) - limits.curve.at(row.before);
  }
  for (const auto [from, to] : move) {
    shift(pattern_[to], -1);
    shift(pattern_[from], 1);
  }
  return harms ? std::nullopt : std::optional(effect);
}

}  // namespace distmatch::adjust
