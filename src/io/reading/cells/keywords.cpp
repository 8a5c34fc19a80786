#include "io/reading/cells/keywords.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/dates/date_text.hpp"
#include "io/sheet/sheet.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view slot_nouns =
    "slot|break|ad break|session|period|round|meal|match|game|event|service";

constexpr auto topic_words = std::to_array<std::pair<Topic, std::string_view>>({
    {Topic::slot, slot_nouns},
    {Topic::slot,
     "slots|slot name|slot id|time slot|timeslot|date|dates|when|date time|date and time|duty date|"
     "shift date|week of|week starting|week commencing|datum|termin|fecha|data|creneau"},
    {Topic::day, "day|night|weekday|day of week|day of the week|tag|wochentag|jour|dia|giorno|dag"},
    {Topic::week, "week|wk|kw|woche|semaine|semana|settimana"},
    {Topic::month, "month|monat|mois|mes|mese|maand"},
    {Topic::year, "year|jahr|annee|ano|anno|jaar"},
    {Topic::shift,
     "shift|shift name|time|times|hours|duty|schicht|dienst|zeit|uhrzeit|heure|horaire|turno|hora"},
    {Topic::from, "from|start|start date|first day|begin|von|beginn|du|debut|desde|dal|van"},
    {Topic::to, "to|until|till|end|end date|end time|last day|bis|ende|au|fin|hasta|al|tot"},
    {Topic::resource,
     "name|names|resource|resources|resource id|person|people|who|staff|staff member|employee|"
     "worker|volunteer|member|participant|participants|doctor|nurse|assignee|assigned to|ad|"
     "advert|dish|mitarbeiter|teilnehmer|nom|personne|nombre|persona|nome|naam"},
    {Topic::first_name, "first name|firstname|given name|forename|vorname|prenom|voornaam"},
    {Topic::last_name,
     "last name|lastname|surname|family name|nachname|apellido|apellidos|cognome|achternaam"},
    {Topic::weight,
     "weight|weights|score|preference|pref|cost|price|value|profit|revenue|points|rating|rank|"
     "priority|answer|response|vote|status|availability|available|gewicht|punkte|wert|poids|peso"},
    {Topic::demand,
     "demand|need|needs|needed|required|people needed|staff needed|people required|staff required|"
     "demands|places|headcount|bedarf|besoin|demanda"},
    {Topic::min_load, "min|minimum|min load|minload|minimum load|min shifts|minimum shifts|min duties"},
    {Topic::max_load, "max|maximum|max load|maxload|maximum load|max shifts|maximum shifts|max duties"},
    {Topic::distance, "distance|min distance|minimum distance|abstand|distancia"},
    {Topic::total,
     "total|totals|subtotal|grand total|sum|count|tally|average|summe|gesamt|anzahl|somme|totale|"
     "totaal|suma"},
    {Topic::timestamp,
     "timestamp|time stamp|start time|completion time|last modified time|submitted|submitted at|"
     "responded on|zeitstempel|startzeit|fertigstellungszeit|horodateur|horodatage|"
     "heure de debut|heure de fin|marca temporal|tijdstempel"},
    {Topic::identifier,
     "id|nr|#|email|e mail|email address|e mail address|e mail adresse|adresse e mail|username|"
     "team|team name|group"},
    {Topic::aside,
     "note|notes|comment|comments|remark|remarks|reason|phone|telephone|mobile|phone number|role|"
     "grade|department|location|description|legend|key|info|readme|read me|instructions|about|"
     "kommentar|kommentare|bemerkung|bemerkungen|notizen|commentaire|commentaires|notas"},
});

// "Max. load (nights)" gives "max" and "load", and "nights" too if `with_brackets`.
std::vector<std::string> words_of(std::string_view heading, bool with_brackets) {
  std::string text = bare(heading.substr(0, 400));
  if (!with_brackets && !text.starts_with('(')) text.resize(std::min(text.size(), text.find('(')));
  std::vector<std::string> words(1);
  for (const char c : text) {
    if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '#') {
      words.back() += c;
    } else if (!words.back().empty()) {
      words.emplace_back();
    }
  }
  if (words.back().empty()) words.pop_back();
  return words;
}

bool any_in(const std::vector<std::string>& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(), [&](const auto& word) { return is_one_of(word, list); });
}

Topic listed_topic(std::string_view phrase) {
  for (const auto& [topic, list] : topic_words) {
    if (is_one_of(phrase, list)) return topic;
  }
  return Topic::none;
}

// "Away from", "Last day of leave", "Holiday 2 ends".
Topic end_of_period(std::vector<std::string> words) {
  std::erase_if(words, [](const std::string& word) { return word[0] <= '9' || word == "date"; });
  if (words.empty()) return Topic::none;
  words = {words.front(), words.back()};
  if (any_in(words, "from|start|starts|first|begin|begins|von|ab|du")) return Topic::from;
  return any_in(words, "to|until|till|through|end|ends|last|bis|au") ? Topic::to : Topic::none;
}

// For the questions of a form, such as "What is your name?".
Topic topic_of_phrase(const std::vector<std::string>& words, std::string_view heading) {
  if (words.size() < 2 || find_date(heading) || heading.ends_with(']')) return Topic::none;
  if (any_in(words, "needed|required|demand") && sense_of(heading) == Sense::none && words.size() < 5 &&
      !any_in(words, "name|email|shifts|duties|rest|if")) {
    return Topic::demand;
  }
  const bool sums = is_one_of(words[0], "total|count|sum") ||
                    (is_one_of(words.back(), "total|count") &&
                     is_one_of(words[0], "row|column|day|daily|week|weekly|yes|ok|staff|shift|head|sub"));
  if (sums && !any_in(words, "max|maximum|min|minimum")) return Topic::total;
  if (any_in(words, "comment|comments|notes|remarks|anything|phone|birth|reason|why")) return Topic::aside;
  if (words.size() == 2 && is_one_of(words[1], "no|nr|number")) {
    const Topic counted_thing = listed_topic(words[0]);
    return labels_slot(counted_thing) ? counted_thing : Topic::identifier;
  }
  if (any_in(words, "email|mail") || words.back() == "id") return Topic::identifier;
  if (any_in(words, "submitted|submission|updated|answered|responded|modified")) return Topic::timestamp;
  if (const Sense sense = sense_of(heading); sense == Sense::absent || sense == Sense::available) {
    const Topic end = end_of_period(words);
    if (end != Topic::none || sense == Sense::absent) return end;
  }
  if (any_in(words, "name|nom|nombre|naam")) return Topic::resource;
  if (!any_in(words, "shifts|duties|nights|slots|load")) return Topic::none;
  if (any_in(words, "max|maximum|most")) return Topic::max_load;
  return any_in(words, "min|minimum|least") ? Topic::min_load : Topic::none;
}

}  // namespace

Topic topic_of(std::string_view heading) {
  const auto words = words_of(heading, false);
  std::string phrase;
  for (const auto& word : words) phrase += (phrase.empty() ? "" : " ") + word;
  if (phrase.size() == 5 && phrase.starts_with("name") && phrase[4] <= '9')
    return Topic::resource;  // "Name2"
  const Topic topic = listed_topic(phrase);
  return topic != Topic::none ? topic : topic_of_phrase(words, heading);
}

Sense sense_of(std::string_view heading) {
  const auto words = words_of(heading, true);
  if (words.size() == 2 && words[1] == "no") return Sense::none;  // a number
  const bool contracted = any_in(words, "t") && any_in(words, "can|don|won|aren");
  if (contracted ||
      any_in(words,
             "cannot|cant|not|never|unable|unavailable|unavailability|away|absent|absence|absences|off|"
             "leave|holiday|holidays|vacation|busy|blocked|blackout|avoid|except|conflicts|nicht|urlaub|"
             "abwesend|abwesenheit|abwesenheiten|pas|indisponible|indisponibilites|conges|ausencias|"
             "no|non|niet|afwezig")) {
    return Sense::absent;
  }
  if (any_in(words, "prefer|preferred|preference|preferences|wish|wishes|like|favourite|favorite|wunsch")) {
    return Sense::preferred;
  }
  return any_in(words,
                "can|able|available|availability|free|kann|kannst|verfugbar|disponible|disponibles|"
                "disponibilites|beschikbaar")
             ? Sense::available
             : Sense::none;
}

bool sounds_like_slot(std::string_view label) {
  const auto words = words_of(label, true);
  if (words.empty()) return false;
  const auto is_weekday = [](const std::string& word) {  // not "Sam", "Don" or "Dom"
    return (word.size() > 4 && weekday_of(word)) || is_one_of(word, "mon|tue|tues|wed|thu|thur|fri|sat|sun");
  };
  return parse_clock(label.substr(0, label.find_first_of(" -"))) || any_in(words, slot_nouns) ||
         std::any_of(words.begin(), words.end(), is_weekday) ||
         any_in(words,
                "day|night|week|weekend|shift|morning|afternoon|evening|early|late|lunch|dinner|am|pm");
}

bool reads_like_note(std::string_view text, bool set_apart) {
  if (text.starts_with("* ") || text.starts_with("# ") || text.starts_with("//")) return true;
  int words = 0;  // that begin in lower case, which those of a name do not
  for (std::size_t at = 0; (at = text.find(' ', at)) != std::string_view::npos && ++at < text.size();) {
    const std::string_view word = text.substr(at, text.find(' ', at) - at);
    const bool is_particle = is_one_of(word, "van|von|der|den|de|del|la|le|los|las|da|dos|di|bin|al|y");
    words += word[0] >= 'a' && word[0] <= 'z' && !is_particle ? 1 : 0;
  }
  const bool marked = text.find(": ") != std::string_view::npos || text.find('=') != std::string_view::npos ||
                      text.starts_with('*') || text.starts_with('(');
  return words + (set_apart ? 2 : 0) + (marked ? 2 : 0) >= 3;
}

}  // namespace distmatch::table
