// A project, read as far as it can be. A flag that cannot be applied is left out and its fault kept, so the
// page can show all the rest. Costs one reading of the table, and applies the flags again for each fault.
#pragma once

#include <map>
#include <optional>
#include <set>

#include "job/project/project.hpp"
#include "job/request.hpp"
#include "reading/inspect/inspection.hpp"
#include "web/message.hpp"

namespace distmatch::web {

using project::Project;

class Job {
 public:
  explicit Job(Project its_project);
  Job(const Job&) = delete;  // its parts point into each other
  Job& operator=(const Job&) = delete;
  ~Job() = default;

  [[nodiscard]] bool is_readable() const { return instance || order; }
  [[nodiscard]] bool is_solved() const { return !rota.empty() || !project.items.empty(); }
  [[nodiscard]] std::string obstacle() const;  // to solving; empty if there is none

  // Each throws Error if there is none.
  [[nodiscard]] const Instance& rota_instance() const;
  [[nodiscard]] int slot(const std::string& name) const;
  [[nodiscard]] int resource(const std::string& name) const;

  [[nodiscard]] std::string item_key(int item) const;  // how a flag names it
  [[nodiscard]] Arrangement arrangement() const;       // of `sequence`

  Project project;
  std::optional<table::Sheet> sheet;
  table::Inspection inspection;
  std::map<std::size_t, std::string> faults;  // by index of the flag
  std::set<std::size_t> idle;  // days off of people or duties that are not there, kept in case they return
  Texts notes;

  std::optional<Instance> instance;
  std::set<std::string> tags;
  std::set<std::string> labels;
  std::vector<Assignment> rota;  // the project's, without names that the instance lacks

  std::optional<io::OrderJob> order;
  std::vector<int> sequence;  // the project's order, with new items at its end

 private:
  using Indices = std::set<std::size_t>;

  bool read_sheet(const TableOptions& options);
  void open_rota(const Indices& left_out);
  void open_order(const Indices& left_out);
  std::string attempt(const Indices& left_out);
  std::optional<std::size_t> culprit(const std::string& error, const Indices& left_out);
  void set_idle(std::size_t flag, const std::string& cause);
  void find_answer();

  std::set<std::string> idle_causes_;
};

std::string flag_name(const std::string& flag);
bool has_flag(const Project& project, std::string_view name);
void drop_flags(Project& project, std::string_view names);  // "--away|--pin"
bool is_reading_flag(const std::string& flag);

std::vector<project::Duty> by_names(const Instance& instance, const std::vector<Assignment>& pairs);
std::vector<project::Item> by_names(const table::Items& items, const std::vector<int>& sequence);

// The same people, and as many days or whole months as follow the last. Empty without dates.
std::optional<project::Team> next_period(const Instance& instance);

// The slots of each position.
std::vector<std::vector<int>> days_of(const Instance& instance);

}  // namespace distmatch::web
