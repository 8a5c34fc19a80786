// What the toolchain's libraries lack.
#include <lemon/core.h>

#include <cstdlib>
#include <new>

// The tag that marks a WebAssembly exception as one of C++.
asm(".globl __cpp_exception\n.tagtype __cpp_exception i32\n__cpp_exception:");

// The runtime's own aborts where memory runs out.
void* operator new(std::size_t size) {
  if (void* block = std::malloc(size == 0 ? 1 : size)) return block;
  throw std::bad_alloc();
}

// All that we use of LEMON's compiled part.
const lemon::Invalid lemon::INVALID = lemon::Invalid();
