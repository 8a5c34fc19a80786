// What headings mean, by look-up in small word lists: English, and the main words of German, French,
// Spanish, Italian and Dutch. Letter case, accents and punctuation do not count.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace distmatch::table {

enum class Role {
  none,
  // Parts of a slot's label.
  slot,
  day,
  week,
  month,
  year,
  shift,
  from,
  to,
  // Parts of a resource's name.
  resource,
  first_name,
  last_name,
  // Numbers.
  weight,
  demand,
  min_load,
  max_load,
  distance,
  total,
  // Not read, though an identifier can stand in for a name.
  timestamp,
  identifier,
  aside,
};

Role role_of(std::string_view heading);

constexpr bool labels_slot(Role role) { return role >= Role::slot && role <= Role::to; }
constexpr bool names_resource(Role role) { return role >= Role::resource && role <= Role::last_name; }
constexpr bool limits_resource(Role role) { return role >= Role::min_load && role <= Role::distance; }
constexpr bool is_unread(Role role) { return role >= Role::timestamp; }

// What a question asks for: days away ("Dates you cannot do"), days free, or wishes.
enum class Sense { none, absent, available, preferred };
Sense sense_of(std::string_view heading);

// Whether a label reads like "Week 3", "Monday night" or "08:00".
bool sounds_like_slot(std::string_view label);

// Whether a lone cell below a table is a sentence and not a name. Less will do after an empty row.
bool reads_like_note(std::string_view text, bool set_apart);

// Whether the word is one of those between the bars of a list such as "yes|if need be".
bool is_one_of(std::string_view word, std::string_view list);

// "a, b and c", or the first few "and 7 more".
std::string enumerate(const std::vector<std::string>& items);

// "1 slot", "2 slots".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace distmatch::table
