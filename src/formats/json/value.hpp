// Builds JSON from the inside out. A value is its finished text, so every value is valid JSON at all times
// and there is no tree to walk. RapidJSON escapes the strings. Numbers get the shortest text that reads back
// the same, which RapidJSON's own printer does not promise. Each level of nesting copies the text once.
//
// `object` and `list` stay on one line. A file that people read is a `document`, with a field on each line,
// and its long lists are added by `add_lines`, with an entry on each line and without a copy.
#pragma once

#include <concepts>
#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace distmatch::json {

// NOLINTBEGIN(google-explicit-constructor): values are written as they stand in a list of fields.
struct Json {
  using Fields = std::initializer_list<std::pair<std::string_view, Json>>;

  Json() = default;  // null
  Json(std::string_view words);
  Json(const std::string& words) : Json(std::string_view(words)) {}
  Json(const char* words) : Json(std::string_view(words)) {}
  Json(double number);  // null unless it is finite

  template <std::integral Whole>
  Json(Whole number) : text(std::to_string(number)) {
    if constexpr (std::same_as<Whole, bool>) text = number ? "true" : "false";
  }

  template <class Value>
  Json(const std::optional<Value>& value) : Json(value ? Json(*value) : Json()) {}

  template <class Value>
  Json(const std::vector<Value>& values);

  // These append fields to an object or a document.
  Json& add(Fields fields);

  template <class Items, class Spell = std::identity>
  Json& add_lines(std::string_view name, const Items& items, Spell spell = {});

  std::string text = "null";

 private:
  // Leaves the object open for the field's value, and returns the text that closes it again.
  std::string_view open_field(std::string_view name);
};
// NOLINTEND(google-explicit-constructor)

using List = std::vector<Json>;

Json verbatim(std::string text);  // the text is JSON already
Json object(Json::Fields fields);
Json document(Json::Fields fields);  // its text ends in a line break

inline Json null_if_empty(std::string_view text) { return text.empty() ? Json() : Json(text); }

// The list of what `spell` makes of each item.
template <class Items, class Spell = std::identity>
Json list(const Items& items, Spell spell = {}) {
  std::string text = "[";
  const auto append = [&text](const Json& value) {
    if (text.size() > 1) text += ", ";
    text += value.text;
  };
  for (const auto& item : items) append(spell(item));
  text += ']';
  return verbatim(std::move(text));
}

inline Json tuple(std::initializer_list<Json> values) { return list(values); }

template <class Value>
Json::Json(const std::vector<Value>& values) : Json(list(values)) {}

template <class Items, class Spell>
Json& Json::add_lines(std::string_view name, const Items& items, Spell spell) {
  const std::string_view closing = open_field(name);
  text += '[';
  const auto append = [this](const Json& value) { text.append("\n    ").append(value.text).push_back(','); };
  for (const auto& item : items) append(spell(item));
  if (text.back() == ',') text.replace(text.size() - 1, 1, "\n  ");
  text.append("]").append(closing);
  return *this;
}

}  // namespace distmatch::json
