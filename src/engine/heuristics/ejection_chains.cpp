#include "engine/heuristics/ejection_chains.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "engine/heuristics/rounding.hpp"
#include "engine/heuristics/weighted_rows.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

class EjectionChains {
 public:
  EjectionChains(const Problem& problem, const Smoothed& smoothed, WeightedRows rows, const ChainPlan& plan,
                 Random& random)
      : problem_(problem),
        smoothed_(smoothed),
        plan_(plan),
        random_(random),
        rows_(std::move(rows)),
        tabu_until_(problem.edges(), 0),
        candidates_(problem.edges() + 1),
        kept_(problem.edges(), 0) {
    for (int edge = 0; edge < problem.edges(); ++edge) {
      const double tickets = std::min(smoothed.fractions[edge], 1.0F) * tuning::chain_tickets + random.real();
      liked_.insert(liked_.end(), static_cast<std::size_t>(std::max(tickets, 0.0)), edge);
    }
  }

  std::vector<int> run(const Solution& from, Meter& meter) {
    for (const int edge : from.edges) flip(edge);
    const std::int64_t began = meter.steps();
    const auto progress = [&] {
      meter.count(std::exchange(rows_.steps, 0));
      return meter.expired() ? 1
                             : static_cast<double>(meter.steps() - began) / static_cast<double>(plan_.steps);
    };
    std::vector<int> best = from.edges;
    // Until it is valid, one chain runs without an end.
    for (auto fewest = std::numeric_limits<std::size_t>::max(); !rows_.broken().empty();
         mend(tuning::first_weight_memory)) {
      if (progress() >= 1) return best;
      if (rows_.broken().size() >= fewest) continue;
      fewest = rows_.broken().size();
      if (time_ > problem_.slots()) best = edges();  // before that, nearly every link is a record
    }
    rows_.decay(tuning::first_weights_kept);
    keep();
    best = edges();
    Gain best_value = rows_.value();
    bool is_at_best = false;  // but `best` is an earlier one
    while (best_value < plan_.enough) {
      const double done = progress();
      if (done >= 1) break;
      const Gain before = rows_.value();
      start_chain();
      for (int links = 0; links < tuning::most_chain_links && !rows_.broken().empty(); ++links)
        mend(tuning::weight_memory);
      const double slack =
          -plan_.temperature * (1 - tuning::chain_cooling * done) * std::log(1 - random_.real());
      if (!rows_.broken().empty() || static_cast<double>(before - rows_.value()) > slack) {
        undo();
        continue;
      }
      if (is_at_best && rows_.value() < best_value) best = edges();
      keep();
      best_value = std::max(best_value, rows_.value());
      is_at_best = rows_.value() == best_value;
    }
    return is_at_best ? edges() : best;
  }

 private:
  // Flips an edge, and another of its slot the other way if any.
  struct Move {
    float cost = std::numeric_limits<float>::infinity();
    int edge = -1;
    int partner = -1;
  };

  // The last assignment that was kept, or before any the one at hand.
  std::vector<int> edges() {
    std::vector<int> used;
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      if (has_kept_ ? kept_[edge] != 0 : rows_.has(edge)) used.push_back(edge);
    }
    rows_.steps += problem_.edges() / 2;
    return used;
  }

  void flip(int edge) {
    rows_.flip(edge);
    flipped_.push_back(edge);
  }
  void keep() {
    for (const int edge : flipped_) kept_[edge] = static_cast<char>(rows_.has(edge));
    flipped_.clear();
    has_kept_ = true;
  }
  void undo() {
    for (const int edge : flipped_) {
      if (rows_.has(edge) != (kept_[edge] != 0)) rows_.flip(edge);
    }
    flipped_.clear();
  }

  void make(const Move& move, int tenure) {
    for (const int edge : {move.edge, move.partner}) {
      if (edge < 0) continue;
      flip(edge);
      tabu_until_[edge] = time_ + tenure;
    }
  }

  // Keeps in `best` the cheapest way to flip the edge that takes its slot no further from its limits.
  void consider(int edge, double noise, Move& best) {
    const int slot = problem_.slot[edge];
    const bool drops = rows_.has(edge);
    const float cost = rows_.cost_of_flip(edge);
    const auto blur = static_cast<float>(noise * 0x1p-24);
    std::uint64_t draw = random_.next();
    const auto offer = [&](float total, int partner) {
      draw = draw * 6364136223846793005 + 1442695040888963407;
      total += blur * static_cast<float>(static_cast<int>(draw >> 40));
      if (total < best.cost) best = {total, edge, partner};
    };
    const int count = size_of(rows_.used_in(slot));
    if (drops ? count > problem_.least[slot] : count < problem_.most[slot]) offer(cost, -1);
    if (!drops && count < problem_.least[slot]) return;
    rows_.foresee_flip(edge, 1);
    const auto pair_with = [&](int other) {
      if (tabu_until_[other] < time_) offer(cost + rows_.cost_of_flip(other), other);
    };
    for (int other = problem_.slot_start[slot]; drops && other < problem_.slot_start[slot + 1]; ++other) {
      if (!rows_.has(other)) pair_with(other);
    }
    if (!drops) std::ranges::for_each(rows_.used_in(slot), pair_with);
    rows_.foresee_flip(edge, -1);
    rows_.steps += tuning::chain_steps_per_edge * (2 + (drops ? problem_.degree(slot) : count));
  }

  // -1 if the draws find none.
  int draw_liked_edge() {
    for (int draws = 0; !liked_.empty() && draws < tuning::chain_start_draws; ++draws) {
      if (const int edge = liked_[random_.below(size_of(liked_))]; !rows_.has(edge)) return edge;
    }
    return -1;
  }
  int draw_costly_edge() {
    int worst = -1;
    for (int draws = 0; draws < tuning::chain_start_draws; ++draws) {
      for (const int edge : rows_.used_in(random_.below(problem_.slots()))) {
        if (worst < 0 || smoothed_.fractions[edge] < smoothed_.fractions[worst]) worst = edge;
      }
    }
    rows_.steps += tuning::chain_steps_per_edge * tuning::chain_start_draws;
    return worst;
  }

  void start_chain() {
    time_ += tuning::chain_start_tenure + 1;
    int edge = random_.chance(tuning::forcing_in_chance) ? draw_liked_edge() : draw_costly_edge();
    if (edge < 0) edge = random_.below(problem_.edges());
    Move move;
    consider(edge, tuning::chain_start_noise * plan_.scale, move);
    make(move, tuning::chain_start_tenure);
    rows_.steps += tuning::chain_steps_per_link;
  }

  void mend(float memory) {
    ++time_;
    const int row = rows_.broken()[random_.below(size_of(rows_.broken()))];
    const bool is_over = rows_.is_over(row);
    int count = 0;
    for (const auto [edge, times] : rows_.members(row)) {
      candidates_[count] = edge;
      count += ((times > 0) == is_over) == rows_.has(edge) ? 1 : 0;
    }
    Move best;
    for (int i = 0; i < std::min(count, tuning::most_link_candidates); ++i) {
      if (count > tuning::most_link_candidates)
        std::swap(candidates_[i], candidates_[i + random_.below(count - i)]);
      if (tabu_until_[candidates_[i]] < time_)
        consider(candidates_[i], tuning::link_noise * plan_.scale, best);
    }
    if (best.cost > 0) rows_.raise(row, tuning::weight_step * plan_.scale);
    make(best, tuning::link_tenure);
    if (++links_ % tuning::links_a_decay == 0) rows_.decay(memory);
    rows_.steps += tuning::chain_steps_per_link + size_of(rows_.members(row)) / 3;
  }

  const Problem& problem_;
  const Smoothed& smoothed_;
  const ChainPlan& plan_;
  Random& random_;
  WeightedRows rows_;
  std::vector<int> liked_;  // each edge about as often as the relaxation uses it
  std::vector<std::int64_t> tabu_until_;
  std::vector<int> candidates_;
  std::vector<char> kept_;    // by edge: whether it was used before the chain at hand
  std::vector<int> flipped_;  // since then
  bool has_kept_ = false;
  std::int64_t time_ = 0;
  std::int64_t links_ = 0;
};

}  // namespace

std::optional<Solution> ejection_chains(const Problem& problem, const Smoothed& smoothed,
                                        const Solution& from, const ChainPlan& plan, Random& random,
                                        Meter& meter) {
  auto rows = WeightedRows::of(problem, smoothed.prices, plan.margin, meter);
  if (!rows) return std::nullopt;
  return pack(problem, EjectionChains(problem, smoothed, std::move(*rows), plan, random).run(from, meter), {},
              meter);
}

}  // namespace distmatch::engine
