#include "formats/json/cursor.hpp"

#include <fmt/core.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <limits>

#include "base/text.hpp"

namespace distmatch::json {
namespace {

constexpr std::size_t longest_skimmed_mib = 64;  // a project holds whole files as single values

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool ends_word(char c) {
  return static_cast<unsigned char>(c) <= ' ' ||
         std::string_view(",:[]{}\"").find(c) != std::string_view::npos;
}

// JSON's grammar, which is stricter than that of from_chars.
bool is_json_number(std::string_view text) {
  const auto skip = [&text](std::string_view marks) {
    const bool found = !text.empty() && marks.find(text[0]) != std::string_view::npos;
    if (found) text.remove_prefix(1);
    return found;
  };
  const auto digits = [&text] {
    const std::size_t before = text.size();
    while (!text.empty() && is_digit(text[0])) text.remove_prefix(1);
    return text.size() < before;
  };
  skip("-");
  if (!skip("0") && !digits()) return false;
  if (skip(".") && !digits()) return false;
  if (!skip("eE")) return text.empty();
  skip("+-");
  return digits() && text.empty();
}

struct StringKeeper : rapidjson::BaseReaderHandler<rapidjson::UTF8<>, StringKeeper> {
  std::string_view text;

  // NOLINTNEXTLINE(bugprone-derived-method-shadowing-base-method): that is how RapidJSON finds it
  bool String(const char* first, rapidjson::SizeType size, bool /*copy*/) {
    text = {first, size};
    return true;
  }
};

}  // namespace

Cursor::Cursor(io::Source& source, std::size_t longest_value_mib)
    : source_(source),
      longest_value_mib_(longest_value_mib),
      buffer_(buffer_bytes, '\0'),
      token_(buffer_.data()),
      at_(token_),
      end_(token_) {
  constexpr std::string_view byte_order_mark = "\xef\xbb\xbf";
  const bool marked = source.head().starts_with(byte_order_mark);
  refill();
  if (marked) at_ += byte_order_mark.size();
  line_start_ = offset(at_);
}

bool Cursor::refill() {
  const std::size_t kept = end_ - token_;
  const std::size_t passed = at_ - token_;
  if (kept > longest_value_mib_ << 20)
    fail(fmt::format("a single value is longer than {} MiB", longest_value_mib_));
  dropped_ = offset(token_);
  std::memmove(buffer_.data(), token_, kept);
  if (2 * kept > buffer_.size()) buffer_.resize(2 * kept);
  const std::size_t added = source_.read(&buffer_[kept], buffer_.size() - kept);
  buffer_[kept + added] = '\0';
  token_ = buffer_.data();
  at_ = token_ + passed;
  end_ = token_ + kept + added;
  return added > 0;
}

void Cursor::skip_space() {
  while (true) {
    if (*at_ == ' ' || *at_ == '\t' || *at_ == '\r') {
      ++at_;
    } else if (*at_ == '\n') {
      ++line_;
      line_start_ = offset(++at_);
    } else {
      token_ = at_;
      if (at_ != end_ || !refill()) return;
    }
  }
}

// A number, a literal, or whatever stands in its place.
std::string_view Cursor::word() {
  do {
    while (!ends_word(*at_)) ++at_;
  } while (at_ == end_ && refill());
  return {token_, at_};
}

// Also any string that the buffer's end cuts.
std::string_view Cursor::escaped_string() {
  bool escaped = false;
  for (++at_;; ++at_) {
    if (at_ == end_ && !refill()) fail("the file ends inside this text");
    if (static_cast<unsigned char>(*at_) < ' ')
      fail("the text lacks its closing quote, or has a control code");
    if (*at_ == '"' && !escaped) break;
    escaped = *at_ == '\\' && !escaped;
  }
  ++at_;
  // In place, since RapidJSON 1.1's own buffer starts with arithmetic on a null pointer.
  unescaped_.assign(token_, at_);
  rapidjson::InsituStringStream stream(unescaped_.data());
  StringKeeper keeper;
  if (rapidjson::Reader().Parse<rapidjson::kParseInsituFlag>(stream, keeper).IsError()) {
    fail(R"(the text has a faulty escape; a backslash is written \\)");
  }
  return keeper.text;
}

double Cursor::number() {
  // Up to 15 digits are exact in a double, so one division rounds them correctly.
  const bool negative = peek() == '-';
  const char* const first = negative ? at_ + 1 : at_;
  const char* at = first;
  std::uint64_t digits = 0;
  std::uint64_t scale = 1;
  while (is_digit(*at)) digits = 10 * digits + (*at++ - '0');
  if (at == first || (*first == '0' && at - first > 1)) return general_number();
  if (*at == '.' && is_digit(at[1])) {
    for (++at; is_digit(*at); scale *= 10) digits = 10 * digits + (*at++ - '0');
  }
  if (at - first > 15 || (*at != ']' && *at != ',' && *at != '}')) return general_number();
  at_ = at;
  const double size = static_cast<double>(digits) / static_cast<double>(scale);
  return negative ? -size : size;
}

double Cursor::general_number() {
  const std::string_view text = word();
  if (!is_json_number(text)) unexpected("a number");
  double value = 0;
  if (std::from_chars(text.data(), text.data() + text.size(), value).ec != std::errc{}) {
    fail(fmt::format("the number {} is out of range", quote(text)));
  }
  return value;
}

std::int64_t Cursor::integer(std::int64_t least, std::int64_t most) {
  const double value = number();
  if (value != std::floor(value)) fail(fmt::format("must be a whole number, not {}", value));
  if (value < static_cast<double>(least) || value > static_cast<double>(most)) {
    fail(fmt::format("must be from {} to {}, not {}", least, most, value));
  }
  return static_cast<std::int64_t>(value);
}

bool Cursor::boolean() {
  peek();
  const std::string_view text = word();
  if (text != "true" && text != "false") unexpected("true or false");
  return text == "true";
}

bool Cursor::null() {
  if (peek() != 'n') return false;
  if (word() == "null") return true;
  at_ = token_;
  return false;
}

void Cursor::end() {
  peek();
  if (at_ != end_) unexpected("the end of the file");
}

int Cursor::version(const Version& format) {
  const auto found = static_cast<int>(integer(1, std::numeric_limits<int>::max()));
  knows_version_ = true;
  if (found <= format.latest) return found;
  fail(
      fmt::format("the {} has format version {}, but this distmatch reads only up to {}; use a newer release",
                  format.noun, found, format.latest));
}

// The skim may start at any depth, so it counts levels from there. The file's last mark closes the outer
// object, whose fields therefore lie one level deeper than the end.
void Cursor::refuse_later_version() {
  longest_value_mib_ = longest_skimmed_mib;
  at_ = token_;
  std::int64_t depth = 0;
  std::int64_t refusal_depth = std::numeric_limits<std::int64_t>::max();
  std::string refusal;
  const auto try_version = [&](const Version& format) {
    path_ = {{format.field}};
    knows_version_ = false;
    try {
      version(format);
    } catch (const Error& error) {
      if (!knows_version_ || depth >= refusal_depth) return;
      refusal = error.what();
      refusal_depth = depth;
    }
  };
  try {
    while (peek() != '\0') {
      if (take('[') || take('{')) {
        ++depth;
      } else if (take(']') || take('}')) {
        --depth;
      } else if (is_next('"')) {
        const std::string_view name = string();
        const Version& format = name == project_version.field ? project_version : file_version;
        if (name == format.field && take(':')) try_version(format);
      } else if (!take(',') && !take(':') && word().empty()) {
        return;
      }
    }
  } catch (const Error&) {
    return;  // This is not JSON of any version, so the first error stands.
  }
  if (refusal_depth == depth + 1) throw Error(refusal);
}

std::size_t Cursor::key(std::span<const std::string_view> names, std::uint32_t& seen) {
  if (peek() != '"') unexpected("a field name in double quotes");
  const std::string_view name = string();
  const std::size_t which = std::find(names.begin(), names.end(), name) - names.begin();
  if (which == names.size())
    fail(fmt::format("unknown field {}; the fields here are {}", quote(name), joined(names, ", ")));
  if ((seen >> which & 1U) != 0) fail(fmt::format("the field {} is repeated", quote(name)));
  seen |= 1U << which;
  expect(':', "a colon");
  return which;
}

void Cursor::unexpected(std::string_view wanted) {
  at_ = token_;
  if (at_ == end_) fail(fmt::format("expected {}, but the file ends", wanted));
  std::string found;
  if (*at_ == '"') {
    found = "the text " + quote(string());
  } else {
    found = quote(ends_word(*at_) ? std::string_view(at_, 1) : word());
  }
  fail(fmt::format("expected {}, not {}", wanted, found));
}

void Cursor::fail(std::string_view cause) const {
  std::string path;
  for (const Step& step : path_) {
    if (step.field.empty()) {
      path += fmt::format("[{}]", step.index);
    } else {
      add_part(path, ".", step.field);
    }
  }
  throw Error(fmt::format("line {}, column {}: {}{}{}", line_, offset(token_) - line_start_ + 1, path,
                          path.empty() ? "" : ": ", cause));
}

}  // namespace distmatch::json
