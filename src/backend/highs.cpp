#include "backend/highs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "backend/worker/protocol.hpp"
#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "platform/process.hpp"

namespace distmatch::backend {
#if DISTMATCH_HIGHS
namespace {

// Earlier ones are reported to call wrong answers optimal. cmake/highs.cmake has the same number.
constexpr std::pair<std::int64_t, std::int64_t> oldest_highs = {1, 15};
constexpr double highs_tolerance = 1e-6;  // how far HiGHS lets a value lie from what it should be

// HiGHS calls a programme without columns "empty", whatever its rows ask for.
HighsAnswer answer_without_columns(const LinearProgram& program) {
  for (int row = 0; row < program.rows(); ++row) {
    if (program.row_lower[row] > 0 || program.row_upper[row] < 0) return {HighsAnswer::End::infeasible};
  }
  return {HighsAnswer::End::optimal, std::vector<double>(), 0, 0};
}

class HighsCall {
 public:
  HighsCall(const LinearProgram& program, const HighsOptions& options, Budget& budget)
      : program_(program), options_(options), budget_(budget), worker_(start_worker()) {}

  HighsAnswer run() {
    protocol::Greeting greeting{};
    const bool greeted = receive(std::span(&greeting, 1));
    if (greeted ? greeting.version != protocol::version : worker_.gone()) {
      throw Error(printable(path_) + ": does not run, or is of another version; install distmatch again");
    }
    if (greeted && std::pair(greeting.highs_major, greeting.highs_minor) < oldest_highs) {
      throw Error(fmt::format("{}: runs HiGHS {}.{}, whose proofs are not trusted; install {}.{} or later",
                              printable(path_), greeting.highs_major, greeting.highs_minor,
                              oldest_highs.first, oldest_highs.second));
    }
    if (greeted && send_program()) {
      while (take_report()) {
      }
    }
    answer_.failed = answer_.failed || worker_.gone();
    return std::move(answer_);
  }

 private:
  platform::ChildProcess start_worker() try {
    if (path_.empty()) path_ = platform::find_helper("distmatch-highs");
    return platform::ChildProcess(path_);
  } catch (const Error& error) {
    throw Error(printable(error.what()));
  }

  bool must_stop() {
    return worker_.gone() || budget_.expired() || (options_.cancelled && options_.cancelled());
  }

  template <class Item>
  bool send(std::span<const Item> items) {
    auto bytes = std::as_bytes(items);
    while (!bytes.empty() && !must_stop()) bytes = bytes.subspan(worker_.send(bytes));
    return bytes.empty();
  }

  template <class Item>
  bool receive(std::span<Item> items) {
    auto bytes = std::as_writable_bytes(items);
    while (!bytes.empty() && !must_stop()) bytes = bytes.subspan(worker_.receive(bytes));
    return bytes.empty();
  }

  bool send_program() {
    const bool has_start = std::ssize(options_.start) == program_.columns();
    const protocol::Request request{
        .columns = program_.columns(),
        .rows = program_.rows(),
        .entries = program_.row_start.back(),
        .start_values = has_start ? program_.columns() : 0,
        .relax = options_.relax ? 1 : 0,
        .interior = options_.interior ? 1 : 0,
        .seed = options_.seed & 0x7fffffff,
        .check_limit = options_.check_limit ? std::max<std::int64_t>(*options_.check_limit, 0) : -1,
        .relative_gap = options_.relative_gap};
    bool sent = send(std::span(&request, 1));
    const auto send_array = [&](const auto& array, std::int64_t size) {
      sent = sent && send(std::span(array.data(), size));
    };
    protocol::for_each_array(request, program_, send_array);
    send_array(options_.start, request.start_values);
    return sent;
  }

  // Only a report that has arrived whole counts. Returns whether more will follow.
  bool take_report() {
    protocol::Report report{};
    if (!receive(std::span(&report, 1))) return false;
    std::vector<double> values(report.values > 0 ? program_.columns() : 0);
    std::vector<double> duals(report.duals > 0 ? program_.rows() : 0);
    if (!receive(std::span(values)) || !receive(std::span(duals))) return false;

    answer_.duals = std::move(duals);
    answer_.checks = report.checks;
    answer_.failed = report.state == protocol::State::failed;
    if (report.state == protocol::State::optimal) answer_.end = HighsAnswer::End::optimal;
    if (report.state == protocol::State::infeasible) {
      answer_ = {.end = HighsAnswer::End::infeasible, .checks = report.checks};
      return false;
    }
    bool better = !values.empty() && take_solution(std::move(values));
    if (report.bound < answer_.bound.value_or(LinearProgram::infinity)) {
      answer_.bound = report.bound;
      better = true;
    }
    if (answer_.values && answer_.bound && answer_.objective > *answer_.bound + slack_) {
      answer_.end = HighsAnswer::End::stopped;
      answer_.bound.reset();
      answer_.failed = true;
      return false;
    }
    if (better && options_.improved) {
      options_.improved(answer_.values ? std::optional(answer_.objective) : std::nullopt, answer_.bound);
    }
    return report.state == protocol::State::running;
  }

  bool take_solution(std::vector<double> values) {
    long double sum = 0;
    double size = 1;
    for (int c = 0; c < program_.columns(); ++c) {
      if (values[c] != 0) size += std::abs(program_.gain[c]);
      if (!options_.relax && program_.whole[c] != 0) values[c] = std::rint(values[c]);
      sum += static_cast<long double>(values[c]) * program_.gain[c];
    }
    const auto objective = static_cast<double>(sum);
    if (answer_.values && objective <= answer_.objective) return false;
    answer_.values = std::move(values);
    answer_.objective = objective;
    slack_ = highs_tolerance * size;
    return true;
  }

  const LinearProgram& program_;
  const HighsOptions& options_;
  Budget& budget_;
  std::string path_ = options_.worker;
  platform::ChildProcess worker_;
  HighsAnswer answer_;
  double slack_ = 0;  // by how much the tolerance lets the objective pass the bound
};

}  // namespace

HighsAnswer run_highs(const LinearProgram& program, const HighsOptions& options, Budget& budget) {
  if (program.columns() == 0) return answer_without_columns(program);
  if (budget.expired()) return {};
  return HighsCall(program, options, budget).run();
}
#else
HighsAnswer run_highs(const LinearProgram& /*program*/, const HighsOptions& /*options*/, Budget& /*budget*/) {
  throw Error(
      "this build of distmatch has no HiGHS, which the algorithms mip and lp-rounding and `bound` need");
}
#endif

}  // namespace distmatch::backend
