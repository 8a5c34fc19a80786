// What headings mean, by look-up in small word lists: English, and the main words of German, French,
// Spanish, Italian and Dutch. Letter case, accents and punctuation do not count.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "formats/text/words.hpp"

namespace distmatch::table {

enum class Topic : std::uint8_t {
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

// The heading's words as the lists have them: "max load" for "Max. Load (nights)".
std::string phrase_of(std::string_view heading);

// These count as asides while the table's shape is found, and get their roles afterwards.
inline constexpr std::string_view share_headings =
    "share|shares|fte|wte|full time equivalent|workload|percent|percentage|share of "
    "work|pensum|stellenanteil|vza|etp";
inline constexpr std::string_view carried_headings =
    "carried|carried points|points carried|carried over|carry over|carryover|carried forward|"
    "brought forward|previous points|past points|points so far|ubertrag";
inline constexpr std::string_view label_headings =
    "labels|skill|skills|roles|band|qualification|qualifications|rollen|qualifikation|qualifikationen|"
    "competences";
inline constexpr std::string_view contract_headings =
    "hours week|hours per week|hours a week|hrs week|hrs per week|h week|weekly hours|contract hours|"
    "contracted hours|max hours per week|max weekly hours|wochenstunden|stunden woche|heures semaine|"
    "horas semanales|uren per week";

constexpr bool labels_slot(Topic topic) { return topic >= Topic::slot && topic <= Topic::to; }
constexpr bool names_resource(Topic topic) { return topic >= Topic::resource && topic <= Topic::last_name; }
constexpr bool limits_resource(Topic topic) { return topic >= Topic::min_load && topic <= Topic::distance; }
constexpr bool gives_number(Topic topic) { return topic >= Topic::demand && topic <= Topic::total; }
constexpr bool is_unread(Topic topic) { return topic >= Topic::timestamp; }

// What a question asks for: days away ("Dates you cannot do"), days free, days wished for, or days that one
// would rather have off. Of several sentences, the first that has a sense counts.
enum class Sense : std::uint8_t { none, absent, available, preferred, reluctant };
Sense sense_of(std::string_view heading);

constexpr bool is_against(Sense sense) { return sense == Sense::absent || sense == Sense::reluctant; }

// Whether a title, or a cell such as a request's kind, is short and plainly about being away.
bool speaks_of_absence(std::string_view text);

// Whether a question, a title or a key that is against a slot can be read in no other way. That takes one
// negation, and either an inability or no word that might change its meaning. "Can you do drop-off?", "Away
// matches" and "not away" fail.
bool is_plainly_against(std::string_view text);

bool heads_subjects(std::string_view heading);  // of a calendar's entries: "Subject", "Title"

// From 1 for "First choice" or "Option 2"; 0 for any other heading.
int rank_of_choice(std::string_view heading);

// Kinds of word that a heading may contain.
enum class Noun {
  person,      // "medic_id"
  not_person,  // "Squad", "Ticket"
  days,        // "Available days"
  length,      // "Duration"
  occasion,    // what describes a day: "Points", "Bank holiday"
  example,     // "Example: Jo Bloggs"
  errand,      // why someone is away: "Dentist"
  refusal,     // of a request: "Declined"
  state,       // of a request: "Status"
  weeks,       // "Blocked weeks"
  weight,      // "Bid", "Liking"; no topics, since elsewhere they may be a name or a weekday
  key,         // "Legend"
  nobody,      // in place of a name: "Anonymous"
  group,       // of people: "Seniors"
};
bool mentions(std::string_view text, Noun noun);
bool is_only(std::string_view text, Noun noun);  // and nothing else

// The weekday that a label such as "Mon" or "Friday evening" names, and the rest of the label.
std::optional<std::pair<int, std::string>> weekday_in(std::string_view label);

// Whether a label reads like "Week 3", "Monday night" or "08:00".
bool sounds_like_slot(std::string_view label);

// Whether a lone cell below a table is a sentence and not a name. Less will do after an empty row.
bool reads_like_note(std::string_view text, bool set_apart);

}  // namespace distmatch::table
