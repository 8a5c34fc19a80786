#include "reading/propose/outline.hpp"

#include <algorithm>
#include <cassert>
#include <limits>

#include "base/vectors.hpp"
#include "reading/propose/scores.hpp"

namespace distmatch::table {
namespace {

constexpr double impossible = -std::numeric_limits<double>::infinity();
constexpr double given_worth = 1000;  // more than all the signs of the rows around it

// What the user said of a row, and of the rows above a heading.
void add_given(const Sheet& table, const GivenRoles& given, std::vector<RowSigns>& signs,
               std::vector<std::array<double, part_count>>& scores) {
  bool has_heading = false;
  for (const auto& [number, role] : given.on(Axis::row)) {
    const Row* row = table.find(number);
    if (row == nullptr) continue;
    const std::size_t index = row - table.rows.data();
    if (role == Role::record || is_sense(role)) scores[index][body_part] += given_worth;
    if (role == Role::slot || role == Role::resource)
      scores[index][title_part] = scores[index][note_part] = impossible;
    if (role != Role::heading) continue;
    scores[index][heading_part] += given_worth;
    signs[index].heads_again = true;
    for (std::size_t above = 0; !has_heading && above < index; ++above)
      scores[above][title_part] += given_worth;
    has_heading = true;
  }
}

std::vector<Part> best_parts(const std::vector<RowSigns>& signs,
                             const std::vector<std::array<double, part_count>>& scores) {
  std::vector<std::array<Part, part_count>> came_from(signs.size());
  std::array<double, part_count> totals{0, impossible, impossible, impossible};
  for (std::size_t row = 0; row < signs.size(); ++row) {
    const std::array<double, part_count> before = totals;
    totals.fill(impossible);
    for (const Part part : {title_part, heading_part, body_part, note_part}) {
      for (const Part last : {body_part, note_part, heading_part, title_part}) {
        const double total =
            before.at(last) + score_step(last, part, signs[row]).value_or(impossible) + scores[row].at(part);
        if (total <= totals.at(part)) continue;
        totals.at(part) = total;
        came_from[row].at(part) = last;
      }
    }
  }
  const bool has_body = signs.back().known == 0;
  Part part = body_part;
  const auto final_score = [&](Part last) {
    return totals.at(last) + score_end(last, has_body).value_or(impossible);
  };
  for (const Part last : {note_part, heading_part})
    part = final_score(last) > final_score(part) ? last : part;
  assert(final_score(part) > impossible);  // Every row may be in the body.
  std::vector<Part> parts(signs.size());
  for (std::size_t row = signs.size(); row-- > 0; part = came_from[row].at(part)) parts[row] = part;
  return parts;
}

// Lone cells just above a further heading are its title, if they follow a gap or the first band has one too.
void find_further_titles(const Sheet& table, const std::vector<RowSigns>& signs, std::vector<Part>& parts) {
  for (std::size_t heading = 1; heading < parts.size(); ++heading) {
    if (parts[heading] != heading_part || parts[heading - 1] < body_part) continue;
    std::size_t start = heading;
    while ((start > 0 && parts[start - 1] == note_part) ||
           (start > 1 && table.rows[start - 1].own_cells() == 1 && parts[start - 2] >= body_part))
      --start;
    while (start < heading && parts[start] == body_part && !signs[start].is_after_gap &&
           (parts[0] != title_part || signs[heading].is_after_gap))
      ++start;
    std::fill_n(&parts[start], heading - start, title_part);
  }
}

std::vector<Part> parts_of_rows(const Sheet& table, const Sheet& sheet, Measurer& measurer,
                                const GivenRoles& given, std::optional<std::size_t> record) {
  std::vector<RowSigns> signs = measure_rows(table, sheet, measurer);
  std::vector<std::array<double, part_count>> scores = mapped(signs, score_row);
  add_given(table, given, signs, scores);
  if (record) scores[*record][body_part] += given_worth;
  std::vector<Part> parts = best_parts(signs, scores);
  find_further_titles(table, signs, parts);
  return parts;
}

// One row stands for all that are far from the ends.
std::vector<Part> parts_near_ends(const Sheet& table, const Sheet& sheet, Measurer& measurer,
                                  const GivenRoles& given) {
  Sheet ends;
  ends.rows.assign(table.rows.begin(), table.rows.begin() + rows_near_an_end + 1);
  ends.rows.insert(ends.rows.end(), table.rows.end() - rows_near_an_end, table.rows.end());
  std::vector<Part> parts = parts_of_rows(ends, sheet, measurer, given, rows_near_an_end);
  parts.insert(parts.begin() + rows_near_an_end, table.rows.size() - ends.rows.size(),
               parts[rows_near_an_end]);
  return parts;
}

}  // namespace

std::vector<Band> outline(const Sheet& table, const Sheet& sheet, Measurer& measurer, const GivenRoles& given,
                          bool is_thorough) {
  const std::vector<Part> parts = is_thorough || table.rows.size() <= 2 * rows_near_an_end
                                      ? parts_of_rows(table, sheet, measurer, given, std::nullopt)
                                      : parts_near_ends(table, sheet, measurer, given);
  std::vector<Band> bands;
  for (std::size_t row = 0; row < parts.size();) {
    const auto take = [&](Part part) {
      const std::size_t first = row;
      while (row < parts.size() && parts[row] == part) ++row;
      return std::span(table.rows).subspan(first, row - first);
    };
    bands.push_back({take(title_part), take(heading_part), take(body_part), take(note_part)});
  }
  return bands;
}

Band joined_bands(const std::vector<Band>& bands) {
  const Band& first = bands.front();
  return {first.titles, first.headings, {first.body.data(), bands.back().notes.data()}, bands.back().notes};
}

Records find_records(const Sheet& sheet) {
  const Values values({});
  Measurer measurer(values);
  return {joined_bands(outline(sheet, sheet, measurer, GivenRoles(sheet, {}), false)), measurer};
}

}  // namespace distmatch::table
