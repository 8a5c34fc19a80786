// Every rule's fields as properties of Data, and a description of each for _fields.py. A field of the slots
// or resources is a list with one value for each. A record crosses the border as a tuple of its members.
#include <nanobind/stl/map.h>

#include "bindings.hpp"
#include "rules/rule.hpp"

namespace distmatch::python {
namespace {

// NOLINTBEGIN(misc-no-recursion): as fields nest
nb::object get(const Field& field) {
  using enum Field::Kind;
  if (field.kind == text) return nb::cast(field.text());
  if (field.kind == cost) return nb::cast(field.cost());
  if (field.kind == counts) return nb::cast(field.counts());
  if (field.kind == flag) return nb::bool_(field.number() != 0);
  if (field.kind < list) return nb::cast(field.number());
  nb::list values;
  for (std::size_t i = 0; field.kind == list && i < field.size(); ++i) values.append(get(field.item(i)));
  if (field.kind == list) return values;
  for (const Field& member : field.members()) values.append(get(member));
  return nb::tuple(values);
}

template <class Value>
Value cast(nb::handle value) {
  Value result{};
  if (!nb::try_cast(value, result)) throw nb::type_error("wrong type");
  return result;
}

void set(const Field& field, nb::handle value) {
  using enum Field::Kind;
  if (field.kind == text) field.text() = cast<std::optional<std::string>>(value).value_or("");
  if (field.kind == cost) field.set_cost(cast<std::optional<double>>(value));
  if (field.kind == counts) field.counts() = cast<std::map<std::string, int>>(value);
  if (field.kind == flag) field.set(cast<std::optional<bool>>(value) == true ? 1 : 0);
  if (field.kind == whole || field.kind == slot || field.kind == resource) {
    const auto number = cast<std::optional<std::int64_t>>(value);
    field.set(number);
    if (number && field.number() != number) throw nb::type_error("out of range");
  }
  if (field.kind < list) return;
  if (field.kind == list) field.grow(static_cast<std::ptrdiff_t>(nb::len(value) - field.size()));
  std::size_t i = 0;
  for (const nb::handle item : value)
    set(field.kind == list ? field.item(i++) : field.members().at(i++), item);
}

// (name, kind, whether it is required, the descriptions of its members or of its item)
nb::tuple describe(const Field& field) {
  using enum Field::Kind;
  constexpr std::array kinds = {"flag", "whole",  "slot", "resource", "cost",
                                "text", "counts", "list", "record",   "tuple"};
  nb::list parts;
  if (field.kind == list) parts.append(describe(field.item(field.grow(1) - 1)));
  for (std::size_t i = 0; field.kind > list && i < field.members().size(); ++i)
    parts.append(describe(field.members()[i]));
  return nb::make_tuple(field.name, kinds.at(static_cast<std::size_t>(field.kind)), field.required, parts);
}
// NOLINTEND(misc-no-recursion)

// Setting one sets the number of items too.
template <class Item>
void bind_columns(nb::class_<InstanceData>& data, std::vector<Item> InstanceData::*items, const char* owner,
                  const std::map<std::string_view, std::string>& keywords, nb::dict& schema) {
  Item sample;
  Fields fields;
  for (std::size_t index = 0; index < rules::fields_of(sample, fields).size(); ++index) {
    const std::string_view name = fields[index].name;
    const std::string keyword = keywords.contains(name) ? keywords.at(name) : std::string(name);
    if (index > 0) schema[keyword.c_str()] = nb::make_tuple(owner, describe(fields[index]));
    data.def_prop_rw(
        keyword.c_str(),
        [=](const InstanceData& self) {
          nb::list values;
          Fields own;
          for (const Item& item : self.*items) values.append(get(rules::fields_of(item, own)[index]));
          return values;
        },
        [=](InstanceData& self, const nb::list& values) {
          (self.*items).resize(values.size());
          Fields own;
          for (std::size_t i = 0; i < values.size(); ++i)
            set(rules::fields_of((self.*items)[i], own)[index], values[i]);
        });
  }
}

}  // namespace

void bind_fields(nb::module_& module, nb::class_<InstanceData>& data) {
  nb::dict schema;
  InstanceData sample;
  Fields fields;
  for (std::size_t index = 0; index < rules::fields_of(sample, fields).size(); ++index) {
    const std::string name(fields[index].name);
    schema[name.c_str()] = nb::make_tuple("instance", describe(fields[index]));
    const auto field = [index](const InstanceData& self) {
      Fields own;
      return rules::fields_of(self, own)[index];
    };
    data.def_prop_rw(
        name.c_str(), [=](const InstanceData& self) { return get(field(self)); },
        [=](InstanceData& self, nb::handle value) { set(field(self), value); },
        nb::for_setter(nb::arg("value").none()));
  }
  bind_columns(data, &InstanceData::slots, "slot", {{"name", "slots"}, {"position", "positions"}}, schema);
  bind_columns(data, &InstanceData::resources, "resource",
               {{"name", "resources"}, {"distance", "resource_distance"}}, schema);
  module.attr("schema") = schema;
}

}  // namespace distmatch::python
