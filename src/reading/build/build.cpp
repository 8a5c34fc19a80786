#include "reading/build/build.hpp"

#include <set>
#include <utility>

#include "reading/build/account.hpp"
#include "reading/given_roles.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_skipped_named = 6;

Message layout_in_words(const Reading& reading) {
  if (reading.layout == Layout::list) return "a list";
  if (reading.layout != Layout::grid) return std::string(to_string(reading.layout));
  const bool down = reading.blocks[0].slot_axis == Axis::row;
  Message text = say("a grid, {slots} {}", down ? "down" : "across");
  if (reading.direction_assumed) text += or_else(setting("slots", down ? "across" : "down"));
  return reading.blocks.size() > 1 ? say("{}, in {} blocks", text, reading.blocks.size()) : text;
}

std::vector<Message> unused_lines(const Reading& reading) {
  std::vector<Message> names;
  for (const Axis axis : {Axis::column, Axis::row}) {
    std::set<int> seen;
    for (const Block& block : reading.blocks) {
      for (const Line& line : block.on(axis)) {
        if (is_unused(line.role) && line.reason != reason_group && seen.insert(line.number).second)
          names.emplace_back(line_name(axis, line.number, line.name));
      }
    }
  }
  return names;
}

Understood describe(const Account& account) {
  const InstanceData& data = account.data;
  Understood line{say("read as {}: {} ({}), {}", layout_in_words(account.reading),
                      counted_term(std::ssize(data.slots), "slot"), account.span,
                      counted_term(std::ssize(data.resources), "resource")),
                  ", " + counted(data.edges.size(), "possible pair")};
  if (!data.pinned.empty()) line.pairs += say(", {} pinned", data.pinned.size());
  for (const auto* remarks : {&account.remarks, &account.reading.remarks, &account.sheet.remarks}) {
    for (const Message& remark : *remarks) line.remarks += "; " + remark;
  }
  std::vector<Message> skipped = unused_lines(account.reading);
  skipped.insert(skipped.end(), account.skipped.begin(), account.skipped.end());
  const std::size_t total = skipped.size();
  if (total > most_skipped_named) skipped.resize(most_skipped_named - 1);
  if (total > 0) line.remarks += "; skipped " + list_of(skipped, total);
  return line;
}

}  // namespace

void Account::note_days(DayRange range, std::size_t count) {
  days = range;
  span = say("{} to {}", slot_name(iso(range.first)), slot_name(iso(range.last)));
  if (std::cmp_not_equal(count, range.last - range.first + 1) || count != data.slots.size())
    span += ", on " + counted(count, "day");
}

void Account::require_room_for_pairs() const {
  if (std::ssize(data.slots) * std::ssize(data.resources) > most_implied_edges)
    throw Fault(say("the {table} stands for more than {} pairs", most_implied_edges));
}

Settings Account::flag(Axis axis, const std::vector<int>& numbers, Role role) const {
  return GivenRoles(sheet, {}).flag(axis, numbers, role);
}

void Account::offer_to_skip(const Cell& cell, Axis axis, const Message& fault) const {
  const bool is_row = axis == Axis::row;
  throw DoubtError({place_of(cell),
                    fault,
                    {{flag(axis, {is_row ? cell.row : cell.column}, Role::skipped),
                      is_row ? "the row can be left out" : "the column can be left out"}}});
}

Built build(const Sheet& sheet, const Reading& reading) {
  constexpr std::array builders = {build_grid, build_list, build_absences, build_choices};
  Account account{sheet, reading};
  builders.at(static_cast<std::size_t>(reading.layout))(account);
  account.data.perfect = true;
  account.data.minimize = reading.are_ranks;
  account.facts.set_shares(account.data);
  if (!account.facts.contracts.empty()) account.facts.contracts.resize(account.data.resources.size());
  if (!account.facts.labels.empty()) account.facts.labels.resize(account.data.resources.size());
  const Understood understood = describe(account);
  return {{std::move(account.data), understood.whole().text(), std::move(account.facts.labels),
           std::move(account.facts.contracts)},
          understood};
}

}  // namespace distmatch::table
