// The absences layout: each row names a resource, and days that it cannot take, can take or would like.
// The slots are the days of --dates.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/build/calendars.hpp"
#include "reading/build/records.hpp"
#include "reading/build/slot_table.hpp"
#include "reading/build/slots.hpp"

namespace distmatch::table {
namespace {

class AbsencesBuilder {
 public:
  AbsencesBuilder(Account& account, DayRange period)
      : account_(account),
        block_(account.reading.blocks[0]),
        period_(period),
        roster_(account),
        rules_(account),
        calendars_(account, period, block_.month) {
    // The k-th start goes with the k-th end, whichever stands first.
    const auto starts = block_.with(Axis::column, Role::from);
    const auto ends = block_.with(Axis::column, Role::to);
    for (std::size_t k = 0; k < std::max(starts.size(), ends.size()); ++k)
      periods_.push_back({k < starts.size() ? starts[k] : nullptr, k < ends.size() ? ends[k] : nullptr});
    for (const Line& column : block_.columns) {
      if (is_sense(column.role)) lists_.push_back(&column);
    }
  }

  void build() {
    const std::vector<Record> records = records_of(account_);
    if (roster_.columns.empty())
      throw Fault("there is no column of names; name it" + command_only(", as in --column A=resource"));
    describe_columns();
    std::vector<int> rows_of;
    for (const Record& record : records) {
      const auto resource = roster_.find_or_add(*record.row);
      if (!resource)
        account_.offer_to_skip(record.row->at(roster_.columns[0]->number), Axis::row, "the name is missing");
      rows_of.resize(account_.data.resources.size());
      ++rows_of[*resource];
      read_record(record, *resource);
    }
    // Someone whose request does not count still takes part.
    for (const Line* row : block_.with(Axis::row, Role::attribute))
      roster_.find_or_add(*account_.sheet.find(row->number));
    rows_of.resize(account_.data.resources.size());
    if (std::ssize(rows_of) * (period_.last - period_.first + 1) > most_implied_edges) {
      throw bad_setting("dates", say("days times {resources} may be {} at most", most_implied_edges));
    }
    if (const auto span = calendars_.place_dates()) doubt_period(*span);
    add_edges();
    std::vector<std::string> repeated;
    for (std::size_t r = 0; r < rows_of.size(); ++r) {
      if (rows_of[r] > 1) repeated.push_back(quote(account_.data.resources[r].name));
    }
    if (!repeated.empty()) account_.remarks.emplace_back("several rows added up for " + enumerate(repeated));
  }

 private:
  struct Period {
    const Line* from = nullptr;
    const Line* to = nullptr;

    [[nodiscard]] Role sense() const { return (from != nullptr ? from : to)->sense; }
  };

  void describe_columns() {
    if (lists_.empty() && periods_.empty())
      throw Fault("no column lists dates or weekdays; name it" + command_only(", as in --column B=away"));
    for (const auto& [sense, words] : {std::pair{Role::away, "days away in "},
                                       {Role::available, "the only days free in "},
                                       {Role::wish, "wishes, which weigh 2, in "},
                                       {Role::avoid, "days not wanted, which weigh 0, in "}}) {
      std::vector<const Line*> columns;
      for (const Line& column : block_.columns) {
        const bool is_end = column.role == Role::from || column.role == Role::to;
        if ((is_end ? column.sense : column.role) == sense) columns.push_back(&column);
      }
      if (!columns.empty()) account_.remarks.emplace_back(words + columns_in_words(columns));
      has_free_ = has_free_ || (sense == Role::available && !columns.empty());
    }
    if (!requests_.empty()) account_.remarks.emplace_back("requests in " + columns_in_words(requests_));
    if (!rules_.columns.empty()) account_.remarks.emplace_back("with " + columns_in_words(rules_.columns));
  }

  void read_record(const Record& record, int resource) {
    const Row& row = *record.row;
    const RowRequest request = request_of(account_, row, requests_, has_free_ ? Sense::none : Sense::absent);
    const auto claim = [&](Role sense) {
      if (request.sense != Sense::none) sense = role_of(request.sense);
      return Claim{resource, is_sense(record.role) ? record.role : sense, shift_set(request.shifts)};
    };
    if (record.role == Role::available) limited_.insert(resource);
    rules_.read(row, -1, resource);
    for (const Cell& cell : row.cells) {
      const auto list = std::ranges::lower_bound(lists_, cell.column, {}, &Line::number);
      if (list != lists_.end() && (*list)->number == cell.column)
        calendars_.add_list(claim((*list)->role), cell, (*list)->name);
    }
    const auto cell_in = [&](const Line* column) {
      const Cell* cell = column != nullptr ? row.find(column->number) : nullptr;
      return cell != nullptr && !lists_nothing(*cell) ? cell : nullptr;
    };
    for (const Period& period : periods_) {
      const Cell* first = cell_in(period.from);
      const Cell* last = cell_in(period.to);
      if (first == nullptr && last == nullptr) continue;
      const bool is_length = period.to != nullptr && period.to->topic == Topic::total;
      if (first == nullptr && (period.from != nullptr || is_length))
        account_.offer_to_skip(row.at((period.from != nullptr ? period.from : period.to)->number), Axis::row,
                               "the first day is missing");
      // Without a column for it a period has no end; with an empty cell there, it is one day.
      if (last == nullptr && period.to != nullptr) last = first;
      calendars_.add_period(claim(period.sense()), first, last, is_length);
    }
  }

  // The sheet may be that of another month, unless the user has vouched for its column.
  void doubt_period(DayRange span) const {
    const Cell& cell = *calendars_.first_dated_cell();
    const Line& column = *std::ranges::find(block_.columns, cell.column, &Line::number);
    if (column.is_given()) return;
    throw DoubtError(
        {place_of(cell),
         say("{} lies outside {}, as do all the dates of the {table}", quote(cell.text), rule_name("dates")),
         {{setting("dates", iso(span.first) + ".." + iso(span.last)), say("the {table}'s period is meant")},
          {account_.flag(Axis::column, {cell.column}, column.role), "none of them is meant to count"}}});
  }

  // Where no row speaks of shifts, the job splits the days into them, as it does for a team.
  void add_slots(std::span<const Shift> shifts) {
    InstanceData& data = account_.data;
    require_room_for(shifts.size() * (period_.last - period_.first + 1));
    std::size_t days = 0;
    for (Day day = period_.first; day <= period_.last; ++day) {
      if (!account_.reading.hints.includes(day)) continue;
      ++days;
      Slot slot = dated_slot(day, period_.first);
      slot.points = data.point_scale;  // Carried points with decimals may have raised the scale.
      if (shifts.empty()) data.slots.push_back(slot);
      for (const Shift& shift : shifts) {
        data.slots.push_back(slot);
        data.slots.back().name += ' ' + shift.name;
        data.slots.back().tags.push_back(shift.folded);
      }
    }
    account_.note_days(period_, days);
  }

  void add_edges() {
    InstanceData& data = account_.data;
    const std::span shifts =
        std::span(account_.reading.values.shifts())
            .first(calendars_.speaks_of_shifts() ? account_.reading.values.shifts().size() : 0);
    add_slots(shifts);
    account_.require_room_for_pairs();
    for (int resource = 0; resource < std::ssize(data.resources); ++resource) {
      const std::vector<ShiftSet> away = calendars_.days(resource, Role::away);
      const std::vector<ShiftSet> free = calendars_.days(resource, Role::available);
      const std::vector<ShiftSet> wished = calendars_.days(resource, Role::wish);
      const std::vector<ShiftSet> avoided = calendars_.days(resource, Role::avoid);
      const bool only_if_free = has_free_ || limited_.contains(resource);
      for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
        const ShiftSet shift = ShiftSet{1} << (shifts.empty() ? 0 : slot % shifts.size());
        const auto is_in = [&](const std::vector<ShiftSet>& days) {
          return (days[*data.slots[slot].position] & shift) != 0;
        };
        if (is_in(away) || (only_if_free && !is_in(free) && !is_in(wished))) continue;
        data.edges.push_back(
            {slot, resource, is_in(avoided) ? avoided_weight : (is_in(wished) ? yes_weight : 1)});
      }
    }
  }

  Account& account_;
  const Block& block_;
  DayRange period_;
  Roster roster_;
  RuleColumns rules_;
  Calendars calendars_;
  std::vector<const Line*> lists_;
  const std::vector<const Line*> requests_ = block_.with(Axis::column, Role::shift);
  std::vector<Period> periods_;
  bool has_free_ = false;  // a column lists the only days possible
  std::set<int> limited_;  // resources for which a row does
};

// From the first to the last of the table's dates, if they can be settled without a period.
std::optional<DayRange> span_of_dates(const Account& account) {
  constexpr std::size_t most_rows = 1000;
  const std::vector<Record> records = records_of(account);
  std::vector<WrittenDate> dates;
  for (const Line& column : account.reading.blocks[0].columns) {
    const bool has_days = column.role >= Role::away && column.role <= Role::to;
    for (const Record& record : first_few(records, has_days ? most_rows : 0)) {
      for (const DayList::Stretch& stretch : parse_day_list(record.row->at(column.number)).stretches)
        dates.insert(dates.end(), {{stretch.first}, {stretch.last.value_or(stretch.first)}});
    }
  }
  try {
    std::vector<Message> unused;
    const std::vector<Day> days = settle(dates, account.reading.hints, unused);
    return days.empty() ? std::nullopt
                        : std::optional(DayRange{std::ranges::min(days), std::ranges::max(days)});
  } catch (const Error&) {
    return std::nullopt;
  }
}

}  // namespace

void build_absences(Account& account) {
  if (const auto& period = account.reading.hints.range) return AbsencesBuilder(account, *period).build();
  Doubt doubt = request_for("dates", {}, say("this {table} lists absences, so it needs the period to fill"));
  if (const auto span = span_of_dates(account)) {
    doubt.answers.push_back(
        {setting("dates", iso(span->first) + ".." + iso(span->last)), "that is the period"});
  } else {
    doubt.observation += command_only(", as in --dates 2027-01-11..2027-02-14");
  }
  throw DoubtError(doubt);
}

}  // namespace distmatch::table
