// A request of the page, read in one pass, and the changes that replies hand to it. web/src/protocol.ts says
// which fields go with which request and change.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/json/json.hpp"
#include "job/project/project.hpp"

namespace distmatch::web {

using json::Json;
using json::List;
using json::null_if_empty;
using json::object;
using json::verbatim;

using job::Project;
using job::Rule;
using job::Texts;
using RuleList = std::vector<Rule>;

struct File {
  std::string name;
  std::string bytes;
};

struct Source {
  File file;
  std::optional<job::Team> team;
};

inline constexpr std::string_view pasted_name = "Pasted cells";

// What the user has put into a blank of a sentence: one of these three.
struct Entry {
  std::string text;
  Texts list;
  std::optional<File> file;
};
using Entries = std::map<std::string, Entry, std::less<>>;

struct Change {
  std::string type;
  std::string text;  // its title, kind or role
  Source source;
  std::string line;
  std::string form;
  Entries values;
  std::optional<std::string> key;
  std::string person;
  std::string duty;  // or day
  std::string giver;
  std::string taker;
  int index = 0;
  int new_index = 0;
  bool is_on = false;  // away, pinned or fixed
  RuleList drop;
  RuleList add;
  std::vector<Project::Duty> rota;
  std::vector<Project::Item> items;
};

struct Request {
  std::string op;
  Project project;
  Source source;
  std::string kind;
  std::vector<Change> changes;
  double seconds = 10;
  std::int64_t seed = 0;
  std::optional<std::string> repair_from;  // empty to repair all days
  bool widest = false;
  std::string duty;
  std::string person;
  std::string format;
  std::optional<InstanceData> instance;
};

Request read_request(std::string_view text);

Json rules_change(const RuleList& drop, const RuleList& add);
Json answer_change(const Project& project);  // to its rota or order
Json action(const std::string& label, const List& changes);

}  // namespace distmatch::web
