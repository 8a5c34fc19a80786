// The signs of rows, which signs.hpp declares.
#include <algorithm>
#include <map>

#include "base/vectors.hpp"
#include "formats/text/numbers.hpp"
#include "reading/cells/facts.hpp"
#include "reading/cells/labels.hpp"
#include "reading/measure/signs.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t cells_a_row = 40;
constexpr std::size_t shortest_run_of_days = 5;
constexpr int shortest_month = 28;

std::span<const Cell> sampled_cells(const Row& row) { return first_few(row.cells, cells_a_row); }

// "27, 28, 1, 2, 3" after the row's first cell.
bool is_run_of_days(const Row& row, std::size_t shortest = shortest_run_of_days) {
  std::vector<int> numbers;
  for (const Cell& cell : sampled_cells(row).subspan(1)) {
    if (const auto number = parse_digits(cell.text)) numbers.push_back(*number);
  }
  const auto breaks_run = [](int before, int after) {
    return after != before + 1 && (after != 1 || before < shortest_month);
  };
  return numbers.size() >= shortest && std::ranges::adjacent_find(numbers, breaks_run) == numbers.end();
}

class RowMeasurer {
 public:
  RowMeasurer(const Sheet& table, const Sheet& sheet, Measurer& measurer)
      : rows_(table.rows), sheet_(sheet), measurer_(measurer) {
    std::vector<const Row*> wide;
    for (const Row& row : first_few(rows_, rows_near_an_end)) {
      if (wide.size() > 1 && opens_key(row)) break;
      width_ = std::max(width_, row.own_cells());
      if (row.own_cells() > 1) wide.push_back(&row);
    }
    if (wide.empty()) wide.push_back(&rows_.back());
    top_ =
        *std::ranges::find_if(wide, [&](const Row* row) { return row == wide.back() || !is_narrow(*row); });
    // The columns show what they hold below the headings: from the first mark on, or else in the lower half.
    auto lower =
        std::find_if(wide.begin() + 1, wide.end(), [&](const Row* row) { return marks_in(*row) > 0; });
    has_marks_ = lower != wide.end();
    // The first block may be narrower than the others.
    if (has_marks_ && measurer_.of((*lower)->cells[0]).sort != Sort::answer) {
      auto above = lower - 1;
      while (above != wide.begin() && gives_number(topic_of((*above)->cells[0].text))) --above;
      top_ = std::min(top_, *above);
    }
    if (!has_marks_) lower = wide.begin() + std::ssize(wide) / 2;
    // The only name over a column of answers stands alone in its row.
    if (const Row* above = top_ == rows_.data() ? nullptr : top_ - 1;
        above != nullptr && width_ == 2 && above->cells[0].column == top_->cells.back().column &&
        measurer_.of(top_->cells.back()).sort == Sort::answer)
      top_ = above;
    std::map<int, std::array<std::ptrdiff_t, 4>> votes;
    // Headings with nothing but names below them do not show what their columns hold.
    const bool is_blank = wide.size() == 1 && measurer_.of(top_->cells[0]).has(Trait::heading);
    if (is_blank) usual_[top_->cells[0].column] = Sort::text;
    for (auto row = lower; row != wide.end() && !is_blank; ++row) {
      for (const Cell& cell : sampled_cells(**row)) {
        const Traits traits = measurer_.of(cell);
        const int strength = traits.has(Trait::mark) ? 3 : (traits.has(Trait::nothing) ? 0 : 1);
        votes[cell.column].at(static_cast<int>(traits.sort)) += strength * (row - wide.begin() + 1);
      }
    }
    for (const auto& [column, sorts] : votes)
      usual_[column] = static_cast<Sort>(std::ranges::max_element(sorts) - sorts.begin());
    first_column_ = usual_.begin()->first;
    for (const Row* row : first_few(wide, wide.size() / 2 + 1))
      first_column_ = std::min(first_column_, is_narrow(*row) ? first_column_ : row->cells[0].column);
    const auto is_named = [&](const Row* row) { return row->cells[0].column <= first_column_; };
    are_most_named_ = 2 * std::count_if(lower, wide.end(), is_named) >= wide.end() - lower;
  }

  // A quick test that a row far from the ends is no heading.
  bool is_plain_record(const Row& row) {
    const auto is_alike = [&](const Cell& cell) {
      return measurer_.of(cell).sort == usual_sort(cell.column);
    };
    if (in_key_ || row.cells.size() < 2 || is_run_of_days(row)) return false;
    const auto last = std::span(row.cells).subspan(1).last(std::min<std::size_t>(row.cells.size() - 1, 3));
    return std::ranges::any_of(last, is_alike) && (!has_marks_ || marks_in(row) > 0);
  }

  // Call it for the rows in their order.
  RowSigns measure(const Row& row) {
    RowSigns signs{.is_after_gap = &row != rows_.data() && sheet_.find(row.number - 1) == nullptr};
    const Cell& first = row.cells[0];
    const Traits lead = measurer_.of(first);
    const bool has_corner = first.column <= first_column_;
    const bool is_lone = row.own_cells() == 1 && !(&row == top_ && !has_corner);
    const bool is_fact = has_corner && lead.has(Trait::heading) &&
                         lead.topic >= Topic::demand;  // "Total" and "Demand" head rows of any part
    const bool is_note = lead.has(Trait::note) || (signs.is_after_gap && is_lone && is_remark(first.text));
    signs.named =
        has_corner && lead.sort == usual_sort(first.column) && !lead.has(Trait::heading) && !is_note;
    const Tally across = tally_cells(row, signs);
    signs.top = &row == top_ && !is_lone;
    signs.lone = is_lone;
    signs.lone_below = is_lone && &row > top_;
    signs.narrow = is_narrow(row) && signs.calendar == 0 && &row != top_;
    signs.sentence = (is_note && (is_narrow(row) || is_lone || first.text.ends_with(':') ||
                                  first.text.starts_with("http"))) ||
                     is_key_entry(row, signs.is_after_gap);
    signs.unnamed = !has_corner && (are_most_named_ || signs.calendar > 0) &&
                    (!is_lone || signs.calendar > 0 || lead.has(Trait::heading));
    signs.describes =
        is_fact && !is_lone &&
        (gives_number(lead.topic) ? lead.topic != Topic::total : fact_of(first.text).has_value());
    const bool is_labelled = (lead.has(Trait::heading) && lead.topic < Topic::weight) ||
                             month_in_title(first.text) ||
                             (lead.has(Trait::month) && across.filled >= shortest_month);
    const bool are_days = (across.all(Trait::day_of_month) &&
                           (!has_corner || (is_labelled && (&row <= top_ || is_under_month_)))) ||
                          (is_run_of_days(row) && (!has_corner || is_labelled)) ||
                          (is_under_month_ && is_run_of_days(row, 2));
    const bool may_label = &row == top_ && !across.has_repeats() && !(has_corner && lead.has(Trait::tick));
    const bool are_numbered =
        lead.has(Trait::heading) && lead.topic >= Topic::week && lead.topic <= Topic::shift && !is_note;
    signs.numbers =
        across.most(Trait::number) && (are_days || are_numbered || (may_label && across.all(Trait::number)));
    if (signs.numbers > 0) signs.alike = 0;
    if (signs.alike > 0 && signs.calendar == 0 && &row != top_) signs.unnamed = 0;
    if (signs.numbers > 0 && are_days) signs.named = 0;
    signs.record = signs.named > 0 && signs.sentence == 0 && signs.marks + signs.alike > 0 && !is_lone;
    signs.heads_again = !is_fact && (lead.sense == Sense::none || 2 * signs.known > 1) && signs.marks == 0 &&
                        heads_again(row, signs, are_days && is_run_of_days(row));
    has_body_ = has_body_ || (signs.record > 0 && &row != rows_.data()) ||
                (&row > top_ && !is_lone && signs.unlike + signs.numbers == 0);
    is_under_month_ = across.all(Trait::month) || (is_under_month_ && signs.numbers + signs.record == 0 &&
                                                   across.count(Trait::date) == 0);
    if (&row > top_ && opens_key(row)) in_key_ = true;
    if (signs.heads_again || (signs.record > 0 && row.cells.size() > 2 && !is_narrow(row))) in_key_ = false;
    signs.in_key = in_key_;
    return signs;
  }

 private:
  [[nodiscard]] bool is_narrow(const Row& row) const { return 2 * row.own_cells() <= width_; }

  [[nodiscard]] std::optional<Sort> usual_sort(int column) const {
    const auto found = usual_.find(column);
    return found != usual_.end() ? std::optional(found->second)
                                 : (has_marks_ ? std::optional(Sort::answer) : std::nullopt);
  }

  // "Key", "Comments" or "Last updated" after an empty row.
  bool opens_key(const Row& row) {
    const Topic topic = measurer_.of(row.cells[0]).topic;
    const bool opens = topic == Topic::aside ? row.own_cells() == 1 || is_narrow(row)
                                             : topic == Topic::timestamp && row.own_cells() <= 2;
    return opens && sheet_.find(row.number - 1) == nullptr && !fact_of(row.cells[0].text);
  }

  // Less than a sentence will do after an empty row.
  static bool is_remark(std::string_view text) {
    return (std::ranges::count(text, ' ') >= 3 || text.find_first_of(":=*") != std::string_view::npos) &&
           !(find_date(text) && sounds_like_slot(text));
  }

  // "AL" beside "annual leave", under a wider table.
  bool is_key_entry(const Row& row, bool is_after_gap) {
    is_in_entries_ = (is_after_gap || is_in_entries_) && row.cells.size() == 2 && width_ > 2 &&
                     (measurer_.of(row.cells[0]).has(Trait::code) || row.cells[0].text.size() == 1) &&
                     row.cells[1].text.size() > 3 && measurer_.of(row.cells[1]).sort != Sort::day;
    return is_in_entries_;
  }

  // "Available" may be a heading, beside other headings. "N" may be a shift, beside other codes.
  int marks_in(const Row& row) {
    Tally all;
    int headings = 0;
    int codes = 0;
    for (const Cell& cell : sampled_cells(row)) {
      const Traits traits = measurer_.of(cell);
      const bool is_mark = traits.has(Trait::mark);
      headings += !is_mark && traits.has(Trait::heading) && !gives_number(traits.topic) ? 1 : 0;
      codes += !is_mark && traits.has(Trait::code) ? 1 : 0;
      if (is_mark && &cell != row.cells.data()) all.add(cell, traits);
    }
    const bool are_headings =
        headings > 0 && !all.has_repeats() && std::ranges::all_of(all.texts, [](auto text) {
          return text.size() > 3 && sense_of(text) != Sense::none;
        });
    return are_headings || (codes > 0 && all.texts == std::set<std::string_view>{"N"}) ? 0 : all.filled;
  }

  // Sets the signs that are shares of the cells. Returns the tally of those beyond the first column.
  Tally tally_cells(const Row& row, RowSigns& signs) {
    Tally across;
    const int marks = marks_in(row);
    int calendar = 0;
    const std::span<const Cell> cells = sampled_cells(row);
    const double share = 1.0 / static_cast<double>(std::max<std::ptrdiff_t>(
                                   std::ranges::count(cells, false, &Cell::is_copy), 1));
    for (const Cell& cell : cells) {
      if (cell.is_copy && cell.column > first_column_) continue;
      const Traits traits = measurer_.of(cell);
      const std::optional<Sort> usual = usual_sort(cell.column);
      const bool is_corner = cell.column <= first_column_;
      const bool is_known = traits.has(Trait::mark)
                                ? marks == 0 && traits.sense != Sense::none && !is_corner
                                : traits.has(Trait::heading) && !(is_corner && traits.topic >= Topic::demand);
      const bool recurs = &row <= top_ && !is_known && usual != Sort::answer && comes_again(cell, row);
      if (!is_corner) across.add(cell, traits);
      if (recurs) signs.recurs = 1;
      if (is_known) signs.known += share;
      if (!is_known && traits.sort == usual && usual != Sort::text) signs.alike += share;
      if (usual && traits.sort != usual && !traits.has(Trait::nothing)) signs.unlike += share;
      if (is_corner || is_known) continue;
      // After a name, times and numbers of days are as likely answers.
      const bool is_calendar =
          signs.named > 0 ? traits.sort == Sort::day : traits.is_calendar() || traits.has(Trait::serial);
      if (is_calendar)
        calendar += traits.sort == usual && usual != Sort::answer && usual != Sort::text ? -1 : 1;
    }
    const double filled = std::max(across.filled, 1);
    signs.marks = &row == top_ && (2 * marks <= across.filled || row.cells[0].column > first_column_)
                      ? 0
                      : marks / filled;
    signs.calendar = calendar > 0 && 2 * calendar >= across.filled ? calendar / filled : 0;
    return across;
  }

  [[nodiscard]] bool comes_again(const Cell& cell, const Row& row) const {
    return std::ranges::any_of(first_few(rows_, rows_near_an_end), [&](const Row& other) {
      return other.number > row.number && other.at(cell.column).text == cell.text &&
             other.cells.back().text != row.cells.back().text;
    });
  }

  // Whether a further block may begin here.
  bool heads_again(const Row& row, const RowSigns& signs, bool is_run) {
    const Row* next = &row + 1;
    if (!has_body_ || next == rows_.data() + rows_.size() || opens_key(row) || (in_key_ && is_narrow(row)))
      return false;
    const Row& before = *(&row - 1);
    const auto is_earlier_label = [&](const Row& earlier) {
      return &earlier < &row && earlier.cells[0].text == next->cells[0].text;
    };
    const bool labels_recur = std::ranges::any_of(first_few(rows_, rows_near_an_end), is_earlier_label);
    // The same heading over other labels is that of a printed page, and the table goes on.
    if (row.repeats(*top_))
      return labels_recur || (before.own_cells() == 1 && sheet_.find(before.number - 1) == nullptr);
    const bool has_same_corner = row.cells[0].text == top_->cells[0].text;
    const bool is_set_apart = signs.is_after_gap || signs.unnamed > 0 || before.own_cells() == 1;
    const bool is_of_words = signs.alike == 0 && signs.lone == 0 && (signs.unlike > 0 || 2 * signs.known > 1);
    const bool goes_on = labels_recur || measurer_.of(next->cells[0]).sort == Sort::day || signs.known > 0;
    // In a table of hours or of days, a row of another sort is no heading while it has a name.
    const bool is_dated = signs.calendar > 0 && (signs.named == 0 || is_set_apart || has_marks_) &&
                          measurer_.of(row.cells.back()).sort != Sort::time &&
                          (signs.lone == 0 || !month_of(bare(row.cells[0].text)) || is_run_of_days(*next));
    return is_run || is_dated || (is_of_words && (has_same_corner || (is_set_apart && goes_on)));
  }

  const std::vector<Row>& rows_;
  const Sheet& sheet_;
  Measurer& measurer_;
  std::size_t width_ = 0;
  const Row* top_ = nullptr;  // the first row that is not narrow
  int first_column_ = 0;
  std::map<int, Sort> usual_;  // by column
  bool has_marks_ = false;
  bool are_most_named_ = false;
  bool has_body_ = false;        // so far
  bool is_under_month_ = false;  // which still lacks its days
  bool in_key_ = false;
  bool is_in_entries_ = false;
};

}  // namespace

std::vector<RowSigns> measure_rows(const Sheet& table, const Sheet& sheet, Measurer& measurer) {
  RowMeasurer rows(table, sheet, measurer);
  std::vector<RowSigns> signs;
  for (std::size_t i = 0; i < table.rows.size(); ++i) {
    const bool is_far = i >= rows_near_an_end && i + rows_near_an_end < table.rows.size();
    const bool is_record = is_far && rows.is_plain_record(table.rows[i]);
    signs.push_back(is_record ? RowSigns{.marks = 1, .record = 1} : rows.measure(table.rows[i]));
  }
  return signs;
}

}  // namespace distmatch::table
