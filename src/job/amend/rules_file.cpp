// --rules: a flag a line, as on the command line, though a value with blanks needs no quotes.
#include <fmt/core.h>

#include "formats/file.hpp"
#include "job/amend/flags.hpp"

namespace distmatch::table {
namespace {

constexpr std::string_view blanks = " \t";

// Without its comment and its quotes. An apostrophe within a word, as in O'Neil, is no quote, and the "#" of
// a slot such as "2027-01-11 #2" opens no comment.
std::string value_in(std::string_view text) {
  std::string value;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const char before = at == 0 ? ' ' : text[at - 1];
    const bool is_number = at + 1 < text.size() && text[at + 1] >= '0' && text[at + 1] <= '9' &&
                           text.substr(0, at).find('=') == std::string_view::npos &&
                           text.find('=', at) != std::string_view::npos;
    if (c == '#' && blanks.find(before) != std::string_view::npos && !is_number) break;
    const bool opens =
        c == '"' || (c == '\'' && std::string_view(" ,=:").find(before) != std::string_view::npos);
    const std::size_t end = opens ? text.find(c, at + 1) : std::string_view::npos;
    if (end != std::string_view::npos) {
      value += text.substr(at + 1, end - at - 1);
      at = end;
    } else if (c == '"') {
      throw Error("a quotation mark is not closed");
    } else if (before == ' ' && at > 0 && text.substr(at).starts_with("--")) {
      throw Error("give each flag a line of its own");
    } else {
      value += c;
    }
  }
  return std::string(trim(value, blanks));
}

void add_line(Request& request, std::string_view line, const std::string& folder, const std::string& origin) {
  const std::size_t end = std::min(line.find_first_of(" \t="), line.size());
  const std::string name(line.substr(0, end));
  const Flag& flag = find_flag(name.starts_with('-') ? name : "--" + name);
  naming(std::string(flag.name), [&] {
    if (flag.name == "--rules") throw Error("a rules file cannot name another");
    std::string value = value_in(trim(line.substr(std::min(end + 1, line.size())), blanks));
    if ((flag.traits & Flag::names_file) != 0 && !value.empty() && !value.starts_with('/') &&
        request.readers->exists(folder + value))
      value = folder + value;
    request.add(flag, value, origin);
  });
}

}  // namespace

void Request::add_rules_file(const std::string& path) {
  const std::string text = readers->text(path);
  const std::string folder = path.substr(0, path.rfind('/') + 1);
  int number = 0;
  for (const std::string_view written : split_at(text, "\r\n")) {
    ++number;
    const std::string_view line = trim(written, blanks);
    if (line.empty() || line.starts_with('#')) continue;
    const std::string place = fmt::format("{}: line {}", io::input_name(path), number);
    naming(place, [&] { add_line(*this, line, folder, place + ": "); });
  }
}

}  // namespace distmatch::table
