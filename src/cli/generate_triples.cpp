// The kinds of `generate` that start from a 3-dimensional matching problem.
#include "base/vectors.hpp"
#include "cli/generate.hpp"
#include "cli/output.hpp"
#include "distmatch/solve.hpp"
#include "formats/file.hpp"
#include "formats/json/reductions.hpp"
#include "generate/triples.hpp"

namespace distmatch::cli {
namespace {

struct RandomTriples {
  explicit RandomTriples(Flags& flags) {
    flags.heading("Random triples");
    flags.option("--size", "N", size, "Elements in each of the three sets (default 6)");
    flags.option("--seed", "N", seed, "The same seed gives the same triples (default 1)");
  }

  [[nodiscard]] std::vector<paper::Triple> draw() const { return paper::random_two_regular(size, seed); }

  int size = 6;
  std::uint64_t seed = 1;
};

std::vector<paper::Triple> mapped_back(const std::vector<paper::Triple>& triples, const Instance& reduced,
                                       const std::string& result_path) {
  const Result result{.assignments = read_result(result_path, reduced).assignments};
  if (const auto faults = check(reduced, result); !faults.empty()) {
    throw Error(io::input_name(result_path) + ": is not a valid result of the reduction: " + faults.front());
  }
  return mapped(paper::chosen_triples(triples, reduced, result.assignments),
                [&](int i) { return triples[i]; });
}

// `as_double_matching` writes the step before `reduce`.
void reduce_triples(Flags& flags, InstanceData (*reduce)(const std::vector<paper::Triple>&),
                    bool as_double_matching = false) {
  std::string path;
  std::string result_path;
  flags.positional("TRIPLES", path, "A file like that of `generate triples`; without it, random ones", false);
  flags.option("--map-back", "RESULT", result_path, "Write the disjoint triples that this result stands for");
  Output output(flags, {"json"});
  RandomTriples random(flags);
  flags.parse();
  if (!path.empty() && (flags.given("--size") || flags.given("--seed"))) {
    throw Error("--size and --seed draw random triples, so they cannot go with a file of triples");
  }
  output.prepare({path, result_path});

  const std::vector<paper::Triple> triples =
      path.empty() ? random.draw() : io::read_file(path, json::read_triples);
  if (as_double_matching && result_path.empty())
    return output.write(json::write_double_matching(paper::to_double_matching(triples)));
  const Instance reduced(reduce(triples));
  output.write(result_path.empty() ? render_instance(reduced)
                                   : json::write_triples(mapped_back(triples, reduced, result_path)));
}

}  // namespace

int generate_triples(Flags& flags) {
  Output output(flags, {"json"});
  RandomTriples random(flags);
  flags.parse();
  output.prepare();
  output.write(json::write_triples(random.draw()));
  return exit_ok;
}

int generate_theorem_3(Flags& flags) {
  reduce_triples(flags, paper::to_plain_matching, /*as_double_matching=*/true);
  return exit_ok;
}

int generate_theorem_4(Flags& flags) {
  reduce_triples(flags, paper::to_plain_matching);
  return exit_ok;
}

int generate_distance_2(Flags& flags) {
  reduce_triples(flags, paper::to_distance_two);
  return exit_ok;
}

}  // namespace distmatch::cli
