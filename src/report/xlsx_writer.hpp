// Writes the sheets of an XLSX workbook (ECMA-376) row by row, and packs them. All text is written as inline
// strings, because a cell of that type is never taken for a formula. The cost is linear in the number of
// cells.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/sheet/sheet.hpp"
#include "report/zip.hpp"

namespace distmatch::rota {

inline constexpr std::int64_t most_sheet_rows = 1 << 20;
inline constexpr int most_sheet_columns = 1 << 14;

// A cell that is `to_fill` waits for the user, and one that is `unfilled` shows a gap in a rota.
enum class Look : std::uint8_t { plain, heading, number_heading, centred_heading, unfilled, to_fill };

inline constexpr table::NumberFormat text_format{.id = 49};  // a name stays text even when it is edited

// The styles that the cells use. Each gets its number when it is first asked for.
class Styles {
 public:
  Styles() { index({}, Look::plain); }

  std::size_t index(const table::NumberFormat& format, Look look);
  [[nodiscard]] std::string xml() const;

 private:
  std::map<std::string_view, int> ids_;
  std::map<std::pair<int, Look>, std::size_t> indices_;
  std::string codes_;
  std::string styles_;
};

struct SheetView {
  int frozen_rows = 1;  // They stay in view as the rest scrolls, and there is at least one.
  int frozen_columns = 0;
  bool prints_one_page_wide = true;
};

// The first row is a heading, and a column is as wide as its longest text.
class SheetWriter {
 public:
  explicit SheetWriter(Styles& styles, SheetView view = {}) : styles_(styles), view_(view) {}

  // Opens a row with these texts.
  void row(std::initializer_list<std::string_view> texts = {});

  void text(std::string_view value, Look look = Look::plain, const table::NumberFormat& format = text_format);
  void number(std::string_view value);
  void date(Day day, Look look, const table::NumberFormat& format);

  // Writes a cell of the input with the value, type and number format that its own workbook gave it.
  void copy(const table::Cell& cell);

  // Overrules the width that the column's cells so far have asked for.
  void set_width(std::size_t column, std::size_t characters);

  // The cells of a range such as "B5:H20" take only these words, from a drop-down list. None has a comma.
  void offer_words(std::string_view range, std::span<const std::string_view> words);

  // The cells take only numbers from 0, and say `advice` to anything else.
  void require_numbers(std::string_view range, bool whole, std::string_view advice);

  [[nodiscard]] std::string xml() const;

 private:
  std::string next_cell(std::string_view value);
  void open_cell(std::string_view value, Look look, const table::NumberFormat& format);
  void add_validation(std::string_view range, std::string_view kind, std::string_view formula,
                      std::string_view advice);

  Styles& styles_;
  SheetView view_;
  std::string cells_;
  std::vector<std::size_t> widths_;
  std::vector<std::string> validations_;
  int row_ = 0;
  std::size_t column_ = 0;
};

// Packs the sheets into a workbook. On entry, the path of each is the name that its tab should show.
std::string workbook(std::vector<ZipEntry> sheets, const Styles& styles);

}  // namespace distmatch::rota
