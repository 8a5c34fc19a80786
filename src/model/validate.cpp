#include "model/validate.hpp"

#include <fmt/core.h>

#include <cmath>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "model/limits.hpp"

namespace distmatch {
namespace {

// A field's path, spelled out only when something is wrong.
struct FieldPath {
  std::string_view field;
  std::string_view list = {};
  std::size_t index = 0;

  [[noreturn]] void fail(std::string_view cause) const {
    if (list.empty()) throw Error(fmt::format("{}: {}", field, cause));
    throw Error(fmt::format("{}[{}]{}{}: {}", list, index, field.empty() ? "" : ".", field, cause));
  }

  void within(std::int64_t value, std::int64_t least, std::int64_t most) const {
    if (value < least || value > most) fail(fmt::format("must be from {} to {}, not {}", least, most, value));
  }

  void name(std::string_view text) const {
    if (text.empty()) fail("must not be empty");
    if (text.size() > limits::name_bytes) fail(fmt::format("is longer than {} bytes", limits::name_bytes));
    if (!is_utf8(text)) fail(quote(text) + " is not UTF-8");
  }

  void index_into(int value, std::size_t size, std::string_view kind) const {
    if (value < 0 || static_cast<std::size_t>(value) >= size)
      fail(fmt::format("there is no {} {}", kind, value));
  }
};

void validate_settings(const InstanceData& data) {
  FieldPath{"distance"}.within(data.distance, 1, limits::position);
  FieldPath{"per_window"}.within(data.per_window, 1, limits::count);
  FieldPath{"the number of slots"}.within(std::ssize(data.slots), 0, limits::slots);
  FieldPath{"the number of resources"}.within(std::ssize(data.resources), 0, limits::resources);
  FieldPath{"the number of edges"}.within(std::ssize(data.edges), 0, limits::edges);
  if (data.balance && !data.perfect) FieldPath{"balance"}.fail("needs perfect");
}

void validate_slots(const InstanceData& data) {
  std::int64_t last = -1;
  for (std::size_t i = 0; i < data.slots.size(); ++i) {
    const Slot& slot = data.slots[i];
    FieldPath{"name", "slots", i}.name(slot.name);
    FieldPath{"demand", "slots", i}.within(slot.demand, 0, limits::count);
    for (const auto& tag : slot.tags) FieldPath{"tags", "slots", i}.name(tag);
    const FieldPath path{"position", "slots", i};
    if (slot.position.has_value() != data.slots[0].position.has_value()) {
      path.fail("must be given for all slots or for none");
    }
    const std::int64_t position = slot.position.value_or(i);
    path.within(position, 0, limits::position);
    if (position < last) path.fail(fmt::format("{} comes after {}; positions must not fall", position, last));
    last = position;
  }
  if (!data.period) return;
  if (!data.cyclic) FieldPath{"period"}.fail("needs cyclic");
  FieldPath{"period"}.within(*data.period, 1, limits::position + 1);
  if (*data.period <= last) {
    FieldPath{"period"}.fail(fmt::format("must be above the last position, {}, not {}", last, *data.period));
  }
}

void validate_resources(const InstanceData& data) {
  for (std::size_t i = 0; i < data.resources.size(); ++i) {
    const Resource& resource = data.resources[i];
    const auto path = [i](std::string_view field) { return FieldPath{field, "resources", i}; };
    path("name").name(resource.name);
    path("min_load").within(resource.min_load, 0, limits::count);
    if (resource.max_load) {
      path("max_load").within(*resource.max_load, 0, limits::count);
      if (*resource.max_load < resource.min_load) {
        path("min_load")
            .fail(fmt::format("{} is above the max_load of {}, which is {}", resource.min_load,
                              quote(resource.name), *resource.max_load));
      }
    }
    if (resource.distance) path("distance").within(*resource.distance, 1, limits::position);
    if (data.cyclic && !resource.history.empty()) path("history").fail("cannot be used with cyclic");
    for (const auto position : resource.history) path("history").within(position, -limits::position, -1);
  }
}

void validate_pairs(const InstanceData& data) {
  for (std::size_t i = 0; i < data.edges.size(); ++i) {
    const Edge& edge = data.edges[i];
    const FieldPath path{"", "edges", i};
    path.index_into(edge.slot, data.slots.size(), "slot");
    path.index_into(edge.resource, data.resources.size(), "resource");
    if (!(std::abs(edge.weight) <= limits::weight)) {
      path.fail(fmt::format("the weight must be finite and at most 1e9 in size, not {}", edge.weight));
    }
  }
  for (std::size_t i = 0; i < data.pinned.size(); ++i) {
    FieldPath{"", "pinned", i}.index_into(data.pinned[i].slot, data.slots.size(), "slot");
    FieldPath{"", "pinned", i}.index_into(data.pinned[i].resource, data.resources.size(), "resource");
  }
}

void validate_quotas(const InstanceData& data) {
  for (std::size_t i = 0; i < data.quotas.size(); ++i) {
    const Quota& quota = data.quotas[i];
    const auto path = [i](std::string_view field) { return FieldPath{field, "quotas", i}; };
    path("tag").name(quota.tag);
    path("min").within(quota.min, 0, limits::count);
    if (quota.max) path("max").within(*quota.max, quota.min, limits::count);
    if (quota.resource) path("resource").index_into(*quota.resource, data.resources.size(), "resource");
  }
}

}  // namespace

void validate_fields(const InstanceData& data) {
  validate_settings(data);
  validate_slots(data);
  validate_resources(data);
  validate_pairs(data);
  validate_quotas(data);
}

}  // namespace distmatch
