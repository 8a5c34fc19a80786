#include "reading/build/build.hpp"

#include <fmt/core.h>

#include <set>
#include <utility>

#include "reading/build/account.hpp"
#include "reading/given_roles.hpp"

namespace distmatch::table {
namespace {

std::string layout_in_words(const Reading& reading) {
  if (reading.layout == Layout::list) return "a list";
  if (reading.layout != Layout::grid) return std::string(to_string(reading.layout));
  const bool down = reading.blocks[0].slot_axis == Axis::row;
  std::string text = down ? "a grid, slots down" : "a grid, slots across";
  if (reading.direction_assumed) text += down ? " (else --slots across)" : " (else --slots down)";
  return reading.blocks.size() > 1 ? fmt::format("{}, in {} blocks", text, reading.blocks.size()) : text;
}

std::vector<std::string> unused_lines(const Reading& reading) {
  std::vector<std::string> names;
  for (const Axis axis : {Axis::column, Axis::row}) {
    std::set<int> seen;
    for (const Block& block : reading.blocks) {
      for (const Line& line : block.on(axis)) {
        if (is_unused(line.role) && seen.insert(line.number).second)
          names.push_back(line_name(axis, line.number, line.name));
      }
    }
  }
  return names;
}

std::string describe(const Account& account) {
  const InstanceData& data = account.data;
  std::string line = fmt::format(
      "read as {}: {} ({}), {}, {}", layout_in_words(account.reading), counted(data.slots.size(), "slot"),
      account.span, counted(data.resources.size(), "resource"), counted(data.edges.size(), "possible pair"));
  if (!data.pinned.empty()) line += fmt::format(", {} pinned", data.pinned.size());
  for (const auto* remarks : {&account.remarks, &account.reading.remarks, &account.sheet.remarks}) {
    for (const std::string& remark : *remarks) line += "; " + remark;
  }
  std::vector<std::string> skipped = unused_lines(account.reading);
  skipped.insert(skipped.end(), account.skipped.begin(), account.skipped.end());
  return skipped.empty() ? line : line + "; skipped " + enumerate(skipped);
}

}  // namespace

void Account::note_days(DayRange range, std::size_t count) {
  days = range;
  span = fmt::format("{} to {}", iso(range.first), iso(range.last));
  if (std::cmp_not_equal(count, range.last - range.first + 1) || count != data.slots.size())
    span += ", on " + counted(count, "day");
}

std::string Account::flag(Axis axis, const std::vector<int>& numbers, Role role) const {
  return GivenRoles(sheet, {}).flag(axis, numbers, role);
}

void Account::offer_to_skip(const Cell& cell, Axis axis, const std::string& fault) const {
  const bool is_row = axis == Axis::row;
  throw DoubtError({"cell " + address(cell),
                    fault,
                    {{flag(axis, {is_row ? cell.row : cell.column}, Role::skipped),
                      is_row ? "the row can be left out" : "the column can be left out"}}});
}

InstanceFile build(const Sheet& sheet, const Reading& reading) {
  constexpr std::array builders = {build_grid, build_list, build_absences, build_choices};
  Account account{sheet, reading};
  builders.at(static_cast<std::size_t>(reading.layout))(account);
  account.data.perfect = true;
  account.data.minimize = reading.are_ranks;
  account.facts.set_shares(account.data);
  if (!account.facts.labels.empty()) account.facts.labels.resize(account.data.resources.size());
  std::string understood = describe(account);
  return {std::move(account.data), std::move(understood), std::move(account.facts.labels)};
}

}  // namespace distmatch::table
