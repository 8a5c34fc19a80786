// A project as JSON. Version 1 kept each rule as the text of its flag, under "flags". Such texts are still
// read, and become typed values when the project is next opened with its table.
#include <algorithm>
#include <limits>

#include "formats/json/json.hpp"
#include "formats/text/base64.hpp"
#include "job/pattern.hpp"
#include "job/project/project.hpp"

namespace distmatch::job {
namespace {

using json::Json;

constexpr std::size_t longest_value_mib = 64;

// No instance or result has any of them.
constexpr auto project_fields =
    std::to_array<std::string_view>({"project", "kind", "title", "table", "team", "files", "flags", "rules",
                                     "rotas", "rota", "items", "outcome"});

// Holds a line that is no flag at all, so that the page can show it and the user can mend it.
const Kind& unknown_kind() {
  static const Kind kind{.traits = for_either | adds_up};
  return kind;
}

std::string read_text(json::Cursor& in) {
  std::string text(in.string());
  if (!is_utf8(text)) in.fail("this text is not UTF-8");
  return text;
}

Trait read_type(json::Cursor& in) {
  const std::string_view kind = in.string();
  if (kind != "rota" && kind != "order") in.fail(quote(kind) + " is not rota or order");
  return kind == "order" ? for_order : for_rota;
}

Team read_team(json::Cursor& in) {
  static constexpr auto fields = std::to_array<std::string_view>({"names", "first", "last"});
  Team team;
  in.object(fields, fields.size(), [&](std::string_view field) {
    if (field == "names") team.names = read_texts(in);
    if (field == "first") team.first = read_text(in);
    if (field == "last") team.last = read_text(in);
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

// The cursor adds its place to the cause.
template <class Find>
decltype(auto) look_up(json::Cursor& in, Find find) {
  try {
    return find();
  } catch (const Error& error) {
    in.fail(error.what());
  }
}

Rule read_rule(json::Cursor& in) {
  if (in.is_next('"')) return rule_of_line(read_text(in));
  std::string form;
  Values values;
  in.entries([&](const std::string& id) {
    if (id == "rule") {
      form = read_text(in);
      return;
    }
    const Blank& blank = *look_up(in, [&] { return &find_blank(id); });
    if (values.contains(id)) in.fail(quote(id) + " is repeated");
    values[id] = blank.is_number() ? Value(in.number())
                 : blank.is_list() ? Value(read_texts(in))
                                   : read_text(in);
  });
  return look_up(in, [&] { return make_rule(form, values); });
}

WrittenRota read_written_rota(json::Cursor& in) {
  static constexpr auto fields = std::to_array<std::string_view>({"duties", "carried", "targets"});
  WrittenRota rota;
  const auto read_line = [&] {
    rota.lines.push_back({read_text(in), "", fmt::format("duty {}", rota.lines.size() + 1)});
  };
  const auto read_rest_of_line = [&] {
    rota.lines.back().resource = read_text(in);
    if (in.take(',')) rota.lines.back().points = in.number();
  };
  in.object(fields, 1, [&](std::string_view field) {
    if (field == "duties") return read_pairs(in, read_line, read_rest_of_line);
    in.entries([&](const std::string& resource) {
      auto standing = std::ranges::find(rota.standings, resource, &Standing::resource);
      if (standing == rota.standings.end()) standing = rota.standings.insert(standing, Standing{resource});
      auto& points = field == "carried" ? standing->carried : standing->target;
      in.entries([&](const std::string& tag) { points[tag] = in.number(); });
    });
  });
  return rota;
}

Json rota_json(const WrittenRota& rota) {
  const auto line_json = [](const table::RotaLine& line) {
    return line.points ? json::tuple({line.slot, line.resource, line.points})
                       : json::tuple({line.slot, line.resource});
  };
  const auto by_resource = [&](std::map<std::string, double> Standing::*measure) {
    Json all = json::object({});
    for (const Standing& standing : rota.standings) {
      Json by_tag = json::object({});
      for (const auto& [tag, points] : standing.*measure) by_tag.add({{tag, points}});
      all.add({{standing.resource, by_tag}});
    }
    return all;
  };
  return json::object({{"duties", json::list(rota.lines, line_json)},
                       {"carried", by_resource(&Standing::carried)},
                       {"targets", by_resource(&Standing::target)}});
}

Project::Outcome read_outcome(json::Cursor& in) {
  static constexpr auto fields = std::to_array<std::string_view>(
      {"digest", "status", "tone", "verdict", "bound", "reason", "slots", "resources"});
  Project::Outcome outcome;
  in.object(fields, 4, [&](std::string_view field) {
    if (field == "digest") outcome.digest = read_text(in);
    if (field == "status") outcome.status = in.choice(Status::unknown);
    if (field == "tone") outcome.tone = read_text(in);
    if (field == "verdict") outcome.verdict = read_text(in);
    if (field == "bound") outcome.bound = in.number();
    if (field == "reason") outcome.reason = read_text(in);
    if (field == "slots") outcome.slots = read_texts(in);
    if (field == "resources") outcome.resources = read_texts(in);
  });
  return outcome;
}

Json outcome_json(const Project::Outcome& outcome) {
  return json::object({{"digest", outcome.digest},
                       {"status", to_string(outcome.status)},
                       {"tone", outcome.tone},
                       {"verdict", outcome.verdict},
                       {"bound", outcome.bound},
                       {"reason", outcome.reason},
                       {"slots", outcome.slots},
                       {"resources", outcome.resources}});
}

}  // namespace

bool opens_project(std::string_view head) {
  const std::size_t start = head.find('"') + 1;
  return start > 0 &&
         std::ranges::count(project_fields, head.substr(start, head.find('"', start) - start)) > 0;
}

Rule rule_of_line(const std::string& line) {
  const std::size_t blank = std::min(line.find(' '), line.size());
  const std::string value = line.substr(std::min(blank + 1, line.size()));
  try {
    const Kind& kind =
        find_kind(std::string_view(line).substr(0, blank).substr(line.starts_with("--") ? 2 : 0));
    const std::size_t line_end = kind.name == "before" ? value.find('\n') : std::string::npos;
    if (line_end == std::string::npos) return written_rule(kind, {value});
    return written_rule(kind, {value.substr(0, line_end), value.substr(line_end + 1)});
  } catch (const Error& error) {
    return {.kind = &unknown_kind(), .written = {line}, .objection = error.what()};
  }
}

std::string line_of(const Rule& rule) {
  if (rule.kind == &unknown_kind()) return rule.written[0];
  return rule_name(rule.kind->name, as_written(rule, '\n')).text();
}

Texts read_texts(json::Cursor& in) {
  Texts texts;
  in.list([&] { texts.push_back(read_text(in)); });
  return texts;
}

std::vector<Rule> read_rules(json::Cursor& in) {
  std::vector<Rule> rules;
  in.list([&] { rules.push_back(read_rule(in)); });
  return rules;
}

Json rule_json(const Rule& rule) {
  if (rule.form == nullptr) return line_of(rule);
  Json fields = json::object({{"rule", rule.form->id}});
  for (const auto& [id, value] : rule.values)
    fields.add({{id, std::visit([](const auto& held) { return Json(held); }, value)}});
  return fields;
}

Json duty_json(const Project::Duty& duty) { return json::tuple({duty.slot, duty.resource}); }
Json item_json(const Project::Item& item) { return json::tuple({item.number, item.name}); }

std::vector<Project::Duty> read_duties(json::Cursor& in) {
  std::vector<Project::Duty> duties;
  read_pairs(
      in, [&] { duties.push_back({read_text(in)}); }, [&] { duties.back().resource = read_text(in); });
  return duties;
}

std::vector<Project::Item> read_items(json::Cursor& in) {
  std::vector<Project::Item> items;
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

Project read_project(json::Cursor& in) {
  Project project;
  Job& job = project.job;
  const auto read_sources = [&](auto read) {
    in.entries([&](const std::string& name) {
      if (!is_utf8(name)) in.fail("a name is not UTF-8");
      if (!job.sources.held.emplace(name, read(in)).second) in.fail(quote(name) + " is repeated");
    });
  };
  in.object(project_fields, 2, [&](std::string_view field) {
    if (field == "project") in.version(json::project_version);
    if (field == "kind") job.type = read_type(in);
    if (field == "title") project.title = read_text(in);
    if (field == "table") job.table = read_text(in);
    if (field == "team") job.team = read_team(in);
    if (field == "files") read_sources(read_bytes);
    if (field == "rotas") read_sources(read_written_rota);
    if (field == "rota") project.rota = read_duties(in);
    if (field == "items") project.items = read_items(in);
    if (field == "outcome") project.outcome = read_outcome(in);
    if (field != "rules" && field != "flags") return;
    int index = 0;
    for (Rule& rule : read_rules(in)) {
      rule.origin = fmt::format("{}[{}]", field, index++);
      job.rules.push_back(std::move(rule));
    }
  });
  if (job.team.has_value() != job.table.empty()) in.fail("a project has either a table or a team");
  if (job.team && project.is_order()) in.fail("a running order needs a table");
  if (!job.team &&
      !(job.sources.has(job.table) && std::holds_alternative<std::string>(job.sources.held[job.table])))
    in.fail("the table " + quote(job.table) + " is not among the files");
  return project;
}

Project read_project(io::Source& source) {
  json::Cursor in(source, longest_value_mib);
  Project project;
  in.whole_file([&] { project = read_project(in); });
  return project;
}

Json project_json(const Project& project) {
  const Job& job = project.job;
  Json out = json::document({{"project", json::project_version.latest},
                             {"kind", project.is_order() ? "order" : "rota"},
                             {"title", project.title}});
  if (const auto& team = job.team) {
    out.add({{"team", json::object({{"names", team->names}, {"first", team->first}, {"last", team->last}})}});
  } else {
    out.add({{"table", job.table}});
  }
  out.add_lines("rules", job.rules, rule_json);
  if (project.is_order()) {
    out.add_lines("items", project.items, item_json);
  } else {
    out.add_lines("rota", project.rota, duty_json);
  }
  if (project.outcome) out.add({{"outcome", outcome_json(*project.outcome)}});
  Json rotas = json::object({});
  Json files = json::object({});
  for (const auto& [name, content] : job.sources.held) {
    if (const auto* rota = std::get_if<WrittenRota>(&content)) {
      rotas.add({{name, rota_json(*rota)}});
    } else {
      files.add({{name, io::to_base64(std::get<std::string>(content))}});
    }
  }
  return std::move(out.add({{"rotas", rotas}, {"files", files}}));
}

}  // namespace distmatch::job
