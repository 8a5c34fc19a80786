#include <cmath>
#include <ranges>

#include "base/dates.hpp"
#include "base/spelling.hpp"
#include "base/vectors.hpp"
#include "formats/json/json.hpp"
#include "rules/rule.hpp"

namespace distmatch::json {
namespace {

// NOLINTBEGIN(misc-no-recursion): as fields nest
Json value_of(const InstanceData& data, const Field& field);

Json object_of(const InstanceData& data, const Fields& members) {
  Json out = object({});
  for (const Field& member : members) {
    if (!member.is_default()) out.add({{member.name, value_of(data, member)}});
  }
  return out;
}

auto indices_of(const Field& field) { return std::views::iota(std::size_t{0}, field.size()); }

Json value_of(const InstanceData& data, const Field& field) {
  using Kind = Field::Kind;
  const std::int64_t number = field.number().value_or(0);
  if (field.kind == Kind::flag) return number != 0;
  if (field.kind == Kind::whole) return number;
  if (field.kind == Kind::slot) return data.slots[number].name;
  if (field.kind == Kind::resource) return data.resources[number].name;
  if (field.kind == Kind::text) return field.text();
  if (field.kind == Kind::cost) return field.cost();
  if (field.kind == Kind::counts) {
    Json counts = object({});
    for (const auto& [name, count] : field.counts()) counts.add({{name, count}});
    return counts;
  }
  if (field.kind == Kind::record) return object_of(data, field.members());
  if (field.kind == Kind::tuple) return list(field.members(), [&](auto& one) { return value_of(data, one); });
  return list(indices_of(field), [&](std::size_t i) { return value_of(data, field.item(i)); });
}
// NOLINTEND(misc-no-recursion)

// Edges repeat each name many times, so it is escaped only once.
template <class Named>
List names_of(const std::vector<Named>& items) {
  return mapped(items, [](const Named& item) { return Json(item.name); });
}

}  // namespace

void add_edges(Json& out, const InstanceData& data) {
  const List slots = names_of(data.slots);
  const List resources = names_of(data.resources);
  out.add_lines("edges", data.edges, [&](const Edge& edge) {
    return tuple({slots[edge.slot], resources[edge.resource], edge.weight});
  });
}

std::string write_instance(const Instance& instance) {
  const InstanceData& data = instance.data();
  Json out = document({{"version", version}});
  Fields fields;
  Fields own;
  for (const Field& field : rules::fields_of(data, fields)) {
    if (field.kind != Field::Kind::list && !field.is_default())
      out.add({{field.name, value_of(data, field)}});
  }
  if (!data.time_zone.empty()) out.add({{"time_zone", data.time_zone}});
  if (data.week_start != 0) out.add({{"week_start", table::fold(weekday_name(data.week_start))}});
  if (data.point_scale != 1) out.add({{"point_scale", data.point_scale}});
  const auto entry = [&](const auto& item) { return object_of(data, rules::fields_of(item, own)); };
  out.add_lines("slots", data.slots, entry);
  out.add_lines("resources", data.resources, entry);
  add_edges(out, data);
  for (const Field& field : fields) {
    if (field.kind != Field::Kind::list || field.is_default()) continue;
    out.add_lines(field.name, indices_of(field),
                  [&](std::size_t i) { return value_of(data, field.item(i)); });
  }
  return std::move(out.text);
}

Json rounded_seconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

Json open_result(const Result& result, const Json& explanation) {
  Json out = document({{"version", version},
                       {"status", to_string(result.status)},
                       {"stop_reason", to_string(result.stop_reason)},
                       {"objective", result.objective},
                       {"bound", result.bound},
                       {"gap", result.gap},
                       {"shortage", result.shortage},
                       {"unevenness", result.unevenness},
                       {"changes", result.changes},
                       {"algorithm", result.algorithm},
                       {"guarantee", result.guarantee},
                       {"distance", result.distance},
                       {"seconds", rounded_seconds(result.seconds)},
                       {"explanation", explanation}});
  out.add_lines("notes", result.notes);
  return out;
}

std::string write_result(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  const auto slot = [&](int index) { return Json(data.slots.at(index).name); };
  const auto resource = [&](int index) { return Json(data.resources.at(index).name); };
  Json explanation;
  if (const auto& why = result.explanation) {
    explanation = object({{"text", why->text},
                          {"slots", list(why->slots, slot)},
                          {"resources", list(why->resources, resource)}});
  }
  Json out = open_result(result, explanation);
  if (!result.gap_reasons.empty()) out.add_lines("gap_reasons", result.gap_reasons);
  if (!result.missed_wishes.empty()) out.add_lines("missed_wishes", result.missed_wishes);
  if (result.order) {
    out.add_lines("order", *result.order, slot);
    out.add_lines("clashes", result.clashes, [&](Clash clash) {
      return tuple({slot(clash.first), slot(clash.second), resource(clash.resource)});
    });
  }
  out.add_lines("unfilled", result.unfilled, [&](Unfilled gap) {
    return tuple({slot(gap.slot), gap.missing});
  });
  out.add_lines("assignments", result.assignments, [&](Assignment pair) {
    return tuple({slot(pair.slot), resource(pair.resource)});
  });
  return std::move(out.text);
}

}  // namespace distmatch::json
