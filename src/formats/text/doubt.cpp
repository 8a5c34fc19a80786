#include "formats/text/doubt.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace distmatch::table {
namespace {

// The text as one word of a shell's command line: in quotes, unless it needs none.
std::string shell_word(std::string_view text) {
  const auto is_plain = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '+' && c <= ':') || c == '=' || c == '_';
  };
  std::string shown = printable(text);
  if (!text.empty() && std::ranges::all_of(text, is_plain)) return shown;
  // Double quotes work in every shell, but some characters stay active within them.
  if (shown.find_first_of("\"$`\\!") == std::string::npos) return '"' + shown + '"';
  std::string word = "'";
  for (const char c : shown) word += c == '\'' ? std::string("'\\''") : std::string(1, c);
  return word + '\'';
}

std::string as_flags(const Settings& settings) {
  return joined(settings, " ", [](const Setting& one) {
    const std::string flag = "--" + std::string(one.name);
    return one.argument().empty() ? flag : flag + ' ' + shell_word(one.argument());
  });
}

Message numbered(const std::vector<Doubt>& doubts) {
  Message all = doubts[0].message();
  for (std::size_t i = 1; i < doubts.size(); ++i)
    all += say(" [question {} of {}] {}", i + 1, doubts.size(), doubts[i].message());
  return all;
}

}  // namespace

DoubtError::DoubtError(const std::vector<Doubt>& raised) : Fault(numbered(raised)), doubt(raised.at(0)) {}

Settings operator+(Settings first, const Settings& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

Message Location::before(const Message& message) const {
  if (name.empty()) return message;
  return (is_setting ? command_only(name + ": ") : Message(name + ": ")) + message;
}

Location in_setting(std::string_view name) { return {.name = "--" + std::string(name), .is_setting = true}; }

std::string Doubt::Answer::flags() const { return as_flags(settings); }

std::vector<Doubt::Answer> Doubt::listed_answers() const {
  std::vector<Answer> listed = answers;
  std::erase_if(listed, [](const Answer& answer) { return answer.is_implied; });
  return listed;
}

Message Doubt::message() const {
  std::string advice;
  const char* joint = "; give ";
  for (const Answer& answer : listed_answers()) {
    advice += joint + answer.flags() + (answer.condition.empty() ? "" : " if " + answer.condition.text());
    if (!answer.meaning.empty()) advice += " (then " + answer.meaning.text() + ')';
    joint = answer.condition.empty() && answer.meaning.empty() ? " or " : ", or ";
  }
  return place.before(advice.empty() ? observation : observation + command_only(advice));
}

Doubt request_for(std::string_view name, Location place, Message observation) {
  return {std::move(place),
          std::move(observation),
          {{.settings = setting(name), .is_implied = true}},
          Doubt::Kind::request};
}

Message or_else(const Settings& settings) { return command_only(" (else " + as_flags(settings) + ')'); }

}  // namespace distmatch::table
