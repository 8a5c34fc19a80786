#include "reading/cells/keywords.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "base/text.hpp"
#include "formats/sheet/sheet.hpp"
#include "reading/cells/lists.hpp"
#include "reading/cells/words.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view slot_nouns =
    "slot|break|ad break|session|period|round|meal|match|game|event|service";

constexpr auto topic_words = std::to_array<std::pair<Topic, std::string_view>>({
    {Topic::slot, slot_nouns},
    {Topic::slot,
     "slots|slot name|slot id|time slot|date|dates|when|date time|date and time|duty date|"
     "shift date|week of|week starting|week commencing|datum|termin|fecha|data|creneau|日程|日付|日期"},
    {Topic::day, "day|night|weekday|day of week|day of the week|tag|wochentag|jour|dia|giorno|dag"},
    {Topic::week, "week|wk|kw|woche|semaine|semana|settimana"},
    {Topic::month, "month|monat|mois|mes|mese|maand"},
    {Topic::year, "year|jahr|annee|ano|anno|jaar"},
    {Topic::shift,
     "shift|shift name|shift "
     "type|time|times|hours|duty|schicht|dienst|zeit|uhrzeit|heure|horaire|turno|hora"},
    {Topic::from,
     "from|start|start date|date from|from date|starts|first day|begin|begin date|von|beginn|startdatum|du|"
     "debut|date de debut|date debut|desde|inicio|fecha inicio|fecha de inicio|dal|inizio|data "
     "inizio|van|begindatum"},
    {Topic::to,
     "to|until|till|through|finish|end|end date|date to|to date|ends|end time|last "
     "day|bis|ende|enddatum|au|fin|"
     "date de fin|date fin|hasta|fecha fin|fecha de fin|al|fine|data fine|tot|einddatum"},
    {Topic::resource,
     "name|names|resource|resources|resource id|person|people|who|staff|staff member|employee|"
     "worker|volunteer|member|participant|participants|doctor|nurse|assignee|assigned to|ad|"
     "advert|dish|mitarbeiter|teilnehmer|nom|personne|nombre|persona|nome|naam|名前|氏名|姓名|参加者"},
    {Topic::first_name, "first name|given name|forename|vorname|prenom|voornaam"},
    {Topic::last_name, "last name|surname|family name|nachname|apellido|apellidos|cognome|achternaam"},
    {Topic::weight,
     "weight|weights|score|preference|pref|cost|price|value|profit|revenue|points|rating|rank|"
     "priority|answer|response|vote|status|availability|available|gewicht|punkte|wert|poids|peso"},
    {Topic::demand,
     "demand|need|needs|needed|required|people needed|staff needed|people required|staff required|"
     "demands|places|headcount|staffing|how many needed|bedarf|benotigt|besoin|demanda|fabbisogno|nodig"},
    {Topic::min_load, "min|minimum|min load|minimum load|min shifts|minimum shifts|min duties"},
    {Topic::max_load, "max|maximum|max load|maximum load|max shifts|maximum shifts|max duties"},
    {Topic::distance, "distance|min distance|minimum distance|abstand|distancia"},
    {Topic::total,
     "total|totals|subtotal|grand total|sum|count|tally|average|avg|mean|mittelwert|durchschnitt|moyenne|"
     "promedio|gemiddelde|summe|gesamt|anzahl|somme|totale|"
     "totaal|suma|conteggio|aantal|antall|antal|recuento|taken|remaining|entitlement|genommen|rest|"
     "resturlaub|anspruch"},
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
     "kommentar|kommentare|bemerkung|bemerkungen|notizen|commentaire|commentaires|notas|tags|legende|"
     "settings|コメント|備考"},
    {Topic::aside, share_headings},
    {Topic::aside, carried_headings},
    {Topic::aside, label_headings},
    {Topic::aside, contract_headings},
});

// In the order of Noun.
constexpr auto noun_words = std::to_array<std::string_view>({
    "person|staff|employee|emp|worker|volunteer|member|participant|doctor|physician|medic|resident|nurse|"
    "user|"
    "agent|driver|resource|recurso|lecturer|instructor|referee|umpire|teacher|tutor|student|player|officer|"
    "engineer|colleague|mitarbeiter|arzt|"
    "employe|salarie|"
    "medecin|benevole|empleado|medico|dipendente|medewerker",
    "team|squad|crew|group|section|unit|ward|site|dept|division|class|type|kind|category|ticket|request|"
    "entry|"
    "reference|gruppe|abteilung|equipe|groupe|equipo|grupo|squadra|afdeling",
    "day|days|date|dates|nights|weekdays|tage|termine|jours|dias|fechas|giorni|dagen",
    "days|nights|duration|length|tage|dauer|jours|duree|dias|duracion|giorni|durata|dagen|duur",
    "points|pts|weight|weighting|holiday|holidays|public|bank|school|weekend|weekday|workday|is|type|day|"
    "occasion|punkte|gewicht|feiertag|ferien|wochenende|jour|ferie|poids|puntos|festivo|punti|punten|"
    "feestdag",
    "example|beispiel|exemple|ejemplo|esempio|voorbeeld",
    "holiday|dentist|appointment|appt|conference|training|course|wedding|funeral|exam|exams|trip|travel|"
    "study|travelling|traveling|sabbatical|maternity|paternity|parental|zahnarzt|fortbildung|dentiste|"
    "formation",
    "rejected|declined|denied|refused|cancelled|canceled|withdrawn|abgelehnt|storniert|refuse|annule|"
    "rechazado|cancelado|rifiutato|annullato|afgewezen|geannuleerd",
    "status|state|approval|approved|reason|id|balance|statut|estado",
    "week|weeks|wochen|kw|semaines|semanas|weken",
    "w|wt|gain|utility|benefit|bid|reward|payoff|fit|suitability|affinity|scores|costs|liking|keen|keenness|"
    "happiness|satisfaction",
    "key|legend|legende|leyenda|legenda|codes|凡例",
    "anonymous|anon|unknown|name|guest|participant|anonym|anonyme|anonimo|tbd|tbc",
    "seniors|juniors|trainees|consultants|registrars|interns|leaders|helpers|managers|assistants",
});

// Marked, so that "dayofweek" is "day of week" but the name "An No" is not "anno".
std::string run_together(std::string phrase) {
  std::erase(phrase, ' ');
  return '+' + phrase;
}

Topic listed_topic(const std::string& phrase) {
  static const auto topics = [] {
    std::unordered_map<std::string, Topic> all;
    for (const auto& [topic, list] : topic_words) {
      for (const std::string& words : parts_of(list, "|")) {
        all.emplace(words, topic);
        if (words.find(' ') != std::string::npos) all.emplace(run_together(words), topic);
      }
    }
    return all;
  }();
  auto found = topics.find(phrase);
  if (found == topics.end()) found = topics.find(run_together(phrase));
  return found != topics.end() ? found->second : Topic::none;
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
  if (words.size() == 2 && is_one_of(words[1], "id|name") &&
      (labels_slot(listed_topic(words[0])) || words[0] == "lab"))
    return words[0] == "shift" ? Topic::shift : Topic::slot;
  // "from_hour", "slot_start"
  for (std::size_t i = 0; words.size() == 2 && i < 2; ++i) {
    const Topic end = listed_topic(words[1 - i]);
    if (is_one_of(words[i], "hour|hours|time|slot|shift|day|horario|hora|heure") &&
        (end == Topic::from || end == Topic::to))
      return end;
  }
  if (words.size() == 2 && words[0] == "is" && words[1] == "available") return Topic::weight;
  if (words.size() == 2 && words[1] == "at") return Topic::timestamp;  // "created_at"
  if (any_in(words, "email|mail") || words.back() == "id") return Topic::identifier;
  if (any_in(words, "submitted|submission|updated|answered|responded|modified")) return Topic::timestamp;
  if (const Sense sense = sense_of(heading); sense == Sense::absent || sense == Sense::available) {
    const Topic end = end_of_period(words);
    if (end != Topic::none || sense == Sense::absent) return end;
  }
  if (any_in(words, "name|nom|nombre|naam")) return Topic::resource;
  if (!any_in(words, "shifts|duties|nights|slots|load|assigned|assignments")) return Topic::none;
  if (any_in(words, "max|maximum|most")) return Topic::max_load;
  return any_in(words, "min|minimum|least") ? Topic::min_load : Topic::none;
}

}  // namespace

std::string phrase_of(std::string_view heading) { return joined(words_of(heading, false), " "); }

Topic topic_of(std::string_view heading) {
  const auto words = words_of(heading, false);
  const std::string phrase = joined(words, " ");
  if (phrase.size() == 5 && phrase.starts_with("name") && phrase[4] <= '9')
    return Topic::resource;  // "Name2"
  const Topic topic = listed_topic(phrase);
  return topic != Topic::none ? topic : topic_of_phrase(words, heading);
}

bool heads_subjects(std::string_view heading) {
  return is_one_of(phrase_of(heading),
                   "subject|title|summary|event|event name|event title|betreff|titel|objet|asunto");
}

int rank_of_choice(std::string_view heading) {
  constexpr auto ordinals = std::to_array<std::string_view>({
      "1|1st|first|top|erste|erster|1er|premier|primera|prima|eerste|erstwunsch|erstwahl",
      "2|2nd|second|zweite|zweiter|2e|2eme|deuxieme|segunda|seconda|tweede|zweitwunsch|zweitwahl",
      "3|3rd|third|dritte|dritter|3e|3eme|troisieme|tercera|terza|derde|drittwunsch|drittwahl",
      "4|4th|fourth|vierte|quatrieme|cuarta|quarta|vierde",
      "5|5th|fifth|funfte|cinquieme|quinta|vijfde",
      "6|6th|sixth",
      "7|7th|seventh",
      "8|8th|eighth",
      "9|9th|ninth",
  });
  const auto is_choice = [](const std::string& word) {
    return is_one_of(word,
                     "choice|preference|pref|option|pick|rank|choix|voeu|opcion|preferencia|scelta|keuze") ||
           word.ends_with("wunsch") || word.ends_with("wahl");
  };
  std::vector<std::string> words;
  for (const Token& token : Scanner(heading.substr(0, 400)).tokens) {  // parts "Choice1"
    if (token.digits > 0 || token.text.size() > 2) words.push_back(token.text);
  }
  // The ordinal stands beside the noun, or one word before it: "first shift choice".
  for (std::size_t at = 0; at < words.size(); ++at) {
    if (!is_choice(words[at])) continue;
    for (const std::size_t near : {at, at - 1, at + 1, at - 2}) {
      for (int rank = 0; near < words.size() && rank < std::ssize(ordinals); ++rank) {
        if (is_one_of(words[near], ordinals.at(rank))) return rank + 1;
      }
    }
  }
  return 0;
}

bool mentions(std::string_view text, Noun noun) {
  return any_in(words_of(text, true), noun_words.at(static_cast<int>(noun)));
}

bool is_only(std::string_view text, Noun noun) {
  const auto words = words_of(text, false);
  const std::string_view list = noun_words.at(static_cast<int>(noun));
  return !words.empty() && std::ranges::all_of(words, [&](auto& word) { return is_one_of(word, list); });
}

std::optional<std::pair<int, std::string>> weekday_in(std::string_view label) {
  const Scanner scanner(label.substr(0, 400));
  for (std::size_t i = 0; i + 1 < scanner.tokens.size(); ++i) {
    const std::string& word = scanner.tokens[i].text;
    // Not "Sam", "Don" or "Dom".
    if (word.size() <= 4 && !is_one_of(word, "mon|tue|tues|wed|thu|thur|fri|sat|sun")) continue;
    if (const auto day = weekday_of(word)) {
      const std::size_t after =
          scanner.tokens[i + (is_one_of(scanner.peek(i + 1).text, ".|,|-|_") ? 2 : 1)].begin;
      return std::pair(
          *day, tidy(std::string(label.substr(0, scanner.tokens[i].begin)).append(label.substr(after))));
    }
  }
  return std::nullopt;
}

bool sounds_like_slot(std::string_view label) {
  const auto words = words_of(label, true);
  if (words.empty()) return false;
  return is_one_of(joined(words, " "), "days|nights|earlies|lates") ||
         parse_clock(label.substr(0, label.find_first_of(" -"))) || any_in(words, slot_nouns) ||
         weekday_in(label) ||
         any_in(words,
                "final|finals|day|night|week|weekend|shift|morning*|afternoon*|evening*|early|"
                "late|breakfast|"
                "brunch|lunch|dinner|supper|noon|midday|overnight|twilight|matinee|"
                "am|pm|woche|"
                "fruh|spat|nacht|vormittag|nachmittag|abend|semaine|matin|midi|soir|nuit|semana|manana|tarde|"
                "noche|settimana|mattina|pomeriggio|notte|ochtend|middag|avond");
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
