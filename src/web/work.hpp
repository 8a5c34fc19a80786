// A project, read as far as it can be. A rule that cannot be applied is left out and its fault is kept, so
// that the page can show all the rest. This costs one reading of the table and one pass over the rules. Only
// if they fail together, and none by itself, are they added one by one to find those at fault.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "job/order_draft.hpp"
#include "job/project/project.hpp"
#include "reading/dates/settle.hpp"
#include "reading/inspect/inspection.hpp"
#include "web/message.hpp"

namespace distmatch::web {

class Work {
 public:
  explicit Work(Project its_project);
  Work(const Work&) = delete;  // its parts point into each other
  Work& operator=(const Work&) = delete;
  ~Work() = default;

  [[nodiscard]] bool is_readable() const { return instance || order; }
  [[nodiscard]] bool is_solved() const { return !rota.empty() || !project.items.empty(); }
  [[nodiscard]] std::string obstacle() const;  // to solving; empty if there is none

  // Each throws Error if there is none.
  [[nodiscard]] const Instance& rota_instance() const;
  [[nodiscard]] int slot(const std::string& name) const;
  [[nodiscard]] int resource(const std::string& name) const;

  [[nodiscard]] std::string item_key(int item) const;  // how a rule names it
  [[nodiscard]] Arrangement arrangement() const;       // of `sequence`

  // Of the problem and the answer. It tells whether the project's outcome still holds.
  [[nodiscard]] std::string digest() const;

  Project project;  // its rules are bound, and it has no outcome that is out of date
  std::optional<table::Sheet> sheet;
  table::Inspection inspection;
  std::map<std::size_t, Message> faults;  // by index of the rule
  std::set<std::size_t> idle;  // days off of people or duties that are not there, kept in case they return
  std::vector<Message> notes;
  std::vector<Message> warnings;  // those of the notes that tell of a likely slip

  std::optional<Instance> instance;
  std::optional<table::DayRange> period;  // it may have days without slots
  std::set<std::string> tags;
  std::set<std::string> labels;
  std::vector<Assignment> rota;  // the project's, without names that the instance lacks

  std::optional<job::OrderDraft> order;
  std::vector<int> sequence;  // the project's order, with new items at its end

 private:
  using Faults = std::map<std::size_t, Message>;

  bool read_sheet(const TableOptions& options);
  void open_rota();
  void open_order();
  Message attempt(const Faults& left_out, std::size_t rules_taken);
  void find_answer();
};

inline bool is_reading_rule(const Rule& rule) { return rule.kind->stage == job::Kind::Stage::reading; }

Rule distance_rule(const Project& project, std::int64_t distance);  // in seconds if the items have lengths

// Of `away`, `available` or `pin`.
Rule mark_of(std::string_view kind, const std::string& person, const std::string& duty);

std::vector<Project::Duty> by_names(const Instance& instance, const std::vector<Assignment>& pairs);
std::vector<Project::Item> by_names(const table::Items& items, const std::vector<int>& sequence);

// The same people, and as many days or whole months as follow the last. Empty without dates.
std::optional<job::Team> next_period(const Work& work);

// The slots of each position.
std::vector<std::vector<int>> days_of(const Instance& instance);

}  // namespace distmatch::web
