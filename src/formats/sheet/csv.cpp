#include "formats/sheet/csv.hpp"

#include <algorithm>
#include <limits>

#include "distmatch/error.hpp"

namespace distmatch::table {
namespace {

struct Field {
  std::string_view text;  // without its outer quotes
  bool quoted = false;
  bool stray_quote = false;  // it opens with a quote that does not close where the field ends
  bool unclosed = false;
  bool ends_record = false;
};

// The index after the quote that closes the one at `open`.
std::size_t after_closing_quote(std::string_view text, std::size_t open) {
  for (std::size_t at = open + 1; (at = text.find('"', at)) != std::string_view::npos; at += 2) {
    if (at + 1 == text.size() || text[at + 1] != '"') return at + 1;
  }
  return std::string_view::npos;
}

Field take_field(std::string_view& text, char delimiter) {
  const auto is_end = [&](std::size_t at) {
    return at == text.size() || text[at] == delimiter || text[at] == '\n' || text[at] == '\r';
  };
  const auto after_blanks = [&](std::size_t at) {
    while (!is_end(at) && (text[at] == ' ' || text[at] == '\t')) ++at;
    return at;
  };
  Field field;
  std::size_t end = after_blanks(0);
  if (end < text.size() && text[end] == '"') {
    const std::size_t open = end;
    const std::size_t closed = after_closing_quote(text, open);
    field.unclosed = closed == std::string_view::npos;
    field.quoted = !field.unclosed && is_end(after_blanks(closed));
    field.stray_quote = !field.quoted;
    if (field.quoted) {
      field.text = text.substr(open + 1, closed - open - 2);
      end = closed;
    }
  }
  while (!is_end(end)) ++end;
  if (!field.quoted) field.text = text.substr(0, end);
  field.ends_record = end == text.size() || text[end] != delimiter;
  text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
  return field;
}

// As `a;"b` does, when the text is split at commas that are not its delimiter.
bool holds_quoted_field(std::string_view text) {
  const std::size_t at = text.find('"');
  return at != std::string_view::npos && at > 0 &&
         std::string_view("\t;,|").find(text[at - 1]) != std::string_view::npos;
}

// The longest run of records that the delimiter splits at all, plus the longest that it splits alike.
// Before that comes, negated, the number of records whose quotes it breaks. Runs, because the heading breaks
// those of a decimal comma or of a list inside cells.
std::pair<int, int> evenness(std::string_view text, char delimiter) {
  int broken = 0;
  int split = 0;
  int alike = 0;
  int most_split = 0;
  int most_alike = 0;
  std::size_t last_count = 0;
  for (int records = 0; records < 200 && !text.empty();) {
    std::size_t count = 0;
    bool clean = true;
    Field field;
    for (; !field.ends_record; ++count) {
      field = take_field(text, delimiter);
      clean = clean && !field.stray_quote && (field.quoted || !holds_quoted_field(field.text));
    }
    if (count == 1 && field.text.find_first_not_of(' ') == std::string_view::npos) continue;
    ++records;
    broken += clean ? 0 : 1;
    split = clean && count > 1 ? split + 1 : 0;
    alike = std::min(split, count == last_count ? alike + 1 : 1);
    last_count = count;
    most_split = std::max(most_split, split);
    most_alike = std::max(most_alike, alike);
  }
  return {-broken, most_split + most_alike};
}

char take_delimiter(std::string_view& text) {
  const std::size_t line_end = std::min(text.size(), text.find_first_of("\r\n"));
  const std::string_view line = text.substr(text.starts_with('"') ? 1 : 0, line_end);
  if (line_end >= 5 && line.size() >= 5 && fold(line.substr(0, 4)) == "sep=" &&
      std::string_view("\t;,|:").find(line[4]) != std::string_view::npos) {
    text.remove_prefix(std::min(text.size(), line_end + (text.substr(line_end).starts_with("\r\n") ? 2 : 1)));
    return line[4];
  }
  char best = ',';
  std::pair best_score(std::numeric_limits<int>::min(), 0);
  for (const char delimiter : {'\t', ';', ',', '|'}) {
    const auto score = evenness(text, delimiter);
    if (score.second == 0 || score <= best_score) continue;
    best = delimiter;
    best_score = score;
  }
  return best;
}

std::string with_single_quotes(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size(); at += text[at] == '"' ? 2 : 1) result += text[at];
  return result;
}

}  // namespace

Sheet read_csv(Decoded decoded) {
  if (decoded.text.size() >= std::size_t{1} << 31) throw Error("a table may have 2 GiB at most");
  Sheet table;
  if (!decoded.remark.empty()) table.remarks.push_back(decoded.remark);
  std::string_view text = table.keep(std::move(decoded.text));
  table.delimiter = take_delimiter(text);
  int row = 0;
  int column = 0;
  while (!text.empty()) {
    Field field = take_field(text, table.delimiter);
    if (field.unclosed) fail({row, column}, "a quotation mark opens here and is never closed");
    if (field.quoted && field.text.find('"') != std::string_view::npos) {
      field.text = table.keep(with_single_quotes(field.text));
    }
    const bool is_code_fence = column == 0 && field.ends_record && field.text.starts_with("```");
    const bool is_ruler = table.delimiter == '|' && field.text.find("---") != std::string_view::npos &&
                          field.text.find_first_not_of("-:+ ") == std::string_view::npos;
    if (!is_code_fence && !is_ruler) table.add(row, column, field.text);
    row += field.ends_record ? 1 : 0;
    column = field.ends_record ? 0 : column + 1;
  }
  return table;
}

}  // namespace distmatch::table
