// The absences shape: one resource a row, with the days that it cannot take. Rows of one name add up,
// since dropping an answer could put someone on a day that they ruled out.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "distmatch/error.hpp"
#include "io/reading/build/slots.hpp"
#include "io/reading/cells/day_list.hpp"
#include "io/reading/propose/records.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

// Here a small file can ask for many edges, so the limit is below the general one.
constexpr std::int64_t most_resource_days = 50'000'000;

struct DaySet {
  std::vector<DayRange> ranges;
  unsigned weekdays = 0;

  // For each day of the period, whether it is in the set.
  [[nodiscard]] std::vector<bool> within(DayRange period) {
    std::vector<bool> marks(period.last - period.first + 1);
    std::ranges::sort(ranges, {}, &DayRange::first);
    Day next = period.first;
    for (const DayRange& range : ranges) {
      for (next = std::max(next, range.first); next <= std::min(range.last, period.last); ++next) {
        marks[next - period.first] = true;
      }
    }
    for (Day day = period.first; day <= period.last; ++day) {
      if ((weekdays >> weekday(day) & 1U) != 0) marks[day - period.first] = true;
    }
    return marks;
  }
};

class AbsencesReader {
 public:
  AbsencesReader(Context& context, DayRange period)
      : context_(context), period_(period), records_(context.table, Values(context.options)) {
    const Date first = to_date(period.first);
    if (period.last - period.first < 31 && first.month == to_date(period.last).month) month_ = first;
  }

  void read() {
    context_.shape = "absences";
    const std::vector<const Row*> rows = records_.to_read(context_);
    choose_columns();
    Roster roster(context_.data.resources);
    for (const Row* row : rows) {
      const auto resource = roster.find_or_add(*row, names_);
      if (!resource) fail(row->at(names_[0]->index), "the name is missing; fill it in or delete the row");
      if (*resource == std::ssize(answers_)) answers_.emplace_back();
      ++answers_[*resource].rows;
      read_row(*row, *resource);
    }
    if (std::ssize(answers_) * (period_.last - period_.first + 1) > most_resource_days) {
      throw Error(fmt::format("--dates: days times resources may be {} at most", most_resource_days));
    }
    place_dates();
    add_edges();
  }

 private:
  struct Answer {
    DaySet away;
    DaySet free;
    int rows = 0;
  };
  struct Mention {
    DayList::Stretch stretch;
    const Cell* cell = nullptr;
    int resource = 0;
    bool free = false;
  };

  void choose_columns() {
    names_ = records_.name_columns();
    for (const Topic topic : {Topic::none, Topic::identifier}) {
      for (const Column& c : records_.columns) {
        const bool is_first = &c == records_.columns.data() && topic == Topic::none && !c.holds_values();
        if (names_.empty() && c.topic == topic && c.sense == Sense::none && (c.holds_text() || is_first))
          names_ = {&c};
      }
    }
    if (names_.empty()) throw Error("there is no column of names; head it \"name\"");
    const Column* from = nullptr;
    for (const Column& column : records_.columns) {
      if (column.topic == Topic::from) from = &column;
      if (column.topic != Topic::to || from == nullptr) continue;
      start_of_[&column] = start_of_[from] = from;
      from = nullptr;
    }
    std::vector<std::string> away;
    std::vector<std::string> free;
    for (const Column& column : records_.columns) {
      if (lists_days(column)) {
        read_.insert(&column);
        has_free_ = has_free_ || column.sense == Sense::available;
        (column.sense == Sense::available ? free : away).push_back(column_name(column.index, column.heading));
      } else if (limits_resource(column.topic)) {
        context_.remarks.push_back("limits in " + column_name(column.index, column.heading));
      } else if (std::ranges::count(names_, &column) == 0) {
        context_.skip_column(column.index, column.heading);
      }
    }
    if (away.empty() && free.empty())
      throw Error("no column lists dates or weekdays; head it \"dates away\"");
    if (!away.empty()) context_.remarks.push_back("days away in " + enumerate(away));
    if (!free.empty()) context_.remarks.push_back("the only days free in " + enumerate(free));
  }

  [[nodiscard]] bool lists_days(const Column& column) const {
    if (is_unread(column.topic) || limits_resource(column.topic) || std::ranges::count(names_, &column) > 0)
      return false;
    // "Are you away at all?" asks for no days.
    const std::string_view heading = column.heading != nullptr ? column.heading->text : "";
    if (column.days == 0 && column.values == column.filled && heading.ends_with('?') && !find_date(heading) &&
        !sounds_like_slot(heading) &&
        is_one_of(bare(heading.substr(0, heading.find(' '))), "are|do|will|have|is")) {
      return false;
    }
    return column.sense == Sense::absent || labels_slot(column.topic) ||
           (column.sense != Sense::preferred && column.days > 0);
  }

  DayList parse(const Cell& cell) {
    DayList list = parse_day_list(cell, month_);
    if (!list.unknown.empty()) {
      if (cell.text.starts_with('#')) name_in(cell);
      fail(cell, fmt::format("cannot read {} as dates or weekdays; write them like "
                             "\"2027-01-12, 2027-01-18..2027-01-22, Fridays\"",
                             quote(list.unknown)));
    }
    if (list.has_remark) context_.skipped.push_back("the words in brackets in cell " + address(cell));
    return list;
  }

  void read_row(const Row& row, int resource) {
    const Column* opened = nullptr;  // the column that gave the last mention, if that is a period's first day
    for (const Cell& cell : row.cells) {
      const Column& column = records_.column_of(cell);
      if (limits_resource(column.topic)) read_limit(cell, column.topic, context_.data.resources[resource]);
      if (column.topic == Topic::timestamp) context_.note_timestamp(cell);
      if (!read_.contains(&column)) continue;
      DayList list = parse(cell);
      const bool free = column.sense == Sense::available;
      (free ? answers_[resource].free : answers_[resource].away).weekdays |= list.weekdays;
      const auto start = start_of_.find(&column);
      if (start != start_of_.end() && (list.stretches.size() > 1 || list.weekdays != 0)) {
        fail(cell, "only one date can stand here");
      }
      if (list.stretches.empty()) continue;
      if (start != start_of_.end() && start->second != &column) {
        if (opened != start->second) fail(row.at(start->second->index), "the first day is missing");
        mentions_.back().stretch.last = list.stretches[0].first;
        mentions_.back().stretch.text += " to " + list.stretches[0].text;
        continue;
      }
      opened = &column;
      for (auto& stretch : list.stretches) mentions_.push_back({std::move(stretch), &cell, resource, free});
    }
  }

  void place_dates() {
    std::vector<WrittenDate> dates;
    for (const auto& [stretch, cell, resource, free] : mentions_) {
      dates.push_back({stretch.first, "cell " + address(*cell), stretch.text});
      if (stretch.last) dates.push_back({*stretch.last, dates.back().place, stretch.text});
    }
    const std::vector<Day> days = settle(dates, context_.hints, context_.remarks);
    refuse_last_year(dates, days, period_);
    std::size_t next = 0;
    std::size_t outside = 0;
    for (const auto& [stretch, cell, resource, free] : mentions_) {
      DayRange range{days[next], days[stretch.last ? next + 1 : next]};
      next += stretch.last ? 2 : 1;
      if (range.last < range.first) fail(*cell, quote(stretch.text) + " ends before it begins");
      DaySet& set = free ? answers_[resource].free : answers_[resource].away;
      if (stretch.weekday_before && stretch.weekday_before != weekday(range.first))
        set.weekdays |= 1U << *stretch.weekday_before;
      if (stretch.exclusive) range.first = range.last += stretch.open_after ? 1 : -1;
      if (stretch.open_before) range.first = std::min(range.first, period_.first);
      if (stretch.open_after) range.last = std::max(range.last, period_.last);
      outside += range.last < period_.first || range.first > period_.last ? 1 : 0;
      set.ranges.push_back(range);
    }
    if (outside > 0) context_.skipped.push_back(counted(outside, "date") + " outside --dates");
  }

  void add_edges() {
    InstanceData& data = context_.data;
    for (Day day = period_.first; day <= period_.last; ++day)
      data.slots.push_back(dated_slot(day, period_.first));
    context_.span = fmt::format("{} to {}", iso(period_.first), iso(period_.last));
    std::vector<std::string> repeated;
    for (int resource = 0; resource < std::ssize(answers_); ++resource) {
      const std::vector<bool> away = answers_[resource].away.within(period_);
      const std::vector<bool> free = answers_[resource].free.within(period_);
      for (int slot = 0; slot < std::ssize(away); ++slot) {
        if (!away[slot] && (free[slot] || !has_free_)) data.edges.push_back({slot, resource, 1});
      }
      if (answers_[resource].rows > 1) repeated.push_back(quote(data.resources[resource].name));
    }
    if (!repeated.empty()) context_.remarks.push_back("several rows added up for " + enumerate(repeated));
  }

  Context& context_;
  DayRange period_;
  Records records_;
  std::optional<Date> month_;  // if the period lies within one
  std::vector<const Column*> names_;
  std::set<const Column*> read_;                     // those that list days
  std::map<const Column*, const Column*> start_of_;  // for both columns of a period, its first
  bool has_free_ = false;
  std::vector<Answer> answers_;
  std::vector<Mention> mentions_;
};

}  // namespace

void read_absences(Context& context) {
  if (!context.hints.range) {
    throw Error(
        "this table lists absences, so it needs the period to fill, as in --dates 2027-01-11..2027-02-14");
  }
  AbsencesReader(context, *context.hints.range).read();
}

}  // namespace distmatch::table
