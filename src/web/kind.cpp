#include "web/kind.hpp"

#include "reading/inspect/inspect.hpp"
#include "reading/items/inspect.hpp"
#include "reading/items/vocabulary.hpp"

namespace distmatch::web {
namespace {

bool lacks_column(const table::Inspection& items) {
  return !items.doubts.empty() && !items.parts.empty() &&
         items.doubts[0].kind == table::Doubt::Kind::lacks_column;
}

}  // namespace

// Items with their people would also pass for a list of who can take which duty, but have no days or weights.
bool seems_an_order(const Work& as_rota) {
  if (!as_rota.sheet || table::mentions_days(*as_rota.sheet) || as_rota.inspection.layout == "absences")
    return false;
  if (as_rota.instance) {
    const std::vector<Edge>& edges = as_rota.instance->data().edges;
    if (as_rota.inspection.layout != "list" ||
        std::ranges::count(edges, 1.0, &Edge::weight) < std::ssize(edges))
      return false;
  }
  const table::Inspection items = table::inspect_items(*as_rota.sheet, {}, {});
  return lacks_column(items) || (items.doubts.empty() && !items.slots.empty());
}

bool asks_for_column(const Work& work) { return lacks_column(work.inspection); }

std::string people_heading(const Work& work) {
  if (!asks_for_column(work)) return "";
  std::map<std::string, Texts> by_stem;
  for (const table::Line& column : work.inspection.parts[0].columns) {
    if (column.name == nullptr) continue;
    const table::Subject subject = table::subject_of(column.name->text);
    if (is_people(subject) || subject == table::Subject::artist)
      by_stem[table::stem_of(column.name->text)].emplace_back(column.name->text);
  }
  if (by_stem.size() != 1) return "";
  const auto& [stem, headings] = *by_stem.begin();
  return headings.size() == 1 ? headings[0] : stem;
}

}  // namespace distmatch::web
