// What the searching commands share: their flags, a time limit that counts from the command's start,
// Ctrl-C, and the progress line.
#pragma once

#include <chrono>
#include <string>

#include "cli/flags.hpp"
#include "distmatch/options.hpp"

namespace distmatch::cli {

struct Search {
  // Starts the clock and declares --time-limit, --quiet and --progress. With `algorithms`, their names for
  // the help, it declares all search flags.
  explicit Search(Flags& flags, const std::string& algorithms = "");
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  ~Search() = default;

  [[nodiscard]] double elapsed() const;

  // Returns `solver(options)`, where the options have the time that is left, Ctrl-C and progress.
  template <class Solver>
  auto run(Solver solver) const {
    const Running running(*this);
    return solver(running.options());
  }

  Options options;
  std::string start;  // the path after --start; the command reads it
  bool quiet = false;
  bool log_progress = false;

 private:
  class Running {
   public:
    explicit Running(const Search& search);
    Running(const Running&) = delete;
    Running& operator=(const Running&) = delete;
    ~Running();
    [[nodiscard]] const Options& options() const { return options_; }

   private:
    void log(const Progress& progress, double seconds);
    void show(const Progress& progress, double seconds);

    Options options_;
    Progress logged_;
    double shown_at_ = 0;
  };

  std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

}  // namespace distmatch::cli
