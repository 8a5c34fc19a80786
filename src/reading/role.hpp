// What a row or a column of a table is taken to hold, and why. The names are those of --row and --column.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/sheet/sheet.hpp"
#include "formats/text/doubt.hpp"
#include "reading/cells/keywords.hpp"

namespace distmatch::table {

enum class Role : std::uint8_t {
  skipped,
  heading,    // names the columns of a table of records
  record,     // a row of such a table
  attribute,  // describes the slots, resources or items that it crosses; nothing follows from it
  // In a grid these two mark each slot and resource, and also the lines across them that name them.
  slot,
  resource,
  shift,  // a part of the slots' names
  weight,
  pin,
  // The days or slots that a resource cannot take, can take, would like or would rather not take; and the
  // ends of a period.
  away,
  available,
  wish,
  avoid,
  from,
  to,
  choice,  // the slots that a resource chose: one column for each rank, best first
  // What describes a slot,
  demand,
  points,
  tag,
  // and what describes a resource.
  min_load,
  max_load,
  distance,
  share,
  carried,
  contract,  // hours a week
  label,
  // For `order`: a thing to place, or its names; and what must not repeat within the distance.
  item,
  value,
};

constexpr bool is_unused(Role role) { return role == Role::skipped || role == Role::attribute; }
constexpr bool is_limit(Role role) { return role >= Role::min_load && role <= Role::distance; }
constexpr bool describes_slot(Role role) { return role >= Role::demand && role <= Role::tag; }
constexpr bool describes_resource(Role role) { return role >= Role::min_load && role <= Role::label; }
constexpr bool lists_words(Role role) { return role == Role::tag || role == Role::label; }
constexpr bool is_sense(Role role) { return role >= Role::away && role <= Role::avoid; }

// What a heading's meaning stands for.
std::optional<Role> rule_of(Topic topic);  // a demand or a limit
Role role_of(Sense sense);                 // away, if there is no sense

std::string_view to_string(Role role);                  // "max-load"
Message role_term(Role role);                           // the same, as a term where it is one
std::optional<Role> parse_role(std::string_view word);  // with a few synonyms, such as "skip"
std::string role_names();                               // all of them, for a message

enum class Axis : std::uint8_t { row, column };

constexpr Axis crossing(Axis axis) { return axis == Axis::row ? Axis::column : Axis::row; }

// Why a line has its role, as a pattern for `say` that completes "because ...". It is a literal, since a list
// may have millions of rows. The few reasons that code tests for are named arrays, which are told apart by
// their address and never by their words.
using Reason = const char*;
using NamedReason = const char[];  // NOLINT(*-avoid-c-arrays): only an array has one address in all files

inline constexpr NamedReason reason_given = "you said so";
inline constexpr NamedReason reason_separated = "names it";  // `why` puts the flag in front

// A row or a column.
struct Line {
  int number = 0;  // from 0
  Role role = Role::skipped;
  Reason reason = "";
  const Cell* name = nullptr;  // the cell that heads it, if any
  Topic topic = Topic::none;   // which part of a name it gives: the month, the family name
  Role sense = Role::away;     // of the period that a `from` or `to` bounds

  void set(Role new_role, Reason why_so) {
    role = new_role;
    reason = why_so;
  }
  [[nodiscard]] bool is_record() const { return role == Role::record || is_sense(role); }
  [[nodiscard]] bool is_given() const { return reason == reason_given; }
  [[nodiscard]] Message why() const;
};

std::string line_address(Axis axis, int number);                 // C, or 7
std::string line_name(Axis axis, int number, const Cell* name);  // column C "Notes"

Location place_of(const Cell& cell);
Location place_of(Axis axis, int number, const Cell* name = nullptr);

}  // namespace distmatch::table
