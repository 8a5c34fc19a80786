#include "web/plain.hpp"

#include <algorithm>
#include <array>

#include "base/dates.hpp"
#include "job/pattern.hpp"

namespace distmatch::web {
namespace {

constexpr auto organisers_words = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"resource", "person"},
    {"resources", "people"},
    {"slot", "duty"},
    {"slots", "duties"},
    {"edge", "possible duty"},
    {"edges", "possible duties"},
    {"position", "turn"},
    {"positions", "turns"},
    {"instance", "rota"},
    {"assignment", "duty"},
    {"assignments", "duties"},
    {"demand", "need"},
    {"quota", "limit"},
    {"table", "sheet"},
    {"an edge", "a possible duty"},
    {"its demand is", "needs"},
    {R"(a weight, yes, maybe, no or "!")", "an answer that distmatch knows"},
});

// The name of the sentence that states such a rule. A value that is meant as an example picks among several.
std::string sentence_name(const Message::Part& part) {
  const auto kind = std::ranges::find(job::all_kinds(), part.text, &job::Kind::name);
  if (kind == job::all_kinds().end()) return part.text;
  job::Rule rule = job::written_rule(*kind, {part.detail});
  try {
    job::bind_rule(rule, job::for_either);
  } catch (const Error&) {
    rule.form = kind->forms.data();
  }
  return fmt::format("“{}”", rule.form->name);
}

Message in_organisers_words(const Message& message) {
  Message worded;
  for (const Message::Part& part : message.parts()) {
    switch (part.kind) {
      case Message::Kind::term: {
        const auto word =
            std::ranges::find(organisers_words, part.text, [](auto pair) { return pair.first; });
        worded += word == organisers_words.end() ? part.text : std::string(word->second);
        break;
      }
      case Message::Kind::slot_name:
        worded += users_name(duty_in_words(part.text));
        break;
      case Message::Kind::rule:
        worded += sentence_name(part);
        break;
      case Message::Kind::command_only:
        break;
      case Message::Kind::text:
      case Message::Kind::name:
        worded += Message(part);
    }
  }
  return worded;
}

}  // namespace

std::string plain(const Message& message) {
  std::string text = in_organisers_words(message).capitalised().text();
  if (!text.empty() && !text.ends_with('.') && !text.ends_with('?')) text += '.';
  return text;
}

std::string phrase(const Message& message) { return in_organisers_words(message).text(); }

std::string duty_in_words(const std::string& slot) {
  const auto name = parse_slot_name(slot);
  if (!name) return slot;
  const Date date = to_date(name->day);
  return fmt::format("{} {} {}{}{}", weekday_name(weekday(name->day)).substr(0, 3), date.day,
                     month_name(date.month), name->shift.empty() ? "" : " ", name->shift);
}

}  // namespace distmatch::web
