// The 64-bit FNV-1a hash of Fowler, Noll and Vo. Unlike std::hash it is the same on every platform and in
// every release, so it may be written into files. It is no defence against forgery. One pass over the bytes.
#pragma once

#include <cstdint>
#include <string_view>

namespace distmatch {

// To hash several texts as one, pass the hash of those before.
constexpr std::uint64_t fnv1a(std::string_view bytes, std::uint64_t hash = 0xcbf29ce484222325) {
  constexpr std::uint64_t prime = 0x100000001b3;
  for (const char byte : bytes) hash = (hash ^ static_cast<unsigned char>(byte)) * prime;
  return hash;
}

}  // namespace distmatch
