#include "reading/propose/ranks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/grid_view.hpp"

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

std::set<std::string_view> answers_given(const Proposal& proposal) {
  std::set<std::string_view> texts;
  for (const Block& block : proposal.reading.blocks) {
    if (proposal.reading.layout == Layout::grid) {
      GridView(proposal.sheet, block).for_each_answer([&](auto, auto, const Cell& cell) {
        texts.insert(cell.text);
      });
    }
    for (const Line* column : block.with(Axis::column, Role::weight)) {
      for (const Line* row : block.with(Axis::row, Role::record))
        texts.insert(proposal.sheet.find(row->number)->at(column->number).text);
    }
  }
  return texts;
}

}  // namespace

void find_ranks(Proposal& proposal) {
  const Legend legend = find_legend(proposal);
  if (legend.scale != Scale::ranked && legend.scale != Scale::low_is_best) return;
  Reading& reading = proposal.reading;
  double worst = 0;
  std::set<std::string> unranked;  // as costs they would pass for the best
  for (const std::string_view text : answers_given(proposal)) {
    const auto [kind, value] = reading.values.classify(text);
    if (kind == Answer::number) worst = std::max(worst, value);
    if (kind == Answer::yes || (kind == Answer::bit && value == 0)) unranked.insert(fold(text));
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
