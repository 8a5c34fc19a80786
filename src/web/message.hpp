// A request of the page, read in one pass, and the changes that replies hand to it. web/src/protocol.ts says
// which fields go with which request and change.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "formats/json/json.hpp"
#include "job/project/project.hpp"

namespace distmatch::web {

using json::Json;
using json::List;
using json::null_if_empty;
using json::object;
using json::verbatim;

using Texts = std::vector<std::string>;

struct File {
  std::string name;
  std::string bytes;
};

struct Source {
  File file;
  std::optional<project::Team> team;
};

inline constexpr std::string_view pasted_name = "Pasted cells";

// What fills a blank of a sentence.
struct Value {
  std::string text;  // a list has commas
  std::optional<File> file;
};
using Values = std::map<std::string, Value, std::less<>>;

struct Change {
  std::string type;
  std::string text;  // its title, kind or role
  Source source;
  std::string line;
  std::string form;
  Values values;
  std::optional<std::string> key;
  std::string person;
  std::string duty;  // or day
  std::string giver;
  std::string taker;
  int index = 0;
  int new_index = 0;
  bool is_on = false;  // away, pinned or fixed
  Texts drop;          // flags
  Texts add;
  std::vector<project::Duty> rota;
  std::vector<project::Item> items;
};

struct Message {
  std::string op;
  project::Project project;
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

Message read_message(std::string_view text);

Json flags_change(const Texts& drop, const Texts& add);
Json answer_change(const project::Project& project);  // to its rota or order
Json action(const std::string& label, const List& changes);

}  // namespace distmatch::web
