// What XLSX, XLS and ODS have in common, so that one table reads the same in all three. Their readers hand
// values and merges to a SheetBuilder, and their list of sheets to choose_sheet. The cost is a sort of
// the filled cells, and the copies that merges make, which are charged to the allowance.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet/container/guards.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

struct Place {
  int row = 0;
  int column = 0;

  auto operator<=>(const Place&) const = default;
};

class SheetBuilder {
 public:
  // The sheet shares the storage of `common`, where the workbook's strings and formats are kept, and
  // takes its `from_1904`.
  SheetBuilder(Sheet common, Allowance& allowance) : table_(std::move(common)), allowance_(allowance) {}

  // Cells come in any order, and the last for a place counts. The text must be in the storage.
  void add(Place place, const SavedValue& value, std::string_view text = {});
  void merge(Place first, Place last) { merges_.emplace_back(first, last); }

  // Spells the values, and repeats each merged cell over the filled rows that it covers.
  Sheet finish();

 private:
  struct Entry {
    Place place;
    const SavedValue* value = nullptr;
    std::string_view text;
    bool with_seconds = false;
  };

  void decide_on_seconds();
  void repeat_merged_cells();

  Sheet table_;
  Allowance& allowance_;
  std::vector<Entry> entries_;
  std::vector<std::pair<Place, Place>> merges_;
};

// A number as XLSX and XLS keep it, whose dates may count from 1904.
SavedValue number_value(double number, const NumberFormat& format, bool from_1904);

// What the sheets of an XLSX or XLS file share.
struct SharedParts {
  Sheet common;  // without cells; it holds the texts below
  std::vector<std::string_view> strings;
  std::vector<NumberFormat> formats;  // by a cell's style index

  [[nodiscard]] NumberFormat format(std::size_t style) const {
    return style < formats.size() ? formats[style] : NumberFormat();
  }
  [[nodiscard]] std::string_view text(std::size_t index, Place at) const {
    if (index >= strings.size()) fail_damaged("cell " + address({at.row, at.column}) + " lacks its text");
    return strings[index];
  }
};

struct Tab {
  std::string name;
  bool hidden = false;
  std::function<Sheet()> read;  // called once at most
};

// By name or number. Without `wanted`, the first visible one that holds a table and is not named as notes.
Sheet choose_sheet(const std::vector<Tab>& tabs, const std::string& wanted);

}  // namespace distmatch::table
