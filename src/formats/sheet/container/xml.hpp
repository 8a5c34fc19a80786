// One pass over an XML part of a zip archive, by expat, with a call at each tag. A document type is
// refused, since its entities could expand without bound, and so is deep nesting.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "formats/sheet/container/zip.hpp"

namespace distmatch::table {

// Names are without their namespace prefix.
struct Element {
  std::string_view name;
  const char** attributes = nullptr;
  std::string_view text_before;  // since the last tag

  [[nodiscard]] std::string_view operator[](std::string_view attribute) const;  // empty if absent
};

using OpenTag = std::function<void(const Element&)>;
// Gets the element's name and the text since the last tag.
using CloseTag = std::function<void(std::string_view, const std::string&)>;

void parse_xml(const Zip& zip, const std::string& part, const OpenTag& open, const CloseTag& close = {});

}  // namespace distmatch::table
