#include "formats/json/value.hpp"

#include <fmt/core.h>
#include <rapidjson/writer.h>

#include <cmath>

#include "base/assert.hpp"
#include "formats/number.hpp"

namespace distmatch::json {
namespace {

constexpr std::string_view document_end = "\n}\n";

// Takes RapidJSON's output. JSON allows the control codes U+007F to U+009F as they are, but terminals obey
// them, so they are escaped on the way.
// NOLINTBEGIN(readability-identifier-naming): RapidJSON chooses these names.
struct TerminalSafeStream {
  using Ch = char;

  void Put(char next) {
    const auto byte = static_cast<unsigned char>(next);
    const bool ends_control = byte >= 0x80 && byte <= 0x9f && text.back() == '\xc2';
    if (!ends_control && byte != 0x7f) return text.push_back(next);
    if (ends_control) text.pop_back();
    text += fmt::format("\\u{:04x}", byte);
  }

  void Flush() {}

  std::string& text;
};
// NOLINTEND(readability-identifier-naming)

void append_string(std::string& text, std::string_view words) {
  TerminalSafeStream stream{text};
  rapidjson::Writer<TerminalSafeStream>(stream).String(words.empty() ? "" : words.data(), words.size());
}

}  // namespace

Json::Json(std::string_view words) : text() { append_string(text, words); }

Json::Json(double number) : text(std::isfinite(number) ? io::number_text(number) : "null") {}

std::string_view Json::open_field(std::string_view name) {
  DISTMATCH_ASSERT(text.starts_with('{'));
  const bool is_document = text.ends_with(document_end);
  const std::string_view closing = is_document ? document_end : "}";
  text.resize(text.size() - closing.size());
  if (text.size() > 1) text += is_document ? "," : ", ";
  if (is_document) text += "\n  ";
  append_string(text, name);
  text += ": ";
  return closing;
}

Json& Json::add(Fields fields) {
  for (const auto& [name, value] : fields) {
    const std::string_view closing = open_field(name);
    text.append(value.text).append(closing);
  }
  return *this;
}

Json verbatim(std::string text) {
  Json value;
  value.text = std::move(text);
  return value;
}

Json object(Json::Fields fields) { return std::move(verbatim("{}").add(fields)); }

Json document(Json::Fields fields) {
  return std::move(verbatim("{" + std::string(document_end)).add(fields));
}

}  // namespace distmatch::json
