#include <fmt/core.h>

#include <cmath>

#include "io/json/document.hpp"
#include "io/json/json.hpp"
#include "io/number.hpp"

namespace distmatch::json {
namespace {

template <class Items, class Text>
std::string inline_list(const Items& items, Text text) {
  std::string out = "[";
  for (const auto& item : items) out.append(out.size() > 1 ? ", " : "").append(text(item));
  return out + "]";
}

std::string slot_object(const Slot& slot) {
  std::string out = "{\"name\": " + quoted(slot.name);
  if (slot.demand != 1) out += fmt::format(", \"demand\": {}", slot.demand);
  if (slot.position) out += fmt::format(", \"position\": {}", *slot.position);
  if (!slot.tags.empty()) out += ", \"tags\": " + inline_list(slot.tags, quoted);
  return out + "}";
}

std::string resource_object(const Resource& resource) {
  std::string out = "{\"name\": " + quoted(resource.name);
  if (resource.min_load != 0) out += fmt::format(", \"min_load\": {}", resource.min_load);
  if (resource.max_load) out += fmt::format(", \"max_load\": {}", *resource.max_load);
  if (resource.distance) out += fmt::format(", \"distance\": {}", *resource.distance);
  if (!resource.history.empty()) {
    out += ", \"history\": " + inline_list(resource.history, [](auto at) { return std::to_string(at); });
  }
  return out + "}";
}

std::string quota_object(const InstanceData& data, const Quota& quota) {
  std::string out = "{\"tag\": " + quoted(quota.tag);
  if (quota.min != 0) out += fmt::format(", \"min\": {}", quota.min);
  if (quota.max) out += fmt::format(", \"max\": {}", *quota.max);
  if (quota.resource) out += ", \"resource\": " + quoted(data.resources[*quota.resource].name);
  return out + "}";
}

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
  out.field("distance", std::to_string(data.distance));
  if (data.cyclic) out.field("cyclic", "true");
  if (data.period) out.field("period", std::to_string(*data.period));
  if (data.perfect) out.field("perfect", "true");
  if (data.minimize) out.field("minimize", "true");
  if (data.balance) out.field("balance", "true");
  if (data.per_window != 1) out.field("per_window", std::to_string(data.per_window));
  out.list("slots", data.slots, slot_object);
  out.list("resources", data.resources, resource_object);
  out.list("edges", data.edges, [&](const Edge& edge) {
    return open_pair(data, edge.slot, edge.resource) + ", " + io::number_text(edge.weight) + "]";
  });
  if (!data.pinned.empty()) {
    out.list("pinned", data.pinned,
             [&](Assignment pin) { return open_pair(data, pin.slot, pin.resource) + "]"; });
  }
  if (!data.quotas.empty()) {
    out.list("quotas", data.quotas, [&](const Quota& quota) { return quota_object(data, quota); });
  }
  return out.close();
}

std::string write_result(const Instance& instance, const Result& result) {
  const InstanceData& data = instance.data();
  const auto slot = [&](int index) { return quoted(data.slots.at(index).name); };
  const auto resource = [&](int index) { return quoted(data.resources.at(index).name); };
  Document out;
  out.field("version", std::to_string(version));
  out.field("status", quoted(to_string(result.status)));
  out.field("stop_reason", quoted(to_string(result.stop_reason)));
  out.field("objective", number_or_null(result.objective));
  out.field("bound", number_or_null(result.bound));
  out.field("gap", number_or_null(result.gap));
  out.field("algorithm", quoted(result.algorithm));
  out.field("guarantee", number_or_null(result.guarantee));
  out.field("distance", std::to_string(result.distance));
  out.field("seconds", number_or_null(std::round(result.seconds * 1e6) / 1e6));
  const auto& why = result.explanation;
  out.field("explanation",
            why ? fmt::format(R"({{"text": {}, "slots": {}, "resources": {}}})", quoted(why->text),
                              inline_list(why->slots, slot), inline_list(why->resources, resource))
                : "null");
  out.list("notes", result.notes, quoted);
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
