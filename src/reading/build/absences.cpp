// The absences layout: each row names a resource, and days that it cannot take, can take or would like.
// The slots are the days of --dates.
#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "reading/build/calendars.hpp"
#include "reading/build/records.hpp"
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
                                       {Role::wish, "wishes, which weigh 2, in "}}) {
      std::vector<const Line*> columns;
      for (const Line& column : block_.columns) {
        const bool is_end = column.role == Role::from || column.role == Role::to;
        if ((is_end ? column.sense : column.role) == sense) columns.push_back(&column);
      }
      if (!columns.empty()) account_.remarks.emplace_back(words + columns_in_words(columns));
      has_free_ = has_free_ || (sense == Role::available && !columns.empty());
    }
    if (!rules_.columns.empty()) account_.remarks.emplace_back("with " + columns_in_words(rules_.columns));
  }

  void read_record(const Record& record, int resource) {
    const Row& row = *record.row;
    const auto sense = [&](Role of_column) { return is_sense(record.role) ? record.role : of_column; };
    if (record.role == Role::available) limited_.insert(resource);
    rules_.read(row, -1, resource);
    for (const Cell& cell : row.cells) {
      const auto list = std::ranges::lower_bound(lists_, cell.column, {}, &Line::number);
      if (list != lists_.end() && (*list)->number == cell.column)
        calendars_.add_list(resource, sense((*list)->role), cell, (*list)->name);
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
      calendars_.add_period(resource, sense(period.sense()), first, last, is_length);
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

  void add_edges() {
    InstanceData& data = account_.data;
    for (Day day = period_.first; day <= period_.last; ++day) {
      if (!account_.reading.hints.includes(day)) continue;
      data.slots.push_back(dated_slot(day, period_.first));
      data.slots.back().points = data.point_scale;  // Carried points with decimals may have raised the scale.
    }
    account_.note_days(period_, data.slots.size());
    for (int resource = 0; resource < std::ssize(data.resources); ++resource) {
      const std::vector<bool> away = calendars_.days(resource, Role::away);
      const std::vector<bool> free = calendars_.days(resource, Role::available);
      const std::vector<bool> wished = calendars_.days(resource, Role::wish);
      const bool only_if_free = has_free_ || limited_.contains(resource);
      for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
        const std::int64_t day = *data.slots[slot].position;
        if (!away[day] && (free[day] || wished[day] || !only_if_free))
          data.edges.push_back({slot, resource, wished[day] ? yes_weight : 1});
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
  std::vector<Period> periods_;
  bool has_free_ = false;  // a column lists the only days possible
  std::set<int> limited_;  // resources for which a row does
};

}  // namespace

void build_absences(Account& account) {
  if (!account.reading.hints.range) {
    throw DoubtError(request_for("dates", {},
                                 say("this {table} lists absences, so it needs the period to fill") +
                                     command_only(", as in --dates 2027-01-11..2027-02-14")));
  }
  AbsencesBuilder(account, *account.reading.hints.range).build();
}

}  // namespace distmatch::table
