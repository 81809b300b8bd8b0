#include "base/parallel.hpp"

#include <gtest/gtest.h>
#include <mpfr.h>

#include <atomic>
#include <latch>

namespace poinsot::test {
namespace {

/// Counts the blocks that GMP and MPFR take and give back while it lives.
class BlockCount {
 public:
  BlockCount() {
    mp_get_memory_functions(&allocate, &reallocate, &release);
    mp_set_memory_functions(
        [](std::size_t size) {
          ++taken;
          return allocate(size);
        },
        reallocate,
        [](void* block, std::size_t size) {
          ++given_back;
          release(block, size);
        });
  }
  ~BlockCount() { mp_set_memory_functions(allocate, reallocate, release); }
  BlockCount(const BlockCount&) = delete;
  BlockCount& operator=(const BlockCount&) = delete;

  static inline std::atomic<int> taken;
  static inline std::atomic<int> given_back;

 private:
  static inline void* (*allocate)(std::size_t);
  static inline void* (*reallocate)(void*, std::size_t, std::size_t);
  static inline void (*release)(void*, std::size_t);
};

TEST(Workers, LeaveNoCacheOfMpfrBehind) {
  const BlockCount count;
  std::latch both_started(2);
  parallel_for(2, 2, [&](std::size_t /*task*/, unsigned worker) {
    both_started.arrive_and_wait();
    if (worker != 0) {
      mpfr_t value;
      mpfr_init2(value, 200);
      mpfr_const_pi(value, MPFR_RNDN);
      mpfr_clear(value);
    }
  });
  EXPECT_GT(BlockCount::taken, 1);
  EXPECT_EQ(BlockCount::given_back, BlockCount::taken);
}

}  // namespace
}  // namespace poinsot::test
