// The module distmatch._core: the library's types by index, for the Python package to put labels on.
// python/distmatch/_core.pyi states its interface.
#pragma once

#include <nanobind/nanobind.h>
#include <nanobind/stl/optional.h>
#include <nanobind/stl/pair.h>
#include <nanobind/stl/string.h>
#include <nanobind/stl/string_view.h>
#include <nanobind/stl/tuple.h>
#include <nanobind/stl/vector.h>

#include <chrono>
#include <exception>
#include <thread>
#include <tuple>

#include "distmatch/result.hpp"

namespace distmatch::python {

namespace nb = nanobind;

// Python before 3.14 ends a daemon thread that asks for the GIL during exit by unwinding its stack. That
// aborts in any destructor or `catch (...)`, and would free what a search's other threads still use.
// So such a thread sleeps here until the process ends, as it does from 3.14 on.
template <class Step>
auto unless_exiting(Step step) {
  try {
    return step();
  } catch (...) {
    // The unwinding is no C++ exception.
    while (!std::current_exception()) std::this_thread::sleep_for(std::chrono::hours(1));
    throw;
  }
}

// Lets other Python threads run while it lives.
class GilReleased {
 public:
  GilReleased() = default;
  GilReleased(const GilReleased&) = delete;
  GilReleased& operator=(const GilReleased&) = delete;
  ~GilReleased() { take(); }

  // Only on the thread that made it.
  template <class Step>
  auto with_gil(Step step) const {
    take();
    const struct Held {
      ~Held() { PyEval_SaveThread(); }
    } held;
    return unless_exiting(step);
  }

 private:
  void take() const {
    unless_exiting([this] { PyEval_RestoreThread(state_); });
  }

  PyThreadState* state_ = PyEval_SaveThread();
};
using WithoutGil = nb::call_guard<GilReleased>;

void bind_fields(nb::module_& module, nb::class_<InstanceData>& data);
void bind_job(nb::module_& module);
void bind_model(nb::module_& module);
void bind_paper(nb::module_& module);
void bind_search(nb::module_& module);

}  // namespace distmatch::python

namespace nanobind::detail {

namespace dm = distmatch;

// Makes a small struct cross the border as the tuple of these members, which are all that it has.
template <class Struct, auto... members>
struct AsTuple {
  using Tuple = std::tuple<std::remove_cvref_t<decltype(Struct().*members)>...>;
  NB_TYPE_CASTER(Struct, const_name("tuple"))

  bool from_python(handle source, std::uint8_t /*flags*/, cleanup_list* /*cleanup*/) noexcept {
    Tuple tuple;
    if (!try_cast(source, tuple)) return false;
    value = std::make_from_tuple<Struct>(std::move(tuple));
    return true;
  }

  static handle from_cpp(const Struct& item, rv_policy policy, cleanup_list* cleanup) noexcept {
    return make_caster<Tuple>::from_cpp(Tuple(item.*members...), policy, cleanup);
  }
};

template <>
struct type_caster<dm::Assignment>
    : AsTuple<dm::Assignment, &dm::Assignment::slot, &dm::Assignment::resource> {};
template <>
struct type_caster<dm::Unfilled> : AsTuple<dm::Unfilled, &dm::Unfilled::slot, &dm::Unfilled::missing> {};
template <>
struct type_caster<dm::Clash>
    : AsTuple<dm::Clash, &dm::Clash::first, &dm::Clash::second, &dm::Clash::resource> {};
template <>
struct type_caster<dm::Explanation>
    : AsTuple<dm::Explanation, &dm::Explanation::text, &dm::Explanation::slots, &dm::Explanation::resources> {
};

}  // namespace nanobind::detail
