#include "bindings.hpp"
#include "distmatch/error.hpp"

NB_MODULE(_core, module) {
  using namespace distmatch;
  nanobind::set_leak_warnings(false);  // they blame us for what other libraries keep until exit
  const nanobind::exception<Error> error(module, "Error", PyExc_ValueError);
  error.attr("__module__") = "distmatch";
  error.attr("__doc__") = "Bad input, bad options, or an algorithm that does not apply.";
  module.attr("version") = DISTMATCH_VERSION;
  python::bind_model(module);
  python::bind_search(module);
  python::bind_paper(module);
}
