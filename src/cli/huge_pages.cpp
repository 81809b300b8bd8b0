// The program's own `new`. A large mesh fills hundreds of megabytes once, and taking them from the
// system in small pages costs a fifth of the run. The library leaves this choice to its host.

#include <sys/mman.h>

#include <cstdint>
#include <cstdlib>
#include <new>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

constexpr std::size_t huge_page = std::size_t{1} << 21;

#ifdef __GLIBC__
/// Large blocks go back to the system when freed, or each thread would keep its own peak.
[[gnu::constructor]] void release_large_blocks() {
  mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 4 * huge_page);
}
#endif

}  // namespace

void* operator new(std::size_t size) {
  void* const block = std::malloc(size == 0 ? 1 : size);
  if (block == nullptr) {
    throw std::bad_alloc();
  }
#ifdef MADV_HUGEPAGE
  if (size >= 2 * huge_page) {
    const std::size_t lead = -reinterpret_cast<std::uintptr_t>(block) % huge_page;
    // Only advice, so a refusal changes nothing.
    madvise(static_cast<char*>(block) + lead, (size - lead) / huge_page * huge_page, MADV_HUGEPAGE);
  }
#endif
  return block;
}

void operator delete(void* block) noexcept { std::free(block); }
void operator delete(void* block, std::size_t /*size*/) noexcept { std::free(block); }
