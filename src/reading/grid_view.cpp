#include "reading/grid_view.hpp"

#include "base/text.hpp"

namespace distmatch::table {

GridView::GridView(const Sheet& sheet, const Block& block)
    : slot_axis(block.slot_axis),
      resource_axis(crossing(slot_axis)),
      slots(block.with(slot_axis, Role::slot)),
      resources(block.with(resource_axis, Role::resource)),
      resource_names(block.with(slot_axis, Role::resource)),
      shift_names(block.with(slot_axis, Role::shift)),
      sheet_(sheet),
      block_(block) {
  for (const Line& line : block.on(resource_axis)) {
    if (line.role == Role::slot || line.role == Role::shift) slot_names.push_back(&line);
  }
  sort_name_parts(resource_names);
}

const Cell* GridView::at(const Line& slot, const Line& resource) const {
  return slot_axis == Axis::row ? sheet_.find(slot.number, resource.number)
                                : sheet_.find(resource.number, slot.number);
}

Cell GridView::cell(const Line& slot, const Line& resource) const {
  if (const Cell* filled = at(slot, resource)) return *filled;
  return slot_axis == Axis::row ? Cell{slot.number, resource.number} : Cell{resource.number, slot.number};
}

const Line* GridView::end_of(const Line& slot) const {
  return &slot != &block_.on(slot_axis).back() && (&slot + 1)->role == Role::to ? &slot + 1 : nullptr;
}

std::string GridView::shift_of(const Line& resource) const {
  std::string shift;
  for (const Line* part : shift_names) {
    if (const Cell* name = at(*part, resource))
      add_part(shift, " ", parse_clock(name->text).value_or(std::string(name->text)));
  }
  return shift;
}

// As CSV has no merged cells, a heading holds until the next one in its line, or in a line above it; only
// the last line is not carried on so.
std::vector<Label> GridView::labels(LabelReader& reader, const Cell* title) const {
  std::vector<Label> found;
  std::vector<const Cell*> carried(slot_names.size());
  for (const Line* slot : slots) {
    std::vector<LabelPart> parts;
    if (title != nullptr) parts.push_back({title});
    bool renewed = false;
    for (std::size_t k = 0; k < slot_names.size(); ++k) {
      const Cell* own = at(*slot, *slot_names[k]);
      if (own != nullptr && (carried[k] == nullptr || carried[k]->text != own->text)) renewed = true;
      if (own != nullptr || renewed || k + 1 == slot_names.size()) carried[k] = own;
      if (carried[k] != nullptr) parts.push_back({carried[k], slot_names[k]->topic});
    }
    found.push_back(reader.read(parts));
  }
  return found;
}

std::string GridView::name_of(const Line& resource) const {
  std::string name;
  for (const Line* part : resource_names) {
    if (const Cell* cell = at(*part, resource)) add_part(name, " ", name_in(*cell));
  }
  return name;
}

std::vector<std::string> GridView::names() const {
  std::vector<std::string> found;
  for (const Line* resource : resources) {
    const std::string name = name_of(*resource);
    // With a line for each shift, the name may stand on the first alone.
    found.push_back(name.empty() && !shift_names.empty() && !found.empty() ? found.back() : name);
  }
  return found;
}

void sort_name_parts(std::vector<const Line*>& lines) {
  std::ranges::stable_sort(lines, {}, [](const Line* line) {
    return static_cast<int>(line->topic == Topic::last_name) -
           static_cast<int>(line->topic == Topic::first_name);
  });
}

}  // namespace distmatch::table
