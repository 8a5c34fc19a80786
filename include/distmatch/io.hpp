// Instances and results in files. docs/formats.md describes each format, docs/tables.md the tables.
// Every function throws Error with one line that names the file, the place and the cause.
// The path "-" is standard input or output.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"

namespace distmatch {

/// What settles an ambiguous table, each as typed after the command's flag. Empty means "detect it".
struct TableOptions {
  std::string layout;                ///< grid, list, absences or choices
  std::string dates;                 ///< FIRST..LAST, or several such periods parted by commas
  std::string date_order;            ///< dmy, mdy or ymd
  std::string slots;                 ///< down or across
  std::string sheet;                 ///< A name, or a number from 1.
  std::string encoding;              ///< As iconv knows it.
  std::vector<std::string> words;    ///< WORD=WEIGHT or WORD=no
  std::vector<std::string> columns;  ///< NAME=ROLE or LETTER=ROLE
  std::vector<std::string> rows;     ///< NAME=ROLE or NUMBER=ROLE
  std::string shifts;                ///< The shifts that a grid's cells list, parted by commas.
  /// Tags that a cell which lists days may use. Each has its days as typed, such as "2027-12-24..2027-12-26".
  std::map<std::string, std::vector<std::string>> named_days;
  std::string time_zone;  ///< The zone into which the times of a calendar are converted.
};

struct InstanceFile {
  InstanceData data;  ///< Change it as you like, then make an Instance of it.
  /// Only for a table: one line on how it was read. A table is `perfect`, and its distance is yours to set.
  std::optional<std::string> understood;
  /// Only for a table: each resource's skills, roles and team, in lower case. Empty if it gives none.
  std::vector<std::vector<std::string>> labels;
  /// Only for a table: each resource's contracted hours a week, or 0. Empty if it gives none.
  std::vector<double> contracts;
};

/// Reads JSON, CSV, TSV, XLSX, XLS, ODS or a calendar of leave (ICS).
InstanceFile read_instance(const std::string& path, const TableOptions& options = {});

/// How a table is read: each row's and column's role with its reason, who is free how often, and what is in
/// doubt. `format` is text or json. A table that is in doubt, or that `read_instance` refuses, is no error
/// here.
std::string inspect_table(const std::string& path, const TableOptions& options = {},
                          const std::string& format = "text");

/// Reads a JSON result, or a rota in a table, which gives the assignments alone. They may break any rule.
Result read_result(const std::string& path, const Instance& instance, const TableOptions& options = {});

struct WriteOptions {
  /// Instances: json, lp or mps. Results: text, json, csv, xlsx, ics or html.
  /// By default the path's extension, or else json for an instance and text for a result.
  std::string format;
  std::string title;            ///< Of a page, or of a calendar, whose event ids it keeps apart from others'.
  std::optional<int> resource;  ///< For ics: only this resource's events.
  bool roles = false;           ///< A column for each role or shift, even without any of a team's rules.
};

/// The bytes of the file.
std::string render_instance(const Instance& instance, const WriteOptions& options = {});
std::string render_result(const Instance& instance, const Result& result, const WriteOptions& options = {});

/// An existing file is replaced in one step, or not at all.
void write_instance(const std::string& path, const Instance& instance, const WriteOptions& options = {});
void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const WriteOptions& options = {});

}  // namespace distmatch
