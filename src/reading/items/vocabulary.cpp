#include "reading/items/vocabulary.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <span>

#include "base/text.hpp"
#include "formats/text/words.hpp"
#include "reading/cells/keywords.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t longest_heading = 80;  // longer text is no keyword, and not worth folding

constexpr auto subject_words = std::to_array<std::pair<Subject, std::string_view>>({
    {Subject::title,
     "title|song|track|dance|routine|piece|act|scene|sketch|skit|item|performance|work|talk|event|game|"
     "match|class|entry|number|choreography|choreo|set|tune|titel|tanz|tanze|stuck|lied|szene|auftritt|"
     "choreographie|choreografie|titre|danse|chanson|morceau|tableau|titulo|baile|danza|cancion|pista|pieza|"
     "escena|coreografia|titolo|ballo|brano|canzone|scena|dans|dansen|nummer|numero"},
    {Subject::person,
     "dancer|performer|student|pupil|actor|singer|musician|player|member|person|participant|athlete|swimmer|"
     "skater|gymnast|speaker|presenter|child|model|name|tanzerin|danseur|danseuse|eleve|bailarin|bailarina|"
     "alumno|alumna|ballerino|ballerina|allievo|danser|leerling|nom|nombre|nome|naam"},
    {Subject::cast,
     "cast|people|who|children|roster|lineup|ensemble|company|tanzer|tanzerinnen|besetzung|mitwirkende|"
     "darsteller|teilnehmer|schuler|distribution|bailarines|elenco|reparto|ballerini|interpreti|leerlingen"},
    {Subject::artist,
     "artist|band|composer|author|album|interpret|kunstler|komponist|artiste|compositeur|autor|auteur|autore|"
     "interprete|artista|artiest"},
    {Subject::given_name, "given|first|christian|vorname|prenom"},
    {Subject::family_name, "family|last|familienname|famille"},
    {Subject::id, "no|nr|num|n|id|#|order|position|pos|index|code|uri|url|isrc|lfd"},
    {Subject::other,
     "style|genre|type|category|level|age|length|duration|minutes|music|teacher|choreographer|costume|home|"
     "away|lead|leader|follow|follower|partner|venue|room|character|part|stil|dauer|duree|estilo|duracion|"
     "stile|durata|stijl"},
});

Subject listed_subject(std::string_view word) {
  for (const auto& [subject, words] : subject_words) {
    if (is_one_of(word, words)) return subject;
  }
  if (!word.ends_with('s')) return Subject::unknown;
  for (const auto& [subject, words] : subject_words) {
    if (is_one_of(word.substr(0, word.size() - 1), words))
      return subject == Subject::person ? Subject::cast : subject;
  }
  return Subject::unknown;
}

// In "URI de la canción" the first word says most. Empty for a phrase that is not built so.
std::string_view head_word(std::string_view stem) {
  const std::vector<std::string_view> words = split_at(stem, " ");
  return words.size() > 2 && is_one_of(words[1], "de|del|du|des|di|della|da|do") ? words[0] : "";
}

// "Song title" and "Date" are sure to be headings; "Tiny Dancer" and "Count on Me" are not.
std::map<Subject, std::size_t> count_sure_headings(const Row& row) {
  constexpr std::size_t most_judged = 200;  // the rest count as unknown
  const std::size_t judged = std::min(row.cells.size(), most_judged);
  std::map<Subject, std::size_t> counts{{Subject::unknown, row.cells.size() - judged}};
  for (const Cell& cell : std::span(row.cells).first(judged)) {
    const std::string stem = stem_of(cell.text.substr(0, cell.text.find('(')));
    const std::size_t blank = stem.find(' ');
    const bool is_sure =
        blank == std::string::npos || stem.ends_with(" name") ||
        is_one_of(head_word(stem), "nombre|nom|nome|uri|url") ||
        (blank == stem.rfind(' ') && listed_subject(stem.substr(0, blank)) != Subject::unknown);
    ++counts[is_sure ? subject_of(cell.text) : Subject::unknown];
  }
  return counts;
}

}  // namespace

std::string stem_of(std::string_view heading) {
  std::string stem = bare(heading.substr(0, longest_heading));
  stem.resize(stem.find_last_not_of("0123456789 #_.:?*") + 1);
  return stem;
}

Subject subject_of(std::string_view heading) {
  if (heading.empty() || heading.size() > longest_heading) return Subject::unknown;
  const Topic topic = topic_of(heading);
  if (topic == Topic::first_name) return Subject::given_name;
  if (topic == Topic::last_name) return Subject::family_name;
  // The last word says most, as in "Album artist", unless it is "name", as in "Dance name".
  std::string text(heading);
  const std::size_t plural = text.find("(s)");
  if (plural != std::string::npos) text.erase(plural, std::string_view("(s)").size());
  std::string stem = stem_of(text.substr(0, text.find_first_of("(/\\")));
  if (listed_subject(head_word(stem)) == Subject::id) return Subject::id;
  std::ranges::replace(stem, '_', ' ');
  Subject subject = Subject::unknown;
  constexpr int most_words = 3;
  for (int word = 0; word < most_words && !stem.empty(); ++word) {
    const std::size_t blank = stem.rfind(' ');
    const std::string last = stem.substr(blank + 1);
    stem.resize(blank == std::string::npos ? 0 : blank);
    if (const Subject found = listed_subject(last); found != Subject::unknown) subject = found;
    if (!is_one_of(last, "name|names")) break;
  }
  if (subject == Subject::person && plural != std::string::npos) return Subject::cast;
  if (subject != Subject::unknown || topic == Topic::none) return subject;
  if (topic == Topic::resource) return Subject::person;
  const bool is_id = topic == Topic::timestamp || topic == Topic::from ||
                     (topic == Topic::identifier && !is_one_of(bare(heading), "team|team name|group"));
  return is_id ? Subject::id : Subject::other;
}

bool is_mostly_headings(const Row& row) {
  auto counts = count_sure_headings(row);
  const std::size_t known = row.cells.size() - counts[Subject::unknown];
  return 2 * known > row.cells.size() && (known == 1 || counts[Subject::title] < known);
}

bool reads_like_headings(const Row& row) {
  auto counts = count_sure_headings(row);
  const std::size_t people = counts[Subject::person] + counts[Subject::cast] + counts[Subject::artist];
  return (counts[Subject::title] > 0 && people > 0) || is_mostly_headings(row);
}

bool names_total(std::string_view label, bool has_item_cells) {
  return (!has_item_cells || label.find(' ') == std::string_view::npos) && topic_of(label) == Topic::total;
}

bool is_figure(std::string_view text) {
  const auto is_letter = [](unsigned char c) {
    return c >= 0x80 || ((c | 0x20) >= 'a' && (c | 0x20) <= 'z');
  };
  return std::ranges::none_of(text, is_letter) && text.find_first_of("0123456789") != std::string_view::npos;
}

bool is_style(std::string_view text) {
  return is_one_of(
      bare(text),
      "tap|jazz|ballet|ballett|modern|contemporary|lyrical|hip hop|hip-hop|hiphop|acro|pointe|folk|"
      "swing|waltz|salsa|tango|ballroom|latin|street|musical theatre|musical theater|character|"
      "solo|duet|duo|trio|group|small group|large group|junior|senior|teen|mini");
}

bool is_like_title(std::string_view text) {
  const std::string words = bare(text);
  return is_style(text) || std::ranges::any_of(split_at(words, " "), [](std::string_view word) {
           return is_one_of(
               word,
               "the|of|and|in|on|to|for|at|with|my|me|you|your|it|is|und|im|das|die|et|les|solo|duet|"
               "trio|dance|song|finale|opening|overture|medley|suite|waltz|tango|jazz|tap|ballet");
         });
}

bool has_given_name(std::string_view text) {
  return !is_like_title(text) &&
         is_one_of(
             bare(text.substr(0, text.find(' '))),
             "alex|alice|amelia|amy|ana|ann|anna|ava|ben|bob|carlos|charlie|charlotte|chloe|chris|clara|dan|"
             "daniel|david|ella|emily|emma|eva|hannah|harry|isabella|jack|james|jane|john|jose|julia|kate|"
             "laura|lea|lena|leo|liam|lily|lisa|lucas|lucy|maria|marie|mark|mary|max|maya|mia|michael|nina|"
             "noah|oliver|olivia|paul|peter|sam|sara|sarah|sofia|sophia|sophie|thomas|tom|zoe");
}

bool describes_show(std::string_view label) {
  return is_one_of(bare(label),
                   "show|recital|concert|programme|program|date|venue|note|notes|nb|music|"
                   "choreography|choreographer|style|length|duration|costume|costumes|props|source|exported|"
                   "saved|updated");
}

bool means_everyone(std::string_view text) {
  return is_one_of(
      text, "all|everyone|everybody|full cast|all cast|all dancers|full company|alle|tous|todos|tutti");
}

std::optional<bool> read_tick(std::string_view text) {
  constexpr std::size_t longest_tick = 8;
  if (text.size() > longest_tick) return std::nullopt;
  const std::string word = bare(text);
  if (is_one_of(word, "x|1|1.0|y|yes|true|ok|ja|j|oui|si|wahr|vrai|*|+|•|●|✓|✔|☑|✅|×|✗|✘")) return true;
  if (is_one_of(word, "0|0.0|n|no|false|nein|nee|non|falsch|faux|-|–|—|.|☐|❌|n/a")) return false;
  return std::nullopt;
}

}  // namespace distmatch::table
