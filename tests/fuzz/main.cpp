// libFuzzer's entry. DISTMATCH_FUZZ names the target; scripts/fuzz builds and runs this.
#include <cstdint>
#include <cstdlib>

#include "fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming)
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const name = std::getenv("DISTMATCH_FUZZ");
  static const auto target = distmatch::fuzz::targets.at(name != nullptr ? name : "csv");
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
