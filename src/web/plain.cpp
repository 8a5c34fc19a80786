#include "web/plain.hpp"

#include <fmt/core.h>

#include <array>

#include "base/dates.hpp"
#include "web/forms.hpp"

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
    {"assignments", "duties"},
    {"demand", "need"},
    {"quota", "limit"},
    {"table", "sheet"},
});

constexpr auto organisers_phrases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"its demand is", "needs"},
    {R"(is not a weight, yes, maybe, no or "!")", "is not an answer that distmatch knows"},
});

bool is_word_character(char c) {
  return static_cast<unsigned char>(c) > 127 || std::isalnum(c) != 0 || c == '-';
}

std::size_t end_of_word(std::string_view text) {
  return std::ranges::find_if_not(text, is_word_character) - text.begin();
}

// Takes a flag off the front, with its value if one follows, and gives the name of its sentence.
std::string take_flag(std::string_view& text) {
  const std::string name(text.substr(0, end_of_word(text)));
  text.remove_prefix(name.size());
  std::string value;
  if (text.starts_with(' ')) {
    const std::string_view next = text.substr(1, text.find_first_of(" ;)", 1) - 1);
    if (!next.starts_with('"') &&
        next.find_first_of("=0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ") != std::string_view::npos)
      value = next.substr(0, next.size() - (next.ends_with(',') ? 1 : 0));
    text.remove_prefix(value.empty() ? 0 : 1 + value.size());
  }
  if (name == "--rest" && value.ends_with('h')) return "“Hours of rest”";
  for (const Form& form : all_forms()) {
    if (form.flag.substr(0, form.flag.find(" {")) == name) return fmt::format("“{}”", form.name);
  }
  return name == "--balance" ? "even shares" : name.substr(2);
}

std::string reworded(std::string_view word) {
  for (const auto& [ours, theirs] : organisers_words) {
    if (word == ours) return std::string(theirs);
  }
  return duty_in_words(std::string(word));
}

}  // namespace

std::string plain(std::string_view message) {
  if (message.starts_with("--") && message.substr(end_of_word(message)).starts_with(": "))
    message.remove_prefix(end_of_word(message) + 2);
  message = message.substr(0, message.find("; `distmatch inspect`"));
  std::string text;
  while (!message.empty()) {
    std::size_t length = std::max<std::size_t>(end_of_word(message), 1);
    const auto begins = [&](const auto& phrase) { return message.starts_with(phrase.first); };
    if (const auto phrase = std::ranges::find_if(organisers_phrases, begins);
        phrase != organisers_phrases.end()) {
      length = phrase->first.size();
      text += phrase->second;
    } else if (message.starts_with(" (else --")) {
      length = std::min(message.find(')'), message.size() - 1) + 1;
    } else if (message.starts_with('"')) {
      length = std::min(message.find('"', 1), message.size() - 1) + 1;
      text += message.substr(0, length);
    } else if (message.starts_with("--") && length > 2) {
      text += take_flag(message);
      continue;
    } else {
      text += reworded(message.substr(0, length));
    }
    message.remove_prefix(length);
  }
  if (!text.empty() && !text.ends_with('.') && !text.ends_with('?')) text += '.';
  return capitalised(std::move(text));
}

std::string duty_in_words(const std::string& slot) {
  const auto name = parse_slot_name(slot);
  if (!name) return slot;
  const Date date = to_date(name->day);
  return fmt::format("{} {} {}{}{}", weekday_name(weekday(name->day)).substr(0, 3), date.day,
                     month_name(date.month), name->shift.empty() ? "" : " ", name->shift);
}

// A file's name, or an address, keeps its case.
std::string capitalised(std::string text) {
  const std::size_t end = end_of_word(text);
  const bool is_name = end + 1 < text.size() && (text[end] == '.' || text[end] == '@' || text[end] == '_');
  if (!is_name && !text.empty() && text[0] >= 'a' && text[0] <= 'z')
    text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text;
}

}  // namespace distmatch::web
