#include "reading/propose/inverted.hpp"

#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"

namespace distmatch::table {

void doubt_inverted_answers(Proposal& proposal, const Cell* question,
                            const std::vector<const Cell*>& answers) {
  if (!proposal.options.words.empty()) return;
  std::set<std::string_view> texts;
  for (const Cell* cell : answers) texts.insert(cell->text);
  std::set<std::string> yeses;
  std::set<std::string> noes;
  for (const std::string_view text : texts) {
    const auto [kind, value] = proposal.reading.values.classify(text);
    // Weights, and words such as "available" or "on leave", mean the same under any question.
    if (kind == Answer::number || sense_of(text) == Sense::available ||
        (kind == Answer::yes && value == maybe_weight))
      return;
    if (kind == Answer::yes || (kind == Answer::bit && value == 1)) {
      yeses.insert(fold(text));
    } else if (kind != Answer::text && !speaks_of_absence(text)) {
      noes.insert(fold(text));
    }
  }
  if (yeses.empty()) return;
  const auto flags = [](const std::set<std::string>& words, const char* meaning) {
    return mapped(words, [&](const std::string& word) { return Setting{"word", word, meaning}; });
  };
  const std::string mark = quote(*yeses.begin());
  proposal.ask(
      question != nullptr ? *question : *answers[0],
      say("{} speaks of absences, so {} may mean either",
          question != nullptr ? Message(quote(question->text)) : say("the {table}'s name"), mark),
      {{flags(yeses, "no") + flags(noes, "yes") + word_means("empty", "yes"), "it marks who is away"},
       {flags(yeses, "yes") + (noes.contains("0") ? word_means("0", "no") : Settings{}),
        "it marks who can"}});
}

}  // namespace distmatch::table
