// What a table says about its own cells. A key explains codes, as in "AL = annual leave, R = would like off",
// and each code is then read as its phrase would be. A title, a note or a heading may explain numbers as
// ranks, as "1 = best" does, and these become costs.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/text/numbers.hpp"
#include "reading/cells/lists.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

// In the order of their strength.
enum class Scale : std::uint8_t { unstated, ranked, high_is_best, low_is_best };

constexpr std::string_view good_words =
    "best|better|first|st|top|favourite|favorite|most|highest|preferred|ideal|beste|besten|besser|liebsten|"
    "meilleur|mieux|mejor|migliore";
constexpr std::string_view bad_words = "worst|worse|least|last|lowest|not|no|schlechteste|pire|peor";

// What the words after a subject say of it: good, bad or neither.
std::optional<bool> verdict_after(const std::vector<Token>& words, std::size_t at) {
  constexpr std::size_t reach = 6;
  for (std::size_t i = at + 1; i < std::min(words.size(), at + reach); ++i) {
    if (is_one_of(words[i].text, bad_words)) return false;
    if (is_one_of(words[i].text, good_words)) return true;
    if (is_one_of(words[i].text, ",|;|.") || words[i].value > 1) break;
  }
  return std::nullopt;
}

Scale scale_in(std::string_view text) {
  const std::vector<Token> words = Scanner(text.substr(0, 400)).tokens;
  Scale scale = Scale::unstated;
  for (std::size_t i = 0; i + 1 < words.size(); ++i) {
    const Token& word = words[i];
    if (is_one_of(word.text, "rank|ranks|ranked|ranking|rankings|rang|rangfolge"))
      scale = std::max(scale, Scale::ranked);
    // Not the 1 of "Week 1: preferred days".
    const bool is_grade = word.digits > 0 && word.value > 0 &&
                          (i == 0 || !labels_slot(topic_of(words[i - 1].text))) &&
                          is_one_of(words[i + 1].text, "=|:|-|–|(|is|for|being|means|as|ist|best");
    const bool is_low =
        is_grade ? word.value == 1 : is_one_of(word.text, "lower|lowest|low|smaller|smallest");
    const bool is_high =
        is_grade ? word.value > 1 : is_one_of(word.text, "higher|highest|high|bigger|larger");
    if (const auto good = is_low || is_high ? verdict_after(words, i) : std::nullopt) {
      // "2 = no" says nothing of the others.
      if (*good || is_low)
        scale = std::max(scale, *good && is_low ? Scale::low_is_best : Scale::high_is_best);
    }
    if (is_one_of(word.text, good_words) && i + 2 < words.size() && is_one_of(words[i + 1].text, "=|is") &&
        words[i + 2].digits > 0)
      scale = std::max(scale, words[i + 2].value == 1 ? Scale::low_is_best : Scale::high_is_best);
  }
  return scale;
}

struct Legend {
  Scale scale = Scale::unstated;
  const Cell* cell = nullptr;
  Settings overruling_flag;
};

Legend find_legend(const Proposal& proposal) {
  constexpr int most_lines = 40;  // of each kind
  Legend legend;
  const auto read = [&](std::string_view text, const Cell& cell, Axis axis, const Line& line,
                        bool may_say_rank) {
    const Scale scale = scale_in(text);
    if (scale <= legend.scale || (scale == Scale::ranked && !may_say_rank) || line.is_given()) return;
    legend = {scale, &cell, proposal.given.flag(axis, {line.number}, line.role)};
  };
  const Block& block = proposal.reading.blocks[0];
  for (const Axis axis : {Axis::row, Axis::column}) {
    std::set<Role> seen;
    int asides = 0;
    for (const Line& line : block.on(axis)) {
      if (is_unused(line.role) && axis == Axis::row && ++asides <= most_lines) {
        const auto& cells = proposal.sheet.find(line.number)->cells;
        std::string text;
        for (const Cell& cell : cells) text.append(cell.is_copy ? "" : cell.text).append(" ");
        read(text, cells[0], axis, line, line.role == Role::skipped);
      } else if (is_unused(line.role) && axis == Axis::column && ++asides <= most_lines) {
        for (const Row& row : first_few(proposal.sheet.rows, most_lines)) {
          if (const Cell* cell = row.find(line.number)) read(cell->text, *cell, axis, line, false);
        }
      } else if (line.name != nullptr && seen.insert(line.role).second && line.role != Role::record &&
                 line.role != Role::heading) {
        // A form repeats its question above each slot. "Rank" alone may be a name, or a grade.
        const bool is_question = line.role == Role::slot && line.name->text.ends_with(']');
        read(line.name->text, *line.name, axis, line, line.role == Role::weight || is_question);
      }
    }
  }
  return legend;
}

constexpr std::size_t longest_key_code = 5;
constexpr std::size_t most_key_rows = 30;

// A phrase that `Values` understands, and that means what the key's words do. Empty if there is none.
std::string plain_phrase(const Values& values, const std::string& words) {
  if (const Answer answer = values.classify(words); answer.kind <= Answer::no && words.size() > 1)
    return fold(words);
  // What holds for a part of the day must be understood word for word.
  const auto is_partial = [](const std::string& word) {
    return word != "day" && word != "days" &&
           (sounds_like_slot(word) || is_one_of(word, "half|only|after|before|until"));
  };
  if (std::ranges::any_of(parts_of(phrase_of(words), " "), is_partial)) return "";
  constexpr std::array phrases = {"", "unavailable", "available", "preferred", "prefer not"};
  const Sense sense = sense_of(words);
  if (is_against(sense) && !is_plainly_against(words)) return "";
  const bool is_errand = sense == Sense::none && mentions(words, Noun::errand);
  return phrases.at(static_cast<std::size_t>(is_errand ? Sense::absent : sense));
}

class KeyReader {
 public:
  explicit KeyReader(const Values& values) : values_(values) {}

  // "AL = annual leave; blank = free", or "Put an x where you cannot".
  void read_text(const Cell& cell) {
    const std::string_view marks = cell.text.find('=') != std::string_view::npos ? "=" : ":";
    // "On leave: 1" alone is more likely a count.
    const bool may_end_in_value = marks == "=" || std::ranges::count(cell.text, ':') > 1;
    for (const std::string& entry : parts_of(cell.original, ",;|\n()[]")) {
      const std::vector<std::string> sides = parts_of(entry, marks);
      if (sides.size() < 2) continue;
      const std::string& left = sides[sides.size() - 2];
      add(cell, left.substr(left.rfind(": ") == std::string::npos ? 0 : left.rfind(": ") + 2), sides.back(),
          may_end_in_value);
    }
    const bool has_cross =
        std::ranges::count(Scanner(cell.text.substr(0, 400)).tokens, "x", &Token::text) == 1;
    if (!has_cross || cell.text.find('=') != std::string_view::npos || !reads_like_note(cell.text, true))
      return;
    // What comes before "x means" is a title.
    const std::string text = fold(cell.text);
    constexpr std::string_view means = "x means ";
    const std::size_t definition = text.find(means);
    add(cell, "x", definition == std::string::npos ? text : text.substr(definition + means.size()));
  }

  // A code in one cell and its meaning in the next, from this column on.
  void read_pairs(const Row& row, int column) {
    for (const Cell& cell : std::span(row.cells).first(row.cells.size() - 1)) {
      if (cell.column >= column) add(cell, std::string(cell.text), std::string((&cell + 1)->text));
    }
  }

  std::map<std::string, std::string> phrases;  // by code
  const Cell* first = nullptr;
  bool names_cross = false;

 private:
  void add(const Cell& cell, std::string code, std::string words, bool may_end_in_value = false) {
    const auto is_code = [](std::string& text) {
      text = trim(text, "\"' ");
      if (is_one_of(bare(text), "blank|empty|empty cell|leave blank|leer|vide|vacio")) text = "empty";
      return !text.empty() && text.size() <= longest_key_code && !mentions(text, Noun::key);
    };
    if (!is_code(code) || (parse_number(words) && !parse_number(code))) {
      std::swap(code, words);
      // A footnote such as "Days off each: 2" must not change what a known answer means.
      const bool is_known = values_.is_value(code) && fold(code) != "x";
      if (is_known && (!may_end_in_value || values_.classify(words).kind > Answer::no)) return;
    }
    names_cross = names_cross || fold(code) == "x";
    const std::string phrase = is_code(code) ? plain_phrase(values_, words) : "";
    if (phrase.empty() || !phrases.emplace(fold(code), phrase).second) return;
    if (first == nullptr) first = &cell;
  }

  const Values& values_;
};

// A key that makes a yes mean "away" makes the no mean "free", and the other way round.
void add_opposites(const Values& values, std::span<const Row> body,
                   std::map<std::string, std::string>& phrases) {
  const auto has_weight = [&](const Row& row) {
    return std::ranges::any_of(std::span(row.cells).subspan(1), [&](const Cell& cell) {
      return values.classify(cell.text).kind == Answer::number;
    });
  };
  for (const auto& [yes, no] : {std::pair{"1", "0"}, {"y", "n"}, {"yes", "no"}}) {
    if (parse_number(yes) && std::ranges::any_of(first_few(body, most_key_rows), has_weight)) continue;
    if (phrases.contains(yes) && values.classify(phrases[yes]).kind == Answer::no)
      phrases.emplace(no, "available");
    if (phrases.contains(no) && sense_of(phrases[no]) == Sense::available)
      phrases.emplace(yes, "unavailable");
  }
}

// Numbers stay weights, unless the key makes a greater one mean less than a smaller.
void keep_weights(const Values& values, std::map<std::string, std::string>& phrases) {
  std::map<double, double> worths;
  for (const auto& [code, phrase] : phrases) {
    if (const auto number = parse_number(code)) worths[number->value] = values.classify(phrase).value;
  }
  if (!std::ranges::is_sorted(worths, {}, [](const auto& entry) { return entry.second; })) return;
  std::erase_if(phrases, [&](const auto& entry) {
    return parse_number(entry.first) && values.classify(entry.second).kind != Answer::no;
  });
}

}  // namespace

bool learn_key(Proposal& proposal, const std::vector<Band>& bands) {
  Values& values = proposal.reading.values;
  KeyReader key(values);
  for (const std::span<const Row> rows : {bands[0].titles, bands[0].notes, bands.back().notes}) {
    for (const Row& row : first_few(rows, most_key_rows)) {
      for (const Cell& cell : first_few(row.cells, most_key_rows)) key.read_text(cell);
      key.read_pairs(row, 0);
    }
  }
  // A key may also stand in the headings, or in columns of its own beside the table.
  for (const Row& row : bands[0].headings) {
    for (const Cell& cell : row.cells) {
      if (cell.text.find('=') != std::string_view::npos) key.read_text(cell);
    }
    const auto heads_key = [](const Cell& cell) { return is_only(cell.text, Noun::key); };
    const auto last = std::span(row.cells).last(std::min<std::size_t>(row.cells.size() - 1, 2));
    const auto side = std::ranges::find_if(last, heads_key);
    for (const Row& below : first_few(bands[0].body, side == last.end() ? 0 : most_key_rows)) {
      if (const Cell* cell = below.find(side->column)) key.read_text(*cell);
      key.read_pairs(below, side->column);
      if (!key.phrases.empty()) proposal.key_column = side->column;
    }
  }
  proposal.has_key_for_cross = key.names_cross;
  add_opposites(values, bands[0].body, key.phrases);
  keep_weights(values, key.phrases);
  if (key.phrases.empty()) return false;
  for (const auto& [code, phrase] : key.phrases) values.learn_code(code, phrase);
  proposal.reading.remarks.emplace_back("with the key in cell " + address(*key.first));
  proposal.measurer.forget();
  return true;
}

void find_ranks(Proposal& proposal, const Spellings& answers) {
  const Legend legend = find_legend(proposal);
  if (legend.scale != Scale::ranked && legend.scale != Scale::low_is_best) return;
  Reading& reading = proposal.reading;
  double worst = 0;
  std::set<std::string> unranked;  // as costs they would pass for the best
  for (const auto& [cell, count, answer] : answers.all) {
    if (answer.kind == Answer::number) worst = std::max(worst, answer.value);
    if (answer.kind == Answer::yes || (answer.kind == Answer::bit && answer.value == 0))
      unranked.insert(fold(cell->text));
  }
  if (worst < 2) return;
  reading.are_ranks = true;
  reading.remarks.emplace_back(say("the numbers are ranks, going by cell {}, so less is better{}",
                                   address(*legend.cell), or_else(legend.overruling_flag)));
  if (unranked.empty() || !proposal.options.words.empty()) return;
  const auto flags = [&](bool zero_is_no) {
    return mapped(unranked, [&](const std::string& word) {
      return Setting{"word", word, word == "0" && zero_is_no ? "no" : fmt::format("{}", worst + 1)};
    });
  };
  Doubt& doubt = proposal.ask(
      *legend.cell,
      fmt::format("{} speaks of ranks, but {} is none", quote(legend.cell->text), quote(*unranked.begin())),
      {{flags(false), "it comes last"}, {legend.overruling_flag, "more is better"}});
  if (unranked.contains("0")) doubt.answers.insert(doubt.answers.begin(), {flags(true), "0 means no"});
}

}  // namespace distmatch::table
