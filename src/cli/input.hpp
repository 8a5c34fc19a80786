// The job that a command works on: FILE, and a flag for each kind of rule.
#pragma once

#include <string>
#include <vector>

#include "cli/flags.hpp"
#include "job/job.hpp"

namespace distmatch::cli {

// Writes a line to standard error.
void tell(const Message& message);

struct Input {
  // What a command takes besides the rules of a rota.
  enum class Takes : std::uint8_t { nothing_more, max_distance, max_distance_and_items };

  explicit Input(Flags& flags, Takes takes = Takes::nothing_more);  // declares FILE and the flags
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;
  ~Input() = default;

  // Unless quiet, tells how each table was understood, and warns of rules that may be slips. A caller that
  // has opened FILE already gives its content.
  [[nodiscard]] Instance load(bool quiet, std::optional<job::Input> content = std::nullopt);

  // For a rota beside the instance. The other table flags describe FILE alone.
  [[nodiscard]] TableOptions rota_options() const;

  // Every file that `load` reads, with FILE first.
  [[nodiscard]] std::vector<std::string> files() const;

  job::Job job;
  bool is_table = false;          // known after `load`
  std::vector<Message> warnings;  // likewise

 private:
  void declare(Flags& flags, const job::Kind& kind);

  Takes takes_;
  std::vector<std::string> rules_files_;
};

}  // namespace distmatch::cli
