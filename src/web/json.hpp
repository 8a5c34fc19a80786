// A JSON value as text, put together from the inside out. Each level of nesting copies it once or twice.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <type_traits>
#include <vector>

#include "base/text.hpp"
#include "formats/json/json.hpp"

namespace distmatch::web {

// NOLINTBEGIN(google-explicit-constructor): values are written as they stand in a list of fields.
struct Json {
  using Fields = std::initializer_list<std::pair<std::string_view, Json>>;

  Json() = default;  // null
  Json(std::string_view words) : text(json::quoted(words)) {}
  Json(const std::string& words) : text(json::quoted(words)) {}
  Json(const char* words) : text(json::quoted(words)) {}

  template <class Number>
  requires std::is_arithmetic_v<Number> Json(Number number)
      : text(json::number_or_null(static_cast<double>(number))) {
    if constexpr (std::is_same_v<Number, bool>) text = number ? "true" : "false";
  }

  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

  template <class Value>
  Json(const std::vector<Value>& values)
      : text('[' + joined(values, ",", [](const Json& value) { return value.text; }) + ']') {}

  // For an object.
  Json& add(Fields fields) {
    text.pop_back();
    for (const auto& [name, value] : fields)
      text.append(text.size() > 1 ? ",\"" : "\"").append(name).append("\":").append(value.text);
    text += '}';
    return *this;
  }

  std::string text = "null";
};
// NOLINTEND(google-explicit-constructor)

using List = std::vector<Json>;

inline Json verbatim(std::string text) {
  Json value;
  value.text = std::move(text);
  return value;
}

inline Json object(Json::Fields fields) { return std::move(verbatim("{}").add(fields)); }

inline Json null_if_empty(const std::string& text) { return text.empty() ? Json() : Json(text); }

}  // namespace distmatch::web
