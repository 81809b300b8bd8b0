#pragma once

// The targets that Highway compiles: one for each Tier. Include this before Highway's headers.

#define HWY_COMPILE_ALL_ATTAINABLE
#define HWY_DISABLE_PCLMUL_AES
#define HWY_DISABLED_TARGETS \
  (HWY_SSSE3 | HWY_SSE4 | HWY_AVX3_DL | HWY_SVE | HWY_SVE2 | HWY_SVE_256 | HWY_SVE2_128)

#ifdef __aarch64__
// NEON is always there. Highway's dispatch would also ask for AES, which some boards lack, and GCC
// does not give that attribute to the constructors that it writes itself.
#include <hwy/detect_targets.h>
#undef HWY_HAVE_RUNTIME_DISPATCH
#define HWY_HAVE_RUNTIME_DISPATCH 0
#endif
