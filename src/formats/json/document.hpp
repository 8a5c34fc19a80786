// Writes the outer object of a JSON file: a field a line, and in its lists an entry a line. Values
// come as JSON text. Linear in the output.
#pragma once

#include <string>
#include <string_view>
#include <utility>

#include "base/text.hpp"

namespace distmatch::json {

template <class Items, class Text>
std::string inline_list(const Items& items, Text text) {
  return "[" + joined(items, ", ", text) + "]";
}

class Document {
 public:
  void field(std::string_view name, std::string_view value) {
    out_.append(out_.size() > 1 ? ",\n  \"" : "\n  \"").append(name).append("\": ").append(value);
  }

  template <class Items, class Text>
  void list(std::string_view name, const Items& items, Text text) {
    field(name, "[");
    for (const auto& item : items) out_.append("\n    ").append(text(item)).push_back(',');
    if (!items.empty()) out_.replace(out_.size() - 1, 1, "\n  ");
    out_ += ']';
  }

  std::string close() { return std::move(out_.append("\n}\n")); }

 private:
  std::string out_ = "{";
};

}  // namespace distmatch::json
