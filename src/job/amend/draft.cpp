#include "job/amend/draft.hpp"

#include <algorithm>

#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "formats/text/words.hpp"
#include "job/amend/finder.hpp"

namespace distmatch::table {
namespace {

// "night" for "2027-03-01 Night 22:00-06:00" or "Mon night". A date or a number is no such word.
bool tag_by_name(InstanceData& data, const std::string& word) {
  if (word.find_first_not_of("0123456789-") == std::string::npos) return false;
  bool any = false;
  for (Slot& slot : data.slots) {
    const auto dated = parse_slot_name(slot.name);
    if (!has_words(dated ? dated->shift : slot.name, word)) continue;
    add_tag(slot, word);
    any = true;
  }
  return any;
}

}  // namespace

bool has_words(std::string_view text, std::string_view words) {
  return (' ' + fold(text) + ' ').find(' ' + fold(words) + ' ') != std::string::npos;
}

void add_tag(Slot& slot, const std::string& tag) {
  if (std::ranges::count(slot.tags, tag) == 0) slot.tags.push_back(tag);
}

std::string like_word(std::string_view typed, const std::set<std::string>& known) {
  if (known.empty()) return ", or any other";
  std::string hint = did_you_mean(typed, {known.begin(), known.end()});
  if (!hint.empty()) return hint;
  return "; there are " + enumerate(mapped(known, quote));
}

std::set<std::string> RotaDraft::tags() const {
  std::set<std::string> all;
  for (const Slot& slot : data.slots) all.insert(slot.tags.begin(), slot.tags.end());
  for (const auto& given : tagged) all.insert(given.first);
  return all;
}

void RotaDraft::give_tag(const std::string& name, Selection selection) {
  for (Slot& slot : data.slots) {
    if (selection.has(slot)) add_tag(slot, name);
  }
  tagged.emplace_back(name, std::move(selection));
}

std::optional<std::string> RotaDraft::find_tag(std::string_view text) {
  std::string wanted = tidy(text);
  const std::set<std::string> known = tags();
  if (known.contains(wanted)) return wanted;
  std::string folded = fold(parse_clock(wanted).value_or(wanted));
  for (const std::string& name : known) {
    if (fold(name) == folded) return name;
  }
  if (folded == "all") return "";
  const unsigned days = weekdays_meant(folded);
  if (days == 0) return tag_by_name(data, folded) ? std::optional(folded) : std::nullopt;
  if (std::ranges::none_of(data.slots, [](auto& s) { return weekday_of_slot(s).has_value(); }))
    return std::nullopt;
  give_tag(folded, {.weekdays = days});
  return folded;
}

std::string RotaDraft::tag(std::string_view text) {
  if (auto found = find_tag(text)) return std::move(*found);
  throw Error("no slot has the tag " + quote(tidy(text)) + like_word(tidy(text), tags()));
}

int RotaDraft::resource(std::string_view name) const {
  if (const auto found = NameFinder(data.resources).find(name)) return *found;
  throw Error("there is no resource " + quote(tidy(name)) + like_name(tidy(name), data.resources));
}

std::vector<int> RotaDraft::labelled(std::string_view label) const {
  const std::string wanted = fold(label);
  std::vector<int> found;
  for (int r = 0; r < std::ssize(labels); ++r) {
    if (std::ranges::count(labels[r], wanted) > 0) found.push_back(r);
  }
  return found;
}

}  // namespace distmatch::table
