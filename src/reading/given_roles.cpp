#include "reading/given_roles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/text/numbers.hpp"
#include "reading/dates/date_text.hpp"

namespace distmatch::table {
namespace {

std::string_view flag_name(Axis axis) { return axis == Axis::row ? "row" : "column"; }

std::optional<int> parse_address(Axis axis, std::string_view text) {
  if (axis == Axis::row) {
    const int number = parse_digits(text).value_or(0);
    return number > 0 ? std::optional(number - 1) : std::nullopt;
  }
  constexpr std::size_t most_letters = 5;
  if (text.empty() || text.size() > most_letters) return std::nullopt;
  int number = 0;
  for (const char letter : text) {
    if (letter < 'A' || letter > 'Z') return std::nullopt;
    number = 26 * number + (letter - 'A' + 1);
  }
  return number - 1;
}

// The lines in which the name stands, looking only at the first line across them that has it.
std::vector<int> by_name(const Sheet& sheet, Axis axis, std::string_view name) {
  const std::string wanted = fold(name);
  std::map<int, std::vector<int>> found;
  for (const Row& row : sheet.rows) {
    for (const Cell& cell : row.cells) {
      if (fold(cell.text) != wanted) continue;
      found[axis == Axis::row ? cell.column : cell.row].push_back(axis == Axis::row ? cell.row : cell.column);
    }
    if (axis == Axis::column && !found.empty()) break;
  }
  return found.empty() ? std::vector<int>{} : found.begin()->second;
}

// "9:30" is a slot's name sooner than a range of rows.
bool reads_as_time(const Sheet& sheet, Axis axis, std::string_view text) {
  return parse_clock(text) && !by_name(sheet, axis, text).empty();
}

}  // namespace

GivenRoles::GivenRoles(const Sheet& sheet, const Options& options) : sheet_(sheet) {
  for (const Axis axis : {Axis::row, Axis::column}) {
    for (const std::string& text : axis == Axis::row ? options.rows : options.columns) {
      const std::size_t equals = text.rfind('=');
      const auto role = equals == std::string::npos ? std::nullopt : parse_role(text.substr(equals + 1));
      if (!role) {
        throw bad_setting(flag_name(axis),
                          say("{} is not LINE=ROLE, where ROLE is one of {}", quote(text), role_names()));
      }
      for (const int number : find(axis, tidy(text.substr(0, equals))))
        roles_.at(static_cast<int>(axis))[number] = *role;
    }
  }
}

std::optional<Role> GivenRoles::of(Axis axis, int number) const {
  const auto found = on(axis).find(number);
  return found == on(axis).end() ? std::nullopt : std::optional(found->second);
}

std::optional<int> GivenRoles::only(Axis axis, Role role) const {
  const auto has_role = [&](const auto& entry) { return entry.second == role; };
  if (std::ranges::count_if(on(axis), has_role) != 1) return std::nullopt;
  return std::ranges::find_if(on(axis), has_role)->first;
}

// A column whose heading reads like this column's letter.
const Cell* GivenRoles::other_column_headed(int column) const {
  const auto& cells = sheet_.rows[sheet_.heading()].cells;
  const auto found = std::ranges::find(cells, column_letters(column), &Cell::text);
  return found != cells.end() && found->column != column ? &*found : nullptr;
}

// The filled lines at an address or in a range.
std::vector<int> GivenRoles::by_address(Axis axis, std::string_view text) const {
  const std::size_t colon = text.find(':');
  const auto first = parse_address(axis, text.substr(0, colon));
  const auto last = colon == std::string_view::npos ? first : parse_address(axis, text.substr(colon + 1));
  if (!first || !last) return {};
  std::set<int> found;
  if (axis == Axis::row) {
    auto row = std::ranges::lower_bound(sheet_.rows, *first, {}, &Row::number);
    for (; row != sheet_.rows.end() && row->number <= *last; ++row) found.insert(row->number);
    return {found.begin(), found.end()};
  }
  for (const Row& row : sheet_.rows) {
    auto cell = std::ranges::lower_bound(row.cells, *first, {}, &Cell::column);
    for (; cell != row.cells.end() && cell->column <= *last; ++cell) found.insert(cell->column);
  }
  const Cell* other =
      colon == std::string_view::npos && !found.empty() ? other_column_headed(*first) : nullptr;
  if (other != nullptr) {
    throw bad_setting("column",
                      fmt::format("{0} is a column's letter, and the heading in cell {1}; write {0}:{0} "
                                  "for the first or {2}:{2} for the second",
                                  text, address(*other), column_letters(other->column)));
  }
  return {found.begin(), found.end()};
}

std::vector<int> GivenRoles::find(Axis axis, std::string_view name) const {
  std::vector<int> found = reads_as_time(sheet_, axis, name) ? std::vector<int>{} : by_address(axis, name);
  if (found.empty()) found = by_name(sheet_, axis, name);
  if (found.empty() && name.size() == 1 && name[0] >= 'a' && name[0] <= 'z')
    found = by_address(axis, std::string(1, static_cast<char>(name[0] - 'a' + 'A')));
  if (!found.empty()) return found;
  if (name.find(',') == std::string_view::npos) {
    throw bad_setting(flag_name(axis),
                      say("there is no {} {} with anything in it", flag_name(axis), quote(name)) +
                          command_only("; `distmatch inspect` lists them"));
  }
  for (const std::string_view part : split_at(name, ",")) {
    const std::vector<int> more = find(axis, tidy(part));
    found.insert(found.end(), more.begin(), more.end());
  }
  return found;
}

Settings GivenRoles::flag(Axis axis, const std::vector<int>& numbers, Role role) const {
  const auto spelled = [axis](int number) { return line_address(axis, number); };
  constexpr std::size_t shortest_range = 5;
  std::string lines;
  for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    const std::string range = spelled(numbers[first]) + ':' + spelled(numbers[last]);
    if (last - first + 1 < shortest_range || reads_as_time(sheet_, axis, range)) last = first;
    const bool is_range = last > first || (axis == Axis::column && other_column_headed(numbers[first]));
    lines +=
        (first > 0 ? "," : "") + spelled(numbers[first]) + (is_range ? ':' + spelled(numbers[last]) : "");
  }
  return {{flag_name(axis), lines, std::string(role == Role::skipped ? "skip" : to_string(role))}};
}

void GivenRoles::require(Axis axis, const std::function<bool(Role)>& fits, const Message& table) const {
  for (const auto& [number, role] : on(axis)) {
    if (fits(role)) continue;
    std::vector<Message> possible;
    for (int other = 0; other <= static_cast<int>(Role::value); ++other) {
      if (fits(static_cast<Role>(other))) possible.push_back(role_term(static_cast<Role>(other)));
    }
    throw bad_setting(flag_name(axis),
                      say("in {}, {} cannot be {}; it can be {}", table, line_name(axis, number, nullptr),
                          role_term(role), joined(possible, ", ")));
  }
}

}  // namespace distmatch::table
