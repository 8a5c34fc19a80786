#include "platform/command/memory.hpp"

#include <cstdint>
#include <cstdlib>
#include <new>

#if defined(__GLIBC__) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
#include <malloc.h>
#include <sys/mman.h>

namespace {

constexpr std::size_t huge_page = 2 << 20;

}  // namespace

// Large arrays ask for huge pages, as faults on small ones take a fifth of a large run.
// NOLINTBEGIN(*-no-malloc, *-owning-memory): this is the allocator
[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const block = std::malloc(size);
  if (block == nullptr) throw std::bad_alloc();
  if (size < 2 * huge_page) return block;
  const std::size_t skipped = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(static_cast<char*>(block) + skipped, (size - skipped) / huge_page * huge_page, MADV_HUGEPAGE);
  return block;
}

[[gnu::noinline]] void operator delete(void* block) noexcept { std::free(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
// NOLINTEND(*-no-malloc, *-owning-memory)

// Left to itself, glibc keeps freed arrays in each thread's heap, which doubles the peak on large instances.
void distmatch::platform::tune_allocator() {
  mallopt(M_MMAP_THRESHOLD, huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * huge_page);
}
#else
void distmatch::platform::tune_allocator() {}
#endif
