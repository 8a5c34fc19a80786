// The ledger keeps the sum of every limit's row for a rota that is being changed. From those sums it tells
// whether a move breaks a limit, and what the move does to each level of the objective. An extra is 1 exactly
// while some row forces it to be, so the extras follow from the edges. Judging a move costs one step for each
// row that its edges are in, and setting up costs the same for all edges.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <tuple>
#include <vector>

#include "adjust/holdings.hpp"
#include "model/gains.hpp"
#include "model/side_rows.hpp"

namespace distmatch::adjust {

// Differences in the levels, such that more is better.
struct Effect {
  std::int64_t staffing = 0;  // the fall in shortage
  std::int64_t evenness = 0;  // in the units of the curves
  std::int64_t kept = 0;
  Gain gain = 0;

  friend bool operator==(const Effect&, const Effect&) = default;

  // A key by which the better effect is the greater.
  [[nodiscard]] auto in_order(const Priority& priority) const {
    const std::array levels = {staffing, evenness, kept};
    const auto at = [&](int rank) { return levels[static_cast<std::size_t>(priority[rank])]; };
    return std::tuple(at(0), at(1), at(2), gain);
  }
};

class Ledger {
 public:
  // The duties may break any limit. The constraints must outlive it.
  Ledger(const Constraints& given, const Gains& gains, const Holdings& holdings);

  // Empty if the move takes a hard limit further out, or brings a new slot into a clash of slots.
  [[nodiscard]] std::optional<Effect> effect_of(Move move);

  // A hard limit that one more duty would take further out, if any. An upper end is preferred.
  struct Obstacle {
    const Limit* limit = nullptr;
    bool is_upper = true;
  };
  [[nodiscard]] std::optional<Obstacle> obstacle_to(int duty);

  // A quick test that reads no row. If it is false, the move surely changes some level.
  [[nodiscard]] bool may_be_neutral(Move move) const;

  void apply(Move move);

  [[nodiscard]] std::int64_t steps() const { return steps_; }  // entries visited so far

 private:
  struct Row {
    std::int64_t sum = 0;  // without the extra that it forces
    std::int64_t before = 0;
    std::int64_t seen = 0;  // the last move that touched it
    Gain cost = 0;
    std::int64_t shortage = 0;  // of each unit missed
    int forces = -1;
    bool is_wish = false;
    bool is_clash = false;
  };

  void find_patterns();
  void shift(int pattern, int sign, int extra = -1);
  void force(int extra, int sign);
  [[nodiscard]] Effect effect_of_edges(Move move) const;
  [[nodiscard]] bool joins_clash(int duty) const;

  const Constraints& given_;
  SideRows matrix_;
  std::vector<int> pattern_;  // by edge, then by extra
  std::vector<Gain> gain_;    // by duty, with its ties
  std::vector<int> kept_;
  std::vector<Row> rows_;
  std::vector<int> forcing_;  // by extra: how many rows force it now
  std::vector<int> touched_;
  bool has_wishes_ = false;
  std::int64_t moves_ = 0;
  std::int64_t steps_ = 0;
};

}  // namespace distmatch::adjust
