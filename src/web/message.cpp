#include "web/message.hpp"

#include <limits>

#include "base/vectors.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t longest_request_value_mib = 128;  // above all that the page sends

template <class... Names>
constexpr auto field_names(Names... names) {
  return std::array<std::string_view, sizeof...(Names)>{names...};
}

int read_index(json::Cursor& in) { return static_cast<int>(in.integer(0, std::numeric_limits<int>::max())); }

Source read_source(json::Cursor& in) {
  static constexpr auto names = field_names("type", "name", "data", "text", "names", "first", "last");
  Source source;
  job::Team team;
  bool is_team = false;
  in.object(names, 0, [&](std::string_view field) {
    if (field == "type") is_team = in.string() == "names";
    if (field == "name") source.file.name = in.string();
    if (field == "data") source.file.bytes = job::read_bytes(in);
    if (field == "text") source.file = {std::string(pasted_name), std::string(in.string())};
    if (field == "names") team.names = job::read_texts(in);
    if (field == "first") team.first = in.string();
    if (field == "last") team.last = in.string();
  });
  if (is_team) source.team = std::move(team);
  return source;
}

Entry read_entry(json::Cursor& in) {
  if (in.is_next('{')) return {.file = read_source(in).file};
  return in.is_next('[') ? Entry{.list = job::read_texts(in)} : Entry{std::string(in.string())};
}

Change read_change(json::Cursor& in) {
  static constexpr auto names =
      field_names("type", "title", "kind", "role", "source", "line", "form", "values", "key", "person", "day",
                  "duty", "from", "to", "index", "away", "pinned", "fixed", "drop", "add", "rota", "items");
  Change change;
  const auto name_or_index = [&](std::string& name, int& index) {
    if (in.is_next('"')) {
      name = in.string();
    } else {
      index = read_index(in);
    }
  };
  in.object(names, 1, [&](std::string_view field) {
    if (field == "type") change.type = in.string();
    if (field == "title" || field == "kind" || field == "role") change.text = in.string();
    if (field == "source") change.source = read_source(in);
    if (field == "line") change.line = in.string();
    if (field == "form") change.form = in.string();
    if (field == "values") in.entries([&](const std::string& id) { change.values[id] = read_entry(in); });
    if (field == "key") change.key = in.string();
    if (field == "person") change.person = in.string();
    if (field == "day" || field == "duty") change.duty = in.string();
    if (field == "from" || field == "index") name_or_index(change.giver, change.index);
    if (field == "to") name_or_index(change.taker, change.new_index);
    if (field == "away" || field == "pinned" || field == "fixed") change.is_on = in.boolean();
    if (field == "drop") change.drop = job::read_rules(in);
    if (field == "add") change.add = job::read_rules(in);
    if (field == "rota") change.rota = job::read_duties(in);
    if (field == "items") change.items = job::read_items(in);
  });
  return change;
}

}  // namespace

Request read_request(std::string_view text) {
  static constexpr auto names = field_names("op", "project", "source", "kind", "changes", "seconds", "seed",
                                            "repair", "widest", "duty", "person", "format", "instance");
  static constexpr auto repair_names = field_names("from");
  io::Source bytes(io::Source::Bytes{std::string(text)});
  json::Cursor in(bytes, longest_request_value_mib);
  Request request;
  in.object(names, 1, [&](std::string_view field) {
    if (field == "op") request.op = in.string();
    if (field == "project") request.project = job::read_project(in);
    if (field == "source") request.source = read_source(in);
    if (field == "kind") request.kind = in.string();
    if (field == "changes") in.list([&] { request.changes.push_back(read_change(in)); });
    if (field == "seconds") request.seconds = in.number();
    if (field == "seed") request.seed = read_index(in);
    if (field == "widest") request.widest = in.boolean();
    if (field == "duty") request.duty = in.string();
    if (field == "person") request.person = in.string();
    if (field == "format") request.format = in.string();
    if (field == "instance") {
      io::Source instance(io::Source::Bytes{std::string(in.string())});
      request.instance = json::read_instance(instance);
    }
    if (field != "repair") return;
    request.repair_from = "";
    in.object(repair_names, 0, [&](std::string_view) { request.repair_from = in.string(); });
  });
  in.end();
  return request;
}

Json rules_change(const RuleList& drop, const RuleList& add) {
  return object({{"type", "rules"},
                 {"drop", json::list(drop, job::rule_json)},
                 {"add", json::list(add, job::rule_json)}});
}

Json answer_change(const Project& project) {
  return object({{"type", "answer"},
                 {"rota", json::list(project.rota, job::duty_json)},
                 {"items", json::list(project.items, job::item_json)}});
}

Json action(const std::string& label, const List& changes) {
  return object({{"label", label}, {"changes", changes}});
}

}  // namespace distmatch::web
