// A project: a table, the flags that go with it, the files that those name, and the present answer, in one
// JSON document. The browser page saves it and the command opens it; docs/formats.md describes it. Its flags
// can name only its own files, so opening one never reads anything else.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "formats/json/cursor.hpp"
#include "job/amend/flags.hpp"
#include "job/request.hpp"

namespace distmatch::project {

inline constexpr std::string_view extension = "distmatch";
inline constexpr std::size_t longest_value_mib = 64;

// In place of a table: everybody can take every day.
struct Team {
  std::vector<std::string> names;
  std::string first;  // ISO dates
  std::string last;
};

struct Duty {
  std::string slot;
  std::string resource;
  auto operator<=>(const Duty&) const = default;
};

struct Item {
  int number = 0;  // among the table's items, from 0; it tells apart those of one name
  std::string name;
};

struct Project {
  bool is_order = false;
  std::string title;
  std::string table;  // the name of one of the files, unless there is a team
  std::optional<Team> team;
  std::map<std::string, std::string> files;  // their bytes, by name
  std::vector<std::string> flags;  // "--quota all=..2/week": the name, a blank, and the value as it is
  std::vector<Duty> rota;
  std::vector<Item> items;  // in running order
};

// format.cpp. Errors give place and cause, but not the file's name.
bool opens_project(std::string_view head);  // of a JSON text
Project read(io::Source& source);
Project read(json::Cursor& in);
std::vector<Duty> read_duties(json::Cursor& in);
std::vector<Item> read_items(json::Cursor& in);
std::string read_bytes(json::Cursor& in);  // from base64
std::string write(const Project& project);

// open.cpp
std::pair<std::string, std::string> split_flag(const std::string& flag);
std::string origin_of(std::size_t flag);  // "flags[2]: "

// They refer to the project. A name that is none of its files stands for a sheet of its table.
table::Files files_of(const Project& project);

// Throws table::FlagError.
table::Request request_of(const Project& project, const table::Files& files,
                          const std::set<std::size_t>& left_out = {});

InstanceFile instance_of(const Team& team);
InstanceFile instance_of(const Project& project);              // with its flags applied, as if it were JSON
std::vector<table::RotaLine> rota_of(const Project& project);  // throws Error if it has none

// order.cpp. Throws table::FlagError.
struct OrderFlags {
  io::OrderRequest request;
  TableOptions table;
};
OrderFlags order_flags(const Project& project, const std::set<std::size_t>& left_out = {});

}  // namespace distmatch::project
