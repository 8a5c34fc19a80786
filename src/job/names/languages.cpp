// WHO, TAG and DAYS: how a draft finds the people, tags and slots that a rule names.
#include <algorithm>

#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "reading/dates/recurrence.hpp"

namespace distmatch::job {
namespace {

using table::fold;
using table::tidy;

Selection passing(std::function<bool(const Slot&)> test) { return {.tests = {std::move(test)}}; }

// Rules add and replace slots and resources, so the finder is made anew whenever they have changed.
template <class Named>
table::NameFinder& finder_of(const std::vector<Named>& items, std::optional<table::NameFinder>& kept) {
  return kept && kept->is_of(items) ? *kept : kept.emplace(items);
}

bool is_unit(std::string_view word) { return table::is_one_of(fold(word), "points|weeks|off"); }

bool has_weekdays(const InstanceData& data) {
  return std::ranges::any_of(data.slots, [](const Slot& slot) { return weekday_of_slot(slot).has_value(); });
}

// The ends of "A..B". Without the dots, both are the text.
std::pair<std::string, std::string> ends_of(std::string_view text) {
  const std::size_t dots = text.find("..");
  return {tidy(text.substr(0, dots)), tidy(dots == std::string_view::npos ? text : text.substr(dots + 2))};
}

// A bit for each day from the first weekday to the last; none unless both are weekdays.
unsigned weekdays_between(const std::string& first, const std::string& last) {
  if (first == last) return weekdays_meant(fold(first));
  const auto from = table::weekday_of(fold(first));
  const auto to = table::weekday_of(fold(last));
  unsigned days = 0;
  for (int step = 0; from && to && step <= (*to - *from + 7) % 7; ++step) days |= 1U << (*from + step) % 7;
  return days;
}

}  // namespace

std::string like_word(std::string_view typed, const std::set<std::string>& known) {
  if (known.empty()) return ", or any other";
  std::string hint = did_you_mean(typed, {known.begin(), known.end()});
  if (!hint.empty()) return hint;
  return "; there are " + table::enumerate(mapped(known, quote));
}

bool Draft::knows(Blank::Type type, std::string_view name) {
  using enum Blank::Type;
  if (type == person) return find_person(name).has_value();
  if (type == who || type == people || type == label) return find_person(name) || !labelled(name).empty();
  if (type == tag) return has_tag(name);
  if (type == Blank::Type::counted) {
    const std::size_t colon = name.rfind(':');
    if (has_tag(name)) return true;
    return is_unit(name.substr(colon + 1)) &&
           (colon == std::string_view::npos || has_tag(name.substr(0, colon)));
  }
  const auto is_slot = [&](std::string_view text) {
    return finder_of(data.slots, slots_).find(text).has_value();
  };
  if (is_slot(name)) return true;
  // In a list, "monday,2027-03-01" is two items, though "Monday, 1 March" by itself would be a date.
  const std::vector<std::string_view> items = split_at(name, ",");
  const auto is_weekday = [](std::string_view item) { return weekdays_meant(fold(item)) != 0; };
  if ((type == slot || std::ranges::none_of(items, is_weekday)) && find_day(name)) return true;
  if (type == slot) return false;
  if (const auto hints = hints_for_dates(); hints && table::parse_recurrence(name, *hints)) return true;
  if (items.size() > 1) return false;  // most likely it is several items
  const auto [first, last] = ends_of(name);
  return weekdays_between(first, last) != 0 || (find_day(first) && find_day(last)) ||
         (is_slot(first) && is_slot(last)) || has_tag(name);
}

std::optional<int> Draft::find_person(std::string_view name) {
  return finder_of(data.resources, people_).find(name);
}

int Draft::person(std::string_view name) {
  if (const auto found = find_person(name)) return *found;
  if (!labelled(name).empty())
    throw UnknownName(say("{} is a label, and this rule needs one {resource}", quote(tidy(name))));
  throw UnknownName(
      say("there is no {resource} {}{}", quote(tidy(name)), like_name(tidy(name), data.resources)));
}

std::vector<int> Draft::who(std::string_view name) {
  if (const auto found = find_person(name)) return {*found};
  if (std::vector<int> holders = labelled(name); !holders.empty()) return holders;
  std::vector<std::string_view> known;
  for (const Resource& resource : data.resources) known.emplace_back(resource.name);
  for (const Texts& own : labels) known.insert(known.end(), own.begin(), own.end());
  throw UnknownName(say("there is no {resource} {}{}", quote(tidy(name)), did_you_mean(tidy(name), known)));
}

std::vector<int> Draft::labelled(std::string_view label) const {
  const std::string wanted = fold(label);
  std::vector<int> found;
  for (int resource = 0; resource < std::ssize(labels); ++resource) {
    if (std::ranges::count(labels[resource], wanted) > 0) found.push_back(resource);
  }
  return found;
}

std::set<std::string> Draft::all_labels() const {
  std::set<std::string> all;
  for (const Texts& own : labels) all.insert(own.begin(), own.end());
  return all;
}

std::set<std::string> Draft::tags() const {
  std::set<std::string> all;
  for (const Slot& slot : data.slots) all.insert(slot.tags.begin(), slot.tags.end());
  for (const auto& given : past.tagged) all.insert(given.first);
  return all;
}

void Draft::give_tag(const std::string& name, Selection selection) {
  for (Slot& slot : data.slots) {
    if (selection.has(slot)) add_tag(slot, name);
  }
  past.tagged.emplace_back(name, std::move(selection));
}

std::optional<Draft::Tag> Draft::find_single_tag(std::string_view text) const {
  const auto existing = [](const std::string& name) { return Tag{name, with_tag(name)}; };
  const std::string wanted = tidy(text);
  const std::set<std::string> known = tags();
  if (known.contains(wanted)) return existing(wanted);
  const std::string folded = fold(table::parse_clock(wanted).value_or(wanted));
  for (const std::string& name : known) {
    if (fold(name) == folded) return existing(name);
  }
  if (folded == "all") return existing("");
  if (const unsigned days = weekdays_meant(folded); days != 0)
    return has_weekdays(data) ? std::optional(Tag{folded, {.weekdays = days}, true}) : std::nullopt;

  // "night" for "2027-03-01 Night 22:00-06:00" or "Mon night". A date or a number is no such word.
  const auto names_it = [folded](const Slot& slot) {
    return has_words(slot.time ? slot.time->shift : slot.name, folded);
  };
  if (folded.find_first_not_of("0123456789-") == std::string::npos ||
      std::ranges::none_of(data.slots, names_it))
    return std::nullopt;
  return Tag{folded, passing(names_it), true};
}

std::optional<Draft::Tag> Draft::find_tag(std::string_view text) const {
  auto single = find_single_tag(text);
  if (single || text.find('+') == std::string_view::npos) return single;
  std::vector<Tag> parts;
  for (const std::string_view part : split_at(text, "+")) {
    single = find_single_tag(part);
    if (!single) return std::nullopt;
    parts.push_back(std::move(*single));
  }
  const auto has_all = [parts](const Slot& slot) {
    return std::ranges::all_of(parts, [&](const Tag& part) { return part.slots.has(slot); });
  };
  return Tag{joined(parts, "+", [](const Tag& part) { return part.name.empty() ? "all" : part.name; }),
             passing(has_all), true};
}

std::string Draft::tag(std::string_view text) {
  if (auto found = find_tag(text)) {
    if (found->is_new) give_tag(found->name, std::move(found->slots));
    return found->name;
  }
  const std::vector<std::string_view> parts = split_at(text, "+");
  const std::string unknown =
      tidy(*std::ranges::find_if_not(parts, [&](auto part) { return has_tag(part); }));
  throw UnknownName(say("no {slot} has the tag {}{}", quote(unknown), like_word(unknown, tags())));
}

Draft::Counted Draft::counted(std::string_view text) {
  const std::size_t colon = text.rfind(':');
  if (has_tag(text) || !is_unit(text.substr(colon + 1))) return {tag(text), ""};
  return {colon == std::string_view::npos ? "" : tag(text.substr(0, colon)), fold(text.substr(colon + 1))};
}

std::optional<table::DateHints> Draft::hints_for_dates() const {
  if (data.slots.empty() || !data.slots.front().time || !data.slots.back().time) return std::nullopt;
  const auto [first, last] = std::minmax(data.slots.front().time->date, data.slots.back().time->date);
  table::DateHints hints = table::date_hints({.date_order = options.date_order});
  hints.range = table::DayRange{first, last};
  return hints;
}

std::optional<Day> Draft::find_day(std::string_view text) const {
  const auto hints = hints_for_dates();
  const auto found = hints ? table::find_date(tidy(text)) : std::nullopt;
  if (!found || !found->rest.empty()) return std::nullopt;
  std::vector<Message> unused;
  return table::settle({{found->date, {}, text}}, *hints, unused)[0];
}

int Draft::find_slot(std::string_view text) {
  if (const auto found = finder_of(data.slots, slots_).find(text)) return *found;
  return table::find_slots({{text, ""}}, data, options)[0];
}

void Draft::add_days(const std::string& item, Selection& selection) {
  const auto [first, last] = ends_of(item);
  if (const unsigned days = weekdays_between(first, last); days != 0 && has_weekdays(data)) {
    selection.weekdays |= days;
    return;
  }
  if (const auto hints = hints_for_dates()) {
    if (const auto recurring = table::parse_recurrence(item, *hints)) {
      selection.tests.emplace_back(
          [recurring](const Slot& slot) { return slot.time && recurring->contains(slot.time->date); });
      return;
    }
  }
  const auto from = find_day(first);
  const auto to = find_day(last);
  if (from && to) {
    if (*to < *from) throw Error(quote(item) + " ends before it begins");
    return selection.dates.push_back({*from, *to});
  }
  const int whole = finder_of(data.slots, slots_).find(item).value_or(-1);
  const int first_slot = whole >= 0 ? whole : find_slot(first);
  const int last_slot = whole >= 0 ? whole : find_slot(last);
  if (first_slot >= 0 && last_slot >= 0) {
    if (last_slot < first_slot) throw Error(quote(item) + " ends before it begins");
    for (int slot = first_slot; slot <= last_slot; ++slot) selection.names.insert(data.slots[slot].name);
    return;
  }
  if (const auto found = find_tag(item)) {
    selection.tests.emplace_back([found](const Slot& slot) { return found->slots.has(slot); });
    return;
  }
  const std::string& unknown = first_slot < 0 && !from ? first : last;
  std::vector<std::string_view> words;
  for (int day = 0; day < 7 && has_weekdays(data); ++day) words.push_back(weekday_name(day));
  const std::set<std::string> known_tags = tags();
  words.insert(words.end(), known_tags.begin(), known_tags.end());
  const std::string hint = did_you_mean(unknown, words);
  throw UnknownName(say("there is no day or {slot} {}{}", quote(unknown),
                        hint.empty() ? like_name(unknown, data.slots) : hint));
}

Selection Draft::days(const Texts& items) {
  Selection selection;
  for (const std::string& item : items) add_days(item, selection);
  return selection;
}

}  // namespace distmatch::job
