// Turns the text of a rule into typed values, by the patterns of its kind's forms.
//
// A name may hold any of the marks that part a pattern, so a text can fit in several ways. All of them are
// listed, by backtracking over the places where each mark stands. The winner has the fewest names that the
// job does not know, and then the most text in names that it knows; of equals, the first. So every name can
// be written in every rule, without escapes. The work is bounded by a limit on the bytes that are tried.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "job/rule.hpp"

namespace distmatch::job {

// Whether the job has something of that type by that name. For a list it is asked of each item.
using Knows = std::function<bool(Blank::Type type, std::string_view name)>;

// A rule that is still text. A caller that has its parts apart, such as the two items of `before` or a name
// and a list of dates, gives them as several words, and the text is then cut between them.
Rule written_rule(const Kind& kind, const Texts& words, std::string origin = "");

// Such a text again, with this mark between its words.
std::string as_written(const Rule& rule, char between_words = ' ');

bool needs_names(const Kind& kind);  // to bind its text

// Parses the text, unless the rule has a form already, and checks that its blanks are filled and in range.
// `job` is `for_rota` or `for_order`. Throws Error with the cause alone.
void bind_rule(Rule& rule, Trait job, const Knows& knows = {});

// A pattern or a sentence in pieces. Each is some literal text, and then a blank unless it is the last.
struct Piece {
  std::string_view literal;
  const Blank* blank = nullptr;
};
std::vector<Piece> pieces_of(std::string_view pattern);

// The values and labels of `Blank::choices`.
std::vector<std::pair<std::string_view, std::string_view>> choices_of(const Blank& blank);

}  // namespace distmatch::job
