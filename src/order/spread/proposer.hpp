// Draws moves at random: swaps, reversals, shifts and exchanges of stretches. Half of them begin at an item
// with a fault and, where few items can stand next to it, most bring in one that can. Constant time, but for
// finding the ends of a group.
#pragma once

#include <optional>

#include "base/random.hpp"
#include "order/spread/clash_counter.hpp"

namespace distmatch::ordering {

class Proposer {
 public:
  // `stays_near` is for costs that grow with how far an item moves.
  Proposer(const Items& items, int distance, const Line& line, const Troubled& troubled, bool stays_near,
           std::uint64_t seed);

  // Empty if the move drawn changes nothing, moves the opener or finale, or carries a stretch over a break.
  std::optional<Move> propose();

 private:
  struct Range {
    int begin;
    int end;
  };

  int draw(int bits);
  int partner(int anchor, int place, bool is_swap);
  std::optional<Move> draw_move();
  std::optional<Move> move_of_groups(int place);
  Range group_at(int place);
  [[nodiscard]] bool crosses_break(const Move& move) const;

  const Items& items_;
  const Line& line_;
  const Troubled& troubled_;
  int count_;
  int begin_;  // the places that may change
  int end_;
  int swaps_;  // of 256 moves
  bool stays_near_;
  bool has_groups_;
  bool is_guided_;
  Random random_;
  std::uint64_t bits_ = 0;
};

}  // namespace distmatch::ordering
