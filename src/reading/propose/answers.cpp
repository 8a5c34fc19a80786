// What a table's answers mean, taken together. Whether a mark says "can" or "cannot" is never assumed: it
// rests on the word itself, a key, a heading or a title, and else it is asked.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/lists.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t longest_plain_question = 12;  // words
constexpr std::size_t most_indexed = 4096;
constexpr double widest_scale = 10;
constexpr double narrow_scale = 3;
constexpr std::size_t fewest_zeros = 3;
constexpr std::size_t rarest_zero = 8;  // one cell in so many, on a narrow scale

bool says_yes(const Answer& answer) {
  return answer.kind == Answer::yes || (answer.kind == Answer::bit && answer.value == 1);
}

bool is_pin(const Spelling& spelling) { return spelling.cell->text.ends_with('!'); }

// Under "When are you away?" a tick means that someone cannot.
void settle_marks_of_absence(Proposal& proposal, const Spellings& answers, const Cell* question) {
  const bool is_sparse = 2 * answers.count(says_yes) < answers.places;
  const Cell* source = question != nullptr ? question : proposal.absence_title;
  // A name says less than a title, so it counts only where a yes is the exception.
  if (source == nullptr && !(proposal.is_named_for_absence && is_sparse)) return;
  std::set<std::string> yeses;
  std::set<std::string> noes;
  for (const auto& [cell, count, answer] : answers.all) {
    // Weights, and words such as "available" or "on leave", mean the same under any question.
    if (answer.kind == Answer::number || sense_of(cell->text) == Sense::available ||
        (answer.kind == Answer::yes && answer.value != yes_weight && answer.value != 0))
      return;
    if (answer.sense != Sense::none || answer.kind == Answer::text || speaks_of_absence(cell->text)) continue;
    (says_yes(answer) ? yeses : noes).insert(answer.lists_shifts ? "listed" : fold(cell->text));
  }
  if (yeses.empty()) return;
  const auto flags = [](const std::set<std::string>& words, const char* meaning) {
    return mapped(words, [&](const std::string& word) { return Setting{"word", word, meaning}; });
  };
  const bool is_listed = yeses.contains("listed");
  const bool is_soft = source != nullptr && sense_of(source->text) == Sense::reluctant;
  const Doubt doubt{
      place_of(source != nullptr ? *source : *answers.all[0].cell),
      say("{} speaks of absences, so {} may mean either",
          source != nullptr ? Message(quote(source->text)) : say("the {table}'s name"),
          is_listed ? "the shifts listed" : quote(*yeses.begin())),
      {{flags(yeses, is_soft ? "maybe" : "no") + flags(noes, "yes") + word_means("empty", "yes"),
        "the marks show who is away"},
       {flags(yeses, "yes") + (noes.contains("0") ? word_means("0", "no") : Settings{}),
        "they show who can"}}};
  const std::vector<std::string> words = parts_of(question != nullptr ? phrase_of(question->text) : "", " ");
  const bool is_plain_question =
      question != nullptr && words.size() <= longest_plain_question && std::ranges::count(words, "if") == 0;
  const bool marks_exceptions =
      source != nullptr && is_sparse && yeses.size() == 1 && noes.empty() && !is_listed;
  if ((is_plain_question || marks_exceptions) && is_plainly_against(source->text))
    return proposal.assume(doubt);
  proposal.reading.doubts.push_back(doubt);
}

// Under "Availability", where nothing else is marked.
void settle_crosses(Proposal& proposal, const Spellings& answers, const Cell* question) {
  const Cell* source = question != nullptr ? question : proposal.availability_title;
  const auto is_cross = [](const Spelling& spelling) { return fold(spelling.cell->text) == "x"; };
  if (source == nullptr || answers.all.empty() || !std::ranges::all_of(answers.all, is_cross)) return;
  if (proposal.has_key_for_cross || proposal.reading.values.classify("x").value != 0 ||
      proposal.reading.values.classify("x").kind == Answer::no)
    return;
  proposal.assume(
      {place_of(*source), "", {{word_means("x", "yes"), "\"x\" marks who can"}, {word_means("x", "no")}}});
}

// A form's tick boxes of weekdays serve as often for busy hours as for free ones.
void doubt_listed_weekdays(Proposal& proposal, const Spellings& answers) {
  const std::vector<Shift>& shifts = proposal.reading.values.shifts();
  const auto is_weekday = [](const Shift& shift) { return weekday_of(shift.folded).has_value(); };
  if (shifts.empty() || answers.all.empty() || !proposal.options.shifts.empty() ||
      !proposal.options.layout.empty() || !std::ranges::all_of(shifts, is_weekday))
    return;
  proposal.ask(*answers.all[0].cell, "nothing says whether the days listed are free or busy",
               {{word_means("listed", "yes"), "they are free"},
                {word_means("listed", "no") + word_means("empty", "yes"), "they are busy"}});
}

// On a short scale with no other way to say no, 0 often says it.
void doubt_zeros(Proposal& proposal, const Spellings& answers) {
  const Values& values = proposal.reading.values;
  const auto zero = std::ranges::find_if(
      answers.all, [](auto& one) { return one.answer.kind == Answer::bit && one.answer.value == 0; });
  if (zero == answers.all.end() || proposal.reading.are_ranks || values.explains("0")) return;
  double top = 0;
  std::size_t most = 0;
  for (const auto& [cell, count, answer] : answers.all) {
    if (answer.kind < Answer::bit || answer.value < 0 ||
        answer.value != static_cast<int>(std::min(answer.value, widest_scale)))
      return;
    top = std::max(top, answer.value);
    most = std::max(most, count);
  }
  if (top <= 1 || answers.filled < answers.places) return;
  const std::string word = fold(zero->cell->text);
  const bool is_common =
      zero->count == most || (top <= narrow_scale && rarest_zero * zero->count >= answers.filled);
  if (values.explains(word)) return;
  if (!is_common || zero->count < fewest_zeros) {
    proposal.reading.remarks.push_back("0 is a weight" + or_else(word_means(word, "no")));
    return;
  }
  proposal.ask(
      *zero->cell, say("on this scale of 0 to {}, 0 may rule a pair out", top),
      {{word_means(word, "no"), "0 means cannot"}, {word_means(word, "0"), "it is only the least weight"}});
}

// Where nobody says yes, the sheet marks only the exceptions.
void settle_empty_cells(Proposal& proposal, const Spellings& answers) {
  Reading& reading = proposal.reading;
  if (answers.filled == answers.places || reading.values.explains("empty")) return;
  if (answers.all.empty()) {
    reading.doubts.push_back(
        {{}, "no cell says yes", {{word_means("empty", "yes"), command_only("the empty cells do")}}});
    return;
  }
  const auto refuses = [](const Spelling& one) {
    return !is_pin(one) && (one.answer.kind == Answer::no || is_against(one.answer.sense));
  };
  const auto refusal = std::ranges::find_if(answers.all, refuses);
  const bool are_exceptions =
      std::ranges::all_of(answers.all, [](auto& one) { return one.answer.is_exception() || is_pin(one); });
  if (are_exceptions && refusal != answers.all.end()) {
    reading.values.learn("empty=yes");
    reading.remarks.emplace_back("empty cells are yes, since no other is");
    return;
  }
  // Beside a plain yes and a plain no, an empty cell is one that was not answered.
  const bool is_plain = answers.count([](auto& a) {
    return a.is_exception() && a.sense != Sense::none;
  }) == 0 && answers.count([](auto& a) { return says_yes(a) && a.value != maybe_weight; }) +
                                answers.count([](auto& a) { return a.kind >= Answer::bit; }) >
                            0;
  if (is_plain || 2 * answers.filled >= answers.places) return;
  std::size_t refusals = 0;
  for (const Spelling& one : answers.all)
    refusals += refuses(one) || one.answer.sense == Sense::preferred ? one.count : 0;
  if (2 * refusals <= answers.filled) return;
  const Cell& cell = *(refusal != answers.all.end() ? *refusal : answers.all[0]).cell;
  proposal.ask(
      cell,
      quote(cell.text) + (refusal != answers.all.end() ? " says no" : " is a wish") +
          ", and most cells are empty",
      {{word_means("empty", "yes"), "an empty cell means free"}, {word_means("empty", "no"), "it means no"}});
}

}  // namespace

void Spellings::add(const Cell& cell) {
  ++filled;
  if (const auto found = index_.find(cell.text); found != index_.end()) {
    ++all[found->second].count;
    return;
  }
  // So many different texts are weights, which are not worth looking up.
  if (all.size() < most_indexed) index_.emplace(cell.text, all.size());
  all.push_back({&cell, 1});
}

void Spellings::classify(const Values& values) {
  for (Spelling& spelling : all) spelling.answer = values.classify(spelling.cell->text);
}

void settle_answers(Proposal& proposal, Spellings& answers, const Cell* question) {
  Reading& reading = proposal.reading;
  const Sense sense =
      question != nullptr ? sense_of(question->text.substr(0, question->text.find(" ["))) : Sense::none;
  const bool is_grid = reading.layout == Layout::grid;
  answers.classify(reading.values);
  const std::size_t remarks = reading.remarks.size();
  if (proposal.options.words.empty() && (is_grid || is_against(sense))) {
    if (sense != Sense::available)
      settle_marks_of_absence(proposal, answers, is_against(sense) ? question : nullptr);
    const bool is_about_absence = is_against(sense) || proposal.absence_title != nullptr;
    if (!is_about_absence) settle_crosses(proposal, answers, question);
    if (!is_about_absence && question == nullptr && proposal.availability_title == nullptr)
      doubt_listed_weekdays(proposal, answers);
  }
  if (reading.remarks.size() > remarks) answers.classify(reading.values);
  reading.values.survey(answers.all, is_grid || sense == Sense::available, proposal.sheet.delimiter,
                        reading.remarks);
  find_ranks(proposal, answers);
  if (is_grid || sense == Sense::available) doubt_zeros(proposal, answers);
  if (is_grid) settle_empty_cells(proposal, answers);
}

}  // namespace distmatch::table
