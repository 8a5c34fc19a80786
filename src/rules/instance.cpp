#include "distmatch/instance.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "base/text.hpp"
#include "model/calendar.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch {

// An open-addressed table of indices into a list of named things: no allocation for each name.
template <class Named>
class NameIndex {
 public:
  NameIndex(const std::vector<Named>& items, std::string_view list)
      : items_(items), cells_(std::bit_ceil(2 * items.size() + 1), -1) {
    for (int i = 0; i < std::ssize(items); ++i) {
      int& cell = cells_[cell_of(items[i].name)];
      if (cell >= 0) {
        rules::refuse(list, i, "name", say("{} repeats {}[{}]", quote(items[i].name), as_term(list), cell));
      }
      cell = i;
    }
  }

  [[nodiscard]] std::optional<int> find(std::string_view name) const {
    const int index = cells_[cell_of(name)];
    return index < 0 ? std::nullopt : std::optional(index);
  }

 private:
  [[nodiscard]] std::size_t cell_of(std::string_view name) const {
    const std::size_t mask = cells_.size() - 1;
    std::size_t at = std::hash<std::string_view>{}(name)&mask;
    while (cells_[at] >= 0 && items_[cells_[at]].name != name) at = (at + 1) & mask;
    return at;
  }

  const std::vector<Named>& items_;
  std::vector<int> cells_;
};

namespace {

// Sorts the edges by slot, then resource, and returns where each slot's begin.
std::vector<int> sort_edges(InstanceData& data) {
  std::vector<int> first(data.slots.size() + 1, 0);
  for (const Edge& edge : data.edges) ++first[edge.slot + 1];
  std::partial_sum(first.begin(), first.end(), first.begin());
  const auto out_of_order = [](const Edge& a, const Edge& b) {
    return Assignment{a.slot, a.resource} >= Assignment{b.slot, b.resource};
  };
  if (std::adjacent_find(data.edges.begin(), data.edges.end(), out_of_order) == data.edges.end())
    return first;

  std::vector<Edge> sorted(data.edges.size());
  std::vector<int> next = first;
  for (const Edge& edge : data.edges) sorted[next[edge.slot]++] = edge;
  for (std::size_t slot = 0; slot < data.slots.size(); ++slot) {
    std::sort(sorted.begin() + first[slot], sorted.begin() + first[slot + 1],
              [](const Edge& a, const Edge& b) { return a.resource < b.resource; });
  }
  const auto twin = std::adjacent_find(sorted.begin(), sorted.end(), out_of_order);
  if (twin != sorted.end())
    rules::refuse_pair(data, data.edges, "edges", {twin->slot, twin->resource}, "is repeated");
  data.edges = std::move(sorted);
  return first;
}

}  // namespace

struct Instance::Content {
  explicit Content(InstanceData valid)
      : data(std::move(valid)),
        slots(data.slots, "slots"),
        resources(data.resources, "resources"),
        first_edge(sort_edges(data)) {}

  InstanceData data;
  NameIndex<Slot> slots;
  NameIndex<Resource> resources;
  std::vector<int> first_edge;
};

Instance::Instance(InstanceData data) {
  rules::validate_fields(data);
  validate_calendar(data);
  set_times(data);
  const auto content = std::make_shared<Content>(std::move(data));
  content_ = content;
  for (const rules::Rule* rule : rules::all_rules()) rule->validate(*this, content->data);
}

const InstanceData& Instance::data() const { return content_->data; }
int Instance::slot_count() const { return static_cast<int>(data().slots.size()); }
int Instance::resource_count() const { return static_cast<int>(data().resources.size()); }
int Instance::edge_count() const { return static_cast<int>(data().edges.size()); }

std::int64_t Instance::position(int slot) const { return data().slots[slot].position.value_or(slot); }

std::int64_t Instance::distance(int resource) const {
  return data().resources[resource].distance.value_or(data().distance);
}

std::int64_t Instance::period() const {
  return data().period.value_or(data().slots.empty() ? 1 : position(slot_count() - 1) + 1);
}

std::span<const Edge> Instance::edges_of(int slot) const {
  const auto& first = content_->first_edge;
  return std::span(data().edges).subspan(first[slot], first[slot + 1] - first[slot]);
}

std::optional<int> Instance::find_slot(std::string_view name) const { return content_->slots.find(name); }

std::optional<int> Instance::find_resource(std::string_view name) const {
  return content_->resources.find(name);
}

std::optional<int> Instance::find_edge(int slot, int resource) const {
  if (slot < 0 || slot >= slot_count()) return std::nullopt;
  const auto edges = edges_of(slot);
  const auto at = std::partition_point(edges.begin(), edges.end(),
                                       [resource](const Edge& edge) { return edge.resource < resource; });
  if (at == edges.end() || at->resource != resource) return std::nullopt;
  return static_cast<int>(&*at - data().edges.data());
}

}  // namespace distmatch
