// What headings mean, by look-up in small word lists: English, and the main words of German, French,
// Spanish, Italian and Dutch. Letter case, accents and punctuation do not count.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/text/words.hpp"

namespace distmatch::table {

enum class Topic {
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

Topic topic_of(std::string_view heading);

constexpr bool labels_slot(Topic topic) { return topic >= Topic::slot && topic <= Topic::to; }
constexpr bool names_resource(Topic topic) { return topic >= Topic::resource && topic <= Topic::last_name; }
constexpr bool limits_resource(Topic topic) { return topic >= Topic::min_load && topic <= Topic::distance; }
constexpr bool is_unread(Topic topic) { return topic >= Topic::timestamp; }

// What a question asks for: days away ("Dates you cannot do"), days free, or wishes.
enum class Sense { none, absent, available, preferred };
Sense sense_of(std::string_view heading);

// Whether a label reads like "Week 3", "Monday night" or "08:00".
bool sounds_like_slot(std::string_view label);

// Whether a lone cell below a table is a sentence and not a name. Less will do after an empty row.
bool reads_like_note(std::string_view text, bool set_apart);

}  // namespace distmatch::table
