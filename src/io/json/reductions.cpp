#include "io/json/reductions.hpp"

#include <fmt/core.h>

#include <array>

#include "io/json/cursor.hpp"
#include "io/json/json.hpp"
#include "io/number.hpp"
#include "model/limits.hpp"

namespace distmatch::json {
namespace {

constexpr std::size_t most_triples = 2'000'000;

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

paper::Triple read_triple(Cursor& in) {
  paper::Triple triple;
  for (std::size_t axis = 0; axis < triple.size(); ++axis) {
    in.expect(axis == 0 ? '[' : ',', axis == 0 ? "[x, y, z]" : "a comma and the next of three names");
    triple[axis] = in.string();
    constexpr std::size_t longest = limits::name_bytes - 2;  // the reduction adds a prefix
    if (triple[axis].size() > longest) in.fail(fmt::format("a name is over {} bytes", longest));
  }
  in.expect(']', "] after three names");
  return triple;
}

}  // namespace

std::vector<paper::Triple> read_triples(io::Source& source) {
  static constexpr auto fields = std::to_array<std::string_view>({"triples", "version"});
  Cursor in(source);
  std::vector<paper::Triple> triples;
  in.object(fields, 1, [&](std::string_view name) {
    if (name == "version") return read_version(in);
    in.list([&] {
      if (triples.size() == most_triples) in.fail(fmt::format("there are more than {}", most_triples));
      triples.push_back(read_triple(in));
    });
  });
  in.end();
  return triples;
}

std::string write_triples(const std::vector<paper::Triple>& triples) {
  return fmt::format("{{\n  \"triples\": {}\n}}\n", spelled_list(triples, [](const paper::Triple& triple) {
                       return fmt::format("[{}, {}, {}]", json::quoted(triple[0]), json::quoted(triple[1]),
                                          json::quoted(triple[2]));
                     }));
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
