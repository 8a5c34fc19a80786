#include "job/amend/selection.hpp"

#include <algorithm>

#include "distmatch/error.hpp"
#include "job/amend/draft.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/syntax.hpp"
#include "reading/cells/keywords.hpp"
#include "reading/cells/lists.hpp"
#include "rules/rule.hpp"

namespace distmatch::table {
namespace {

bool select_weekdays(const std::string& first, const std::string& last, Selection& selection) {
  if (first == last) {
    selection.weekdays |= weekdays_meant(fold(first));
    return weekdays_meant(fold(first)) != 0;
  }
  const auto from = weekday_of(fold(first));
  const auto to = weekday_of(fold(last));
  if (!from || !to) return false;
  for (int i = 0; i <= (*to - *from + 7) % 7; ++i) selection.weekdays |= 1U << (*from + i) % 7;
  return true;
}

}  // namespace

unsigned weekdays_meant(const std::string& word) {
  if (is_one_of(word, "weekend|weekends")) return 0b1100000;
  if (is_one_of(word, "weekday|weekdays")) return 0b0011111;
  const auto day = weekday_of(word);
  return day ? 1U << *day : 0;
}

std::optional<int> weekday_of_slot(const Slot& slot) {
  if (const auto dated = parse_slot_name(slot.name)) return weekday(dated->day);
  for (const Token& token : Scanner(slot.name).tokens) {
    if (token.text.size() >= 3 && sounds_like_slot(token.text) && weekday_of(token.text))
      return weekday_of(token.text);
  }
  return std::nullopt;
}

bool Selection::has(const Slot& slot) const {
  if ((tag && rules::has_tag(slot, *tag)) || names.contains(slot.name)) return true;
  if (const auto day = weekdays != 0 ? weekday_of_slot(slot) : std::nullopt) {
    if ((weekdays >> *day & 1U) != 0) return true;
  }
  const auto dated = parse_slot_name(slot.name);
  return dated && std::ranges::any_of(days, [&](DayRange range) { return range.contains(dated->day); });
}

std::optional<Day> parse_day(std::string_view text, const InstanceData& data, const Options& options) {
  if (data.slots.empty()) return std::nullopt;
  const auto first = parse_slot_name(data.slots.front().name);
  const auto last = parse_slot_name(data.slots.back().name);
  const auto found = find_date(tidy(text));
  if (!first || !last || !found || !found->rest.empty()) return std::nullopt;
  DateHints hints = date_hints({.date_order = options.date_order});
  hints.range = DayRange{std::min(first->day, last->day), std::max(first->day, last->day)};
  std::vector<Message> unused;
  return settle({{found->date, {}, text}}, hints, unused)[0];
}

Selection parse_selection(std::string_view text, const InstanceData& data, const Options& options) {
  Selection selection;
  const std::vector<std::string> items = parts_of(text, ",");
  if (items.empty()) throw Error("this names no days");
  const bool has_weekdays =
      std::ranges::any_of(data.slots, [](const Slot& slot) { return weekday_of_slot(slot).has_value(); });
  for (const std::string& item : items) {
    const auto [first, last] = ends_of(item);
    if (has_weekdays && select_weekdays(first, last, selection)) continue;
    const auto from = parse_day(first, data, options);
    const auto to = parse_day(last, data, options);
    if (from && to) {
      if (*to < *from) throw Error(quote(item) + " ends before it begins");
      selection.days.push_back({*from, *to});
      continue;
    }
    const std::vector<int> slots = find_slots({{first, ""}, {last, ""}}, data, options);
    if (slots[0] < 0 || slots[1] < 0) {
      const std::string& unknown = slots[0] < 0 && !from ? first : last;
      std::vector<std::string_view> known;
      for (int day = 0; has_weekdays && day < 7; ++day) known.push_back(weekday_name(day));
      const std::string hint = did_you_mean(unknown, known);
      throw Error("there is no day or slot " + quote(unknown) +
                  (hint.empty() ? like_name(unknown, data.slots) : hint));
    }
    if (slots[1] < slots[0]) throw Error(quote(item) + " ends before it begins");
    for (int slot = slots[0]; slot <= slots[1]; ++slot) selection.names.insert(data.slots[slot].name);
  }
  return selection;
}

}  // namespace distmatch::table
