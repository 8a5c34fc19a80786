#include "io/sheet/xlsx.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "distmatch/error.hpp"
#include "io/sheet/workbook.hpp"
#include "io/text/numbers.hpp"
#include "io/text/words.hpp"
#include "model/text.hpp"

namespace distmatch::table {
namespace {

Cell parse_address(std::string_view text) {
  const std::size_t letters = std::min(text.size(), text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"));
  const int row = parse_digits(text.substr(letters)).value_or(0);
  if (letters < 1 || letters > 3 || row < 1) fail_damaged(quote(text) + " is not a cell's address");
  int column = 0;
  for (const char letter : text.substr(0, letters)) column = column * 26 + (letter - 'A' + 1);
  return {row - 1, column - 1};
}

constexpr std::string_view notes_names =
    "note|notes|comment|comments|remark|remarks|description|legend|key|info|readme|read me|instructions|"
    "about|kommentar|kommentare|bemerkung|bemerkungen|notizen|commentaire|commentaires|notas";

class SheetReader {
 public:
  SheetReader(Package& package, const Workbook& workbook) : package_(package), workbook_(workbook) {}

  Sheet read(const Workbook::Sheet& sheet) {
    table_.name = sheet.name;
    package_.parse(
        sheet.part, [this](const Element& element) { open(element); },
        [this](std::string_view name, const std::string& text) { close(name, text); });
    repeat_merged_cells();
    return std::move(table_);
  }

 private:
  void open(const Element& element) {
    rich_.open(element.name);
    if (element.name == "row") {
      at_ = {parse_digits(element["r"]).value_or(at_.row + 2) - 1, -1};
    } else if (element.name == "c") {
      at_ = element["r"].empty() ? Cell{at_.row, at_.column + 1} : parse_address(element["r"]);
      type_ = element["t"];
      style_ = parse_digits(element["s"]).value_or(0);
      value_.clear();
      has_formula_ = false;
    } else if (element.name == "mergeCell") {
      const std::string_view range = element["ref"];
      merges_.emplace_back(parse_address(range.substr(0, range.find(':'))),
                           parse_address(range.substr(range.find(':') + 1)));
    }
  }

  void close(std::string_view name, const std::string& text) {
    rich_.close(name, text);
    if (name == "v") value_ = text;
    if (name == "f") has_formula_ = true;
    if (name == "is") value_ = rich_.take();
    if (name != "c") return;
    if (value_.empty() && has_formula_ && type_ != "str") {
      add(uncalculated);
    } else if (!value_.empty()) {
      add_value();
    }
  }

  void add_value() {
    if (type_ == "s") {
      const std::size_t index = parse_digits(value_).value_or(-1);
      if (index >= workbook_.strings.size()) fail_damaged("cell " + address(at_) + " lacks its text");
      package_.charge(workbook_.strings[index].size());
      add(table_.keep(workbook_.strings[index]));
    } else if (type_ == "b") {
      add(value_ == "0" || value_ == "false" ? "FALSE" : "TRUE");
    } else if (const auto number = type_.empty() || type_ == "n" ? parse_plain(value_) : std::nullopt) {
      bool is_number = true;
      const std::string_view text = table_.keep(workbook_.spell(*number, style_, is_number));
      add(text, is_number);
    } else {
      add(table_.keep(value_));
    }
  }

  void add(std::string_view text, bool is_number = false) {
    const std::pair place(at_.row, at_.column);
    if (at_.row < 0 || at_.column < 0 || place <= last_) fail_damaged("its cells are out of order");
    last_ = place;
    table_.add(at_.row, at_.column, text, is_number);
  }

  void repeat_merged_cells() {
    std::vector<std::pair<Row*, Cell>> copies;
    for (const auto& [first, last] : merges_) {
      auto row = std::partition_point(table_.rows.begin(), table_.rows.end(),
                                      [top = first.row](const Row& r) { return r.number < top; });
      const Cell* source =
          row != table_.rows.end() && row->number == first.row ? row->find(first.column) : nullptr;
      if (source == nullptr || last.column < first.column) continue;
      const int last_column = row->cells.size() == 1 ? first.column : last.column;  // a title stays one cell
      for (; row != table_.rows.end() && row->number <= last.row; ++row) {
        for (int column = first.column; column <= last_column; ++column) {
          package_.charge(sizeof(Cell) + source->original.size());
          if (row->find(column) != nullptr) continue;
          copies.emplace_back(
              &*row, Cell{row->number, column, source->text, source->original, source->is_number, true});
        }
      }
    }
    if (copies.empty()) return;
    for (const auto& [row, cell] : copies) row->cells.push_back(cell);
    for (auto& [number, cells] : table_.rows) {
      std::sort(cells.begin(), cells.end(), [](auto& a, auto& b) { return a.column < b.column; });
      cells.erase(
          std::unique(cells.begin(), cells.end(), [](auto& a, auto& b) { return a.column == b.column; }),
          cells.end());
    }
  }

  Package& package_;
  const Workbook& workbook_;
  Sheet table_;
  std::vector<std::pair<Cell, Cell>> merges_;
  std::pair<int, int> last_{-1, -1};
  Cell at_{-1, -1};
  RichText rich_;
  std::string type_;
  std::string value_;
  std::size_t style_ = 0;
  bool has_formula_ = false;
};

const Workbook::Sheet& named_sheet(const Workbook& workbook, const std::string& wanted) {
  std::vector<std::string> names;
  for (const auto& sheet : workbook.sheets) {
    if (fold(sheet.name) == fold(wanted)) return sheet;
    names.push_back(quote(sheet.name));
  }
  const std::size_t number = parse_digits(wanted).value_or(0);
  if (number >= 1 && number <= names.size()) return workbook.sheets[number - 1];
  throw Error(fmt::format("--sheet: there is no sheet {}, only {}", quote(wanted), enumerate(names)));
}

bool holds_table(const Sheet& table) {
  const auto is_wide = [](const Row& row) { return row.cells.size() > 1; };
  return std::count_if(table.rows.begin(), table.rows.end(), is_wide) > 1 &&
         !is_one_of(bare(table.name), notes_names);
}

}  // namespace

Sheet read_xlsx(std::string_view bytes, const std::string& sheet) {
  Package package(bytes);
  const Workbook workbook(package);
  if (!sheet.empty()) return SheetReader(package, workbook).read(named_sheet(workbook, sheet));
  Sheet chosen;
  for (const auto& candidate : workbook.sheets) {
    if (candidate.hidden) continue;
    Sheet table = SheetReader(package, workbook).read(candidate);
    const bool found = holds_table(table);
    if (found || table.rows.size() > chosen.rows.size()) chosen = std::move(table);
    if (found) break;
  }
  chosen.sheet_count = workbook.sheets.size();
  if (chosen.sheet_count > 1) {
    chosen.remarks.push_back(
        fmt::format("sheet {}, one of {} (else --sheet)", quote(chosen.name), chosen.sheet_count));
  }
  return chosen;
}

}  // namespace distmatch::table
