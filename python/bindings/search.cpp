#include "bindings.hpp"
#include "distmatch/bound.hpp"
#include "distmatch/separate.hpp"
#include "distmatch/solve.hpp"
#include "distmatch/swaps.hpp"
#include "report/conjecture_report.hpp"

namespace distmatch::python {
namespace {

// Taking the GIL can cost a busy interpreter's whole time slice, so signals are looked at this seldom.
constexpr double signal_pause = 0.04;

// Runs `step`, which may call Python. Ctrl-C in it means "stop", and is no error.
template <class Step>
bool unless_interrupted(Step step) {
  try {
    if (PyErr_CheckSignals() != 0) throw nb::python_error();
    return step();
  } catch (const nb::python_error& error) {
    if (!error.matches(PyExc_KeyboardInterrupt)) throw;
    return false;
  }
}

// Runs a search without the GIL, which it takes only for signals and for `progress`.
template <class Problem, class Answer, Answer (*search)(const Problem&, const Options&)>
Answer run_search(const Problem& problem, Options options, nb::handle progress) {
  Answer answer = [&] {
    const GilReleased released;
    double looked_at = 0;
    options.progress = [&](const Progress& now) {
      if (progress.is_none() && now.seconds < looked_at + signal_pause) return true;
      looked_at = now.seconds;
      const auto tell = [&] {
        return progress.is_none() || nb::cast<bool>(progress(now.seconds, now.objective, now.bound, now.gap));
      };
      return released.with_gil([&] { return unless_interrupted(tell); });
    };
    return search(problem, options);
  }();
  // A Ctrl-C in the last moments must not cost the answer either.
  if (!unless_interrupted([] { return true; })) answer.stop_reason = StopReason::interrupted;
  return answer;
}

template <class Problem, class Answer, Answer (*search)(const Problem&, const Options&)>
void bind_run(nb::module_& module, const char* name) {
  module.def(name, run_search<Problem, Answer, search>, nb::arg(), nb::arg(), nb::arg().none());
}

void bind_separate(nb::module_& module) {
  const auto or_none = nb::for_setter(nb::arg("value").none());
  nb::class_<Separation::Limit>(module, "Limit")
      .def(nb::init<std::string, std::vector<int>, int, int>())
      .def_ro("value", &Separation::Limit::value);
  nb::class_<Separation::Group>(module, "ItemGroup").def(nb::init<std::string, std::vector<int>>());
  nb::class_<Separation::Place>(module, "Place").def(nb::init<int, int, int>());
  nb::enum_<Separation::Ties>(module, "Ties")
      .value("spread", Separation::Ties::spread)
      .value("keep_order", Separation::Ties::keep_order)
      .value("any", Separation::Ties::any);
  nb::class_<Arrangement::Excess>(module, "Excess")
      .def_ro("limit", &Arrangement::Excess::limit)
      .def_ro("place", &Arrangement::Excess::place)
      .def_ro("over", &Arrangement::Excess::over);
  nb::class_<Arrangement::Rest>(module, "ValueRest")
      .def_ro("value", &Arrangement::Rest::value)
      .def_ro("shortest", &Arrangement::Rest::shortest)
      .def_ro("quick_changes", &Arrangement::Rest::quick_changes);
  nb::class_<Separation>(module, "Separation")
      .def(nb::init<>())
      .def_rw("items", &Separation::items)
      .def_rw("distance", &Separation::distance, or_none)
      .def_rw("cyclic", &Separation::cyclic)
      .def_rw("first", &Separation::first, or_none)
      .def_rw("last", &Separation::last, or_none)
      .def_rw("limits", &Separation::limits)
      .def_rw("durations", &Separation::durations)
      .def_rw("places", &Separation::places)
      .def_rw("before", &Separation::before)
      .def_rw("groups", &Separation::groups)
      .def_rw("breaks", &Separation::breaks)
      .def_rw("ties", &Separation::ties)
      .def_rw("names", &Separation::names);
  nb::class_<Arrangement>(module, "Arrangement")
      .def_ro("order", &Arrangement::order)
      .def_ro("distance", &Arrangement::distance)
      .def_ro("clash_count", &Arrangement::clash_count)
      .def_prop_ro("clashes",
                   [](const Arrangement& self) {
                     std::vector<std::tuple<int, int, std::string>> clashes;
                     for (const auto& clash : self.clashes)
                       clashes.emplace_back(clash.first, clash.second, clash.value);
                     return clashes;
                   })
      .def_ro("bound", &Arrangement::bound)
      .def_ro("proven", &Arrangement::proven)
      .def_prop_ro("stop_reason", [](const Arrangement& self) { return to_string(self.stop_reason); })
      .def_ro("seconds", &Arrangement::seconds)
      .def_ro("excess_count", &Arrangement::excess_count)
      .def_ro("excesses", &Arrangement::excesses)
      .def_ro("rests", &Arrangement::rests);
  bind_run<Separation, Arrangement, separate>(module, "separate");
}

void bind_swaps(nb::module_& module) {
  nb::class_<Swap>(module, "Swap")
      .def_ro("resource", &Swap::resource)
      .def_ro("in_return", &Swap::in_return)
      .def_ro("unevenness", &Swap::unevenness)
      .def_ro("changes", &Swap::changes)
      .def_ro("objective", &Swap::objective);
  nb::class_<Refusal>(module, "Refusal")
      .def_ro("resource", &Refusal::resource)
      .def_ro("reason", &Refusal::reason);
  nb::class_<Swaps>(module, "Swaps")
      .def_ro("slots", &Swaps::slots)
      .def_ro("options", &Swaps::options)
      .def_ro("refusals", &Swaps::refusals);
  module.def("swaps", swaps, WithoutGil());
}

}  // namespace

void bind_search(nb::module_& module) {
  nb::class_<Options>(module, "Options")
      .def(nb::init<>())
      .def_rw("algorithm", &Options::algorithm)
      .def_rw("time_limit", &Options::time_limit)
      .def_rw("work_limit", &Options::work_limit)
      .def_rw("gap", &Options::gap)
      .def_rw("seed", &Options::seed)
      .def_rw("threads", &Options::threads)
      .def_rw("start", &Options::start)
      .def_rw("max_distance", &Options::max_distance)
      .def_rw("depth", &Options::depth)
      .def_rw("epsilon", &Options::epsilon)
      .def_rw("trials", &Options::trials)
      .def_rw("spread", &Options::spread);
  nb::class_<Relaxation>(module, "Relaxation")
      .def_prop_ro("status", [](const Relaxation& self) { return to_string(self.status); })
      .def_prop_ro("stop_reason", [](const Relaxation& self) { return to_string(self.stop_reason); })
      .def_ro("lp", &Relaxation::lp)
      .def_ro("bound", &Relaxation::bound)
      .def_ro("fractions", &Relaxation::fractions)
      .def_ro("seconds", &Relaxation::seconds);
  bind_run<Instance, Result, solve>(module, "solve");
  bind_run<Instance, Result, order>(module, "order");
  bind_run<Instance, Relaxation, bound>(module, "bound");
  module.def("check", check, WithoutGil());
  bind_separate(module);
  bind_swaps(module);
  module.def("conjecture", [](int slots, int distance, const Options& options) {
    using namespace ordering;
    const ConjectureRange range{slots, distance};
    range.validate("max_slots", "max_distance");
    const auto report =
        run_search<ConjectureRange, ConjectureReport, check_conjecture>(range, options, nb::none());
    return report.stop_reason == StopReason::finished ? std::optional(io::conjecture_json(report))
                                                      : std::nullopt;
  });
}

}  // namespace distmatch::python
