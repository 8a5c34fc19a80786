// What the builders of the four layouts share: their input, the instance so far, and the account of how it
// was read, which the user sees as one line.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "reading/build/facts.hpp"
#include "reading/reading.hpp"

namespace distmatch::table {

// Empty cells and days that nobody mentions cost nothing in a file, so the edges that they stand for have
// a limit below the general one.
inline constexpr std::int64_t most_implied_edges = 50'000'000;

struct Account {
  const Sheet& sheet;
  const Reading& reading;
  InstanceData data;
  Facts facts;
  Message span;                  // the first and last slot
  std::optional<DayRange> days;  // the same, if the slots are dated
  std::vector<Message> remarks;
  std::vector<Message> skipped;  // besides rows and columns

  // Sets `span` and `days` once the slots are made. So many days in the range have a slot.
  void note_days(DayRange range, std::size_t count);

  // Throws Error if the slots and resources could make more edges than a file may imply.
  void require_room_for_pairs() const;

  // As GivenRoles::flag.
  [[nodiscard]] Settings flag(Axis axis, const std::vector<int>& numbers, Role role) const;

  // Throws DoubtError for a fault that is settled by leaving out the cell's row or column.
  [[noreturn]] void offer_to_skip(const Cell& cell, Axis axis, const Message& fault) const;
};

void build_grid(Account& account);
void build_list(Account& account);
void build_absences(Account& account);
void build_choices(Account& account);

}  // namespace distmatch::table
