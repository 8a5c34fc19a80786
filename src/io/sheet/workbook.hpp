// What the sheets of an XLSX file share (ECMA-376, part 1, section 18): their list, the table of strings,
// and the number formats, which alone tell a date from a number. One pass over each part.
#pragma once

#include <string>
#include <vector>

#include "io/sheet/package.hpp"

namespace distmatch::table {

enum class NumberStyle { plain, date, month, weekday, time };

struct Workbook {
  struct Sheet {
    std::string name;
    std::string part;
    bool hidden = false;
  };
  std::vector<Sheet> sheets;
  std::vector<std::string> strings;
  std::vector<NumberStyle> styles;  // by a cell's style index
  bool from_1904 = false;

  explicit Workbook(Package& package);

  // A number cell as Cell::text has it. `is_number` is cleared if it turns out to be a date or a time.
  [[nodiscard]] std::string spell(double value, std::size_t style, bool& is_number) const;
};

// Collects the text of a string's runs, without the phonetic guides and with "_x000D_" decoded.
class RichText {
 public:
  void open(std::string_view element);
  void close(std::string_view element, std::string_view text);
  std::string take();

 private:
  std::string text_;
  bool phonetic_ = false;
};

}  // namespace distmatch::table
