// Where a command's answer goes, and in which format: `-o` and `--format`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "cli/flags.hpp"
#include "distmatch/io.hpp"

namespace distmatch::cli {

struct Input;

class Output {
 public:
  // Declares the flags. The first format is the default; report/formats.hpp has the usual lists.
  Output(Flags& flags, std::vector<std::string_view> formats);
  Output(const Output&) = delete;
  Output& operator=(const Output&) = delete;
  ~Output() = default;

  // Call it before any long work. Settles the format, and refuses a file that cannot be written or is
  // one of the inputs, of which the first gives the default title. Empty paths are skipped.
  void prepare(std::vector<std::string> inputs = {}, const std::string& rota = "");

  // Also before the work: refuses an instance whose result this format cannot hold.
  void prepare(const Instance& instance);

  // Roles look like shifts in an instance, so only the flag shows that they should be columns.
  void show_roles_of(const Input& input);

  [[nodiscard]] const std::string& format() const { return options_.format; }
  [[nodiscard]] const std::string& title() const { return options_.title; }

  void write(std::string_view bytes) const;

  // Unless quiet, what the format or the file would hide, such as "infeasible", goes to standard error.
  void write(const Instance& instance, const Result& result, bool quiet) const;

 private:
  std::vector<std::string_view> formats_;
  std::string path_ = "-";
  std::string resource_;
  WriteOptions options_;
};

}  // namespace distmatch::cli
