// Gives the roles points, tag, share, carried, contract and label to lines that would otherwise be mere
// attributes, by their headings, if all their cells suit. It comes last, so it never changes a table's shape.
#include <algorithm>
#include <unordered_map>

#include "reading/cells/facts.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/steps.hpp"

namespace distmatch::table {
namespace {

std::optional<Role> fact_heading(const Line& line) {
  const bool is_open = !line.is_given() && line.reason != reason_doubt;
  return is_open && line.name != nullptr ? fact_of(line.name->text) : std::nullopt;
}

// `cells` has the filled ones, each with the slot or resource that it describes.
void offer_fact(Line& line, Role role, const std::vector<Line>& others,
                const std::vector<std::pair<std::string, const Cell*>>& cells) {
  if (cells.empty() || (!lists_words(role) && std::ranges::count(others, role, &Line::role) > 0)) return;
  std::unordered_map<std::string_view, std::string_view> first;
  const bool suit = std::ranges::all_of(cells, [&](const auto& entry) {
    const std::string_view text = entry.second->text;
    return suits(role, text) &&
           (role == Role::label || first.try_emplace(entry.first, text).first->second == text);
  });
  line.set(suit ? role : Role::attribute, suit ? "its heading says so" : "its cells do not suit its heading");
}

// In German, "Tag" heads the days.
bool holds_tags(const std::vector<std::pair<std::string, const Cell*>>& cells) {
  return std::ranges::none_of(cells, [](const auto& entry) {
    const std::string_view text = entry.second->text;
    return text.size() < 4 || weekday_of(bare(text)) ||
           text.find_first_of("0123456789") != std::string_view::npos;
  });
}

void find_grid_facts(const Sheet& sheet, Block& block) {
  const GridView view(sheet, block);
  for (const bool of_slots : {true, false}) {
    std::vector<Line>& lines = block.on(of_slots ? view.resource_axis : view.slot_axis);
    for (Line& line : lines) {
      const bool names_slots = of_slots && line.role == Role::slot && view.slot_names.size() > 1;
      const auto role = line.role == Role::attribute || names_slots ? fact_heading(line) : std::nullopt;
      // A row without a heading of its own, just above the names.
      const bool heads_groups = !of_slots && view.slot_axis == Axis::row && line.role == Role::attribute &&
                                !line.is_given() && line.name == nullptr && !view.resource_names.empty() &&
                                line.number + 1 == view.resource_names[0]->number;
      if (heads_groups) line.set(Role::label, reason_group);
      if (!role || describes_slot(*role) != of_slots) continue;
      std::vector<std::pair<std::string, const Cell*>> cells;
      for (const Line* owner : of_slots ? view.slots : view.resources) {
        if (const Cell* cell = of_slots ? view.at(*owner, line) : view.at(line, *owner))
          cells.emplace_back(std::to_string(owner->number), cell);
      }
      if (!names_slots || (line.topic == Topic::day && holds_tags(cells)))
        offer_fact(line, *role, lines, cells);
    }
  }
}

void find_record_facts(const Sheet& sheet, Block& block) {
  for (Line& line : block.columns) {
    const auto role = line.role == Role::attribute ? fact_heading(line) : std::nullopt;
    if (!role) continue;
    std::vector<int> owners;
    for (const Line& column : block.columns) {
      if (describes_slot(*role) ? column.role == Role::slot || column.role == Role::shift
                                : column.role == Role::resource)
        owners.push_back(column.number);
    }
    if (owners.empty()) continue;
    std::vector<std::pair<std::string, const Cell*>> cells;
    for (const Line& row : block.rows) {
      const Cell* cell = row.is_record() ? sheet.find(row.number, line.number) : nullptr;
      if (cell == nullptr) continue;
      std::string owner;
      for (const int column : owners) owner.append(sheet.find(row.number)->at(column).text).append("\n");
      cells.emplace_back(std::move(owner), cell);
    }
    offer_fact(line, *role, block.columns, cells);
  }
}

}  // namespace

void find_facts(Proposal& proposal) {
  for (Block& block : proposal.reading.blocks)
    (proposal.reading.layout == Layout::grid ? find_grid_facts : find_record_facts)(proposal.sheet, block);
}

}  // namespace distmatch::table
