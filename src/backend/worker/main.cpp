// distmatch-highs: reads one programme from the socket on its standard input, solves it with HiGHS on
// one thread, and reports each better solution and bound as it comes. The only file that links HiGHS.
#include <interfaces/highs_c_api.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <span>
#include <vector>

#include "backend/linear_program.hpp"
#include "backend/worker/protocol.hpp"

namespace {

using distmatch::LinearProgram;
using namespace distmatch::backend::protocol;

static_assert(sizeof(HighsInt) == sizeof(int), "HiGHS must be built with 32-bit indices");

// Moves all the bytes by `read` or `write`. If it cannot, nobody is left to work for.
template <class Byte, class Call>
void transfer(Call call, std::span<Byte> bytes) {
  while (!bytes.empty()) {
    const auto count = call(STDIN_FILENO, bytes.data(), bytes.size());
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) _exit(1);
    bytes = bytes.subspan(count);
  }
}

// HiGHS has called worse answers optimal when a row had a limit of 1e15 in place of none.
void open_idle_limits(LinearProgram& p) {
  for (int row = 0; row < p.rows(); ++row) {
    long double least = 0;
    long double most = 0;
    for (int entry = p.row_start[row]; entry < p.row_start[row + 1]; ++entry) {
      const long double value = p.entry_value[entry];
      least += value * (value > 0 ? p.column_lower : p.column_upper)[p.entry_column[entry]];
      most += value * (value > 0 ? p.column_upper : p.column_lower)[p.entry_column[entry]];
    }
    if (p.row_lower[row] == p.row_upper[row]) continue;  // presolve makes more of an equation
    if (p.row_lower[row] <= least) p.row_lower[row] = -LinearProgram::infinity;
    if (p.row_upper[row] >= most) p.row_upper[row] = LinearProgram::infinity;
  }
}

class Job {
 public:
  Job() {
    const Greeting greeting{version, Highs_versionMajor(), Highs_versionMinor()};
    transfer(write, std::as_bytes(std::span(&greeting, 1)));
    transfer(read, std::as_writable_bytes(std::span(&request_, 1)));
    const auto receive = [](auto& array, std::int64_t size) {
      array.resize(size);
      transfer(read, std::as_writable_bytes(std::span(array)));
    };
    for_each_array(request_, program_, receive);
    receive(start_, request_.start_values);
  }

  void run() {
    if (request_.relax != 0) std::ranges::fill(program_.whole, 0);
    is_mip_ = std::ranges::count(program_.whole, 1) > 0;
    configure();
    if (!load() || Highs_run(highs_) == kHighsStatusError) return report(State::failed);
    conclude();
  }

 private:
  void configure() {
    Highs_setBoolOptionValue(highs_, "output_flag", 0);
    Highs_setIntOptionValue(highs_, "threads", 1);
    Highs_setIntOptionValue(highs_, "random_seed", static_cast<int>(request_.seed));
    Highs_setDoubleOptionValue(highs_, "mip_abs_gap", 0);
    Highs_setDoubleOptionValue(highs_, "mip_rel_gap", request_.relative_gap);
    // This heuristic has a fixed least effort, many times that of solving a small programme.
    constexpr int few_columns = 2000;
    if (request_.columns < few_columns)
      Highs_setBoolOptionValue(highs_, "mip_heuristic_run_feasibility_jump", 0);
    Highs_setCallback(highs_, on_event, this);
    if (is_mip_) {
      Highs_startCallback(highs_, kHighsCallbackMipImprovingSolution);
      Highs_startCallback(highs_, kHighsCallbackMipInterrupt);
    } else {
      Highs_startCallback(highs_, kHighsCallbackSimplexInterrupt);
      Highs_startCallback(highs_, kHighsCallbackIpmInterrupt);
      if (request_.interior != 0) Highs_setStringOptionValue(highs_, "solver", "ipx");
    }
  }

  // Minimises the negated gains, so that no sign depends on how HiGHS treats a maximum.
  bool load() {
    LinearProgram p = std::move(program_);
    for (double& gain : p.gain) gain = -gain;
    open_idle_limits(p);
    const auto finite = [](double limit) { return std::isfinite(limit); };
    bounded_ = std::ranges::all_of(p.column_lower, finite) && std::ranges::all_of(p.column_upper, finite);
    if (Highs_passMip(highs_, p.columns(), p.rows(), static_cast<int>(request_.entries),
                      kHighsMatrixFormatRowwise, kHighsObjSenseMinimize, 0, p.gain.data(),
                      p.column_lower.data(), p.column_upper.data(), p.row_lower.data(), p.row_upper.data(),
                      p.row_start.data(), p.entry_column.data(), p.entry_value.data(),
                      is_mip_ ? p.whole.data() : nullptr) == kHighsStatusError) {
      return false;
    }
    if (!is_mip_ || start_.empty()) return true;
    // HiGHS would complete a fractional start by a smaller MIP, and report that one's bounds.
    for (int c = 0; c < p.columns(); ++c) {
      if (p.whole[c] != 0) start_[c] = std::rint(start_[c]);
    }
    Highs_setSolution(highs_, start_.data(), nullptr, nullptr, nullptr);
    return true;
  }

  static void on_event(int kind, const char* /*message*/, const HighsCallbackDataOut* out,
                       HighsCallbackDataIn* in, void* self) {
    Job& job = *static_cast<Job*>(self);
    if (kind == kHighsCallbackMipImprovingSolution) {
      return job.report(State::running, std::span(out->mip_solution, job.request_.columns));
    }
    ++job.checks_;
    if (job.request_.check_limit >= 0 && job.checks_ >= job.request_.check_limit) in->user_interrupt = 1;
    // Once past HiGHS's own best solution, its running bound holds only for better ones.
    if (kind != kHighsCallbackMipInterrupt || out->mip_dual_bound > out->mip_primal_bound) return;
    if (job.improve_bound(-out->mip_dual_bound)) job.report(State::running);
  }

  bool improve_bound(double bound) {
    if (!std::isfinite(bound) || bound >= bound_) return false;
    bound_ = bound;
    return true;
  }

  [[nodiscard]] State final_state() const {
    const HighsInt status = Highs_getModelStatus(highs_);
    if (status == kHighsModelStatusOptimal) return State::optimal;
    if (status == kHighsModelStatusInfeasible) return State::infeasible;
    if (status == kHighsModelStatusUnboundedOrInfeasible && bounded_) return State::infeasible;
    const bool at_limit = status == kHighsModelStatusInterrupt || status == kHighsModelStatusSolutionLimit;
    return at_limit ? State::stopped : State::failed;
  }

  void conclude() {
    const State state = final_state();
    if (state == State::infeasible || state == State::failed) return report(state);
    HighsInt solution = kHighsSolutionStatusNone;
    Highs_getIntInfoValue(highs_, "primal_solution_status", &solution);
    const bool solved_lp = !is_mip_ && state == State::optimal;
    double least_cost = -LinearProgram::infinity;
    if (is_mip_) Highs_getDoubleInfoValue(highs_, "mip_dual_bound", &least_cost);
    if (solved_lp) least_cost = Highs_getObjectiveValue(highs_);
    improve_bound(-least_cost);
    if (!solved_lp && solution != kHighsSolutionStatusFeasible) {
      return report(state == State::optimal ? State::failed : state);
    }
    std::vector<double> values(request_.columns);
    std::vector<double> duals(solved_lp ? request_.rows : 0);
    Highs_getSolution(highs_, values.data(), nullptr, nullptr, solved_lp ? duals.data() : nullptr);
    for (double& dual : duals) dual = -dual;
    report(state, values, duals);
  }

  void report(State state, std::span<const double> values = {}, std::span<const double> duals = {}) const {
    const Report head{state, checks_, std::ssize(values), std::ssize(duals), bound_};
    transfer(write, std::as_bytes(std::span(&head, 1)));
    transfer(write, std::as_bytes(values));
    transfer(write, std::as_bytes(duals));
  }

  void* highs_ = Highs_create();
  Request request_{};
  LinearProgram program_;
  std::vector<double> start_;
  bool is_mip_ = false;
  bool bounded_ = false;
  std::int64_t checks_ = 0;
  double bound_ = LinearProgram::infinity;
};

}  // namespace

int main() {
#ifdef __linux__
  prctl(PR_SET_PDEATHSIG, SIGKILL);  // if the parent is gone already, the greeting fails
#endif
  Job().run();
  // Waits to be killed, so that the process id stays ours until then.
  char ignored = 0;
  transfer(read, std::span(&ignored, 1));
  _exit(0);
}
