#include "rules/rule.hpp"

#include "base/vectors.hpp"

namespace distmatch::rules {
namespace {

template <class Owner>
const Fields& append_fields(const Owner& owner, void (Rule::*append)(Owner&, Fields&) const, Fields& out) {
  for (const Rule* rule : all_rules())
    (rule->*append)(const_cast<Owner&>(owner), out);  // NOLINT(*-const-cast)
  return out;
}

template <class Named>
Field name_field(const Named& named) {
  return {"name", Field::Kind::text, const_cast<std::string*>(&named.name), {}, 0,
          true};  // NOLINT(*-const-cast)
}

template <class Visit>
void for_references_in(const Field& field, const Visit& visit) {  // NOLINT(misc-no-recursion): as fields nest
  using enum Field::Kind;
  if ((field.kind == slot || field.kind == resource) && field.number()) visit(field);
  for (std::size_t i = 0; field.kind == list && i < field.size(); ++i)
    for_references_in(field.item(i), visit);
  if (field.kind != record && field.kind != tuple) return;
  for (const Field& member : field.members()) for_references_in(member, visit);
}

}  // namespace

Constraints lower(const Instance& instance) {
  Constraints constraints;
  constraints.instance = &instance;
  constraints.edges = instance.data().edges;
  constraints.slots.resize(instance.slot_count());
  constraints.timelines.resize(instance.resource_count());
  for (const Rule* rule : all_rules()) rule->lower(instance, constraints);
  return constraints;
}

const Rule* unknown_rule(const InstanceData& data, std::initializer_list<std::string_view> known) {
  for (const Rule* rule : all_rules()) {
    if (std::ranges::count(known, rule->name) == 0 && rule->is_used(data)) return rule;
  }
  return nullptr;
}

const Fields& fields_of(const InstanceData& data, Fields& out) {
  out.clear();
  return append_fields(data, &Rule::fields, out);
}

const Fields& fields_of(const Slot& slot, Fields& out) {
  out.assign(1, name_field(slot));
  return append_fields(slot, &Rule::slot_fields, out);
}

const Fields& fields_of(const Resource& resource, Fields& out) {
  out.assign(1, name_field(resource));
  return append_fields(resource, &Rule::resource_fields, out);
}

void for_references(InstanceData& data,
                    const std::function<void(const Field&, std::string_view, std::size_t)>& visit) {
  Fields fields;
  for (const Field& list : fields_of(data, fields)) {
    for (std::size_t i = 0; list.kind == Field::Kind::list && i < list.size(); ++i) {
      for_references_in(list.item(i), [&](const Field& field) { visit(field, list.name, i); });
    }
  }
}

Terms slots_tagged(const InstanceData& data, std::string_view tag, bool points) {
  Terms tagged;
  for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
    const int times = points ? data.slots[slot].points : 1;
    if (times > 0 && has_tag(data.slots[slot], tag)) tagged.push_back({slot, times});
  }
  return tagged;
}

std::vector<int> leaders_of(const InstanceData& data) {
  std::vector<int> leader = ascending_indices(data.slots.size());
  for (const std::vector<int>& block : data.blocks) {
    for (const int slot : block) leader[slot] = block.front();
  }
  return leader;
}

void renumber_slots(InstanceData& data, const std::vector<int>& new_index) {
  for (Edge& edge : data.edges) edge.slot = new_index.at(edge.slot);
  for_references(data, [&](const Field& field, std::string_view, std::size_t) {
    if (field.kind == Field::Kind::slot) field.set(new_index.at(field.number().value_or(0)));
  });
}

}  // namespace distmatch::rules
