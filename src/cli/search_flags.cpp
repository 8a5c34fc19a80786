#include "cli/search_flags.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdio>

#include "distmatch/error.hpp"
#include "formats/json/json.hpp"
#include "platform/command/terminal.hpp"

namespace distmatch::cli {

Search::Search(Flags& flags, const std::string& algorithms) {
  const auto set_time_limit = [this](const std::string& text) {
    parse_value(text, options.time_limit);
    if (options.time_limit < 0) throw Error("must be 0 or more seconds");
  };
  flags.heading("Search");
  flags.custom("--time-limit", "SECONDS", set_time_limit, "Reading included (default 10; inf for none)");
  flags.toggle("-q,--quiet", quiet, "Print no progress or remarks");
  flags.toggle("--progress", log_progress, "Log each new value or bound to standard error, as JSON lines");
  if (algorithms.empty()) return;
  flags.option("--algorithm", "NAME", options.algorithm, algorithms);
  flags.option("--work-limit", "N", options.work_limit, "A repeatable limit, in thousands of steps");
  flags.option("--gap", "G", options.gap, "Stop at this relative gap, such as 0.01");
  flags.option("--seed", "N", options.seed, "Seed of the random choices (default 0)");
  flags.option("--threads", "N", options.threads, "Default: one for each core");
  flags.option("--start", "RESULT", start, "Begin from this result or rota, and end no worse");
}

double Search::elapsed() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began_).count();
}

Search::Running::Running(const Search& search) : options_(search.options) {
  options_.time_limit = std::max(0.0, options_.time_limit - search.elapsed());
  options_.interrupt = &platform::catch_interrupt();
  if (!search.log_progress && (search.quiet || !platform::errors_are_terminal())) return;
  options_.progress = [this, &search](const Progress& progress) {
    search.log_progress ? log(progress, search.elapsed()) : show(progress, search.elapsed());
    return true;
  };
}

Search::Running::~Running() {
  platform::release_interrupt();
  if (shown_at_ > 0) platform::overwrite_line("");
}

void Search::Running::log(const Progress& progress, double seconds) {
  if (progress.objective == logged_.objective && progress.bound == logged_.bound) return;
  logged_ = progress;
  const json::Json line = json::object({{"seconds", json::rounded_seconds(seconds)},
                                        {"objective", progress.objective},
                                        {"bound", progress.bound}});
  std::fputs((line.text + "\n").c_str(), stderr);
}

void Search::Running::show(const Progress& progress, double seconds) {
  constexpr double pause = 0.1;
  if (seconds < shown_at_ + pause) return;
  shown_at_ = seconds;
  const auto text = [](std::optional<double> value) { return value ? fmt::format("{:.12g}", *value) : "-"; };
  platform::overwrite_line(fmt::format("{:.1f} s  value {}  bound {}  gap {}  (Ctrl-C keeps the best)",
                                       seconds, text(progress.objective), text(progress.bound),
                                       progress.gap ? fmt::format("{:.2f}%", 100 * *progress.gap) : "-"));
}

}  // namespace distmatch::cli
