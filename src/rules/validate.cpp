#include "rules/validate.hpp"

#include <cmath>

#include "rules/rule.hpp"

namespace distmatch::rules {
namespace {

// These return the rest of the field's path and the cause, such as "[2].min: must be ...", or nothing if all
// is well. `dot` is what stands between the path so far and the name of a member.
Message fault_in(const InstanceData& data, const Field& field);

// NOLINTNEXTLINE(misc-no-recursion): as fields nest
Message fault_among(const InstanceData& data, const Fields& members, std::string_view dot = ".") {
  for (const Field& member : members) {
    Message fault = fault_in(data, member);
    if (!fault.empty()) return member.name.empty() ? fault : say("{}{}{}", dot, as_term(member.name), fault);
  }
  return {};
}

Message fault_in_text(const std::string& text, bool required) {
  if (text.empty() && required) return ": must not be empty";
  if (text.size() > limits::name_bytes) return say(": is longer than {} bytes", limits::name_bytes);
  return is_utf8(text) ? Message() : say(": {} is not UTF-8", quote(text));
}

Message fault_in(const InstanceData& data, const Field& field) {  // NOLINT(misc-no-recursion)
  using enum Field::Kind;
  if (field.kind == record || field.kind == tuple) return fault_among(data, field.members());
  if (field.kind == text) return fault_in_text(field.text(), field.required);
  if (field.kind == cost) {
    const double amount = field.cost().value_or(0);
    const bool is_signed = field.range.least < 0;
    if (!(std::abs(amount) <= limits::weight && (is_signed || amount >= 0)))
      return say(": must be from {} to 1e9, not {}", is_signed ? "-1e9" : "0", amount);
  }
  if (field.kind == counts) {
    for (auto& [name, count] : field.counts()) {
      Message fault = fault_in_text(name, true) + fault_in(data, {"", whole, &count});
      if (!fault.empty()) return fault;
    }
  }
  for (std::size_t i = 0; field.kind == list && i < field.size(); ++i) {
    const Field item = field.item(i);
    Message fault = fault_in(data, item);
    if (!fault.empty()) return item.kind >= list ? say("[{}]{}", i, fault) : fault;
  }
  const auto value = field.number();
  if (!value) return {};
  if (field.kind == slot || field.kind == resource) {
    if (*value >= 0 && *value < (field.kind == slot ? std::ssize(data.slots) : std::ssize(data.resources)))
      return {};
    return say(": there is no {} {}", as_term(field.kind == slot ? "slot" : "resource"), *value);
  }
  const auto [least, most] = field.range;
  if (*value >= least && *value <= most) return {};
  return say(": must be from {} to {}, not {}", least, most, *value);
}

template <class Item>
void validate_list(const InstanceData& data, std::string_view list, const std::vector<Item>& items,
                   int most) {
  if (std::ssize(items) > most) throw Fault(say("{}: there are more than {}", as_term(list), most));
  Fields fields;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Message fault = fault_among(data, fields_of(items[i], fields));
    if (!fault.empty()) throw Fault(say("{}[{}]{}", as_term(list), i, fault));
  }
}

}  // namespace

void refuse(std::string_view list, std::size_t entry, std::string_view field, const Message& cause) {
  throw Fault(say("{}[{}]{}: {}", as_term(list), entry, field.empty() ? "" : "." + as_term(field), cause));
}

void validate_fields(const InstanceData& data) {
  validate_list(data, "slots", data.slots, limits::slots);
  validate_list(data, "resources", data.resources, limits::resources);
  if (data.edges.size() > limits::edges) throw Fault(say("{edges}: there are more than {}", limits::edges));
  for (std::size_t i = 0; i < data.edges.size(); ++i) {
    const auto [slot, resource, weight] = data.edges[i];
    if (slot < 0 || slot >= std::ssize(data.slots))
      refuse("edges", i, "", say("there is no {slot} {}", slot));
    if (resource < 0 || resource >= std::ssize(data.resources)) {
      refuse("edges", i, "", say("there is no {resource} {}", resource));
    }
    if (!(std::abs(weight) <= limits::weight)) {
      refuse("edges", i, "", say("the weight must be finite and at most 1e9 in size, not {}", weight));
    }
  }
  Fields fields;
  const Message fault = fault_among(data, fields_of(data, fields), "");
  if (!fault.empty()) throw Fault(fault);
}

}  // namespace distmatch::rules
