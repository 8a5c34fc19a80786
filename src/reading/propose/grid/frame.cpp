#include "reading/propose/grid/frame.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "base/vectors.hpp"
#include "reading/cells/labels.hpp"
#include "reading/propose/outline.hpp"
#include "reading/propose/scores.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_blocks = 2000;
constexpr double given_points = 100;  // more than the signs of several columns

Side split_columns(const Proposal& proposal, std::span<const int> columns,
                   std::span<const ColumnSigns> signs) {
  std::vector<double> scores = mapped(signs, score_labels);
  std::size_t depth = 0;
  double best = 0;
  double sum = 0;
  for (std::size_t i = 0; i + 1 < columns.size(); ++i) {
    const Role given = proposal.given.of(Axis::column, columns[i]).value_or(Role::attribute);
    const bool is_label = given == Role::heading ||
                          (given >= Role::slot && signs[i].marks + signs[i].numbers == 0 && depth == i);
    sum += scores[i] + (is_label ? given_points : 0) - (given == Role::record ? given_points : 0);
    if (sum <= best) continue;
    best = sum;
    depth = i + 1;
  }
  Side side{{columns.begin(), columns.begin() + static_cast<int>(depth)},
            {columns.begin() + static_cast<int>(depth), columns.end()}};
  // The names or dates may come last, as when the columns were sorted.
  const auto is_label = [](const ColumnSigns& column) {
    return column.label_heading > 0 && column.numbers + column.marks == 0;
  };
  const auto late = std::ranges::find_if(signs, is_label);
  const bool has_labels = std::ranges::any_of(
      signs.first(depth), [](auto& c) { return c.numbers + c.marks == 0 || c.label_heading > 0; });
  if (!has_labels && late != signs.end() && side.body.size() > 1) {
    side.body.insert(side.body.begin(), side.labels.begin(), side.labels.end());
    side.labels = {columns[late - signs.begin()]};
    std::erase(side.body, side.labels[0]);
  }
  return side;
}

// A row of the heading that has a name of its own, such as "Demand" or "Skills", is judged like those below.
Side split_rows(Proposal& proposal, const Band& band, const Frame& frame) {
  const auto is_inside = [&](const Row& row) {
    const auto first =
        std::ranges::lower_bound(row.cells, frame.block.columns.front().number, {}, &Cell::column);
    return first != row.cells.end() && first->column <= frame.block.columns.back().number;
  };
  Side side;
  bool has_month = false;
  for (const Row& row : band.headings) {
    if (!is_inside(row)) continue;
    std::vector<const Cell*> corner;
    for (const int column : frame.columns.labels) {
      if (const Cell* cell = row.find(column); cell != nullptr && !cell->is_copy) corner.push_back(cell);
    }
    Tally across;
    for (const int column : first_few(frame.columns.body, 8)) {
      if (const Cell* cell = row.find(column)) across.add(*cell, proposal.measurer.of(*cell));
    }
    const Topic topic = corner.size() == 1 ? topic_of(corner[0]->text) : Topic::slot;
    const bool is_calendar =
        across.most(Trait::date) || (has_month && topic == Topic::none && across.all(Trait::day_of_month)) ||
        across.most(Trait::weekday) || (topic != Topic::none && across.most(Trait::time));
    has_month = has_month || across.all(Trait::month);
    const bool is_only_row = side.labels.empty() && &row == &band.headings.back();
    const bool is_fact =
        topic >= Topic::weight || (topic == Topic::none && !side.labels.empty() && across.filled > 0);
    const bool is_given = proposal.given.of(Axis::row, row.number) == Role::heading;
    (is_fact && (!is_calendar || topic == Topic::timestamp) && !is_only_row && !is_given ? side.body
                                                                                         : side.labels)
        .push_back(row.number);
  }
  for (const Row& row : band.body) {
    const auto is_repeated = [&](const Row& heading) { return row.repeats(heading); };
    if (is_inside(row) && std::ranges::none_of(band.headings, is_repeated)) side.body.push_back(row.number);
  }
  return side;
}

void name_block(Proposal& proposal, const Band& band, Frame& frame) {
  Block& block = frame.block;
  std::vector<Row> titles;
  for (Line& row : block.rows) {
    const bool is_title = !band.titles.empty() && row.number <= band.titles.back().number;
    const bool is_note = !band.notes.empty() && row.number >= band.notes[0].number;
    row.reason = is_title ? "it is a title" : (is_note ? "it is a footnote" : "it is the heading again");
    if (!is_title || proposal.given.of(Axis::row, row.number)) continue;
    titles.push_back(*proposal.sheet.find(row.number));
    std::erase_if(titles.back().cells, [&](const Cell& cell) { return cell.column < row.name->column; });
    block.title = row.name;
  }
  block.month = proposal.note_titles(titles);
  for (const int row : frame.rows.labels) {
    const Cell* corner =
        frame.columns.labels.empty() ? nullptr : proposal.sheet.find(row, frame.columns.labels[0]);
    if (corner == nullptr) continue;
    if (row == frame.rows.labels[0] && topic_of(corner->text) == Topic::none) block.title = corner;
    if (block.month) continue;
    block.month = is_first_of_month(corner->text) ? parse_month(corner->text.substr(0, 7))
                                                  : month_in_title(corner->text);
  }
}

std::vector<int> columns_of(const Proposal& proposal, const Band& band) {
  std::set<int> columns;
  for (const Row& row : std::span(band.headings.data(), band.headings.size() + band.body.size())) {
    for (const Cell& cell : row.cells) columns.insert(cell.column);
  }
  return {columns.begin(), proposal.key_column ? columns.lower_bound(*proposal.key_column) : columns.end()};
}

}  // namespace

std::vector<Frame> find_frames(Proposal& proposal, const Sheet& table) {
  constexpr int last = std::numeric_limits<int>::max();
  const std::vector<Band> bands = outline(table, proposal.sheet, proposal.measurer, proposal.given, true);
  std::vector<Frame> frames;
  int top = 0;
  for (const Band& band : bands) {
    const int bottom = &band == &bands.back() ? last : (&band + 1)->titles.data()->number - 1;
    const std::vector<int> columns = columns_of(proposal, band);
    if (columns.size() < 2 || band.headings.size() + band.body.size() < 2) {
      throw Fault(
          say("the {table} has only one {}; it needs names and {slots}, in cells parted by commas, "
              "semicolons or tabs",
              columns.size() < 2 ? "column" : "row"));
    }
    const std::vector<ColumnSigns> signs = measure_columns(band, columns, proposal.measurer);
    for (std::size_t first = 0, end = 1; first < columns.size(); first = end++) {
      while (end < columns.size() && !signs[end].begins_block) ++end;
      Frame& frame = frames.emplace_back();
      frame.block = empty_block(proposal.sheet, top, bottom, first == 0 ? 0 : columns[first],
                                end == columns.size() ? last : columns[end] - 1);
      frame.columns = split_columns(proposal, std::span(columns).subspan(first, end - first),
                                    std::span(signs).subspan(first, end - first));
      frame.rows = split_rows(proposal, band, frame);
      name_block(proposal, band, frame);
      if (frames.size() > most_blocks) throw Fault(say("the sheet has more than {} blocks", most_blocks));
    }
    top = bottom == last ? last : bottom + 1;
  }
  return frames;
}

}  // namespace distmatch::table
