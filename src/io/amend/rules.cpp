#include "io/amend/rules.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "io/amend/finder.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"

namespace distmatch::table {
namespace {

// The days of the week that "weekend", "weekdays", "fri" or "Fridays" stands for; bit 0 is Monday.
unsigned weekdays_meant(const std::string& tag) {
  if (is_one_of(tag, "weekend|weekends")) return 0b1100000;
  if (is_one_of(tag, "weekday|weekdays")) return 0b0011111;
  const auto day = weekday_of(tag);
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

// The instance's spelling of the tag. One for days of the week is given to the slots that are named so.
std::optional<std::string> provide_tag(InstanceData& data, const std::string& wanted) {
  std::set<std::string> tags;
  for (const Slot& slot : data.slots) tags.insert(slot.tags.begin(), slot.tags.end());
  if (tags.contains(wanted)) return wanted;
  const std::string folded = fold(parse_clock(wanted).value_or(wanted));
  for (const auto& tag : tags) {
    if (fold(tag) == folded) return tag;
  }
  const unsigned days = weekdays_meant(folded);
  bool any_weekday = false;
  for (Slot& slot : data.slots) {
    const auto day = days != 0 ? weekday_of_slot(slot) : std::nullopt;
    any_weekday = any_weekday || day;
    if (day && (days >> *day & 1U) != 0) slot.tags.push_back(folded);
  }
  return any_weekday ? std::optional(folded) : std::nullopt;
}

[[noreturn]] void fail_tag(const InstanceData& data, std::string_view text, std::string_view tag) {
  std::set<std::string> tags;
  for (const Slot& slot : data.slots) {
    for (const auto& known : slot.tags) tags.insert(quote(known));
  }
  throw Error(
      fmt::format("{}: no slot has the tag {}{}", quote(text), quote(tag),
                  tags.empty() ? ", or any other" : "; there are " + enumerate({tags.begin(), tags.end()})));
}

Quota parse_quota_range(std::string_view text, std::size_t equals) {
  const std::string range = equals == std::string_view::npos ? "" : tidy(text.substr(equals + 1));
  const std::size_t dots = range.find("..");
  const std::string low = tidy(range.substr(0, dots));
  const std::string high = dots == std::string::npos ? low : tidy(range.substr(dots + 2));
  Quota quota{.min = parse_digits(low).value_or(0), .max = parse_digits(high)};
  if (equals == 0 || (low.empty() && high.empty()) || (!low.empty() && !parse_digits(low)) ||
      (!high.empty() && !quota.max)) {
    throw Error(quote(text) + " is not TAG=MIN..MAX, such as weekend=1..3, weekend=..2 or Ann:friday=1");
  }
  if (quota.max && quota.min > *quota.max) throw Error(quote(text) + ": the least is above the most");
  return quota;
}

}  // namespace

void add_quota(InstanceData& data, std::string_view text) {
  const std::size_t equals = text.rfind('=');
  Quota quota = parse_quota_range(text, equals);
  std::string_view subject = text.substr(0, equals);
  auto tag = provide_tag(data, tidy(subject));
  // Both a name and a tag such as "08:00" may have a colon in it.
  NameFinder resources(data.resources);
  for (std::size_t colon = 0; !tag && (colon = subject.find(':', colon)) != std::string_view::npos; ++colon) {
    quota.resource = resources.find(subject.substr(0, colon));
    if (!quota.resource) continue;
    tag = provide_tag(data, tidy(subject.substr(colon + 1)));
    if (!tag) fail_tag(data, text, subject.substr(colon + 1));
  }
  if (!tag && subject.find(':') != std::string_view::npos && !parse_clock(subject)) {
    throw Error(
        fmt::format("{}: there is no resource {}", quote(text), quote(subject.substr(0, subject.find(':')))));
  }
  if (!tag) fail_tag(data, text, subject);
  quota.tag = *tag;
  data.quotas.push_back(std::move(quota));
}

void add_pin(InstanceData& data, std::string_view text, const Options& options) {
  NameFinder resources(data.resources);
  std::string fault = " is not SLOT=RESOURCE, such as 2027-01-11=Ann";
  for (std::size_t equals = 0; (equals = text.find('=', equals)) != std::string_view::npos; ++equals) {
    const std::string_view left = text.substr(0, equals);
    const std::string_view right = text.substr(equals + 1);
    if (equals == text.find('=')) fault = ": there is no resource " + quote(right);
    for (const auto& [slot_text, name] : {std::pair(left, right), std::pair(right, left)}) {
      const auto resource = resources.find(name);
      if (!resource) continue;
      const Assignment pin{find_slots({{slot_text, ""}}, data, options)[0], *resource};
      fault = ": there is no slot " + quote(slot_text);
      if (pin.slot < 0) continue;
      if (std::ranges::none_of(data.edges,
                               [&](auto& e) { return e.slot == pin.slot && e.resource == pin.resource; })) {
        throw Error(fmt::format("{}: {} is not available for {}; make that pair possible in the file first",
                                quote(text), quote(data.resources[pin.resource].name),
                                quote(data.slots[pin.slot].name)));
      }
      if (std::ranges::count(data.pinned, pin) == 0) data.pinned.push_back(pin);
      return;
    }
  }
  throw Error(quote(text) + fault);
}

}  // namespace distmatch::table
