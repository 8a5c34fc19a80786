// A rules file has a flag a line, as on the command line, but a value with blanks needs no quotes. A "#" may
// open a comment or belong to a name, and so may a quotation mark. A line is therefore kept in each of its
// readings, and the names of the table decide between them later (pattern.hpp).
#include <algorithm>

#include "formats/file.hpp"
#include "job/job.hpp"
#include "job/pattern.hpp"

namespace distmatch::job {
namespace {

constexpr std::string_view blanks = " \t";
constexpr std::size_t most_hashes = 8;  // in a line, that may belong to a name

bool may_open_comment(std::string_view text, std::size_t at) {
  return text[at] == '#' && (at == 0 || blanks.find(text[at - 1]) != std::string_view::npos);
}

// As in "Nurse #2" at the end of a name.
bool opens_number(std::string_view text, std::size_t at) {
  const std::size_t end = std::min(text.find_first_not_of("0123456789", at + 1), text.size());
  const std::string_view rest = trim(text.substr(end), blanks);
  return end > at + 1 && (rest.empty() || std::string_view("=,:@#").find(rest[0]) != std::string_view::npos);
}

// The text without its comment and its quotes. An apostrophe within a word, as in O'Neil, is no quote.
std::string usual_reading(std::string_view text, std::string& objection) {
  std::string value;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (may_open_comment(text, at) && !opens_number(text, at)) break;
    const char c = text[at];
    const char before = at == 0 ? ' ' : text[at - 1];
    const bool opens =
        c == '"' || (c == '\'' && std::string_view(" ,=:").find(before) != std::string_view::npos);
    if (const std::size_t end = opens ? text.find(c, at + 1) : text.npos; end != text.npos) {
      value += text.substr(at + 1, end - at - 1);
      at = end;
      continue;
    }
    if (c == '"') objection = "a quotation mark is not closed";
    if (before == ' ' && at > 0 && text.substr(at).starts_with("--"))
      objection = "give each flag a line of its own";
    value += c;
  }
  return std::string(trim(value, blanks));
}

void add_readings(Rule& rule, std::string_view text) {
  rule.written = {usual_reading(text, rule.objection)};
  const auto add = [&](std::string reading) {
    if (std::ranges::count(rule.written, reading) == 0) rule.written.push_back(std::move(reading));
  };
  std::string unused;
  for (std::size_t end = 0, hashes = 0; end <= text.size() && hashes <= most_hashes; ++end) {
    if (end < text.size() && !may_open_comment(text, end)) continue;
    ++hashes;
    add(usual_reading(text.substr(0, end), unused));
    add(std::string(trim(text.substr(0, end), blanks)));
  }
}

// Of a line's readings, the one that names a file: beside the rules file, or else in the current folder.
void find_file(Rule& rule, const Sources& sources, const std::string& folder) {
  for (const std::string& name : Texts(rule.written)) {
    for (const std::string& path : {name.starts_with('/') ? name : folder + name, name}) {
      if (name.empty() || !sources.has(path)) continue;
      rule.written = {path};
      rule.objection.clear();
      return;
    }
  }
}

}  // namespace

void Job::add_rules_file(const std::string& path) {
  const std::string text = sources.text(path);
  int number = 0;
  for (std::string_view line : split_at(text, "\r\n")) {
    ++number;
    line = trim(line, blanks);
    if (line.empty() || line.starts_with('#')) continue;
    Rule rule{.origin = fmt::format("{}: line {}", io::input_name(path), number)};
    const std::size_t end = std::min(line.find_first_of(" \t="), line.size());
    const std::string_view name = line.substr(0, end).substr(line.starts_with("--") ? 2 : 0);
    naming(rule.origin, [&] {
      if (name == "rules") throw Fault(say("{}: a rules file cannot name another", rule_name(name)));
      rule.kind = &find_kind(name);
    });
    add_readings(rule, trim(line.substr(std::min(end + 1, line.size())), blanks));
    if (rule.kind->names_file()) find_file(rule, sources, path.substr(0, path.rfind('/') + 1));
    rules.push_back(std::move(rule));
  }
}

}  // namespace distmatch::job
