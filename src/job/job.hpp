// A job is all that a user has given: a table or a team, the other files that its rules name, and the rules.
// The command, Python and the page each fill in a Job, and the functions here turn it into a problem to
// solve.
//
// That takes three steps. The rules that say how to read the table give a `Reading`. The table is read with
// it. Then the other rules shape a `Draft` (draft.hpp) or an `OrderDraft` (order_draft.hpp).
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "job/rule.hpp"
#include "job/sources.hpp"
#include "reading/items/reading.hpp"

namespace distmatch::job {

// In place of a table: everybody can take every day.
struct Team {
  Texts names;
  std::string first;  // ISO dates
  std::string last;
};

struct Reading {
  TableOptions table;
  table::ItemOptions items;
};

// The job has nobody, or no day or slot, of a name that a rule gives.
class UnknownName : public Fault {
 public:
  using Fault::Fault;
};

struct Job {
  Trait type = for_rota;  // or `for_order`; `for_either` while that is not known
  Sources sources;
  std::string table;  // its name among the sources; empty for a team, or for data in memory
  std::optional<Team> team;
  std::vector<Rule> rules;

  // If set, this is told of each rule that cannot be applied, and the others go on. Otherwise the rule's
  // error is thrown, with its origin and its flag in front.
  std::function<void(std::size_t rule, const Error& error)> on_fault;

  // The last rule of the kind, or null.
  [[nodiscard]] const Rule* find(std::string_view kind) const;
  [[nodiscard]] bool has(std::string_view kind) const { return find(kind) != nullptr; }
  [[nodiscard]] bool seeks_distance() const;  // the distance is "max"
  void drop(std::string_view kind);

  // Adds the rules of a file that has one a line. Defined in rules_file.cpp.
  void add_rules_file(const std::string& path);

  // Also binds every rule that needs no names, so that a slip shows before any file is read.
  [[nodiscard]] Reading reading();

  // The rules of a kind that count: all of them, or only the last.
  [[nodiscard]] std::vector<Rule*> rules_of(const Kind& kind);

  // Runs the action for a rule, and says whether it went well. See `on_fault`.
  bool attempt(const Rule& rule, const std::function<void()>& action) const;
};

InstanceFile instance_of(const Team& team);

// How a source would be read, as "text" or "json". Defined in read.cpp.
std::string inspect(const Sources& sources, const std::string& name, const Reading& reading,
                    const std::string& format);

}  // namespace distmatch::job
