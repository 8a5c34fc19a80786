#include "formats/sheet/calendar/content.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace distmatch::ical {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::size_t deepest_nesting = 8;  // An alarm's place, in an event of a calendar, is at depth 4.

bool continues_line(std::string_view line) { return line.starts_with(' ') || line.starts_with('\t'); }

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xc0) == 0x80; }

// Removes the text before the first of the marks that is not in quotes, and returns it without the quotes.
std::string take_until(std::string_view& text, std::string_view marks) {
  std::string taken;
  bool is_quoted = false;
  for (; !text.empty(); text.remove_prefix(1)) {
    if (text[0] == '"') {
      is_quoted = !is_quoted;
    } else if (!is_quoted && marks.find(text[0]) != std::string_view::npos) {
      break;
    } else {
      taken += text[0];
    }
  }
  return taken;
}

Property parse_property(std::string_view line, int number) {
  std::string_view rest = line;
  Property property{number, in_capitals(trim(take_until(rest, ";:"), blanks))};
  while (rest.starts_with(';')) {
    rest.remove_prefix(1);
    std::string name = in_capitals(take_until(rest, "=;:"));
    if (rest.starts_with('=')) rest.remove_prefix(1);
    property.parameters.emplace_back(std::move(name), take_until(rest, ";:"));
  }
  if (rest.empty() || property.name.empty())
    fail_at(number, quote(line) + " is not a line of a calendar, such as SUMMARY:Ann");
  property.value = trim(rest.substr(1), blanks);
  return property;
}

// Builds the tree of components from the properties, as they come.
class Nesting {
 public:
  void add(Property property) {
    const bool begins = property.name == "BEGIN";
    if (open_.empty() && !(begins && in_capitals(property.value) == "VCALENDAR"))
      fail_at(property.line, "this stands after the end of the calendar");
    if (begins) {
      if (open_.size() == deepest_nesting) fail_unended();
      open_.push_back({property.line, in_capitals(property.value)});
    } else if (property.name == "END") {
      close(property);
    } else {
      open_.back().properties.push_back(std::move(property));
    }
  }

  std::vector<Component> finish() {
    if (!open_.empty()) fail_unended();
    return std::move(calendars_);
  }

 private:
  void close(const Property& end) {
    if (in_capitals(end.value) != open_.back().name) {
      fail_at(end, say("{} does not end the {} of line {}", quote(end.value), quote(open_.back().name),
                       open_.back().line));
    }
    Component closed = std::move(open_.back());
    open_.pop_back();
    if (closed.name == "VEVENT" && open_.size() > 1)
      fail_at(closed.line,
              say("this event is inside the {} of line {}", quote(open_.back().name), open_.back().line));
    (open_.empty() ? calendars_ : open_.back().components).push_back(std::move(closed));
  }

  [[noreturn]] void fail_unended() const {
    fail_at(open_.back().line,
            quote(open_.back().name) + " begins here and never ends; is the file cut short?");
  }

  std::vector<Component> open_;  // the outermost first
  std::vector<Component> calendars_;
};

}  // namespace

std::string_view Property::parameter(std::string_view wanted) const {
  for (const auto& [key, given] : parameters) {
    if (key == wanted) return given;
  }
  return {};
}

std::string Property::text() const {
  if (const std::string_view code = parameter("ENCODING"); !code.empty() && in_capitals(code) != "8BIT")
    fail_at(*this, "text in the code " + quote(code) + " is not read");
  constexpr std::string_view escaped = "\\;,:\"nN";
  std::string plain;
  for (std::size_t at = 0; at < value.size(); ++at) {
    const bool is_escape =
        value[at] == '\\' && at + 1 < value.size() && escaped.find(value[at + 1]) != std::string_view::npos;
    if (is_escape) ++at;
    plain += is_escape && (value[at] == 'n' || value[at] == 'N') ? '\n' : value[at];
  }
  return plain;
}

const Property* Component::find(std::string_view wanted) const {
  const Property* found = nullptr;
  for (const Property& property : properties) {
    if (property.name != wanted) continue;
    if (found != nullptr && found->value != property.value)
      fail_at(property, say("line {} gives it already", found->line));
    found = &property;
  }
  return found;
}

const Property& Component::required(std::string_view wanted) const {
  const Property* found = find(wanted);
  if (found == nullptr) fail_at(line, say("this {} has no {}", printable(name), wanted));
  return *found;
}

bool Component::says(std::string_view wanted, std::string_view word) const {
  const Property* found = find(wanted);
  return found != nullptr && in_capitals(found->value) == word;
}

bool is_calendar(std::string_view text) {
  constexpr std::string_view opening = "BEGIN:VCALENDAR";
  constexpr std::string_view mark_and_space = "\xef\xbb\xbf \t\r\n";
  text.remove_prefix(std::min(text.size(), text.find_first_not_of(mark_and_space)));
  return in_capitals(text.substr(0, opening.size())) == opening;
}

std::string with_whole_characters(std::string_view bytes) {
  std::string mended;
  mended.reserve(bytes.size());
  std::string folds;  // those met since the last byte of text
  while (!bytes.empty()) {
    const std::size_t line_break = bytes.starts_with("\r\n")              ? 2
                                   : bytes[0] == '\n' || bytes[0] == '\r' ? 1
                                                                          : 0;
    if (line_break > 0 && continues_line(bytes.substr(line_break))) {
      folds += bytes.substr(0, line_break + 1);
      bytes.remove_prefix(line_break + 1);
      continue;
    }
    if (!folds.empty() && !continues_character(bytes[0])) mended += std::exchange(folds, {});
    mended += bytes[0];
    bytes.remove_prefix(1);
  }
  return mended;
}

std::vector<Component> parse_calendars(std::string_view text) {
  const std::vector<std::string_view> lines = split_at(text, "\r\n");
  Nesting nesting;
  for (std::size_t next = 0; next < lines.size();) {
    const int number = static_cast<int>(next) + 1;
    std::string line(lines[next++]);
    // Empty lines are passed over, as a file that was converted twice has one after every line.
    for (; next < lines.size() && (lines[next].empty() || continues_line(lines[next])); ++next) {
      if (!lines[next].empty()) line += lines[next].substr(1);
    }
    if (!trim(line, blanks).empty()) nesting.add(parse_property(line, number));
  }
  return nesting.finish();
}

std::string in_capitals(std::string_view text) {
  std::string capitals(text);
  for (char& c : capitals) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return capitals;
}

void fail_at(int line, const Message& cause) { throw Fault(say("line {}: {}", line, cause)); }

void fail_at(const Property& property, const Message& cause) {
  fail_at(property.line, say("{}: {}", property.name, cause));
}

}  // namespace distmatch::ical
