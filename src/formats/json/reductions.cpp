#include "formats/json/reductions.hpp"

#include <fmt/core.h>

#include <array>

#include "formats/json/cursor.hpp"
#include "formats/json/json.hpp"
#include "model/limits.hpp"

namespace distmatch::json {
namespace {

constexpr std::size_t most_tuples = 2'000'000;

// {"LIST": [[name, ...], ...]}. `shape` and `width` describe one entry, in messages.
template <class Tuple>
std::vector<Tuple> read_tuples(io::Source& source, std::string_view list, std::string_view shape,
                               const std::string& width) {
  constexpr std::size_t longest = limits::name_bytes - 2;  // a reduction adds a prefix
  const std::string between = "a comma and the next of " + width + " names";
  Cursor in(source);
  std::vector<Tuple> tuples;
  const auto read_field = [&](std::string_view field) {
    if (field == "version") return void(in.version(file_version));
    in.list([&] {
      if (tuples.size() == most_tuples) in.fail(fmt::format("there are more than {}", most_tuples));
      for (std::string& name : tuples.emplace_back()) {
        &name == tuples.back().data() ? in.expect('[', shape) : in.expect(',', between);
        name = in.string();
        if (name.size() > longest) in.fail(fmt::format("a name is over {} bytes", longest));
      }
      in.expect(']', "] after " + width + " names");
    });
  };
  in.whole_file([&] { in.object(std::array<std::string_view, 2>{list, "version"}, 1, read_field); });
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
  return document({})
      .add_lines("triples", triples, [](const paper::Triple& names) { return list(names); })
      .text;
}

std::string write_double_matching(const paper::DoubleMatching& problem) {
  const InstanceData& graph = problem.graph;
  const auto named = [](const auto& node) { return object({{"name", node.name}}); };
  const auto all_but = [&](paper::Membership other) {
    List names;
    for (std::size_t slot = 0; slot < graph.slots.size(); ++slot) {
      if (problem.sets[slot] != other) names.emplace_back(graph.slots[slot].name);
    }
    return names;
  };
  Json sets = object({});
  sets.add_lines("first", all_but(paper::Membership::second));
  sets.add_lines("second", all_but(paper::Membership::first));
  Json out = document({});
  out.add_lines("slots", graph.slots, named).add_lines("resources", graph.resources, named);
  add_edges(out.add({{"double_matching", sets}}), graph);
  return std::move(out.text);
}

}  // namespace distmatch::json
