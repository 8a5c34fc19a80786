// A project as JSON.
#include <algorithm>
#include <limits>

#include "formats/json/json.hpp"
#include "formats/text/base64.hpp"
#include "job/project/project.hpp"

namespace distmatch::project {
namespace {

// No instance or result has any of them.
constexpr auto project_fields = std::to_array<std::string_view>(
    {"project", "kind", "title", "table", "team", "files", "flags", "rota", "items"});

std::string read_text(json::Cursor& in) {
  std::string text(in.string());
  if (!is_utf8(text)) in.fail("this text is not UTF-8");
  return text;
}

bool read_is_order(json::Cursor& in) {
  const std::string_view kind = in.string();
  if (kind != "rota" && kind != "order") in.fail(quote(kind) + " is not rota or order");
  return kind == "order";
}

Team read_team(json::Cursor& in) {
  static constexpr auto fields = std::to_array<std::string_view>({"names", "first", "last"});
  Team team;
  in.object(fields, fields.size(), [&](std::string_view field) {
    if (field == "names") return in.list([&] { team.names.push_back(read_text(in)); });
    (field == "first" ? team.first : team.last) = read_text(in);
  });
  return team;
}

template <class First, class Second>
void read_pairs(json::Cursor& in, First first, Second second) {
  in.list([&] {
    in.expect('[', "a pair in [ ]");
    first();
    in.expect(',', "a comma");
    second();
    in.expect(']', "]");
  });
}

}  // namespace

bool opens_project(std::string_view head) {
  const std::size_t start = head.find('"') + 1;
  return start > 0 &&
         std::ranges::count(project_fields, head.substr(start, head.find('"', start) - start)) > 0;
}

std::vector<Duty> read_duties(json::Cursor& in) {
  std::vector<Duty> duties;
  read_pairs(
      in, [&] { duties.push_back({read_text(in)}); }, [&] { duties.back().resource = read_text(in); });
  return duties;
}

std::vector<Item> read_items(json::Cursor& in) {
  std::vector<Item> items;
  read_pairs(
      in, [&] { items.push_back({static_cast<int>(in.integer(0, std::numeric_limits<int>::max()))}); },
      [&] { items.back().name = read_text(in); });
  return items;
}

std::string read_bytes(json::Cursor& in) {
  auto bytes = io::from_base64(in.string());
  if (!bytes) in.fail("this is not base64");
  return std::move(*bytes);
}

Project read(json::Cursor& in) {
  Project project;
  in.object(project_fields, 2, [&](std::string_view field) {
    if (field == "project") in.version(json::project_version);
    if (field == "kind") project.is_order = read_is_order(in);
    if (field == "title") project.title = read_text(in);
    if (field == "table") project.table = read_text(in);
    if (field == "team") project.team = read_team(in);
    if (field == "flags") in.list([&] { project.flags.push_back(read_text(in)); });
    if (field == "rota") project.rota = read_duties(in);
    if (field == "items") project.items = read_items(in);
    if (field != "files") return;
    in.entries([&](const std::string& name) {
      if (!is_utf8(name)) in.fail("a name is not UTF-8");
      if (!project.files.emplace(name, read_bytes(in)).second) in.fail(quote(name) + " is repeated");
    });
  });
  if (project.team.has_value() != project.table.empty()) in.fail("a project has either a table or a team");
  if (project.team && project.is_order) in.fail("a running order needs a table");
  if (!project.team && !project.files.contains(project.table))
    in.fail("the table " + quote(project.table) + " is not among the files");
  return project;
}

Project read(io::Source& source) {
  json::Cursor in(source, longest_value_mib);
  Project project;
  in.whole_file([&] { project = read(in); });
  return project;
}

std::string write(const Project& project) {
  json::Json out = json::document({{"project", json::project_version.latest},
                                   {"kind", project.is_order ? "order" : "rota"},
                                   {"title", project.title}});
  if (const auto& team = project.team) {
    out.add({{"team", json::object({{"names", team->names}, {"first", team->first}, {"last", team->last}})}});
  } else {
    out.add({{"table", project.table}});
  }
  out.add_lines("flags", project.flags);
  if (project.is_order) {
    out.add_lines("items", project.items, [](const Item& item) {
      return json::tuple({item.number, item.name});
    });
  } else {
    out.add_lines("rota", project.rota, [](const Duty& duty) {
      return json::tuple({duty.slot, duty.resource});
    });
  }
  json::Json files = json::object({});
  for (const auto& [name, bytes] : project.files) files.add({{name, io::to_base64(bytes)}});
  return std::move(out.add({{"files", files}}).text);
}

}  // namespace distmatch::project
