// The kinds of `generate` that show an order to be hard to choose.
#include "cli/generate.hpp"
#include "cli/output.hpp"
#include "formats/file.hpp"
#include "formats/graphs.hpp"
#include "formats/json/reductions.hpp"

namespace distmatch::cli {
namespace {

// What a reduction starts from, a file or a random draw, and where it goes.
class Reduction {
 public:
  Reduction(Flags& flags, std::string input, const std::string& help, int size)
      : flags_(flags), output_(flags, {"json"}), size_(size) {
    flags.positional(std::move(input), path_, help + "; without it, a random one", false);
    flags.heading("Random input");
    flags.option("--size", "N", size_, "Nodes in each set (default " + std::to_string(size) + ")");
    flags.option("--degree", "N", degree_, "Partners that each node draws (default 3)");
    flags.option("--seed", "N", seed_, "The same seed gives the same file (default 1)");
    flags.heading("Instance");
  }

  // Parses the flags, and returns `read(path)` or `draw(size, degree, seed)`.
  template <class Read, class Draw>
  auto input(Read read, Draw draw) {
    flags_.parse();
    if (!path_.empty() && (flags_.given("--size") || flags_.given("--degree") || flags_.given("--seed"))) {
      throw Error("--size, --degree and --seed draw a random input, so they cannot go with a file");
    }
    output_.prepare({path_});
    return path_.empty() ? draw(size_, degree_, seed_) : read(path_);
  }

  void write(InstanceData data) const { output_.write(render_instance(Instance(std::move(data)))); }

 private:
  Flags& flags_;
  Output output_;
  std::string path_;
  int size_;
  int degree_ = 3;
  std::uint64_t seed_ = 1;
};

class CoverReduction : public Reduction {
 public:
  explicit CoverReduction(Flags& flags)
      : Reduction(flags, "GRAPH", "A bipartite graph: the edges of an instance", 4) {}

  ordering::Bipartite graph() {
    const auto read = [](const std::string& path) {
      InstanceData data = read_instance(path).data;
      return naming(io::input_name(path), [&] { return Instance(std::move(data)).data(); });
    };
    return input(read, ordering::random_bipartite);
  }
};

}  // namespace

int generate_lemma_2(Flags& flags) {
  Reduction reduction(flags, "QUADRUPLES", R"(A file like {"quadruples": [["a", "b", "c", "d"]]})", 2);
  const auto read = [](const std::string& path) { return io::read_file(path, json::read_quadruples); };
  reduction.write(ordering::lemma_2(reduction.input(read, ordering::random_quadruples)));
  return exit_ok;
}

int generate_theorem_7(Flags& flags) {
  CoverReduction reduction(flags);
  reduction.write(ordering::theorem_7(reduction.graph()));
  return exit_ok;
}

int generate_theorem_8(Flags& flags) {
  CoverReduction reduction(flags);
  reduction.write(ordering::theorem_8(reduction.graph()));
  return exit_ok;
}

int generate_theorem_9(Flags& flags) {
  CoverReduction reduction(flags);
  std::vector<int> demands = {3};
  bool cyclic = false;
  const auto set_demands = [&](const std::string& text) {
    demands.clear();
    for (const std::string_view part : split_at(text, ","))
      parse_value(std::string(part), demands.emplace_back());
  };
  flags.custom("--demand", "N,...", set_demands, "2 or more; the slots take these in turn (default 3)");
  flags.toggle("--cyclic", cyclic, "Build on Theorem 8, not on Theorem 7");
  const ordering::Bipartite graph = reduction.graph();
  reduction.write(
      ordering::theorem_9(cyclic ? ordering::theorem_8(graph) : ordering::theorem_7(graph), demands));
  return exit_ok;
}

int generate_theorem_10(Flags& flags) {
  Reduction reduction(flags, "GRAPH", "A TSPLIB .hcp file", 12);
  int distance = 2;
  bool cyclic = false;
  flags.option("--distance", "D", distance, "2 or more (default 2)");
  flags.toggle("--cyclic", cyclic, "Ask for a Hamiltonian cycle, not a path");
  const auto read = [](const std::string& path) {
    return io::read_file(path, [](io::Source& source) { return io::read_hcp(source.rest()); });
  };
  ordering::Graph graph = reduction.input(read, ordering::random_graph);
  reduction.write(ordering::theorem_10(std::move(graph), distance, cyclic));
  return exit_ok;
}

}  // namespace distmatch::cli
