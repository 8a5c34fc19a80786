// The flags that shape a rota, in one table that the command, rules files and Python share. A `Request`
// gathers them before the instance is read, since some say how to read it, and then applies them in the
// table's order, whatever the order in which they were given.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "distmatch/error.hpp"
#include "job/amend/draft.hpp"

namespace distmatch::table {

struct Request;

struct Flag {
  enum Trait : std::uint8_t {
    adds_up = 1,     // without it, the last one given counts
    names_file = 2,  // in a rules file, the path starts from that file's folder
  };

  std::string_view heading;  // in the help
  std::string_view name;     // "--quota"
  std::string_view value;    // its name in the help; empty for a switch
  std::string_view help;
  // One of these three: it is a switch, is noted at once, or changes the draft.
  bool Request::*toggle = nullptr;
  void (*note)(Request& request, const std::string& text) = nullptr;
  void (*apply)(RotaDraft& draft, std::string_view text) = nullptr;
  unsigned traits = 0;
};

std::span<const Flag> rota_flags();

// The fault of one flag. Its message is the origin, the flag and the cause.
struct FlagError : Error {
  FlagError(std::string its_origin, const std::string& flag, std::string its_cause)
      : Error(its_origin + flag + its_cause), origin(std::move(its_origin)), cause(std::move(its_cause)) {}

  std::string origin;
  std::string cause;
};

struct Request {
  explicit Request(const Files& files) : readers(&files) {}

  // Takes one flag. `origin` is like "rules.txt: line 3: ". An Error gives the cause alone.
  void add(const Flag& flag, const std::string& text, const std::string& origin = "");
  void add_rules_file(const std::string& path);

  // Sets the fields that the switches and numbers stand for. It comes before `amend`.
  void override_fields(InstanceData& data, bool is_table) const;

  // Applies the other flags. Throws FlagError where one of them is at fault.
  void amend(RotaDraft& draft) const;

  struct Entry {
    const Flag* flag = nullptr;
    std::string text;
    std::string origin;
  };

  const Files* readers;
  bool allows_max_distance = false;
  TableOptions table;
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
  std::vector<Entry> entries;      // for `amend`
  std::vector<std::string> paths;  // of every file that a flag names
};

// Throws Error with a "did you mean".
const Flag& find_flag(std::string_view name);

// For a table of ranks that need not be filled: with costs, the best rota would be the empty one.
void turn_ranks_into_weights(InstanceData& data);

}  // namespace distmatch::table
