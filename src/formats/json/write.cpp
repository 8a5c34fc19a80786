#include <fmt/core.h>

#include <cmath>
#include <ranges>

#include "base/text.hpp"
#include "formats/json/document.hpp"
#include "formats/json/json.hpp"
#include "formats/number.hpp"
#include "rules/rule.hpp"

namespace distmatch::json {
namespace {

// NOLINTBEGIN(misc-no-recursion): as fields nest
std::string value_text(const InstanceData& data, const Field& field);

std::string object_text(const InstanceData& data, const Fields& members) {
  std::string out;
  for (const Field& member : members) {
    if (member.is_default()) continue;
    add_part(out, ", ", fmt::format("\"{}\": {}", member.name, value_text(data, member)));
  }
  return "{" + out + "}";
}

auto indices_of(const Field& list) { return std::views::iota(std::size_t{0}, list.size()); }

std::string value_text(const InstanceData& data, const Field& field) {
  using enum Field::Kind;
  const std::int64_t number = field.number().value_or(0);
  if (field.kind == flag) return number != 0 ? "true" : "false";
  if (field.kind == whole) return std::to_string(number);
  if (field.kind == slot) return quoted(data.slots[number].name);
  if (field.kind == resource) return quoted(data.resources[number].name);
  if (field.kind == text) return quoted(field.text());
  if (field.kind == cost) return number_or_null(field.cost());
  if (field.kind == counts) {
    const auto entry = [](const auto& one) { return fmt::format("{}: {}", quoted(one.first), one.second); };
    return "{" + joined(field.counts(), ", ", entry) + "}";
  }
  if (field.kind == record) return object_text(data, field.members());
  if (field.kind == tuple)
    return inline_list(field.members(), [&](auto& one) { return value_text(data, one); });
  return inline_list(indices_of(field), [&](std::size_t i) { return value_text(data, field.item(i)); });
}
// NOLINTEND(misc-no-recursion)

std::string open_pair(const InstanceData& data, int slot, int resource) {
  return "[" + quoted(data.slots.at(slot).name) + ", " + quoted(data.resources.at(resource).name);
}

}  // namespace

std::string quoted(std::string_view text) {
  std::string out = "\"";
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<unsigned char>(text[i]);
    // JSON allows the control codes U+007F to U+009F as they are, but terminals obey them.
    const bool high_control = byte == 0xc2 && i + 1 < text.size() && (text[i + 1] & 0xe0) == 0x80;
    if (byte < ' ' || byte == 0x7f || high_control) {
      out += fmt::format("\\u{:04x}", high_control ? static_cast<unsigned char>(text[++i]) : byte);
    } else {
      if (byte == '"' || byte == '\\') out += '\\';
      out += text[i];
    }
  }
  out += '"';
  return out;
}

std::string number_or_null(std::optional<double> value) {
  return value && std::isfinite(*value) ? io::number_text(*value) : "null";
}

std::string write_instance(const Instance& instance) {
  const InstanceData& data = instance.data();
  Document out;
  out.field("version", std::to_string(version));
  Fields fields;
  Fields own;
  for (const Field& field : rules::fields_of(data, fields)) {
    if (field.kind != Field::Kind::list && !field.is_default())
      out.field(field.name, value_text(data, field));
  }
  const auto object = [&](const auto& item) { return object_text(data, rules::fields_of(item, own)); };
  out.list("slots", data.slots, object);
  out.list("resources", data.resources, object);
  out.list("edges", data.edges, [&](const Edge& edge) {
    return open_pair(data, edge.slot, edge.resource) + ", " + io::number_text(edge.weight) + "]";
  });
  for (const Field& field : fields) {
    if (field.kind != Field::Kind::list || field.is_default()) continue;
    out.list(field.name, indices_of(field), [&](std::size_t i) { return value_text(data, field.item(i)); });
  }
  return out.close();
}

Document open_result(const Result& result, std::string_view explanation) {
  Document out;
  out.field("version", std::to_string(version));
  out.field("status", quoted(to_string(result.status)));
  out.field("stop_reason", quoted(to_string(result.stop_reason)));
  out.field("objective", number_or_null(result.objective));
  out.field("bound", number_or_null(result.bound));
  out.field("gap", number_or_null(result.gap));
  out.field("unevenness", number_or_null(result.unevenness));
  out.field("changes", result.changes ? std::to_string(*result.changes) : "null");
  out.field("algorithm", quoted(result.algorithm));
  out.field("guarantee", number_or_null(result.guarantee));
  out.field("distance", std::to_string(result.distance));
  out.field("seconds", number_or_null(std::round(result.seconds * 1e6) / 1e6));
  out.field("explanation", explanation);
  out.list("notes", result.notes, quoted);
  return out;
}

std::string write_result(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  const auto slot = [&](int index) { return quoted(data.slots.at(index).name); };
  const auto resource = [&](int index) { return quoted(data.resources.at(index).name); };
  const auto& why = result.explanation;
  Document out = open_result(
      result, why ? fmt::format(R"({{"text": {}, "slots": {}, "resources": {}}})", quoted(why->text),
                                inline_list(why->slots, slot), inline_list(why->resources, resource))
                  : "null");
  if (!result.missed_wishes.empty()) out.list("missed_wishes", result.missed_wishes, quoted);
  if (result.order) {
    out.list("order", *result.order, slot);
    out.list("clashes", result.clashes, [&](Clash clash) {
      return fmt::format("[{}, {}, {}]", slot(clash.first), slot(clash.second), resource(clash.resource));
    });
  }
  out.list("unfilled", result.unfilled,
           [&](Unfilled gap) { return fmt::format("[{}, {}]", slot(gap.slot), gap.missing); });
  out.list("assignments", result.assignments,
           [&](Assignment pair) { return open_pair(data, pair.slot, pair.resource) + "]"; });
  return out.close();
}

}  // namespace distmatch::json
