// --also, --away and --available: they take edges out and put them in.
#include <algorithm>

#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"

namespace distmatch::table {
namespace {

struct Marked {
  int resource = 0;
  std::vector<bool> slots;
  int named = -1;  // the slot, if the text is just its name
};

// A name or a slot may have an equals sign or a comma of its own.
Marked marked_by(const RotaDraft& draft, std::string_view text) {
  const InstanceData& data = draft.data;
  auto [name, days] = sides_of(text, "NAME=DAYS, such as Ann=2027-01-11..2027-01-15");
  NameFinder resources(data.resources);
  for (std::size_t equals = 0; (equals = text.find('=', equals)) != std::string_view::npos; ++equals) {
    if (resources.find(name) || !resources.find(text.substr(0, equals))) continue;
    name = text.substr(0, equals);
    days = text.substr(equals + 1);
  }
  Marked marked{draft.resource(name)};
  const auto exact = std::ranges::find(data.slots, days, &Slot::name);
  if (exact != data.slots.end()) marked.named = static_cast<int>(exact - data.slots.begin());
  const Selection selection =
      marked.named >= 0 ? Selection{.names = {days}} : parse_selection(days, data, draft.options);
  for (const Slot& slot : data.slots) marked.slots.push_back(selection.has(slot));
  return marked;
}

double worst_weight(const InstanceData& data) {
  if (data.edges.empty()) return 1;
  const auto [lightest, heaviest] = std::ranges::minmax(data.edges, {}, &Edge::weight);
  return (data.minimize ? heaviest : lightest).weight;
}

}  // namespace

void add_person(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  if (NameFinder(data.resources).find(text)) return;
  Resource person{.name = tidy(text), .min_load = draft.min_load, .max_load = draft.max_load};
  for (const Resource& other : data.resources) person.share = std::max(person.share, other.share);
  const double worst = worst_weight(data);
  for (int slot = 0; slot < std::ssize(data.slots); ++slot)
    data.edges.push_back({slot, static_cast<int>(data.resources.size()), worst});
  data.resources.push_back(std::move(person));
}

void mark_away(RotaDraft& draft, std::string_view text) {
  const Marked marked = marked_by(draft, text);
  const auto is_marked = [&](const auto& pair) {
    return pair.resource == marked.resource && marked.slots[pair.slot];
  };
  std::erase_if(draft.data.edges, is_marked);
  std::erase_if(draft.data.pinned, is_marked);
  if (marked.named >= 0) draft.barred.insert({marked.named, marked.resource});
}

void mark_available(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  Marked marked = marked_by(draft, text);
  const double worst = worst_weight(data);
  for (const Edge& edge : data.edges) {
    if (edge.resource == marked.resource) marked.slots[edge.slot] = false;
  }
  std::vector<bool> lacks_role;
  for (const std::string& role : draft.roles) {
    const std::vector<int> holders = draft.labelled(role);
    lacks_role.push_back(marked.named < 0 && !holders.empty() &&
                         std::ranges::count(holders, marked.resource) == 0);
  }
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    if (!marked.slots[slot] || draft.barred.contains({slot, marked.resource})) continue;
    if (lacks_role.empty() || !lacks_role[slot % lacks_role.size()])
      data.edges.push_back({slot, marked.resource, worst});
  }
}

}  // namespace distmatch::table
