#include "reading/build/slot_table.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "model/shift_times.hpp"
#include "reading/build/slots.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_implied_slots = 2'000'000;

bool is_weekly(const Label& label) {
  return !label.date && weekday_in(label.text) && !week_number(label.text) && !is_day_of_month(label.text) &&
         label.text.find('#') == std::string::npos;
}

// For labels that come up in any order: those of weekdays are put in the order of the week and the clock.
std::vector<int> make_slots_by_week(const std::vector<Label>& labels, Account& account) {
  std::vector<int> order = ascending_indices(labels.size());
  const auto times = mapped(labels, [](const Label& label) {
    const auto [day, rest] = weekday_in(label.text).value_or(std::pair(0, ""));
    return std::pair(day, shift_times(rest).start.value_or(0));
  });
  std::ranges::stable_sort(order, {}, [&](int label) { return times[label]; });
  const std::vector<int> slots =
      make_slots(mapped(order, [&](int label) { return labels[label]; }), true, account);
  return mapped(places_in(order), [&](int place) { return slots[place]; });
}

}  // namespace

void require_room_for(std::size_t slots) {
  if (slots > most_implied_slots)
    throw Fault(say("the {table} stands for more than {} {slots}", most_implied_slots));
}

SlotTable::SlotTable(const std::vector<Label>& labels, bool in_order, Account& account) : account_(&account) {
  const Reading& reading = account.reading;
  const std::vector<Shift>& shifts = reading.values.shifts();
  // The labels may be the times, and the cells list the weekdays.
  const bool lists_weekdays =
      !shifts.empty() && !labels[0].date && !weekday_in(labels[0].text) &&
      std::ranges::all_of(shifts, [](const Shift& shift) { return weekday_in(shift.name).has_value(); });
  if (!shifts.empty()) require_room_for(labels.size() * shifts.size());
  std::vector<Label> all;
  for (const Label& label : labels) {
    starts_.push_back(all.size());
    for (int shift = 0; shift < std::max<int>(1, static_cast<int>(shifts.size())); ++shift) {
      shift_of_.push_back(shift);
      Label& own = all.emplace_back(label);
      if (!shifts.empty()) own.add_shift(shifts[shift].name);
      if (lists_weekdays) own.text = shifts[shift].name + ' ' + std::string(trim(label.text, "[] "));
    }
  }
  starts_.push_back(all.size());
  const bool are_weekly = std::ranges::all_of(all, is_weekly);
  if (are_weekly && reading.hints.range) {
    slot_of_ = make_slots(repeat_weekly(all, *reading.hints.range), in_order, account);
  } else if (are_weekly && (lists_weekdays || (!in_order && reading.layout == Layout::choices))) {
    slot_of_ = make_slots_by_week(all, account);
  } else {
    slot_of_ = make_slots(all, in_order, account);
  }
}

std::vector<Label> SlotTable::repeat_weekly(const std::vector<Label>& labels, DayRange period) {
  require_room_for(labels.size() * ((period.last - period.first) / days_a_week + 1));
  std::vector<Label> dated;
  std::vector<int> shifts;
  std::vector<std::size_t> moved_to;
  for (std::size_t i = 0; i < labels.size(); ++i) {
    moved_to.push_back(dated.size());
    const auto [day_of_week, rest] = weekday_in(labels[i].text).value();
    const Day first = period.first + (day_of_week - weekday(period.first) + days_a_week) % days_a_week;
    for (Day day = first; day <= period.last; day += days_a_week) {
      if (!account_->reading.hints.includes(day)) continue;
      dated.push_back({labels[i].cell, iso(day), DateText::of(to_date(day))});
      if (!rest.empty()) dated.back().add_shift(rest);
      shifts.push_back(shift_of_[i]);
    }
  }
  if (dated.empty()) throw bad_setting("dates", say("none of the {table}'s weekdays lies in this period"));
  moved_to.push_back(dated.size());
  for (std::size_t& start : starts_) start = moved_to[start];
  shift_of_ = std::move(shifts);
  account_->remarks.emplace_back("each weekday repeats in every week of " + rule_name("dates"));
  return dated;
}

int SlotTable::first(std::size_t label) const {
  const auto slots = std::span(slot_of_).subspan(starts_[label], starts_[label + 1] - starts_[label]);
  const auto found = std::ranges::find_if(slots, [](int slot) { return slot >= 0; });
  return found == slots.end() ? -1 : *found;
}

void SlotTable::add(std::size_t label, int resource, const Value& value) const {
  for_each(label, [&](int slot, int shift) {
    const std::optional<double> weight = value.weight_in(shift);
    if (!weight) return;
    account_->data.edges.push_back({slot, resource, *weight});
    if (value.pinned) account_->data.pinned.push_back({slot, resource});
  });
}

}  // namespace distmatch::table
