#include <fmt/core.h>

#include <array>
#include <functional>

#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/json/cursor.hpp"
#include "formats/json/json.hpp"
#include "model/limits.hpp"

namespace distmatch::json {
namespace {

// Gives the index of a name, if it has one.
using Lookup = std::function<std::optional<int>(std::string_view)>;

class ResultReader {
 public:
  ResultReader(io::Source& source, Lookup find_slot, Lookup find_resource)
      : in_(source), find_slot_(std::move(find_slot)), find_resource_(std::move(find_resource)) {}

  Result read() {
    static constexpr auto fields = std::to_array<std::string_view>(
        {"assignments", "version",       "status",      "stop_reason", "objective", "bound",
         "gap",         "unfilled",      "explanation", "algorithm",   "guarantee", "distance",
         "order",       "clashes",       "notes",       "seconds",     "shortage",  "unevenness",
         "changes",     "missed_wishes", "gap_reasons"});
    in_.whole_file([this] { in_.object(fields, 1, [this](std::string_view name) { field(name); }); });
    return std::move(result_);
  }

 private:
  void field(std::string_view name) {
    if (name == "version") in_.version(file_version);
    if (name == "status") result_.status = in_.choice(Status::unknown);
    if (name == "stop_reason") result_.stop_reason = in_.choice(StopReason::interrupted);
    if (name == "objective") result_.objective = in_.number();
    if (name == "bound") result_.bound = in_.number();
    if (name == "gap") result_.gap = in_.number();
    if (name == "guarantee") result_.guarantee = in_.number();
    if (name == "seconds") result_.seconds = in_.number();
    if (name == "algorithm") result_.algorithm = in_.string();
    if (name == "distance") result_.distance = in_.integer(0, limits::position + 1);
    if (name == "assignments") in_.list([this] { assignment(); });
    if (name == "unfilled") in_.list([this] { unfilled(); });
    if (name == "clashes") in_.list([this] { clash(); });
    if (name == "notes") in_.list([this] { result_.notes.emplace_back(in_.string()); });
    if (name == "shortage") result_.shortage = in_.integer(0, limits::position);
    if (name == "unevenness") result_.unevenness = in_.number();
    if (name == "changes") result_.changes = in_.integer(0, limits::edges);
    if (name == "missed_wishes") in_.list([this] { result_.missed_wishes.emplace_back(in_.string()); });
    if (name == "gap_reasons") in_.list([this] { result_.gap_reasons.emplace_back(in_.string()); });
    if (name == "explanation") explanation();
    if (name == "order") {
      auto& order = result_.order.emplace();
      in_.list([&] { order.push_back(slot()); });
    }
  }

  int named(const Lookup& find, std::string_view kind) {
    const std::string_view name = in_.string();
    auto index = find(name);
    if (!index && is_utf8(name))
      index = find(table::tidy(name));  // an editor may have decomposed its accents
    if (!index) in_.fail(fmt::format("the instance has no {} named {}", kind, quote(name)));
    return *index;
  }

  int slot() { return named(find_slot_, "slot"); }
  int resource() { return named(find_resource_, "resource"); }

  int open_with_slot(std::string_view shape) {
    in_.expect('[', shape);
    const int index = slot();
    in_.expect(',', "a comma");
    return index;
  }

  void assignment() {
    result_.assignments.push_back({open_with_slot("[slot, resource]"), resource()});
    in_.expect(']', "] after slot and resource");
  }

  void unfilled() {
    result_.unfilled.push_back(
        {open_with_slot("[slot, places missing]"), static_cast<int>(in_.integer(0, limits::count))});
    in_.expect(']', "] after slot and places missing");
  }

  void clash() {
    const int first = open_with_slot("[slot, slot, resource]");
    const int second = slot();
    in_.expect(',', "a comma");
    result_.clashes.push_back({first, second, resource()});
    in_.expect(']', "] after two slots and a resource");
  }

  void explanation() {
    static constexpr auto fields = std::to_array<std::string_view>({"text", "slots", "resources"});
    Explanation& why = result_.explanation.emplace();
    in_.object(fields, 1, [&](std::string_view name) {
      if (name == "text") why.text = in_.string();
      if (name == "slots") in_.list([&] { why.slots.push_back(slot()); });
      if (name == "resources") in_.list([&] { why.resources.push_back(resource()); });
    });
  }

  Cursor in_;
  Lookup find_slot_;
  Lookup find_resource_;
  Result result_;
};

}  // namespace

Result read_result(io::Source& source, const Instance& instance) {
  const auto slot = [&](std::string_view name) { return instance.find_slot(name); };
  const auto resource = [&](std::string_view name) { return instance.find_resource(name); };
  return ResultReader(source, slot, resource).read();
}

std::vector<table::RotaLine> read_rota(io::Source& source) {
  std::vector<std::string> names;
  const auto keep = [&names](std::string_view name) {
    names.emplace_back(name);
    return static_cast<int>(names.size() - 1);
  };
  const Result result = ResultReader(source, keep, keep).read();
  std::vector<table::RotaLine> lines;
  for (const auto [slot, resource] : result.assignments) {
    lines.push_back({names[slot], names[resource], fmt::format("assignments[{}]", lines.size())});
  }
  for (std::size_t i = 0; i < result.unfilled.size(); ++i) {
    lines.push_back({names[result.unfilled[i].slot], "", fmt::format("unfilled[{}]", i)});
  }
  return lines;
}

}  // namespace distmatch::json
