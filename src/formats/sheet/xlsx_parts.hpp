// What the sheets of an XLSX file share (ECMA-376, part 1, section 18): their list, the table of strings,
// and the number formats. The parts are found through their relations, and each is read in one pass.
#pragma once

#include <string>
#include <vector>

#include "formats/sheet/container/xml.hpp"
#include "formats/sheet/workbook.hpp"

namespace distmatch::table {

struct XlsxParts : SharedParts {
  struct Worksheet {
    std::string name;
    std::string part;
    bool hidden = false;
  };
  std::vector<Worksheet> sheets;

  XlsxParts(const Zip& zip, Allowance& allowance);
};

// With each "_x000D_" decoded: the UTF-16 units that XML cannot hold are written so.
std::string unescaped(std::string_view text);

// Collects the text of a string's runs, without the phonetic guides.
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
