#include "formats/json/reductions.hpp"

#include <fmt/core.h>

#include <array>

#include "formats/json/cursor.hpp"
#include "formats/json/document.hpp"
#include "formats/json/json.hpp"
#include "formats/number.hpp"
#include "model/limits.hpp"

namespace distmatch::json {
namespace {

constexpr std::size_t most_tuples = 2'000'000;

// The items that `spell` gives a text for, one on a line.
template <class Items, class Spell>
std::string spelled_list(const Items& items, Spell spell) {
  std::string text;
  for (const auto& item : items) {
    const std::string line = spell(item);
    if (!line.empty()) text.append(text.empty() ? "\n    " : ",\n    ").append(line);
  }
  return text.empty() ? "[]" : "[" + text + "\n  ]";
}

// {"LIST": [[name, ...], ...]}. `shape` and `width` describe one entry, in messages.
template <class Tuple>
std::vector<Tuple> read_tuples(io::Source& source, std::string_view list, std::string_view shape,
                               const std::string& width) {
  constexpr std::size_t longest = limits::name_bytes - 2;  // a reduction adds a prefix
  const std::string between = "a comma and the next of " + width + " names";
  Cursor in(source);
  std::vector<Tuple> tuples;
  in.object(std::array<std::string_view, 2>{list, "version"}, 1, [&](std::string_view field) {
    if (field == "version") return read_version(in);
    in.list([&] {
      if (tuples.size() == most_tuples) in.fail(fmt::format("there are more than {}", most_tuples));
      for (std::string& name : tuples.emplace_back()) {
        &name == tuples.back().data() ? in.expect('[', shape) : in.expect(',', between);
        name = in.string();
        if (name.size() > longest) in.fail(fmt::format("a name is over {} bytes", longest));
      }
      in.expect(']', "] after " + width + " names");
    });
  });
  in.end();
  return tuples;
}

}  // namespace

std::vector<paper::Triple> read_triples(io::Source& source) {
  return read_tuples<paper::Triple>(source, "triples", "[x, y, z]", "three");
}

std::vector<ordering::Quadruple> read_quadruples(io::Source& source) {
  return read_tuples<ordering::Quadruple>(source, "quadruples", "[a, b, c, d]", "four");
}

std::string write_triples(const std::vector<paper::Triple>& triples) {
  Document out;
  out.list("triples", triples, [](const paper::Triple& triple) { return inline_list(triple, json::quoted); });
  return out.close();
}

std::string write_double_matching(const paper::DoubleMatching& problem) {
  const InstanceData& graph = problem.graph;
  const auto named = [](const auto& node) { return "{\"name\": " + json::quoted(node.name) + "}"; };
  const auto all_but = [&](paper::Membership other) {
    return spelled_list(graph.slots, [&](const Slot& slot) {
      return problem.sets[&slot - graph.slots.data()] == other ? "" : json::quoted(slot.name);
    });
  };
  const std::string edges = spelled_list(graph.edges, [&](const Edge& edge) {
    return fmt::format("[{}, {}, {}]", json::quoted(graph.slots[edge.slot].name),
                       json::quoted(graph.resources[edge.resource].name), io::number_text(edge.weight));
  });
  return fmt::format(
      "{{\n  \"slots\": {},\n  \"resources\": {},\n  \"double_matching\": {{\"first\": {}, \"second\": "
      "{}}},\n"
      "  \"edges\": {}\n}}\n",
      spelled_list(graph.slots, named), spelled_list(graph.resources, named),
      all_but(paper::Membership::second), all_but(paper::Membership::first), edges);
}

}  // namespace distmatch::json
