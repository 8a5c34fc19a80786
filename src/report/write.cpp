#include <algorithm>

#include "base/text.hpp"
#include "distmatch/io.hpp"
#include "formats/file.hpp"
#include "formats/json/json.hpp"
#include "formats/program.hpp"
#include "report/formats.hpp"
#include "report/writers.hpp"

namespace distmatch {
namespace {

// A caller can hand in any result, and the writers trust its indices.
void require_indices(const Instance& instance, const Result& result) {
  const auto within = [](int index, int count) {
    if (index < 0 || index >= count) throw Error("result: has a slot or resource that the instance lacks");
  };
  const auto slot = [&](int index) { within(index, instance.slot_count()); };
  const auto resource = [&](int index) { within(index, instance.resource_count()); };
  for (const Assignment pair : result.assignments) {
    slot(pair.slot);
    resource(pair.resource);
  }
  for (const Unfilled unfilled : result.unfilled) slot(unfilled.slot);
  for (const Clash clash : result.clashes) {
    slot(clash.first);
    slot(clash.second);
    resource(clash.resource);
  }
  if (result.explanation) {
    std::ranges::for_each(result.explanation->slots, slot);
    std::ranges::for_each(result.explanation->resources, resource);
  }
  if (!result.order) return;
  std::vector<int> sorted = *result.order;
  std::ranges::for_each(sorted, slot);
  std::ranges::sort(sorted);
  if (std::ssize(sorted) != instance.slot_count() || std::ranges::adjacent_find(sorted) != sorted.end()) {
    throw Error("result: its order must have each slot once");
  }
}

}  // namespace

std::vector<std::string_view> io::instance_formats() { return {"json", "lp", "mps"}; }
std::vector<std::string_view> io::result_formats() { return {"text", "json", "csv", "xlsx", "ics", "html"}; }

void io::require_renderable(const Instance& instance, const WriteOptions& options) {
  if (options.format == "ics") rota::require_dates(instance);
  if (options.format == "xlsx") rota::require_fits_xlsx(instance);
  if (!options.resource) return;
  if (options.format != "ics") throw Error("resource: applies only to the format ics");
  if (*options.resource < 0 || *options.resource >= instance.resource_count()) {
    throw Error("resource: there is no resource " + std::to_string(*options.resource));
  }
}

std::string render_instance(const Instance& instance, const WriteOptions& options) {
  const std::string format = io::choose_format("-", options.format, io::instance_formats());
  if (format == "lp") return io::write_lp(instance);
  return format == "mps" ? io::write_mps(instance) : json::write_instance(instance);
}

std::string render_result(const Instance& instance, const Result& result, const WriteOptions& options) {
  const std::string format = io::choose_format("-", options.format, io::result_formats());
  io::require_renderable(instance, options);
  require_indices(instance, result);
  if (format == "json") return json::write_result(instance, result);
  const rota::Roster roster(instance, result, options.roles);
  if (format == "csv") return rota::write_csv(roster);
  if (format == "xlsx") return rota::write_xlsx(roster);
  if (format == "ics") return rota::write_ics(roster, options.title, options.resource);
  return format == "html" ? rota::write_html(roster, options.title) : rota::write_text(roster);
}

void write_instance(const std::string& path, const Instance& instance, const WriteOptions& options) {
  WriteOptions settled = options;
  settled.format = io::choose_format(path, options.format, io::instance_formats());
  io::write_file(path, render_instance(instance, settled));
}

void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const WriteOptions& options) {
  WriteOptions settled = options;
  settled.format = io::choose_format(path, options.format, io::result_formats());
  io::write_file(path, render_result(instance, result, settled));
}

}  // namespace distmatch
