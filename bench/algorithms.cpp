// Value, guarantee and time of each of the paper's algorithms beside `auto`, as a Markdown table.
//
//   bench_algorithms [--time-limit SECONDS] [--only ALGORITHM]... [FILE or FOLDER]...
//
// Without a path it takes the families of `distmatch generate`. Times leave out reading. A perfect
// instance is solved as a partial one, since the approximations do not apply to it otherwise.
// The time limit (default 3) is for the open-ended searches; the other algorithms get 10 s or more.
#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <filesystem>

#include "distmatch/error.hpp"
#include "distmatch/io.hpp"
#include "distmatch/solve.hpp"
#include "generate/families.hpp"
#include "paper/paper.hpp"

namespace distmatch {
namespace {

struct Plan {
  double time_limit = 3;
  std::vector<std::string> algorithms;
  std::vector<std::filesystem::path> files;
};

void add_files(const std::filesystem::path& path, std::vector<std::filesystem::path>& files) {
  if (!std::filesystem::is_directory(path)) return files.push_back(path);
  const auto before = std::ssize(files);
  for (const auto& entry : std::filesystem::directory_iterator(path)) {
    if (entry.path().extension() == ".json") files.push_back(entry.path());
  }
  if (std::ssize(files) == before) throw Error(path.string() + ": holds no .json file");
  std::sort(files.begin() + before, files.end());
}

Plan read_plan(const std::vector<std::string>& arguments) {
  Plan plan;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const bool has_value = i + 1 < arguments.size();
    if (arguments[i] == "--time-limit" && has_value) {
      plan.time_limit = std::stod(arguments[++i]);
    } else if (arguments[i] == "--only" && has_value) {
      plan.algorithms.push_back(arguments[++i]);
    } else if (arguments[i].starts_with("--")) {
      throw Error("usage: bench_algorithms [--time-limit SECONDS] [--only ALGORITHM]... [FILE or FOLDER]...");
    } else {
      add_files(arguments[i], plan.files);
    }
  }
  if (plan.algorithms.empty()) {
    plan.algorithms = {"auto"};
    for (const paper::Algorithm& algorithm : paper::algorithms) plan.algorithms.emplace_back(algorithm.name);
  }
  return plan;
}

std::string cell(std::optional<double> value, int digits = 12) {
  return value ? fmt::format("{:.{}g}", *value, digits) : "";
}

// The cause in "algorithm: NAME does not apply: CAUSE; ADVICE".
std::string cause_of(const std::string& refusal) {
  const std::size_t begin = refusal.find("does not apply");
  if (begin == std::string::npos) throw Error(refusal);
  return refusal.substr(begin, std::min(refusal.find(" at slot"), refusal.rfind(';')) - begin);
}

void compare(const Plan& plan, std::string name, InstanceData data) {
  if (data.perfect) name += " (partial)";
  data.perfect = data.balance = false;
  const Instance instance(std::move(data));
  std::optional<double> of_auto;
  for (const std::string& algorithm : plan.algorithms) {
    const bool open_ended = algorithm == "auto" || algorithm == "dp" || algorithm == "local-search";
    const Options options{algorithm, open_ended ? plan.time_limit : std::max(plan.time_limit, 10.0)};
    const std::clock_t began = std::clock();
    try {
      const Result result = solve(instance, options);
      const double cpu = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
      if (algorithm == "auto") of_auto = result.objective;
      const bool comparable = result.objective && of_auto.value_or(0) != 0;
      fmt::print("| {} | {} | {} | {} | {} | {} | {:.3f} | {:.3f} | {}{} |\n", name, algorithm,
                 cell(result.objective),
                 comparable ? fmt::format("{:.1f}%", 100 * *result.objective / *of_auto) : "",
                 cell(result.bound), cell(result.guarantee, 4), result.seconds, cpu, to_string(result.status),
                 result.stop_reason == StopReason::finished ? "" : ", stopped");
    } catch (const Error& error) {
      fmt::print("| {} | {} | | | | | | | {} |\n", name, algorithm, cause_of(error.what()));
    }
    std::fflush(stdout);
  }
}

void compare_all(const Plan& plan) {
  fmt::print(
      "| Instance | Algorithm | Value | Of auto | Bound | Guarantee | Seconds | CPU seconds | Outcome |\n"
      "|---|---|--:|--:|--:|--:|--:|--:|---|\n");
  for (const auto& file : plan.files) compare(plan, file.stem().string(), read_instance(file.string()).data);
  if (!plan.files.empty()) return;
  for (const paper::Family& family : paper::families()) {
    if (family.usual.slots > 0) compare(plan, std::string(family.name), paper::generate(family, {}));
  }
  compare(plan, "uniform, a million edges",
          paper::generate(paper::find_family("uniform"), {100'000, 24, 10, 20}));
}

}  // namespace
}  // namespace distmatch

int main(int argc, char** argv) try {
  distmatch::compare_all(distmatch::read_plan({argv + 1, argv + argc}));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
