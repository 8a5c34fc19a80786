#include "reading/propose/proposal.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "formats/text/numbers.hpp"
#include "reading/cells/labels.hpp"

namespace distmatch::table {
namespace {

// "Month:" beside "2" or "February"; 0 for any other row.
int month_beside_label(const Row& row) {
  if (row.cells.size() != 2) return 0;
  const auto tokens = Scanner(row.cells[0].text).tokens;
  if (std::ranges::none_of(tokens, [](const Token& token) { return topic_of(token.text) == Topic::month; }))
    return 0;
  const std::string_view value = row.cells[1].text;
  const int month = parse_digits(value).value_or(month_of(bare(value)).value_or(0));
  return month <= 12 ? month : 0;
}

}  // namespace

Proposal::Proposal(const Sheet& cells, const Options& chosen, std::string_view file_name)
    : sheet(cells),
      options(chosen),
      given(cells, chosen),
      reading{Values(chosen), date_hints(chosen)},
      is_named_for_availability(sense_of(file_name) == Sense::available),
      is_named_for_absence(speaks_of_absence(file_name) || speaks_of_absence(cells.name)) {
  reading.hints.from_1904 = cells.from_1904;
  for (const auto& [tag, days] : chosen.named_days)
    std::ranges::copy(days, std::back_inserter(reading.named_days[fold(tag)]));
}

std::optional<Date> Proposal::note_titles(std::span<const Row> titles) {
  std::optional<Date> month;
  int month_alone = 0;
  int& year = reading.hints.year;
  for (const Row& row : titles) {
    if (month_alone == 0) month_alone = month_beside_label(row);
    if (!month && is_first_of_month(row.cells[0].text)) month = parse_month(row.cells[0].text.substr(0, 7));
    if (row.cells.size() == 1 || row.cells[1].is_copy) {
      const Cell& title = row.cells[0];
      const bool is_legend = title.text.find('=') != std::string_view::npos;
      if (absence_title == nullptr && !is_legend && speaks_of_absence(title.text))
        absence_title = sheet.find(title.row, title.column);
      if (!is_legend && sense_of(title.text) == Sense::available)
        availability_title = sheet.find(title.row, title.column);
    }
    for (const Cell& cell : row.cells) {
      if (!month) month = month_in_title(cell.text);
      if (year != 0 || find_date(cell.text)) continue;  // a whole date is likely that of the export
      for (const Token& token : Scanner(cell.text).tokens) {
        if (year == 0 && is_year(token)) year = token.value;
      }
    }
  }
  return month || month_alone == 0 ? month : Date{year, month_alone, 1};
}

void Proposal::note_timestamp(const Cell& cell) {
  if (const auto stamp = find_date(cell.text); stamp && stamp->date.has_year())
    reading.hints.timestamps.push_back(stamp->date);
}

Doubt& Proposal::ask(const Cell& cell, Message observation, std::vector<Doubt::Answer> answers) {
  return reading.doubts.emplace_back(Doubt{place_of(cell), std::move(observation), std::move(answers)});
}

void Proposal::assume(const Doubt& doubt) {
  for (const Setting& word : doubt.answers[0].settings) reading.values.learn(word.argument());
  reading.remarks.push_back(say("going by {}, {}{}", doubt.place.name, doubt.answers[0].condition,
                                or_else(doubt.answers[1].settings)));
}

void Proposal::doubt(Axis axis, const std::vector<Line*>& lines, const Message& observation,
                     const std::vector<Alternative>& alternatives) {
  if (lines.empty()) return;
  std::vector<int> numbers;
  std::vector<std::string> others;
  for (Line* line : lines) {
    line->set(alternatives[0].role, reason_doubt);
    numbers.push_back(line->number);
    if (line != lines[0]) others.push_back(line_name(axis, line->number, line->name));
  }
  std::ranges::sort(numbers);
  const Cell* name = lines[0]->name;
  Doubt raised{name != nullptr ? place_of(*name) : place_of(axis, lines[0]->number), observation};
  if (!others.empty()) raised.observation += fmt::format(" (likewise {})", enumerate(others));
  for (const auto& [role, condition] : alternatives)
    raised.answers.push_back({given.flag(axis, numbers, role), condition});
  // Blocks that share a line would ask the same again.
  const auto asks_same = [&](const Doubt& d) {
    return !d.answers.empty() && d.answers[0].settings == raised.answers[0].settings;
  };
  if (std::ranges::none_of(reading.doubts, asks_same)) reading.doubts.push_back(std::move(raised));
}

void Proposal::apply_given(Block& block) const {
  for (const Axis axis : {Axis::row, Axis::column}) {
    if (given.on(axis).empty()) continue;
    for (Line& line : block.on(axis)) {
      if (const auto role = given.of(axis, line.number)) line.set(*role, reason_given);
    }
  }
}

const Sheet& visible_part(const Proposal& proposal, bool (*hidden)(Role), Sheet& copy) {
  const GivenRoles& given = proposal.given;
  const auto hides = [&](Axis axis) {
    return std::ranges::any_of(given.on(axis), [&](auto& line) { return hidden(line.second); });
  };
  if (!hides(Axis::row) && !hides(Axis::column)) return proposal.sheet;
  const auto shows = [&](Axis axis, int number) {
    return !hidden(given.of(axis, number).value_or(Role::slot));
  };
  for (const Row& row : proposal.sheet.rows) {
    if (!shows(Axis::row, row.number)) continue;
    Row kept{row.number};
    std::ranges::copy_if(row.cells, std::back_inserter(kept.cells),
                         [&](const Cell& cell) { return shows(Axis::column, cell.column); });
    if (!kept.cells.empty()) copy.rows.push_back(std::move(kept));
  }
  if (copy.rows.empty()) throw nothing_left();
  return copy;
}

Block empty_block(const Sheet& sheet, int top, int bottom, int left, int right) {
  Block block;
  std::map<int, const Cell*> columns;
  for (const Row& row : std::span(std::ranges::lower_bound(sheet.rows, top, {}, &Row::number),
                                  std::ranges::upper_bound(sheet.rows, bottom, {}, &Row::number))) {
    const std::span cells(std::ranges::lower_bound(row.cells, left, {}, &Cell::column),
                          std::ranges::upper_bound(row.cells, right, {}, &Cell::column));
    if (!cells.empty()) block.rows.push_back({row.number, Role::skipped, reason_outside, cells.data()});
    for (const Cell& cell : cells) columns.try_emplace(cell.column, &cell);
  }
  for (const auto& [number, first] : columns)
    block.columns.push_back({number, Role::skipped, reason_outside, first});
  return block;
}

Line& line_at(std::vector<Line>& lines, int number) {
  return *std::ranges::lower_bound(lines, number, {}, &Line::number);
}

}  // namespace distmatch::table
