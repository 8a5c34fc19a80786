#include "platform/clock.hpp"

#include <charconv>
#include <chrono>
#include <cstdlib>
#include <cstring>

#include "distmatch/error.hpp"

namespace distmatch::platform {

std::int64_t time_stamp() {
  constexpr std::int64_t end_of_year_9999 = 253'402'300'799;
  const char* const text =
      std::getenv("SOURCE_DATE_EPOCH");  // NOLINT(concurrency-mt-unsafe): nothing sets it.
  if (text == nullptr || *text == '\0')
    return std::chrono::floor<std::chrono::seconds>(std::chrono::system_clock::now().time_since_epoch())
        .count();
  std::int64_t seconds = -1;
  const char* const end = std::from_chars(text, text + std::strlen(text), seconds).ptr;
  if (*end != '\0' || seconds < 0 || seconds > end_of_year_9999)
    throw Error("SOURCE_DATE_EPOCH: must be a whole number of seconds from 1970, such as 1800000000");
  return seconds;
}

}  // namespace distmatch::platform
