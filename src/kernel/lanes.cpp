// Compiles the loops once a tier, and says which tiers this processor can run.

#include "kernel/lanes.hpp"

#ifndef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "kernel/lanes.cpp"
#endif

#include "kernel/tiers.hpp"

// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "kernel/area_loop-inl.hpp"
#include "kernel/moment_loop-inl.hpp"
#include "kernel/root_loop-inl.hpp"
#include "kernel/series_loop-inl.hpp"
#include "kernel/word_loop-inl.hpp"

namespace poinsot::kernel::HWY_NAMESPACE {
constexpr Loops loops{&moment_loop<1>, &area_loop<1>, &series_loop, &root_loop};
#if HWY_TARGET & (HWY_AVX3 | HWY_EMU128 | HWY_SCALAR)
constexpr Loops ifma_loops{loops.moments, loops.area, loops.series, loops.roots, &word_loop};
#endif
}  // namespace poinsot::kernel::HWY_NAMESPACE

#if HWY_ONCE
namespace poinsot::kernel {

const Loops* portable_loops() { return HWY_CHOOSE_FALLBACK(loops); }

const Loops* emulated_ifma_loops() { return HWY_CHOOSE_FALLBACK(ifma_loops); }

// Every 64-bit ARM processor has NEON.
const Loops* neon_loops() { return HWY_CHOOSE_NEON(loops); }

#if HWY_ARCH_X86
// The features that Highway lets the compiler use on each tier.
const Loops* avx2_loops() {
  const bool usable = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") &&
                      __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2");
  return usable ? HWY_CHOOSE_AVX2(loops) : nullptr;
}

const Loops* avx512_loops() {
  const bool usable = avx2_loops() != nullptr && __builtin_cpu_supports("avx512f") &&
                      __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
                      __builtin_cpu_supports("avx512bw");
  return usable ? HWY_CHOOSE_AVX3(loops) : nullptr;
}

const Loops* avx512_ifma_loops() {
  const bool usable = avx512_loops() != nullptr && __builtin_cpu_supports("avx512ifma");
  return usable ? HWY_CHOOSE_AVX3(ifma_loops) : nullptr;
}
#else
const Loops* avx2_loops() { return nullptr; }
const Loops* avx512_loops() { return nullptr; }
const Loops* avx512_ifma_loops() { return nullptr; }
#endif

}  // namespace poinsot::kernel
#endif
