#include "reading/cells/values.hpp"

#include <fmt/core.h>

#include <cmath>
#include <map>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/doubt.hpp"
#include "formats/text/numbers.hpp"
#include "model/limits.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view yes_words =
    "yes|y|ok|okay|true|available|ja|oui|sí|si|sì|sim|wahr|vrai|verdadero|vero|waar|disponible|verfügbar|"
    "beschikbaar|✓|✔|☑|✅|√|👍";
constexpr std::string_view maybe_words =
    "maybe|perhaps|(ok)|( ok )|(yes)|if need be|ifneedbe|if-need-be|if needed|if necessary|under "
    "reserve|(✓)|(✔)|(ja)|(oui)|"
    "vielleicht|wenn nötig|unter vorbehalt|peut-être|si nécessaire|si besoin|sous réserve|quizás|tal vez|"
    "si es necesario|forse|misschien|kanskje|❔|❓|🤷";
constexpr std::string_view no_words =
    "no|n|false|unavailable|not available|cannot|can't|can’t|"
    "n/a|unknown|unkown|nein|non|nee|nei|nej|não|falsch|faux|falso|onwaar|inconnu|"
    "unbekannt|-|–|—|✗|✘|✕|✖|×|❌|❎|☐|👎";

// A term, since a front that offers the answers as buttons need not list them.
constexpr std::string_view known_answers = R"(a weight, yes, maybe, no or "!")";

struct Marked {
  std::string text;  // folded, without the pin or a full stop
  bool pinned = false;
};

Marked unmark(std::string_view text) {
  Marked marked{fold(text)};
  marked.pinned = marked.text.ends_with('!');
  if (marked.pinned || (marked.text.size() > 1 && marked.text.ends_with('.'))) marked.text.pop_back();
  if (marked.text.ends_with(' ')) marked.text.pop_back();
  return marked;
}

// "On leave" or "Cannot do this week", but not "cannot do mornings" or "away until 3".
bool is_refusal(std::string_view text) {
  constexpr std::size_t longest = 48;
  if (text.size() > longest) return false;
  bool refuses = false;
  for (const Token& token : Scanner(text).tokens) {
    const bool is_filler =
        token.digits == 0 &&
        (token.text.size() < 2 || token.text == "’" ||
         is_one_of(token.text,
                   "am|im|on|do|it|this|that|the|day|week|date|work|make|come|attend|"
                   "annual|sorry|can|available|able|free|to|kann|diese|woche|en|de|verfugbar|disponible"));
    if (is_filler) continue;
    if (sense_of(token.text) != Sense::absent) return false;
    refuses = true;
  }
  // "not" alone turns "available" into a refusal, but "not away" into its opposite.
  const std::string plain = bare(text);
  const bool negated = plain.starts_with("not ") || plain.starts_with("no ") || plain.starts_with("nicht ");
  return (refuses || sense_of(text) == Sense::absent) && !(negated && speaks_of_absence(text)) &&
         !plain.ends_with(" am") && !plain.starts_with("am ") && !plain.ends_with('?');
}

// Such as "3-4" or "3..4".
std::optional<std::pair<int, int>> range_of_counts(std::string_view text) {
  for (const std::string_view dash : {"..", "-", "–", " to "}) {
    const std::size_t at = text.find(dash);
    if (at == std::string_view::npos) continue;
    const auto least = parse_digits(tidy(text.substr(0, at)));
    const auto ideal = parse_digits(tidy(text.substr(at + dash.size())));
    if (least && ideal) return std::pair(*least, *ideal);
  }
  return std::nullopt;
}

}  // namespace

Values::Values(const Options& options) {
  const auto learn = [this](std::string_view list, std::optional<double> weight) {
    for (std::string& word : parts_of(list, "|")) words_.emplace(std::move(word), weight);
  };
  learn(yes_words, yes_weight);
  learn(maybe_words, maybe_weight);
  learn(no_words, std::nullopt);
  explained_ = !options.words.empty();
  for (const std::string& word : options.words) {
    const std::size_t equals = word.rfind('=');
    const std::string meaning = equals == std::string::npos ? "" : fold(word.substr(equals + 1));
    const auto number = parse_plain(meaning);
    if ((!number || std::abs(*number) > limits::weight) && !is_one_of(meaning, "yes|maybe|no")) {
      throw bad_setting("word", say("{} is not WORD=yes, WORD=maybe, WORD=no or WORD=WEIGHT", quote(word)));
    }
    const std::optional<double> named =
        meaning == "no" ? std::nullopt : std::optional(meaning == "yes" ? yes_weight : maybe_weight);
    words_[equals == 0 ? "empty" : unmark(word.substr(0, equals)).text] = number ? number : named;
  }
}

bool Values::is_word(std::string_view text) const {
  const Marked marked = unmark(text);
  return marked.text.empty() || is_one_of(marked.text, "x|?") || words_.contains(marked.text);
}

bool Values::is_value(std::string_view text) const {
  return parse_number(unmark(text).text) || is_word(text);
}

bool Values::assents(std::string_view text) const {
  const std::string plain = unmark(text).text;
  if (const auto word = words_.find(plain); word != words_.end()) return word->second.has_value();
  const auto number = parse_number(plain);
  return number ? number->value != 0 && !find_date(text, true) : is_word(text);
}

Answer Values::classify(std::string_view text) const {
  if (const auto digits = explained_ ? std::nullopt : parse_digits(text))
    return {*digits <= 1 ? Answer::bit : Answer::number, static_cast<double>(*digits)};
  const std::string plain = unmark(text).text;
  if (const auto word = words_.find(plain); word != words_.end())
    return {word->second ? Answer::yes : Answer::no, word->second.value_or(0)};
  if (plain.empty() || plain == "?") return {Answer::no};
  if (plain == "x") return {Answer::yes};
  if (const auto number = parse_number(plain))
    return {number->value == 0 || number->value == 1 ? Answer::bit : Answer::number, number->value};
  if (is_refusal(plain)) return {Answer::no};
  const auto other = words_.find("other");
  // "Yes (remote)" is an answer, though only the user can say what it weighs.
  const auto meant =
      other != words_.end() ? other : words_.find(tidy(plain.substr(0, plain.find_first_of("(:"))));
  if (meant == words_.end()) return {Answer::text};
  return {meant->second ? Answer::yes : Answer::no, meant->second.value_or(0)};
}

void Values::survey(const std::vector<const Cell*>& cells, bool bits, char delimiter,
                    std::vector<Message>& remarks) {
  std::map<std::optional<double>, std::string_view> examples;  // a word for each meaning
  bool points = false;
  bool commas = false;
  bool any_comma = false;
  bool any_number = false;
  bool any_x = false;
  for (const Cell* cell : cells) {
    const auto [text, pinned] = unmark(cell->text);
    any_x = any_x || text == "x";
    if (const auto word = words_.find(text); word != words_.end()) {
      if (!pinned) examples.emplace(word->second, cell->text);
      bits = bits && !word->second;
    } else if (const auto number = parse_number(text)) {
      any_number = true;
      any_comma = any_comma || number->decimal_mark == ',';
      bits = bits && (number->value == 0 || number->value == 1);
      if (number->decimal_mark != 0 && !number->if_grouped && !cell->is_number) {
        (number->decimal_mark == '.' ? points : commas) = true;
      }
    } else if (is_refusal(text)) {
      words_.emplace(text, std::nullopt);
      examples.emplace(std::nullopt, cell->text);
    }
  }
  bits_ = bits && any_number;
  decimal_mark_ = delimiter == ';' ? ',' : '.';
  if (points || commas) decimal_mark_ = points ? '.' : ',';
  if (points && commas) decimal_mark_ = 0;
  marks_known_ = points != commas;

  std::vector<std::string> legend;
  // An x beside ticks and without any other no is a cross. Elsewhere it may as well be a tick.
  if (any_x && examples.contains(yes_weight) && !examples.contains(std::nullopt) &&
      words_.emplace("x", std::nullopt).second) {
    examples.emplace(std::nullopt, "x");
  }
  for (auto example = examples.rbegin(); example != examples.rend(); ++example) {
    const auto& weight = example->first;
    legend.push_back(
        fmt::format("{} {}", quote(example->second), weight ? fmt::format("weighs {}", *weight) : "is no"));
  }
  if (!legend.empty()) remarks.emplace_back(enumerate(legend));
  if (bits_) remarks.emplace_back("1 is yes and 0 is no");
  if (any_comma && decimal_mark_ != '.') remarks.emplace_back("decimal commas");
}

double Values::read_number(const Cell& cell, const std::string& text) const {
  const auto number = parse_number(text);
  if (!number) {
    const auto flag = [&](const char* meaning) { return word_means(text, meaning); };
    throw DoubtError({place_of(cell),
                      say("{} is not {}", quote(name_in(cell)), as_term(known_answers)),
                      {{flag("yes")}, {flag("maybe")}, {flag("no")}}});
  }
  double value = number->value;
  if (number->if_grouped && !cell.is_number && number->decimal_mark != decimal_mark_) {
    if (!marks_known_) {
      const auto flag = [&](double meant) { return word_means(text, fmt::format("{}", meant)); };
      throw DoubtError({place_of(cell),
                        fmt::format("{} may be {} or {}", quote(cell.text), value, *number->if_grouped),
                        {{flag(value)}, {flag(*number->if_grouped)}}});
    }
    value = *number->if_grouped;
  }
  if (std::abs(value) > limits::weight)
    fail(cell, "a weight may be 1e9 in size at most, not " + quote(cell.text));
  return value;
}

Value Values::read(const Cell& cell) const {
  const auto [text, pinned] = unmark(cell.text);
  if (text.empty()) return {pinned ? std::optional(0.0) : std::nullopt, pinned};
  if (const auto word = words_.find(text); word != words_.end()) {
    if (pinned && !word->second)
      fail(cell, quote(cell.text) + " says no, but \"!\" pins; take one of them out");
    return {word->second, pinned};
  }
  if (text == "x") {
    throw DoubtError(
        {place_of(cell),
         quote(cell.text) + " may be a tick or a cross",
         {{word_means("x", "yes"), "it marks who can"}, {word_means("x", "no"), "it marks who cannot"}}});
  }
  if (const auto other = words_.find("other"); other != words_.end() && !parse_number(text)) {
    return {other->second, pinned && other->second};
  }
  const double weight = read_number(cell, text);
  return {bits_ && weight == 0 && !pinned ? std::nullopt : std::optional(weight), pinned};
}

std::optional<double> Values::of_empty() const {
  const auto word = words_.find("empty");
  return word == words_.end() ? std::nullopt : word->second;
}

void Values::let_empty_mean_yes() { words_.emplace("empty", yes_weight); }

std::int64_t whole_number(const Cell& cell, const Message& what, double least, double most) {
  const auto number = parse_number(fold(name_in(cell)));
  if (!number || (number->if_grouped && !cell.is_number) || number->value != std::floor(number->value) ||
      number->value < least || number->value > most) {
    fail(cell, say("{} must be a whole number from {} to {}, not {}", what, least, most, quote(cell.text)));
  }
  return static_cast<std::int64_t>(number->value);
}

void read_demand(const Cell& cell, Slot& slot) {
  if (parse_iso(cell.text))
    fail(cell, say("a {demand} is no date; a spreadsheet turns 3-4 into one, so write 3..4"));
  const auto range = range_of_counts(cell.text);
  if (!range) {
    slot.demand = static_cast<int>(whole_number(cell, say("a {demand}"), 0, limits::count));
    return;
  }
  if (range->first > range->second)
    fail(cell, say("a {demand} such as 3-4 gives the least number first, and {} does not", quote(cell.text)));
  std::tie(slot.min_demand, slot.demand) = *range;
}

void read_limit(const Cell& cell, Role role, Resource& resource) {
  if (is_one_of(fold(cell.text), "-|–|—|n/a|any|no limit|unlimited|∞")) return;
  if (role == Role::distance) {
    resource.distance = whole_number(cell, "a distance", 1, limits::position);
    return;
  }
  const auto load = static_cast<int>(whole_number(cell, "a load", 0, limits::count));
  if (role == Role::min_load) resource.min_load = load;
  if (role == Role::max_load) resource.max_load = load;
  if (resource.max_load && resource.min_load > *resource.max_load) {
    fail(cell, fmt::format("the min load of {}, {}, is above the max load, {}", quote(resource.name),
                           resource.min_load, *resource.max_load));
  }
}

}  // namespace distmatch::table
