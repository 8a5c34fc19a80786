#include "cli/generate.hpp"

#include <fmt/core.h>

#include <array>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/output.hpp"
#include "formats/file.hpp"
#include "formats/json/reductions.hpp"
#include "generate/families.hpp"
#include "report/formats.hpp"

namespace distmatch::cli {
namespace {

constexpr std::array generated_kinds = {
    Command{"double-matching", "A random double matching problem", generate_double_matching},
    Command{"triples", "A random 2-regular 3-dimensional matching problem", generate_triples},
    Command{"theorem-3", "Reduce triples to double matching, or map a result back", generate_theorem_3},
    Command{"theorem-4", "Reduce triples to distance matching, or map a result back", generate_theorem_4},
    Command{"distance-2", "Reduce triples to distance 2 with load limits, or map a result back",
            generate_distance_2},
    Command{"lemma-2", "Reduce 4-dimensional matching to a cover by 4-cycles", generate_lemma_2},
    Command{"theorem-7", "Reduce a cover by cycles of length 4, 8, ... to order", generate_theorem_7},
    Command{"theorem-8", "Reduce a cover by 4-cycles to a cyclic order", generate_theorem_8},
    Command{"theorem-9", "Theorem 7 or 8 with any demands of 2 or more", generate_theorem_9},
    Command{"theorem-10", "Reduce a Hamiltonian path or cycle (.hcp) to order", generate_theorem_10},
};

// Declares the sizes that `usual` has, and the seed.
void declare_shape(Flags& flags, const paper::Shape& usual, paper::Shape& shape) {
  const auto size = [&](const char* name, int paper::Shape::*field, std::string_view help) {
    if (usual.*field == 0) return;
    const auto set = [&shape, field](const std::string& text) {
      parse_value(text, shape.*field);
      if (shape.*field < 1) throw Error("must be 1 or more");
    };
    flags.custom(name, "N", set, fmt::format("{} (default {})", help, usual.*field));
  };
  flags.heading("Shape");
  size("--slots", &paper::Shape::slots, "Number of slots");
  size("--resources", &paper::Shape::resources, "Number of resources");
  size("--degree", &paper::Shape::degree, "Edges at each slot");
  size("--distance", &paper::Shape::distance, "Slots of one resource are at least N apart");
  size("--demand", &paper::Shape::demand, "Most resources at one slot");
  size("--load", &paper::Shape::load, "Edges of the resource");
  size("--per-window", &paper::Shape::per_window, "Slots of one resource in a window");
  flags.option("--seed", "N", shape.seed, "The same seed gives the same file (default 1)");
}

void generate_family(const paper::Family& family, Flags& flags) {
  Output output(flags, io::instance_formats());
  paper::Shape shape;
  declare_shape(flags, family.usual, shape);
  flags.toggle("--cyclic", shape.cyclic, "The first slot follows the last");
  flags.toggle("--balance", shape.balance, "For a perfect family: even loads in place of load limits");
  flags.parse();
  output.prepare();
  output.write(render_instance(Instance(paper::generate(family, shape)), {output.format()}));
}

std::string generate_overview() {
  std::string text = "Usage: distmatch generate KIND [OPTIONS]\n\nInstances\n";
  const auto list = [&](const auto& kinds) {
    for (const auto& kind : kinds) text += fmt::format("  {:<19}{}\n", kind.name, kind.summary);
  };
  list(paper::families());
  text += "\nReductions and their inputs\n";
  list(generated_kinds);
  return text + "\n`distmatch generate KIND --help` lists a kind's options.\n";
}

}  // namespace

int generate_double_matching(Flags& flags) {
  Output output(flags, {"json"});
  const paper::Family& family = paper::find_family("uniform");
  paper::Shape shape{.slots = 30, .resources = 12};
  declare_shape(flags, {.slots = 30, .resources = 12, .degree = family.usual.degree, .per_window = 0}, shape);
  flags.parse();
  output.prepare();
  output.write(
      json::write_double_matching(paper::with_random_sets(paper::generate(family, shape), shape.seed)));
  return exit_ok;
}

int generate_command(Flags& flags) {
  const std::vector<std::string>& arguments = flags.arguments();
  if (arguments.empty()) throw Error("generate needs a kind; `distmatch generate --help` lists them");
  const std::string& name = arguments.front();
  if (name == "--help" || name == "-h") {
    io::write_file("-", generate_overview());
    return exit_ok;
  }
  const auto flags_of = [&](std::string_view summary) {
    return Flags("generate " + name, std::string(summary), {arguments.begin() + 1, arguments.end()});
  };
  for (const paper::Family& family : paper::families()) {
    if (family.name != name) continue;
    Flags own = flags_of(family.summary);
    generate_family(family, own);
    return exit_ok;
  }
  for (const Command& kind : generated_kinds) {
    if (kind.name != name) continue;
    Flags own = flags_of(kind.summary);
    return kind.run(own);
  }
  throw Error(
      name.starts_with('-')
          ? "generate needs its kind before any option; `distmatch generate --help` lists the kinds"
          : fmt::format("generate has no kind {}; `distmatch generate --help` lists them", quote(name)));
}

}  // namespace distmatch::cli
