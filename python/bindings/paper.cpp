// The generators, reductions and double matching, for _paper.py.
#include <nanobind/stl/array.h>

#include "bindings.hpp"
#include "generate/families.hpp"
#include "generate/triples.hpp"
#include "order/reductions.hpp"

namespace distmatch::python {
namespace {

void bind_families(nb::module_& module) {
  using paper::Shape;
  nb::class_<Shape>(module, "Shape")
      .def(nb::init<>())
      .def_rw("slots", &Shape::slots)
      .def_rw("resources", &Shape::resources)
      .def_rw("degree", &Shape::degree)
      .def_rw("distance", &Shape::distance)
      .def_rw("demand", &Shape::demand)
      .def_rw("cyclic", &Shape::cyclic)
      .def_rw("seed", &Shape::seed)
      .def_rw("per_window", &Shape::per_window)
      .def_rw("balance", &Shape::balance)
      .def_rw("load", &Shape::load);
  std::vector<std::string_view> names;
  for (const paper::Family& family : paper::families()) names.push_back(family.name);
  module.attr("families") = names;
  module.def(
      "family",
      [](const std::string& name, const Shape& shape) { return generate(paper::find_family(name), shape); },
      WithoutGil());
}

void bind_triples(nb::module_& module) {
  using namespace paper;
  module.def("double_matching",
             [](InstanceData graph, const std::vector<int>& first, const std::vector<int>& second) {
               return to_distance_matching(make_double_matching(std::move(graph), first, second));
             });
  module.def("with_random_sets", [](InstanceData graph, std::uint64_t seed) {
    return to_distance_matching(with_random_sets(std::move(graph), seed));
  });
  module.def("random_triples", random_two_regular, WithoutGil());
  module.def(
      "theorem_3",
      [](const std::vector<Triple>& triples) { return to_distance_matching(to_double_matching(triples)); },
      WithoutGil());
  module.def("theorem_4", to_plain_matching, WithoutGil());
  module.def("distance_2", to_distance_two, WithoutGil());
  module.def("chosen_triples", chosen_triples, WithoutGil());
}

void bind_hard_orders(nb::module_& module) {
  using namespace ordering;
  module.def("random_quadruples", random_quadruples, WithoutGil());
  module.def("random_bipartite", random_bipartite, WithoutGil());
  module.def(
      "random_graph",
      [](int size, int degree, std::uint64_t seed) { return random_graph(size, degree, seed).edges; },
      WithoutGil());
  module.def("lemma_2", lemma_2, WithoutGil());
  module.def("theorem_7", theorem_7, WithoutGil());
  module.def("theorem_8", theorem_8, WithoutGil());
  module.def("theorem_9", theorem_9, WithoutGil());
  module.def(
      "theorem_10",
      [](int vertices, std::vector<std::pair<int, int>> edges, int distance, bool cyclic) {
        return theorem_10({vertices, std::move(edges)}, distance, cyclic);
      },
      WithoutGil());
}

}  // namespace

void bind_paper(nb::module_& module) {
  bind_families(module);
  bind_triples(module);
  bind_hard_orders(module);
}

}  // namespace distmatch::python
