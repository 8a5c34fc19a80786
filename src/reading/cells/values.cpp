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
    "beschikbaar|no preference|neutral|open|○|◯|〇|◎|⭕|可|✓|✔|☑|✅|√|👍";
constexpr std::string_view maybe_words =
    "maybe|perhaps|(ok)|( ok )|(yes)|if need be|ifneedbe|if-need-be|if needed|if necessary|under "
    "reserve|(✓)|(✔)|(ja)|(oui)|"
    "vielleicht|wenn nötig|unter vorbehalt|peut-être|si nécessaire|si besoin|sous réserve|quizás|tal vez|"
    "si es necesario|forse|misschien|kanskje|❔|❓|🤷|△|▲";
constexpr std::string_view no_words =
    "no|n|false|unavailable|not available|cannot|can't|can’t|"
    "n/a|unknown|unkown|nein|non|nee|nei|nej|não|falsch|faux|falso|onwaar|inconnu|"
    "unbekannt|-|–|—|✗|✘|✕|✖|×|❌|❎|☐|👎";

constexpr std::size_t most_remembered = 4096;

// A term, since a front that offers the answers as buttons need not list them.
constexpr std::string_view known_answers = R"(a weight, yes, maybe, no or "!")";

std::optional<double> weight_of(Sense sense) {
  if (sense == Sense::absent) return std::nullopt;
  return sense == Sense::reluctant ? maybe_weight : sense == Sense::preferred ? wish_weight : yes_weight;
}

Answer answer_of(std::optional<double> weight, Sense sense = Sense::none) {
  return {weight ? Answer::yes : Answer::no, weight.value_or(0), sense};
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
  const auto know = [this](std::string_view list, std::optional<double> weight) {
    for (std::string& word : parts_of(list, "|")) words_.emplace(std::move(word), weight);
  };
  know(yes_words, yes_weight);
  know(maybe_words, maybe_weight);
  know(no_words, std::nullopt);
  for (const std::string& word : options.words) learn(word);
  set_shifts(parts_of(options.shifts, ","));
}

void Values::set_shifts(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    if (std::ranges::count(shifts_, fold(name), &Shift::folded) == 0) shifts_.emplace_back(name);
  }
  classified_.clear();
}

void Values::learn(const std::string& setting) {
  const std::size_t equals = setting.rfind('=');
  const std::string meaning = equals == std::string::npos ? "" : fold(setting.substr(equals + 1));
  const auto number = parse_plain(meaning);
  if ((!number || std::abs(*number) > limits::weight) && !is_one_of(meaning, "yes|maybe|no"))
    throw bad_setting("word", say("{} is not WORD=yes, WORD=maybe, WORD=no or WORD=WEIGHT", quote(setting)));
  const std::optional<double> named =
      meaning == "no" ? std::nullopt : std::optional(meaning == "yes" ? yes_weight : maybe_weight);
  const std::string word = equals == 0 ? "empty" : unmark(setting.substr(0, equals)).text;
  words_[word] = number ? number : named;
  given_.insert(word);
  explained_ = true;
  classified_.clear();
}

void Values::learn_code(std::string_view code, std::string phrase) {
  explained_ = true;
  if (code == "empty") {
    if (const Answer answer = classify(phrase); !explains("empty"))
      words_["empty"] = answer.kind == Answer::no ? std::nullopt : std::optional(answer.value);
  } else if (!given_.contains(fold(code))) {
    codes_.emplace(fold(code), std::move(phrase));
  }
  classified_.clear();
}

Values::Marked Values::unmark(std::string_view text) const {
  Marked marked{fold(text)};
  marked.pinned = marked.text.ends_with('!');
  if (marked.pinned || (marked.text.size() > 1 && marked.text.ends_with('.'))) marked.text.pop_back();
  if (marked.text.ends_with(' ')) marked.text.pop_back();
  if (const auto code = codes_.find(marked.text); code != codes_.end()) marked.text = code->second;
  return marked;
}

// A bare list of shifts has the sense that --word gives to "listed".
Request Values::request_in(std::string_view text) const {
  Request request = parse_request(text);
  if (const auto listed = words_.find("listed"); listed != words_.end() && request.sense == Sense::none) {
    if (listed->second < yes_weight) request.sense = listed->second ? Sense::reluctant : Sense::absent;
  }
  return request;
}

bool Values::is_word(std::string_view text) const {
  const Marked marked = unmark(text);
  return marked.text.empty() || is_one_of(marked.text, "x|?") || words_.contains(marked.text) ||
         (!codes_.empty() && codes_.contains(fold(text)));
}

bool Values::is_value(std::string_view text) const {
  return parse_number(unmark(text).text) || is_word(text);
}

bool Values::assents(std::string_view text) const {
  const Answer answer = classify(text);
  if (answer.kind == Answer::number) return !find_date(text, true);
  return answer.kind == Answer::yes || answer.value != 0 || text == "!";
}

Answer Values::classify(std::string_view text) const {
  if (!explained_ && shifts_.empty() && !text.empty() && text[0] >= '0' && text[0] <= '9') {
    const auto digits = parse_digits(text);
    if (const auto number = digits ? std::optional<double>(digits) : parse_plain(text))
      return {number == 0 || number == 1 ? Answer::bit : Answer::number, *number};
  }
  std::string key(text);
  if (const auto found = classified_.find(key); found != classified_.end()) return found->second;
  const Answer answer = classify_anew(text);
  if (classified_.size() < most_remembered) classified_.emplace(std::move(key), answer);
  return answer;
}

Answer Values::classify_by_default(std::string_view text) {
  static const Values values({});
  return values.classify_anew(text);  // It remembers nothing, so threads can share it.
}

Answer Values::classify_anew(std::string_view text) const {
  const std::string plain = unmark(text).text;
  if (!shifts_.empty()) {
    const Request request = request_in(plain);
    if (!shifts_meant(request, shifts_).empty()) return {Answer::yes, yes_weight, request.sense, true};
  }
  if (const auto word = words_.find(plain); word != words_.end()) {
    // A number that --word gives a weight of its own is still a number.
    const bool is_weight = word->second && word->second != yes_weight && parse_number(plain);
    return is_weight ? Answer{Answer::number, *word->second} : answer_of(word->second);
  }
  if (plain.empty() || plain == "?") return {Answer::no};
  if (plain == "x") return {Answer::yes};
  if (const auto number = parse_number(plain))
    return {number->value == 0 || number->value == 1 ? Answer::bit : Answer::number, number->value};
  if (const Sense sense = sense_of_phrase(plain); sense != Sense::none)
    return answer_of(weight_of(sense), sense);
  if (const auto other = words_.find("other"); other != words_.end())
    return {answer_of(other->second).kind, other->second.value_or(0), Sense::none, false, true};
  // "Yes (remote)" is an answer, though only the user can say what it weighs.
  const auto meant = words_.find(tidy(plain.substr(0, plain.find_first_of("(:"))));
  return meant == words_.end() ? Answer{Answer::text} : answer_of(meant->second);
}

void Values::survey(const std::vector<Spelling>& spellings, bool bits, char delimiter,
                    std::vector<Message>& remarks) {
  std::map<std::optional<double>, std::string_view> examples;  // a word for each meaning
  bool points = false;
  bool commas = false;
  bool any_comma = false;
  bool any_number = false;
  bool any_x = false;
  for (const auto& [cell, count, answer] : spellings) {
    if (answer.lists_shifts) continue;
    const auto [text, pinned] = unmark(cell->text);
    any_x = any_x || text == "x";
    if (answer.sense != Sense::none) words_.emplace(text, weight_of(answer.sense));
    if (const auto word = words_.find(text); word != words_.end()) {
      if (!pinned) examples.emplace(word->second, cell->text);
      bits = bits && (!word->second || (given_.contains(text) && !parse_number(text)));
    } else if (const auto number = parse_number(text)) {
      any_number = true;
      any_comma = any_comma || number->decimal_mark == ',';
      bits = bits && answer.kind == Answer::bit;
      if (number->decimal_mark != 0 && !number->if_grouped && !cell->is_number)
        (number->decimal_mark == '.' ? points : commas) = true;
    } else if (answer.kind == Answer::text) {
      ++unknown_words_;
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
  classified_.clear();
  if (!legend.empty()) remarks.emplace_back(enumerate(legend));
  if (bits_) remarks.emplace_back("1 is yes and 0 is no");
  if (any_comma && decimal_mark_ != '.') remarks.emplace_back("decimal commas");
}

double Values::read_number(const Cell& cell, const std::string& text) const {
  const auto number = parse_number(text);
  if (!number) {
    const auto flag = [&](const char* meaning) { return word_means(text, meaning); };
    Doubt doubt{place_of(cell),
                say("{} is not {}", quote(name_in(cell)), as_term(known_answers)),
                {{flag("yes")}, {flag("maybe")}, {flag("no")}}};
    if (unknown_words_ > 1) {
      doubt.answers.push_back({word_means("other", "yes"), "all unknown words are a yes"});
      doubt.answers.push_back({word_means("other", "no"), "all unknown words are a no"});
    }
    throw DoubtError(doubt);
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

Value Values::read(const Cell& cell, std::span<const Shift> among) const {
  const auto [text, pinned] = unmark(cell.text);
  if (text.empty()) return {pinned ? std::optional(0.0) : std::nullopt, pinned};
  if (!among.empty()) {
    const Request request = request_in(text);
    const bool is_exception = request.sense != Sense::none && request.sense != Sense::available;
    if (std::vector<bool> meant = shifts_meant(request, among); !meant.empty())
      return {weight_of(request.sense), pinned, std::move(meant),
              is_exception ? std::optional(yes_weight) : std::nullopt};
  }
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
