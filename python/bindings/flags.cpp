// The command's flags, for the keywords that take their texts.
#include "job/amend/flags.hpp"

#include "bindings.hpp"
#include "formats/file.hpp"
#include "job/formats.hpp"

namespace distmatch::python {
namespace {

using Labels = std::vector<std::vector<std::string>>;

// A keyword overrules a rules file, or adds to it.
void add_table_options(table::Request& request, const TableOptions& given) {
  TableOptions& own = request.table;
  for (const auto field :
       {&TableOptions::layout, &TableOptions::dates, &TableOptions::date_order, &TableOptions::slots,
        &TableOptions::sheet, &TableOptions::encoding, &TableOptions::shifts}) {
    if (!(given.*field).empty()) own.*field = given.*field;
  }
  for (const auto list : {&TableOptions::words, &TableOptions::columns, &TableOptions::rows})
    (own.*list).insert((own.*list).end(), (given.*list).begin(), (given.*list).end());
}

}  // namespace

void bind_flags(nb::module_& module) {
  std::vector<std::string> names;
  for (const table::Flag& flag : table::rota_flags()) {
    if (flag.apply != nullptr) names.emplace_back(flag.name);
  }
  module.attr("rule_flags") = names;
  module.def("turn_ranks_into_weights", table::turn_ranks_into_weights);
  nb::class_<table::Request>(module, "Request")
      .def("__init__", [](table::Request* self) { new (self) table::Request(io::local_files()); })
      .def_ro("distance", &table::Request::distance)
      .def_ro("minimize", &table::Request::minimize)
      .def_ro("table", &table::Request::table)
      .def("add",
           [](table::Request& self, const std::string& name, const nb::bytes& text) {
             naming(name, [&] { self.add(table::find_flag(name), {text.c_str(), text.size()}); });
           })
      .def("add_table_options", add_table_options)
      .def("override_fields", &table::Request::override_fields)
      .def("amend", [](const table::Request& self, InstanceData& data, Labels labels, const nb::bytes& path) {
        table::RotaDraft draft{data, std::move(labels), {path.c_str(), path.size()}};
        const GilReleased released;
        self.amend(draft);
        return std::tuple(std::move(draft.labels), std::move(draft.remarks), std::move(draft.warnings));
      });
}

}  // namespace distmatch::python
