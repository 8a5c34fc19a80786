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

Texts read_texts(json::Cursor& in) {
  Texts texts;
  in.list([&] { texts.emplace_back(in.string()); });
  return texts;
}

int read_index(json::Cursor& in) { return static_cast<int>(in.integer(0, std::numeric_limits<int>::max())); }

Source read_source(json::Cursor& in) {
  static constexpr auto names = field_names("type", "name", "data", "text", "names", "first", "last");
  Source source;
  project::Team team;
  bool is_team = false;
  in.object(names, 0, [&](std::string_view field) {
    if (field == "type") is_team = in.string() == "names";
    if (field == "name") source.file.name = in.string();
    if (field == "data") source.file.bytes = project::read_bytes(in);
    if (field == "text") source.file = {std::string(pasted_name), std::string(in.string())};
    if (field == "names") team.names = read_texts(in);
    if (field == "first") team.first = in.string();
    if (field == "last") team.last = in.string();
  });
  if (is_team) source.team = std::move(team);
  return source;
}

Value read_value(json::Cursor& in) {
  if (in.is_next('{')) return {.file = read_source(in).file};
  return {in.is_next('[') ? joined(read_texts(in), ",") : std::string(in.string())};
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
    if (field == "values") in.entries([&](const std::string& id) { change.values[id] = read_value(in); });
    if (field == "key") change.key = in.string();
    if (field == "person") change.person = in.string();
    if (field == "day" || field == "duty") change.duty = in.string();
    if (field == "from" || field == "index") name_or_index(change.giver, change.index);
    if (field == "to") name_or_index(change.taker, change.new_index);
    if (field == "away" || field == "pinned" || field == "fixed") change.is_on = in.boolean();
    if (field == "drop") change.drop = read_texts(in);
    if (field == "add") change.add = read_texts(in);
    if (field == "rota") change.rota = project::read_duties(in);
    if (field == "items") change.items = project::read_items(in);
  });
  return change;
}

}  // namespace

Message read_message(std::string_view text) {
  static constexpr auto names = field_names("op", "project", "source", "kind", "changes", "seconds", "seed",
                                            "repair", "widest", "duty", "person", "format", "instance");
  static constexpr auto repair_names = field_names("from");
  io::Source bytes(io::Source::Bytes{std::string(text)});
  json::Cursor in(bytes, longest_request_value_mib);
  Message message;
  in.object(names, 1, [&](std::string_view field) {
    if (field == "op") message.op = in.string();
    if (field == "project") message.project = project::read(in);
    if (field == "source") message.source = read_source(in);
    if (field == "kind") message.kind = in.string();
    if (field == "changes") in.list([&] { message.changes.push_back(read_change(in)); });
    if (field == "seconds") message.seconds = in.number();
    if (field == "seed") message.seed = read_index(in);
    if (field == "widest") message.widest = in.boolean();
    if (field == "duty") message.duty = in.string();
    if (field == "person") message.person = in.string();
    if (field == "format") message.format = in.string();
    if (field == "instance") {
      io::Source instance(io::Source::Bytes{std::string(in.string())});
      message.instance = json::read_instance(instance);
    }
    if (field != "repair") return;
    message.repair_from = "";
    in.object(repair_names, 0, [&](std::string_view) { message.repair_from = in.string(); });
  });
  in.end();
  return message;
}

Json flags_change(const Texts& drop, const Texts& add) {
  return object({{"type", "flags"}, {"drop", drop}, {"add", add}});
}

Json answer_change(const project::Project& project) {
  const auto duty = [](const project::Duty& pair) { return List{pair.slot, pair.resource}; };
  const auto item = [](const project::Item& pair) { return List{pair.number, pair.name}; };
  return object(
      {{"type", "answer"}, {"rota", mapped(project.rota, duty)}, {"items", mapped(project.items, item)}});
}

Json action(const std::string& label, const List& changes) {
  return object({{"label", label}, {"changes", changes}});
}

}  // namespace distmatch::web
