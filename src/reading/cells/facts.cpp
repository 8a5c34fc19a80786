#include "reading/cells/facts.hpp"

#include <array>
#include <cmath>

#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "model/limits.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"
#include "reading/cells/values.hpp"

namespace distmatch::table {
namespace {

constexpr auto fact_words = std::to_array<std::pair<Role, std::string_view>>({
    {Role::points, "points|pts|duty points|shift points|punkte|puntos|punti|punten"},
    {Role::tag, "tag|tags|type|day type|kind|category"},
    {Role::share, share_headings},
    {Role::carried, carried_headings},
    {Role::contract, contract_headings},
    {Role::label, label_headings},
    {Role::label,
     "label|role|team|team name|group|grade|level|seniority|department|rolle|gruppe|equipe|equipo"},
});

// Each is the tag of the slots that its line marks.
constexpr std::string_view occasion_headings =
    "holiday|holidays|bank holiday|public holiday|school holiday|school holidays|is holiday|weekend|is "
    "weekend|"
    "feiertag|ferien|jour ferie|ferie|festivo|feestdag";

// "Senior?" gives "senior".
std::string heading_as_word(std::string_view heading) {
  std::string word = fold(heading);
  while (!word.empty() && std::string_view("?: ").find(word.back()) != std::string_view::npos)
    word.pop_back();
  return word.starts_with("is ") || word.starts_with("is_") ? word.substr(3) : word;
}

}  // namespace

std::optional<Role> fact_of(std::string_view heading) {
  const std::string phrase = phrase_of(heading);
  for (const auto& [role, words] : fact_words) {
    if (is_one_of(phrase, words)) return role;
  }
  return is_one_of(phrase, occasion_headings) ? std::optional(Role::tag) : std::nullopt;
}

bool is_placeholder(std::string_view text) { return is_one_of(fold(text), "-|–|—|n/a|none"); }

bool suits(Role role, std::string_view text) {
  if (is_placeholder(text)) return true;
  if (role == Role::tag || role == Role::label)
    return !text.starts_with('#') && text.size() <= limits::name_bytes;
  if (role != Role::share) {
    // Too many decimals are an error in that cell, and no reason to skip the whole line.
    const auto number = parse_number(fold(text));
    return number && number->value >= 0 && number->value <= limits::points;
  }
  const auto share = parse_share(text);
  return share && share->value >= 0.01 && share->value <= 1000;
}

std::optional<bool> tick_in(std::string_view text) {
  const Answer answer = Values::classify_by_default(text);
  if (answer.kind > Answer::bit) return std::nullopt;
  return answer.kind == Answer::yes ? answer.value != maybe_weight : answer.value == 1;
}

std::vector<std::string> words_in(const Cell& cell, const Cell* heading, Role role) {
  const std::string_view title = heading != nullptr ? heading->text : "";
  const bool is_occasion = role == Role::tag && is_one_of(phrase_of(title), occasion_headings);
  const bool lists = title.empty() || (fact_of(title) == role && !is_occasion);
  const auto tick = tick_in(name_in(cell));
  if (is_occasion || (tick && !lists)) {
    if (!tick.value_or(true)) return {};
    return {heading_as_word(title)};
  }
  std::vector<std::string> words = parts_of(cell.original, ",;/|\n");
  for (std::string& word : words) word = fold(word);
  return words;
}

int Share::percent(bool is_factor) const {
  const double whole = std::round(is_factor && !has_percent_sign ? 100 * value : value);
  if (whole < 1 || whole > limits::points)
    throw Error("a share must be from 1% to 1000000%; a max load of 0 gives someone no duties");
  return static_cast<int>(whole);
}

std::optional<Share> parse_share(std::string_view text) {
  std::string plain = fold(text);
  const bool has_sign = plain.ends_with('%');
  if (has_sign) plain.pop_back();
  if (is_one_of(plain, "full time|full-time|fulltime|full")) return Share{100, true};
  const auto number = parse_number(tidy(plain));
  return number ? std::optional(Share{number->value, has_sign}) : std::nullopt;
}

}  // namespace distmatch::table
