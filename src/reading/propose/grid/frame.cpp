#include "reading/propose/grid/frame.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {
namespace {

constexpr std::ptrdiff_t sampled_lines = 60;

bool names_period(std::string_view text) {
  const int number = parse_digits(text).value_or(0);
  return parse_month(text, true) || is_first_of_month(text) || (number >= 1970 && number < 2200);
}

std::ptrdiff_t count_dates(const Row& row) {
  return std::ranges::count_if(row.cells, [](const Cell& cell) { return find_date(cell.text).has_value(); });
}

bool has_repeats(const Row& row) {
  std::set<std::string_view> distinct;
  return !std::ranges::all_of(row.cells, [&](const Cell& cell) { return distinct.insert(cell.text).second; });
}

// Whether a sparse row heads the full one below it, as months do days, or dates do shifts.
bool heads_groups(const Row& row, const Row& full, int first_column) {
  const Cell* corner = row.find(first_column);
  const std::size_t beyond = row.own_cells() - (corner != nullptr && !corner->is_copy ? 1 : 0);
  if (beyond == 0) return false;
  if (names_period(row.cells.back().text) || (corner != nullptr && topic_of(corner->text) == Topic::month))
    return true;
  const std::string_view last = row.cells.back().text;
  if (corner == nullptr && is_day_of_month(last) && !parse_digits(last)) return true;  // "Mon 8"
  if (has_repeats(full)) return beyond > 1 || corner == nullptr;
  return count_dates(full) == 0 && count_dates(row) > (corner == nullptr ? 0 : 1);
}

// The first row after the last empty one above a row of dates; 0 if there is none. Titles may be wide.
std::size_t after_titles(std::span<const Row> rows) {
  std::size_t block = 0;
  for (std::size_t i = 0; i < std::min<std::size_t>(rows.size(), 12); ++i) {
    if (i > 0 && rows[i].number > rows[i - 1].number + 1) block = i;
    if (count_dates(rows[i]) > 2) return block;
  }
  return 0;
}

std::size_t first_heading_row(const std::vector<Row>& rows) {
  const auto sample = first_few(rows, sampled_lines);
  const Row& widest = *std::ranges::max_element(sample, {}, &Row::own_cells);
  const std::size_t width = widest.own_cells();
  const auto is_full = [&](const Row& row) {
    // The corner may be empty over three columns of labels.
    const std::size_t cells = row.own_cells();
    const std::size_t corner = cells > 1 && !row.cells[0].text.ends_with(':') ? 3 : 1;
    return 3 * cells > 2 * width ||
           (cells + corner >= width && row.cells.back().column >= widest.cells.back().column);
  };
  std::size_t top = std::ranges::find_if(sample, is_full) - sample.begin();
  if (const std::size_t block = after_titles(sample); block > top && is_full(rows[block])) top = block;
  const Row& full = rows[top];
  int first_column = full.cells[0].column;
  for (const Row& row : sample.subspan(top)) first_column = std::min(first_column, row.cells[0].column);
  for (std::size_t i = top; i-- > 0 && rows[i].number + 2 >= rows[i + 1].number;) {
    if (heads_groups(rows[i], full, first_column)) {
      top = i;
    } else if (rows[i].own_cells() > 1 || full.cells[0].column == first_column || !has_repeats(full)) {
      break;  // but a remark may stand between the rows of a heading
    }
  }
  return top;
}

// A row of yes and no is no heading, nor are those like it just above, however sparse.
std::size_t above_answers(const std::vector<Row>& rows, std::size_t top, const Values& values) {
  const auto is_answers = [&](const Row& row) {
    return row.cells.size() > 1 && std::all_of(row.cells.begin() + 1, row.cells.end(),
                                               [&](const Cell& cell) { return values.is_word(cell.text); });
  };
  while (top > 0 && is_answers(rows[top]) && rows[top - 1].number + 1 == rows[top].number &&
         rows[top - 1].cells.size() > 1) {
    --top;
  }
  return top;
}

// Footnotes begin after an empty row, with a remark that stands alone or under "Comments" or the like.
std::size_t first_footnote_row(const std::vector<Row>& rows, std::size_t top, const Values& values) {
  std::size_t footnotes = rows.size();
  bool values_below = false;
  for (std::size_t i = rows.size() - 1; i > top + 1; --i) {
    const auto& cells = rows[i].cells;
    const bool after_gap = rows[i].number > rows[i - 1].number + 1;
    if (after_gap && rows[i].own_cells() == 1 && topic_of(cells[0].text) == Topic::aside) footnotes = i;
    values_below = values_below || std::any_of(cells.begin() + 1, cells.end(),
                                               [&](const Cell& cell) { return values.is_value(cell.text); });
    const std::string_view text = cells[0].text;
    if (footnotes == i + 1 && rows[i].own_cells() == 1 && reads_like_note(text, false) &&
        !sounds_like_slot(text)) {
      footnotes = i;
    }
    if (!after_gap || values_below) continue;
    const bool is_remark =
        std::ranges::count(text, ' ') >= 3 || text.find_first_of(":=*") != std::string_view::npos;
    const bool is_slot = find_date(text) && sounds_like_slot(text);
    if ((is_remark && !is_slot && cells.size() <= 2) || topic_of(rows[i - 1].cells[0].text) == Topic::total) {
      footnotes = i;
    }
  }
  return footnotes;
}

void mark_heads(Side& side, std::size_t depth) {
  for (Strip& line : side.lines) {
    line.labels = std::ranges::partition_point(line.cells, [&](auto& c) { return c.line < depth; }) -
                  line.cells.begin();
    line.topic = Topic::none;
    // Further in, a word such as "Night" or "Team" is a part of the label, unless it stands alone.
    for (const Crossing& crossing : line.head()) {
      const Topic topic = topic_of(crossing.cell->text);
      const bool is_rule = gives_number(topic);
      if (line.topic == Topic::none && (is_rule || crossing.cell->text == line.heading()->text))
        line.topic = topic;
    }
  }
}

// 1, 2, 3, 1, 2, 3, as shifts or days are numbered.
bool counts_up(std::span<const Crossing> cells) {
  int before = 0;
  for (const Crossing& crossing : cells) {
    const int number = parse_digits(crossing.cell->text).value_or(0);
    if (number != before + 1 && (number != 1 || before < 2)) return false;
    before = number;
  }
  return true;
}

bool heads_months(const Strip& line) {
  return !line.body().empty() &&
         std::ranges::all_of(line.body(), [](const Crossing& c) { return is_first_of_month(c.cell->text); });
}

struct Above {
  std::string_view corner;
  bool month = false;
  bool weekday = false;
  bool repeats = false;  // a date stands twice, so hours may follow
};

bool holds_labels(const Strip& line, const Above& above, const Values& values) {
  const auto body = line.body();
  const auto count = [&](auto test) {
    return std::ranges::count_if(body, [&](const Crossing& crossing) { return test(crossing.cell->text); });
  };
  const Topic topic = line.topic;
  const bool unnamed = line.labels == 0 || line.heading()->text == above.corner;
  if (gives_number(topic)) return false;
  if (body.empty()) return is_unread(topic) || names_resource(topic);
  if (2 * count([](auto text) { return find_date(text).has_value(); }) > std::ssize(body)) return true;
  if (!unnamed && (topic == Topic::none || topic == Topic::weight)) return false;
  if (2 * count([&](auto text) { return values.is_value(text); }) <= std::ssize(body)) return true;
  if (is_unread(topic)) return count([&](auto text) { return values.is_word(text); }) == 0;
  if (count([](auto text) { return parse_digits(text.substr(0, text.find('.'))).has_value(); }) <
      std::ssize(body)) {
    return false;
  }
  return above.month || (topic >= Topic::week && topic <= Topic::shift) ||
         (line.labels == 0 && (above.weekday || above.repeats || counts_up(body)));
}

void find_depth(Side& side, const Values& values) {
  const Cell* corner = side.lines[0].heading();
  Above above{corner != nullptr ? corner->text : ""};
  for (side.depth = 1; side.depth + 1 < std::min<std::size_t>(side.lines.size(), 32); ++side.depth) {
    const Strip& before = side.lines[side.depth - 1];
    if (!before.body().empty()) {
      const std::string_view first = before.body()[0].cell->text;
      // One May or Sam among the names makes no calendar.
      const auto all = [&](auto test) {
        return std::ranges::all_of(before.body(), [&](const Crossing& c) {
          return test(c.cell->text) || topic_of(c.cell->text) >= Topic::demand;
        });
      };
      const bool is_weekday = all([](auto text) { return weekday_of(bare(text)).has_value(); });
      const bool is_sparse = 2 * before.body().size() < side.lines[side.depth].body().size();
      const bool is_month =
          before.topic == Topic::month || (heads_months(before) && side.lines[side.depth].labels == 0) ||
          all([&](auto text) {
            return names_period(text) &&
                   (!find_date(text) || (is_sparse && text.find('-') != std::string_view::npos));
          });
      above.month = is_month || (above.month && is_weekday);
      above.weekday = is_weekday;
      const auto text = [](const Crossing& crossing) { return crossing.cell->text; };
      above.repeats =
          find_date(first) && std::ranges::adjacent_find(before.body(), {}, text) != before.body().end();
    }
    if (holds_labels(side.lines[side.depth], above, values)) continue;
    // Remarks and demands may stand between the dates and their shifts.
    const auto next =
        std::find_if(side.lines.begin() + static_cast<std::ptrdiff_t>(side.depth), side.lines.end() - 1,
                     [](const Strip& line) { return !line.body().empty(); });
    if (side.is_rows && next->labels == 0 && holds_labels(*next, above, values)) continue;
    const bool between = side.lines[side.depth].topic == Topic::demand &&
                         side.depth + 2 < side.lines.size() &&
                         labels_slot(side.lines[side.depth + 1].topic) &&
                         holds_labels(side.lines[side.depth + 1], above, values);
    if (!between) break;
  }
}

// Whether the side's first line holds answers like the others. Numbers are labels if they rise evenly, or are
// larger than any weight; they are none if they repeat or have fractions.
bool lacks_labels(Side& side, const Values& values) {
  const Strip& first = side.lines[0];
  if (side.depth > 1 || first.body().empty()) return false;
  std::vector<double> numbers;
  for (const Crossing& crossing : first.body()) {
    const auto [kind, value] = values.classify(crossing.cell->text);
    if (!values.is_value(crossing.cell->text) || date_in_label(crossing.cell->text)) return false;
    if (kind == Answer::bit || kind == Answer::number) numbers.push_back(value);
  }
  const Cell* corner = first.heading();
  if (corner == nullptr || topic_of(corner->text) != Topic::none || counts_up(first.body())) return false;
  if (numbers.size() < first.body().size()) return true;
  double largest = 0;
  for (const Strip& line : std::span(side.lines).subspan(1)) {
    for (const Crossing& crossing : line.body())
      largest = std::max(largest, values.classify(crossing.cell->text).value);
    if (&line - side.lines.data() >= sampled_lines) break;
  }
  const auto is_fraction = [](double number) { return number != std::floor(number) || number < 0; };
  if (std::set(numbers.begin(), numbers.end()).size() < numbers.size() ||
      (!side.is_rows && std::ranges::any_of(numbers, is_fraction)))
    return true;
  const bool rises_evenly = numbers.size() > 1 && numbers[1] > numbers[0] &&
                            std::ranges::adjacent_find(numbers, [&](double a, double b) {
                              return b - a != numbers[1] - numbers[0];
                            }) == numbers.end();
  side.doubtful = !rises_evenly && std::ranges::max(numbers) <= 2 * largest;
  return false;
}

// The corner's cells head a row or a column, never both: "Max load" above numbers says nothing of its row.
void share_corner(Side& side, const Values& values) {
  for (Strip& line : std::span(side.lines).first(side.depth)) {
    const auto is_number = [&](const Crossing& c) {
      return values.is_value(c.cell->text) && !find_date(c.cell->text);
    };
    const bool is_rule = gives_number(line.topic);
    if (line.topic == Topic::timestamp && !line.body().empty() && parse_clock(line.body()[0].cell->text)) {
      line.topic = Topic::shift;  // "Start time"
    }
    if (!is_rule && heads_months(line)) line.topic = Topic::month;
    if (is_rule && (side.depth == 1 || !std::ranges::all_of(line.body(), is_number))) {
      const Topic own = topic_of(line.heading()->text);
      line.topic = own < Topic::demand ? own : Topic::none;
    }
    if (side.is_rows && is_unread(line.topic) && line.labels > 1) line.topic = Topic::none;
  }
}

// A column of dates or names that stands after two or more of answers, as when the columns were sorted.
std::size_t late_label_column(const std::vector<Strip>& columns, const Values& values) {
  int answers = 0;
  int days = 0;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].cells.empty() || columns[i].cells[0].line != 0) return 0;
    const std::string_view heading = columns[i].cells[0].cell->text;
    const Topic topic = topic_of(heading);
    const auto body = std::span(columns[i].cells).subspan(1);
    if (topic >= Topic::demand || (topic == Topic::shift && answers > 1)) continue;
    if (!std::ranges::all_of(body, [&](const Crossing& c) { return values.is_value(c.cell->text); }))
      return (topic == Topic::slot && answers > 1) || (topic == Topic::resource && days > 1) ? i : 0;
    if (labels_slot(topic) || names_resource(topic)) return 0;
    ++answers;
    days += find_date(heading) || weekday_in(heading) ? 1 : 0;
  }
  return 0;
}

void move_to_front(std::size_t column, Frame& frame) {
  if (column == 0) return;
  const auto moved = frame.columns.lines.begin() + static_cast<std::ptrdiff_t>(column);
  std::rotate(frame.columns.lines.begin(), moved, moved + 1);
  for (Strip& row : frame.rows.lines) {
    for (Crossing& crossing : row.cells) {
      if (crossing.line <= column) crossing.line = (crossing.line + 1) % (column + 1);
    }
    std::ranges::sort(row.cells, {}, &Crossing::line);
  }
}

}  // namespace

Frame find_frame(const Sheet& sheet, const Values& values, const GivenRoles& given) {
  const auto& rows = sheet.rows;
  if (rows.empty()) throw nothing_left();
  const std::size_t top = given.of(Axis::row, rows[0].number) == Role::heading
                              ? 0
                              : above_answers(rows, first_heading_row(rows), values);
  const std::size_t end = first_footnote_row(rows, top, values);
  Frame frame{.titles = std::span(rows).first(top), .footnotes = std::span(rows).subspan(end)};
  std::map<int, std::size_t> line_of_column;
  std::vector<const Row*> within;
  for (std::size_t i = top; i < end; ++i) {
    // A heading that comes again is passed over.
    if (i == top || !rows[i].repeats(rows[top])) within.push_back(&rows[i]);
  }
  for (const Row* row : within) {
    for (const Cell& cell : row->cells) line_of_column[cell.column];
  }
  for (auto& [column, line] : line_of_column) {
    line = frame.columns.lines.size();
    frame.columns.lines.push_back({column});
  }
  for (std::size_t i = 0; i < within.size(); ++i) {
    Strip& row = frame.rows.lines.emplace_back(Strip{within[i]->number});
    row.cells.reserve(within[i]->cells.size());
    for (const Cell& cell : within[i]->cells) {
      row.cells.push_back({line_of_column[cell.column], &cell});
      frame.columns.lines[row.cells.back().line].cells.push_back({i, &cell});
    }
  }
  if (frame.rows.lines.size() < 2 || frame.columns.lines.size() < 2) {
    throw Fault(
        say("the {table} has only one {}; it needs names and {slots}, in cells parted by commas, semicolons "
            "or tabs",
            frame.columns.lines.size() < 2 ? "column" : "row"));
  }
  move_to_front(late_label_column(frame.columns.lines, values), frame);
  mark_heads(frame.rows, 1);
  find_depth(frame.rows, values);
  mark_heads(frame.columns, frame.rows.depth);
  find_depth(frame.columns, values);
  for (Side* side : {&frame.rows, &frame.columns}) {
    const auto role = given.of(side->is_rows ? Axis::row : Axis::column, side->lines[0].number);
    if (role == Role::record || (role != Role::heading && lacks_labels(*side, values))) side->depth = 0;
  }
  mark_heads(frame.columns, frame.rows.depth);
  mark_heads(frame.rows, frame.columns.depth);
  share_corner(frame.rows, values);
  share_corner(frame.columns, values);
  return frame;
}

}  // namespace distmatch::table
