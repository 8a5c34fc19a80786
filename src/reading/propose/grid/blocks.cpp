// Cuts a sheet where headings come again below answers, or beside them. Columns are cut by the same rule as
// rows, on a sample of the sheet turned round.
#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "base/vectors.hpp"
#include "formats/text/numbers.hpp"
#include "reading/cells/labels.hpp"
#include "reading/propose/grid/grid_roles.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t sampled_cells_a_line = 40;
constexpr std::size_t most_blocks = 2000;

class BlockCutter {
 public:
  BlockCutter(const std::vector<Row>& rows, const Values& values) : rows_(rows), values_(values) {}

  // The number of the first row of each block but the first.
  std::vector<int> cuts() {
    std::vector<int> found;
    std::optional<std::size_t> last_answers;  // of this block
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      if (has_answers(rows_[i]) && !is_day_numbers(rows_[i])) {
        if (!heading_ && !above_) return {};
        if (!heading_) heading_ = above_;
        if (pending_) found.push_back(*std::exchange(pending_, std::nullopt));
        last_answers = i;
        labels_.insert(rows_[i].cells[0].text);
        label_column_ = std::min(label_column_, rows_[i].cells[0].column);
      } else if (!heading_) {
        if (rows_[i].cells.size() > 1) above_ = i;
        for (const Cell& cell : rows_[i].cells) headings_.insert(cell.text);
      } else if (last_answers && heads_again(i)) {
        pending_ = rows_[start_of_block(*last_answers, i)].number;
        last_answers.reset();
      }
    }
    return found;
  }

 private:
  static std::span<const Cell> body(const Row& row) {
    return first_few(row.cells, sampled_cells_a_line).subspan(1);
  }

  [[nodiscard]] std::string_view corner(const Row& row) const {
    return row.cells[0].column <= label_column_ ? row.cells[0].text : "";
  }

  // Text that is no heading counts too, once the headings are known: it may list shifts.
  [[nodiscard]] bool has_answers(const Row& row) const {
    const auto cells = body(row);
    const auto is_answer = [&](const Cell& cell) {
      if (values_.classify(cell.text).kind != Answer::text) return !date_in_label(cell.text);
      constexpr std::size_t longest_code = 3;
      const bool is_code = cell.text.size() <= longest_code &&
                           std::ranges::all_of(cell.text, [](char c) { return c >= 'A' && c <= 'Z'; });
      return above_ && is_code && !weekday_of(bare(cell.text)) && !headings_.contains(cell.text);
    };
    return std::ranges::any_of(cells, is_answer) && !gives_number(topic_of(row.cells[0].text));
  }

  // A run of them, after a corner that is no one's name.
  static bool is_day_numbers(const Row& row) {
    constexpr std::size_t fewest = 5;
    constexpr int shortest_month = 28;
    std::vector<int> numbers;
    for (const Cell& cell : body(row)) {
      if (const auto number = parse_digits(cell.text)) numbers.push_back(*number);
    }
    const auto breaks_run = [](int before, int after) {
      return after != before + 1 && (after != 1 || before < shortest_month);
    };
    if (numbers.size() < fewest || std::ranges::adjacent_find(numbers, breaks_run) != numbers.end())
      return false;
    const std::string_view corner = row.cells[0].text;
    return parse_digits(corner) == numbers[0] - 1 || topic_of(corner) != Topic::none ||
           month_in_title(corner) || (parse_month(corner) && numbers.size() >= shortest_month);
  }

  // Other names than before: under the same corner, or after a gap and above the same labels.
  [[nodiscard]] bool has_new_labels(std::size_t i) const {
    const Row& row = rows_[i];
    std::set<std::string_view> texts;
    for (const Cell& cell : body(row)) texts.insert(cell.text);
    if (texts.empty() || texts.size() < body(row).size() || i + 1 == rows_.size()) return false;
    const std::string_view next = rows_[i + 1].cells[0].text;
    const bool is_set_apart = row.number > rows_[i - 1].number + 1 || corner(row).empty();
    return (!corner(row).empty() && corner(row) == corner(rows_[*heading_])) ||
           (is_set_apart && (labels_.contains(next) || find_date(next)));
  }

  [[nodiscard]] bool heads_again(std::size_t i) const {
    const Row& row = rows_[i];
    const auto cells = corner(row).empty() ? std::span(row.cells) : body(row);
    const bool day_numbers = is_day_numbers(row);
    const auto is_label = [&](const Cell& cell) {
      if (parse_number(cell.text)) return day_numbers || date_in_label(cell.text);
      return headings_.contains(cell.text) || find_date(cell.text) || is_day_of_month(cell.text);
    };
    const auto sample = first_few(cells, sampled_cells_a_line);
    const auto labels = std::ranges::count_if(sample, is_label);
    if ((2 * labels <= std::ssize(sample) && !has_new_labels(i)) || topic_of(corner(row)) >= Topic::demand ||
        sense_of(corner(row)) != Sense::none)
      return false;
    // The same heading over other labels is that of a printed page, and the table goes on.
    const bool has_title = rows_[i - 1].cells.size() == 1 && rows_[i - 1].number > rows_[i - 2].number + 1;
    return !row.repeats(rows_[*heading_]) || has_title ||
           (i + 1 < rows_.size() && labels_.contains(rows_[i + 1].cells[0].text)) ||
           (i + 2 < rows_.size() && labels_.contains(rows_[i + 2].cells[0].text));
  }

  // After the first gap below the answers. Without a gap, a lone cell above the heading is its title unless
  // it names someone who answers elsewhere.
  [[nodiscard]] std::size_t start_of_block(std::size_t last_answers, std::size_t heading) const {
    for (std::size_t i = last_answers + 1; i <= heading; ++i) {
      if (rows_[i].number > rows_[i - 1].number + 1) return i;
    }
    std::size_t start = heading;
    while (start > last_answers + 1 && *heading_ > heading - start &&
           !labels_.contains(rows_[start - 1].cells[0].text) &&
           !gives_number(topic_of(rows_[start - 1].cells[0].text))) {
      --start;
    }
    return start;
  }

  const std::vector<Row>& rows_;
  const Values& values_;
  std::optional<std::size_t> above_;    // the last row with labels so far, before any answers
  std::optional<std::size_t> heading_;  // that of the first block
  std::optional<int> pending_;          // a cut that counts once answers follow
  int label_column_ = std::numeric_limits<int>::max();
  std::set<std::string_view> headings_;
  std::set<std::string_view> labels_;  // the first cells of the rows with answers
};

// The first rows of the area, with rows and columns exchanged. Titles would pass for labels there.
std::vector<Row> turned(const Sheet& sheet, int top, int bottom) {
  const auto first = std::ranges::lower_bound(sheet.rows, top, {}, &Row::number);
  const auto end = std::ranges::lower_bound(sheet.rows, bottom, {}, &Row::number);
  const std::span<const Row> sample(first, std::min<std::size_t>(end - first, sampled_cells_a_line));
  const auto width = [](const Row& row) { return row.cells.size(); };
  const std::size_t widest = width(*std::ranges::max_element(sample, {}, width));
  std::map<int, Row> columns;
  for (auto row = std::ranges::find_if(sample, [&](const Row& r) { return 2 * width(r) > widest; });
       row != sample.end(); ++row) {
    if (3 * width(*row) <= widest && row != sample.begin() && row->number > (row - 1)->number + 1)
      break;  // footnotes
    for (Cell cell : row->cells) {
      std::swap(cell.row, cell.column);
      columns.try_emplace(cell.row, Row{cell.row}).first->second.cells.push_back(cell);
    }
  }
  std::vector<Row> rows;
  for (auto& [number, row] : columns) rows.push_back(std::move(row));
  return rows;
}

}  // namespace

std::vector<Area> find_blocks(const Sheet& sheet, const Values& values) {
  std::vector<Area> areas;
  Area area;
  std::vector<int> bottoms = BlockCutter(sheet.rows, values).cuts();
  bottoms.push_back(area.bottom);
  for (const int bottom : bottoms) {
    area.bottom = bottom;
    std::vector<int> rights = BlockCutter(turned(sheet, area.top, bottom), values).cuts();
    rights.push_back(Area{}.right);
    area.left = 0;
    for (const int right : rights) {
      area.right = right;
      areas.push_back(area);
      area.left = right;
    }
    area.top = bottom;
    if (areas.size() > most_blocks)
      throw Error("the sheet has more than " + std::to_string(most_blocks) + " blocks");
  }
  return areas;
}

}  // namespace distmatch::table
