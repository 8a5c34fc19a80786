// The instance that a command works on: its file, with the model and table flags applied.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "distmatch/io.hpp"

namespace distmatch::cli {

// Writes a line to standard error.
void tell(const std::string& message);

struct Input {
  // Declares FILE and the flags. `--distance max` is refused unless allowed.
  explicit Input(Flags& flags, bool allow_max_distance = false);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() = default;

  // Unless quiet, tells how a table was understood.
  [[nodiscard]] Instance load(bool quiet) const;

  // For a rota beside the instance. The other table flags describe FILE alone.
  [[nodiscard]] TableOptions rota_options() const { return {.date_order = table.date_order}; }

  // Every file that `load` reads.
  [[nodiscard]] std::vector<std::string> files() const;

  std::string path;
  std::optional<std::int64_t> distance;
  bool max_distance = false;
  bool cyclic = false;
  std::optional<std::int64_t> period;
  bool perfect = false;
  bool partial = false;
  bool minimize = false;
  bool balance = false;
  std::optional<int> per_window;
  std::optional<int> demand;
  std::optional<int> min_load;
  std::optional<int> max_load;
  std::string history;
  std::vector<std::string> quotas;
  std::vector<std::string> pins;
  TableOptions table;
};

}  // namespace distmatch::cli
