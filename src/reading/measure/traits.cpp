#include "reading/measure/traits.hpp"

#include <algorithm>

#include "formats/text/numbers.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t longest_code = 3;
constexpr std::size_t longest_short_name = 3;  // "Sam" and "Don" also begin weekdays, and "Al" means "to"
constexpr int first_year = 1970;
constexpr int last_year = 2199;

void set_trait(Traits& traits, Trait trait, bool is_so = true) {
  traits.bits[static_cast<std::size_t>(trait)] = is_so;
}

void measure_days(const Cell& cell, Traits& traits) {
  DayList list = parse_day_list(cell);
  const bool needs_month = !list.unknown.empty() && list.fault.empty();
  if (needs_month) list = parse_day_list(cell, Date{2000, 1, 1});
  const auto is_real = [](const DateText& date) { return date.day(0) || date.day(1) || date.has_year(); };
  if (!needs_month && !list.stretches.empty() && !is_real(list.stretches[0].first)) return;  // "1/0"
  set_trait(traits, needs_month ? Trait::day_numbers : Trait::days, list.size() > 0 || !list.fault.empty());
  set_trait(traits, Trait::nothing, list.size() == 0 && list.unknown.empty());
  const bool is_long = !list.stretches.empty() && (list.stretches[0].rule || list.stretches[0].last);
  set_trait(traits, Trait::several, list.size() > 1 || !list.rules.empty() || !list.weeks.empty() || is_long);
  set_trait(traits, Trait::date,
            (!needs_month && !list.stretches.empty()) || find_date(cell.text.substr(0, 100)));
}

// "15:31:42" or "15:31.42", but not "15:30:00".
bool has_seconds(std::string_view time) {
  const std::vector<Token> tokens = Scanner(time).tokens;
  const auto hour = std::ranges::find_if(tokens, [](const Token& token) { return token.digits > 0; });
  return tokens.end() - hour > 5 && hour[1].text == ":" && is_one_of(hour[3].text, ":|.") &&
         hour[4].value > 0;
}

Traits measure_number(const Cell& cell, Answer answer) {
  Traits traits{.sort = Sort::answer};
  const int whole = parse_digits(cell.text).value_or(-1);
  set_trait(traits, Trait::number);
  set_trait(traits, Trait::value);
  set_trait(traits, Trait::tick, answer.kind == Answer::bit);
  set_trait(traits, Trait::whole, whole >= 0);
  set_trait(traits, Trait::day_of_month, whole >= 1 && whole <= longest_month);
  set_trait(traits, Trait::month, whole >= first_year && whole <= last_year);
  set_trait(traits, Trait::serial, answer.value > last_year && date_in_label(cell.text));
  if (cell.text.find(',') != std::string_view::npos) measure_days(cell, traits);
  return traits;
}

Traits measure_text(const Cell& cell, const Values& values, Answer answer) {
  const std::string_view text = cell.text;
  Traits traits{.topic = topic_of(text), .sense = sense_of(text)};
  const bool is_mark = answer.kind != Answer::text && !answer.is_other;
  const bool is_short = text.size() <= longest_short_name;
  set_trait(traits, Trait::mark, is_mark);
  set_trait(traits, Trait::value, answer.lists_shifts || values.is_word(text));
  set_trait(traits, Trait::tick, traits.has(Trait::value));
  set_trait(traits, Trait::absence, traits.sense != Sense::none && speaks_of_absence(text));
  set_trait(traits, Trait::code, text.size() <= longest_code && std::ranges::all_of(text, [](char c) {
                                   return c >= 'A' && c <= 'Z';
                                 }));
  const bool may_be_name = is_short && (labels_slot(traits.topic) || limits_resource(traits.topic)) &&
                           !is_one_of(bare(text), "day|tag|kw|wk");
  const bool asks = traits.sense != Sense::none && !is_mark && parse_request(text).sense == Sense::none;
  set_trait(traits, Trait::heading,
            (traits.topic != Topic::none && !may_be_name) || asks || rank_of_choice(text) > 0);
  if (is_mark) {
    traits.sort = Sort::answer;
    return traits;
  }
  measure_days(cell, traits);
  const auto timed = traits.has(Trait::date) ? find_date(text) : std::nullopt;
  set_trait(traits, Trait::stamp, timed && has_seconds(timed->rest));
  set_trait(traits, Trait::weekday, weekday_in(without_question(text)).has_value());
  set_trait(traits, Trait::month, parse_month(text, true).has_value());
  set_trait(traits, Trait::day_of_month, is_day_of_month(text));
  set_trait(traits, Trait::time,
            traits.topic == Topic::none &&
                (sounds_like_slot(text) || parse_hours(text) || shift_times(text).start));
  set_trait(traits, Trait::note,
            reads_like_note(text, false) || text.ends_with(':') || text.starts_with("http"));
  if (traits.has(Trait::date) || traits.has(Trait::weekday) || traits.has(Trait::day_of_month) ||
      (traits.has(Trait::days) && !is_short)) {
    traits.sort = Sort::day;
  } else if (traits.has(Trait::time) || traits.has(Trait::day_numbers)) {
    traits.sort = Sort::time;
  }
  return traits;
}

}  // namespace

Traits Measurer::of(const Cell& cell) {
  if (const auto found = known_.find(cell.text); found != known_.end()) return found->second;
  const Answer answer = values_.classify(cell.text);
  // Numbers are quick to measure, and may all differ.
  if (answer.kind == Answer::bit || answer.kind == Answer::number) return measure_number(cell, answer);
  return known_[cell.text] = measure_text(cell, values_, answer);
}

void Tally::add(const Cell& cell, const Traits& traits) {
  ++filled;
  for (std::size_t trait = 0; trait < trait_count; ++trait) counts.at(trait) += traits.bits[trait] ? 1 : 0;
  texts.insert(cell.text);
}

}  // namespace distmatch::table
