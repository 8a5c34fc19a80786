// The styles of an ODS file, as far as reading needs them: which sheets are hidden, and each cell style's
// number format. OpenDocument spells a format as a row of elements, which are put together here into a
// code as XLSX has it, so that both are judged alike. Constant time for each element and look-up.
#pragma once

#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>

#include "formats/sheet/container/xml.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

class OdsStyles {
 public:
  explicit OdsStyles(const Sheet& common) : common_(common) {}  // whose storage keeps the codes

  // To be called at each tag of styles.xml, and of content.xml outside the sheets.
  void open(const Element& element);
  void close(std::string_view name, const std::string& text);

  [[nodiscard]] NumberFormat format(std::string_view cell_style) const;
  [[nodiscard]] bool hides(std::string_view table_style) const;

 private:
  const Sheet& common_;
  std::unordered_map<std::string, NumberFormat> formats_;  // by the name of a data style
  std::unordered_map<std::string, NumberFormat> cell_formats_;
  std::unordered_set<std::string> hiding_;
  std::string style_;  // the name of the one that is open
  std::string code_;
  bool elapsed_ = false;  // the next unit of time does not wrap round
};

}  // namespace distmatch::table
