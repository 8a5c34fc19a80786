// A project: a job with all of its files, and its present answer, in one JSON document. The page saves it and
// the command opens it; docs/formats.md describes it. Its rules can name only its own files, so opening one
// never reads anything else.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "distmatch/result.hpp"
#include "formats/json/cursor.hpp"
#include "formats/json/value.hpp"
#include "job/job.hpp"

namespace distmatch::job {

inline constexpr std::string_view project_extension = "distmatch";

struct Project {
  struct Duty {
    std::string slot;
    std::string resource;
    auto operator<=>(const Duty&) const = default;
  };

  struct Item {
    int number = 0;  // among the table's items, from 0; it tells apart those of one name
    std::string name;
  };

  // What the last search said of the answer.
  struct Outcome {
    std::string digest;  // of the problem and the answer; the outcome holds only while they stay the same
    Status status = Status::unknown;
    std::optional<double> bound;
    std::string tone;
    std::string verdict;
    std::string reason;
    Texts slots;  // that the reason speaks of
    Texts resources;
  };

  Job job{.sources = {.reads_files = false}};
  std::string title;
  std::vector<Duty> rota;
  std::vector<Item> items;  // in running order
  std::optional<Outcome> outcome;

  [[nodiscard]] bool is_order() const { return job.type == for_order; }
};

// format.cpp. Errors give place and cause, but not the file's name.
bool opens_project(std::string_view head);  // of a JSON text
Project read_project(io::Source& source);
Project read_project(json::Cursor& in);
json::Json project_json(const Project& project);

// Its parts, which the page's requests have too.
Texts read_texts(json::Cursor& in);
std::string read_bytes(json::Cursor& in);  // from base64
std::vector<Rule> read_rules(json::Cursor& in);
std::vector<Project::Duty> read_duties(json::Cursor& in);
std::vector<Project::Item> read_items(json::Cursor& in);
json::Json rule_json(const Rule& rule);
json::Json duty_json(const Project::Duty& duty);
json::Json item_json(const Project::Item& item);

// A rule from a flag with its value, "--quota all=..2/week", as version 1 of the format stored it. One that
// is no flag is kept too, and is refused when it is applied.
Rule rule_of_line(const std::string& line);
std::string line_of(const Rule& rule);  // the reverse, for a rule that could not be bound

// open.cpp
InstanceFile instance_of(Project& project);  // with its rules applied, as if it were JSON
WrittenRota rota_of(Project& project);       // throws Error if it has none
// The project's rota, in order and without the duties and people that the instance no longer has.
std::vector<Assignment> assignments_of(const Project& project, const Instance& instance);

}  // namespace distmatch::job
