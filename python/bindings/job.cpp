// A job and its drafts, for the keywords that state rules and for reading tables. Paths and the words of
// rules come as bytes, since they need not be UTF-8.
#include <nanobind/stl/map.h>

#include "bindings.hpp"
#include "formats/file.hpp"
#include "job/draft.hpp"
#include "job/order_draft.hpp"
#include "job/pattern.hpp"
#include "reading/items/vocabulary.hpp"

namespace distmatch::python {
namespace {

using job::Draft;
using job::Job;
using job::Texts;

std::string text_of(const nb::bytes& bytes) { return {bytes.c_str(), bytes.size()}; }

Texts texts_of(const std::vector<Message>& messages) { return mapped(messages, &Message::text); }

void hold_cells(Job& job, const std::string& name, const std::vector<Texts>& rows) {
  table::Sheet sheet;
  for (int row = 0; row < std::ssize(rows); ++row) {
    for (int column = 0; column < std::ssize(rows[row]); ++column)
      sheet.add(row, column, sheet.keep(rows[row][column]));
  }
  if (sheet.rows.empty()) throw Error(name + ": the table is empty");
  job.sources.held[name] = std::move(sheet);
}

Draft* draft_of(Job& job, InstanceData& taken, std::vector<Texts> labels) {
  return new Draft(job, job.reading().table, {std::move(taken), std::nullopt, std::move(labels)}, false);
}

Draft* read_draft(Job& job) {
  const TableOptions options = job.reading().table;
  InstanceFile file = job::instance_of(job.sources.input(job.table, options), job.table, options);
  const std::optional<std::string> understood = file.understood;
  auto* draft = new Draft(job, options, std::move(file), understood.has_value());
  if (understood) draft->remarks.emplace_back(io::input_name(job.table) + ": " + *understood);
  return draft;
}

// With the table's spelling of each value, and remarks on how it was read.
auto read_order(Job& job) {
  job.type = job::for_order;
  const table::Sheet sheet = job.sources.sheet(job.table, job.reading().table);
  job::OrderDraft draft(job, sheet);
  std::map<std::string, std::string> spellings;
  for (const Texts& values : draft.separation.items) {
    for (const std::string& value : values) spellings[value] = draft.items.spelling(value);
  }
  return std::tuple(std::move(draft.separation), std::move(spellings), texts_of(draft.account()));
}

}  // namespace

void bind_job(nb::module_& module) {
  nb::dict kinds;
  for (const job::Kind& kind : job::all_kinds()) {
    kinds[std::string(kind.name).c_str()] = nb::make_tuple(kind.value, kind.help, kind.is(job::for_rota),
                                                           kind.is(job::for_order), kind.names_file());
  }
  module.attr("kinds") = kinds;
  module.def("turn_ranks_into_weights", job::turn_ranks_into_weights);
  module.def("read_tick", table::read_tick);

  nb::class_<Draft>(module, "Draft")
      .def_ro("data", &Draft::data)
      .def_ro("labels", &Draft::labels)
      .def_ro("is_table", &Draft::is_table)
      .def_prop_ro("remarks", [](const Draft& self) { return texts_of(self.remarks); })
      .def_prop_ro("warnings", [](const Draft& self) { return texts_of(self.warnings); })
      .def("has_rules", &Draft::has_rules)
      .def("override_fields", &Draft::override_fields)
      .def("add_rules", &Draft::add_rules, WithoutGil());

  nb::class_<Job>(module, "Job")
      .def(nb::init<>())
      .def("has", &Job::has)
      .def("seeks_distance", &Job::seeks_distance)
      .def("set_table", [](Job& self, const nb::bytes& name) { self.table = text_of(name); })
      .def("add_rules_file", [](Job& self, const nb::bytes& path) { self.add_rules_file(text_of(path)); })
      .def("add",
           [](Job& self, const std::string& kind, const std::vector<nb::bytes>& words) {
             self.rules.push_back(job::written_rule(job::find_kind(kind), mapped(words, text_of)));
           })
      .def("hold_cells", hold_cells)
      .def("hold_rota",
           [](Job& self, const std::string& name, const Instance& instance,
              const std::vector<Assignment>& pairs) {
             self.sources.held[name] = job::written_rota(instance.data(), pairs);
           })
      .def("draft", draft_of, nb::keep_alive<0, 1>())
      .def("read", read_draft, nb::keep_alive<0, 1>(), WithoutGil())
      .def("read_order", read_order, WithoutGil())
      .def(
          "inspect",
          [](Job& self) {
            self.type = job::for_either;
            return job::inspect(self.sources, self.table, self.reading(), "json");
          },
          WithoutGil());
}

}  // namespace distmatch::python
