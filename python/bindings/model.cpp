#include <algorithm>
#include <cstring>
#include <numeric>

#include "bindings.hpp"
#include "distmatch/io.hpp"
#include "model/calendar.hpp"
#include "reading/build/slots.hpp"
#include "rules/rule.hpp"

namespace distmatch::python {
namespace {

// If every slot is named by a date, sorts, places and tags them as a table's would be, and returns
// their former indices.
std::optional<std::vector<int>> place_by_date(InstanceData& data) {
  std::vector<std::pair<Day, std::string>> moments;
  for (Slot& slot : data.slots) {
    set_time(slot);
    if (!slot.time) return std::nullopt;
    const std::string& shift = slot.time->shift;
    const bool opens_with_time = shift.size() >= 5 && shift[2] == ':';
    moments.emplace_back(slot.time->date, opens_with_time ? shift : "");
  }
  std::vector<int> order(data.slots.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, [&](int a, int b) { return moments[a] < moments[b]; });
  std::vector<Slot> slots;
  std::vector<int> place(order.size());
  for (const int former : order) {
    place[former] = static_cast<int>(slots.size());
    Slot& slot = slots.emplace_back(std::move(data.slots[former]));
    const Slot dated = table::dated_slot(moments[former].first, moments[order[0]].first);
    slot.position = dated.position;
    for (const std::string& tag : dated.tags) {
      if (std::ranges::count(slot.tags, tag) == 0) slot.tags.push_back(tag);
    }
  }
  data.slots = std::move(slots);
  rules::renumber_slots(data, place);
  return order;
}

void bind_data(nb::module_& module) {
  static_assert(sizeof(Edge) == 16, "EDGE in _edges.py has this layout");
  nb::class_<InstanceData> data(module, "Data");
  data.def(nb::init<>())
      .def_prop_rw(
          "edges",
          [](const InstanceData& self) {
            return nb::bytes(self.edges.data(), self.edges.size() * sizeof(Edge));
          },
          [](InstanceData& self, const nb::bytes& bytes) {
            self.edges.resize(bytes.size() / sizeof(Edge));
            if (!self.edges.empty())
              std::memcpy(self.edges.data(), bytes.data(), self.edges.size() * sizeof(Edge));
          })
      .def_rw("time_zone", &InstanceData::time_zone)
      .def_rw("week_start", &InstanceData::week_start)
      .def_rw("point_scale", &InstanceData::point_scale)
      .def("copy", [](const InstanceData& self) { return self; })
      .def("place_by_date", place_by_date);
  bind_fields(module, data);

  nb::class_<Instance>(module, "Instance")
      .def("__init__",
           [](Instance* self, InstanceData& taken) {
             const GilReleased released;
             new (self) Instance(std::move(taken));
           })
      .def_prop_ro("data", &Instance::data)
      .def_prop_ro("edge_count", &Instance::edge_count)
      .def("weights", [](const Instance& self, const std::vector<Assignment>& pairs) {
        std::vector<std::optional<double>> weights;
        for (const auto [slot, resource] : pairs) {
          const auto edge = self.find_edge(slot, resource);
          weights.push_back(edge ? std::optional(self.data().edges[*edge].weight) : std::nullopt);
        }
        return weights;
      });
}

// An enumerator crosses the border as its name.
template <class Enum>
void bind_word(nb::class_<Result>& result, const char* name, Enum Result::*member, Enum last) {
  result.def_prop_rw(
      name, [=](const Result& self) { return to_string(self.*member); },
      [=](Result& self, std::string_view word) {
        for (int i = 0; i <= static_cast<int>(last); ++i) {
          if (to_string(self.*member = static_cast<Enum>(i)) == word) return;
        }
        throw nb::value_error("no such status or stop reason");
      });
}

void bind_result(nb::module_& module) {
  const auto or_none = nb::for_setter(nb::arg("value").none());
  nb::class_<Result> result(module, "Result");
  result.def(nb::init<>())
      .def_rw("objective", &Result::objective, or_none)
      .def_rw("bound", &Result::bound, or_none)
      .def_rw("gap", &Result::gap, or_none)
      .def_rw("assignments", &Result::assignments)
      .def_rw("unfilled", &Result::unfilled)
      .def_rw("explanation", &Result::explanation, or_none)
      .def_rw("algorithm", &Result::algorithm)
      .def_rw("guarantee", &Result::guarantee, or_none)
      .def_rw("distance", &Result::distance)
      .def_rw("order", &Result::order, or_none)
      .def_rw("clashes", &Result::clashes)
      .def_rw("notes", &Result::notes)
      .def_rw("shortage", &Result::shortage, or_none)
      .def_rw("unevenness", &Result::unevenness, or_none)
      .def_rw("changes", &Result::changes, or_none)
      .def_rw("gap_reasons", &Result::gap_reasons)
      .def_rw("missed_wishes", &Result::missed_wishes)
      .def_rw("seconds", &Result::seconds);
  bind_word(result, "status", &Result::status, Status::unknown);
  bind_word(result, "stop_reason", &Result::stop_reason, StopReason::interrupted);
}

// Paths come as bytes, since they need not be UTF-8.
std::string to_path(const nb::bytes& path) { return {path.c_str(), path.size()}; }

void bind_files(nb::module_& module) {
  nb::class_<WriteOptions>(module, "WriteOptions")
      .def(nb::init<std::string, std::string, std::optional<int>>(), nb::arg(), nb::arg(), nb::arg().none());
  module.def("read_result", [](const nb::bytes& path, const Instance& instance) {
    const std::string name = to_path(path);
    const GilReleased released;
    return read_result(name, instance);
  });
  module.def("write_instance", [](const nb::bytes& path, const Instance& instance) {
    const std::string name = to_path(path);
    const GilReleased released;
    write_instance(name, instance);
  });
  module.def("write_result", [](const nb::bytes& path, const Instance& instance, const Result& result,
                                const WriteOptions& options) {
    const std::string name = to_path(path);
    const GilReleased released;
    write_result(name, instance, result, options);
  });
  module.def("render_result", render_result, WithoutGil());
}

}  // namespace

void bind_model(nb::module_& module) {
  bind_data(module);
  bind_result(module);
  bind_files(module);
  bind_job(module);
}

}  // namespace distmatch::python
