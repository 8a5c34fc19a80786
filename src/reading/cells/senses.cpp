// Whether a text speaks for or against a slot, as keywords.hpp declares it.
#include <algorithm>

#include "base/text.hpp"
#include "formats/sheet/sheet.hpp"
#include "reading/cells/keywords.hpp"
#include "reading/cells/lists.hpp"
#include "reading/cells/words.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view absence_words =
    "unava*|away|absent|absence*|off|leave|vacation*|blocked|blackout*|blockout*|timeoff|daysoff|offday*|pto|"
    "ooo|sick|urlaub*|abwesen*|krank|sperr*|indisp*|conge|conges|ausen*|vacaciones|assente|assenze|afwezig*|"
    "verhinder*|verlof|vakantie|ferias|ferie|folga*|希望休|休み|休暇|休|不可|ng";
constexpr std::string_view denial_words =
    "cannot|cant|not|never|unable|impossible|holiday|holidays|busy|avoid|except|exclu*|forbidden|restrict*|"
    "conflict*|nicht|pas|no|"
    "non|niet|nao";
constexpr std::string_view leaning_words = "prefer*|rather|like|wish*|ideally|lieber|liever";
constexpr std::string_view wish_words = "want|wants|favourite|favorite|wunsch*|souhait*|voorkeur*|希望";
constexpr std::string_view ability_words =
    "can|able|availab*|free|kann|kannst|verfugbar*|dispo|dispos|disponib*|disponiv*|beschikbaar*";

// Those that a question, a title or a key puts around its point, and that cannot turn it.
constexpr std::string_view framing_words =
    "which|what|when|where|are|is|am|be|will|would|do|don|you|your|i|we|on|in|at|of|to|for|an|a|any|all|that|"
    "there|and|or|this|next|have|please|select|tick|check|mark|put|list|enter|with|x|work|working|attend|"
    "make|day|night|week|weeks|weekend|weekends|month|shift|shifts|slots|time|times|office|town|staff|team|"
    "employee|annual|paid|unpaid|planned|approved|request*|planner|plan|tracker|calendar|schedule|name|come|"
    "wann|bist|du|sind|sie";

// "Can not" or "can't", but not "can, but prefer not".
bool has_cannot(const std::vector<std::string>& words) {
  return std::ranges::adjacent_find(words, [](const std::string& word, const std::string& next) {
           return word == "can" && is_one_of(next, "t|not");
         }) != words.end();
}

Sense sense_of_sentence(const std::vector<std::string>& words) {
  // A number: "Staff no", "No. of shifts".
  if (words.size() > 1 && (words.size() == 2 ? words[1] == "no" : words[0] == "no" && words[1] == "of"))
    return Sense::none;
  const bool is_contracted = any_in(words, "t") && any_in(words, "can|don|won|aren");
  const bool is_out = any_in(words, "out") && any_in(words, "office|town|days|dates|black|block");
  if (is_contracted || is_out || any_in(words, absence_words) || any_in(words, denial_words)) {
    const bool is_firm =
        any_in(words, "cannot|cant|unable|unava*|vacation*|leave|holiday*") || has_cannot(words);
    return any_in(words, leaning_words) && !is_firm ? Sense::reluctant : Sense::absent;
  }
  if (any_in(words, leaning_words) || any_in(words, wish_words) ||
      (words.size() > 1 && words[0].starts_with("volunteer") && is_one_of(words[1], "for|to"))) {
    return Sense::preferred;
  }
  return any_in(words, ability_words) ? Sense::available : Sense::none;
}

}  // namespace

Sense sense_of(std::string_view heading) {
  Sense first = Sense::none;
  for (const std::string_view sentence : split_at(heading.substr(0, 400), "?.!(")) {
    const auto words = words_of(sentence, true);
    // "Leave blank if none" is about the form, and "No." counts.
    if (any_in(words, "blank|empty") || (words == std::vector<std::string>{"no"} && sentence != heading))
      continue;
    const Sense sense = sense_of_sentence(words);
    // "Availability: mark the days you cannot do" and "Available (0 = no)" differ in their words alone.
    if (first == Sense::available && sense == Sense::absent && any_in(words, "mark|select|tick|check|list") &&
        !any_in(words, "if|can"))
      return sense;
    if (first == Sense::none) first = sense;
  }
  return first;
}

bool speaks_of_absence(std::string_view text) {
  constexpr std::size_t most_words = 6;
  const auto words = words_of(text, true);
  if (words.size() > most_words || any_in(words, "blank|empty|if|cover|rota|duty|kick|play|drop|one|site") ||
      any_in(words, leaning_words))
    return false;
  return any_in(words, absence_words) || any_in(words, "cannot|holidays") ||
         (words.size() == 1 && words[0] == "holiday");
}

bool is_plainly_against(std::string_view text) {
  const auto words = words_of(text.substr(0, text.find(" [")), true);
  int negatives = 0;
  bool is_negated = false;
  bool has_ability = false;
  bool has_other = false;
  for (const std::string& word : words) {
    const auto is_in = [&](std::string_view list) { return any_in({word}, list); };
    if (is_in(absence_words) || is_in(denial_words) || is_in("t|out")) {
      // "Holiday leave" says one thing twice, but "not away" says the opposite.
      const bool negates = is_in("t|not|no|never|cannot|cant|unable|unava*|indisp*|nicht|pas|niet|non|nao");
      negatives += negates || is_negated || negatives == 0 ? 1 : 0;
      is_negated = is_negated || negates;
    } else if (is_in(ability_words)) {
      has_ability = true;
    } else if (word[0] > '9' && !is_in(framing_words) && !is_in(leaning_words) && !is_in(wish_words) &&
               !mentions(word, Noun::errand) && !mentions(word, Noun::days) && !month_of(word)) {
      has_other = true;
    }
  }
  if (negatives != 1) return false;
  const bool is_inability = any_in(words, "cannot|cant|unable|unava*|indisp*") || has_cannot(words) ||
                            (is_negated && has_ability && !any_in(words, "no"));
  return is_inability || (!has_ability && !has_other);
}

}  // namespace distmatch::table
