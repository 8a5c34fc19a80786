// soak brute-force|mip FIRST COUNT: so many trials of the engine, on seeds from FIRST, with assertions on.
// The first failure is shrunk and written to soak-SEED.json.
#include <fmt/core.h>

#include <string>
#include <vector>

#include "base/assert.hpp"
#include "distmatch/io.hpp"
#include "support/trial.hpp"

namespace {

// Brute force would spend nearly all its time on the largest instances, so it takes only a sample of those.
constexpr double many_assignments = 10'000;
constexpr int one_large_in = 61;  // prime, as the seed's remainders also choose the shape

}  // namespace

int main(int argc, char** argv) {  // NOLINT(bugprone-exception-escape)
  using namespace distmatch;
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 3 || (arguments[0] != "brute-force" && arguments[0] != "mip")) {
    fmt::print(stderr, "usage: soak brute-force|mip FIRST COUNT\n");
    return 2;
  }
  assertions_on = true;
  const auto oracle = arguments[0] == "mip" ? test::Oracle::mip : test::Oracle::brute_force;
  const std::uint64_t first = std::stoull(arguments[1]);
  Instruments instruments;
  int compared = 0;
  int proven = 0;
  for (std::uint64_t seed = first; compared < std::stoi(arguments[2]); ++seed) {
    const auto run = [&](const InstanceData& data) {
      return test::run_trial(data, seed, oracle, instruments);
    };
    const InstanceData data = test::trial_instance(seed, oracle);
    if (oracle == test::Oracle::brute_force && seed % one_large_in != 0 &&
        test::most_assignments(data) > many_assignments)
      continue;
    const test::Trial trial = run(data);
    compared += trial.compared ? 1 : 0;
    proven += trial.proven ? 1 : 0;
    if (trial.fault.empty()) continue;
    fmt::print("seed {}, {} edges: {}\nleft out:", seed, data.edges.size(), trial.fault);
    for (const auto name : instruments.left_out) fmt::print(" {}", name);
    std::fflush(stdout);
    const InstanceData small =
        test::shrink(data, [&](const InstanceData& one) { return !run(one).fault.empty(); });
    const std::string path = fmt::format("soak-{}.json", seed);
    write_instance(path, Instance(small));
    fmt::print("\n{}, {} edges: {}\n", path, small.edges.size(), run(small).fault);
    return 1;
  }
  fmt::print("{}: {} cases agree, of which the engine proved {}\n", arguments[0], compared, proven);
  for (const auto& [name, did] : instruments.totals) {
    fmt::print("  {:<16}{:>10} tasks{:>9} improvements{:>9} proofs\n", name, did.tasks, did.improvements,
               did.proofs);
  }
}
