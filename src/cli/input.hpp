// The instance that a command works on: its file, with the flags of io/amend/flags.hpp applied.
#pragma once

#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "distmatch/io.hpp"
#include "job/amend/flags.hpp"

namespace distmatch::cli {

// Writes a line to standard error.
void tell(const std::string& message);

struct Input : table::Request {
  // Declares FILE and the flags. `--distance max` is refused unless allowed.
  explicit Input(Flags& flags, bool allow_max_distance = false);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() = default;

  // Unless quiet, tells how each table was understood, and warns of rules that may be slips.
  [[nodiscard]] Instance load(bool quiet);

  // For a rota beside the instance. The other table flags describe FILE alone.
  [[nodiscard]] TableOptions rota_options() const { return {.date_order = table.date_order}; }

  // Every file that `load` reads.
  [[nodiscard]] std::vector<std::string> files() const;

  std::string path;
  bool allows_time_distance = false;         // set it before parsing
  std::optional<std::string> time_distance;  // as typed, such as "20min"
  bool is_table = false;                     // known after `load`
};

}  // namespace distmatch::cli
