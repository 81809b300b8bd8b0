// Highway compiles this file once a tier.

#include "harmonics/lanes.hpp"

#include <algorithm>

#ifndef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "harmonics/lanes.cpp"
#endif

#include "kernel/tiers.hpp"

// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace poinsot::harmonics::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
constexpr hn::CappedTag<double, 8> tag;
constexpr std::size_t width = hn::MaxLanes(tag);
using Lane = hn::Vec<decltype(tag)>;

/// The recurrence on one vector of rings.
struct Chain {
  Lane square;
  Lane even;
  Lane odd = hn::Zero(tag);
  Lane sums[4] = {hn::Zero(tag), hn::Zero(tag), hn::Zero(tag), hn::Zero(tag)};
};

/// Adds `now` to the sums, and turns `before` into the next value.
HWY_INLINE void advance(Chain& chain, const LegendreStep& step, Lane now, Lane& before) {
  const Lane factor = hn::MulAdd(hn::Set(tag, step.slope), chain.square, hn::Set(tag, step.offset));
  before = hn::MulSub(factor, now, before);
#pragma GCC unroll 4
  for (std::size_t k = 0; k < 4; ++k) {
    chain.sums[k] = hn::MulAdd(now, hn::Set(tag, step.weights[k]), chain.sums[k]);
  }
}

void legendre_loop(const LegendreStep* steps, std::size_t count, const double* squares,
                   const double* seeds, std::size_t first, OrderSums& out) {
  // Two chains at once hide the latency of each.
  for (std::size_t at = 0; at < block_rings; at += 2 * width) {
    Chain a{hn::LoadU(tag, squares + at), hn::LoadU(tag, seeds + at)};
    Chain b{hn::LoadU(tag, squares + at + width), hn::LoadU(tag, seeds + at + width)};
    for (std::size_t k = at + 2 * width > first ? 0 : count; k < count; k += 2) {
      advance(a, steps[k], a.even, a.odd);
      advance(b, steps[k], b.even, b.odd);
      advance(a, steps[k + 1], a.odd, a.even);
      advance(b, steps[k + 1], b.odd, b.even);
    }
#pragma GCC unroll 4
    for (std::size_t k = 0; k < 4; ++k) {
      hn::StoreU(a.sums[k], tag, &out.sums[k][at]);
      hn::StoreU(b.sums[k], tag, &out.sums[k][at + width]);
    }
  }
}

void power_loop(const double* radii, const double* cosines, const double* sines, std::size_t count,
                std::array<PowerSums, 2>& out) {
  out = {};
  // Two passes, so that a lane keeps to one ring even if it is the only lane.
  for (std::size_t start = 0; start < 2 * width; start += width) {
    Lane sums[9];
    std::fill_n(sums, 9, hn::Zero(tag));
    for (std::size_t at = start; at < count; at += 2 * width) {
      const Lane r = hn::LoadU(tag, radii + at);
      const Lane c = hn::LoadU(tag, cosines + at);
      const Lane s = hn::LoadU(tag, sines + at);
      const Lane square = r * r;
      const Lane fourth = square * square;
      const Lane fifth = fourth * r;
      const Lane fifth_c = fifth * c;
      sums[0] = hn::MulAdd(square, r, sums[0]);
      sums[1] = sums[1] + fourth;
      sums[2] = hn::MulAdd(fourth, c, sums[2]);
      sums[3] = hn::MulAdd(fourth, s, sums[3]);
      sums[4] = sums[4] + fifth;
      sums[5] = sums[5] + fifth_c;
      sums[6] = hn::MulAdd(fifth, s, sums[6]);
      sums[7] = hn::MulAdd(fifth_c, c, sums[7]);
      sums[8] = hn::MulAdd(fifth_c, s, sums[8]);
    }
    std::array<std::array<double, width>, 9> stored;
#pragma GCC unroll 9
    for (std::size_t k = 0; k < 9; ++k) {
      hn::StoreU(sums[k], tag, stored[k].data());
    }
    for (std::size_t lane = 0; lane < width; ++lane) {
      for (std::size_t k = 0; k < 9; ++k) {
        out[(start + lane) % 2][k] += stored[k][lane];
      }
    }
  }
}

constexpr HarmonicLoops loops{&legendre_loop, &power_loop};

}  // namespace poinsot::harmonics::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace poinsot::harmonics {

const HarmonicLoops& harmonic_loops(Tier tier) {
  const HarmonicLoops* chosen = nullptr;
  switch (tier) {
    case Tier::portable: chosen = HWY_CHOOSE_FALLBACK(loops); break;
    case Tier::neon: chosen = HWY_CHOOSE_NEON(loops); break;
    case Tier::avx2: chosen = HWY_CHOOSE_AVX2(loops); break;
    default: chosen = HWY_CHOOSE_AVX3(loops); break;  // every tier of AVX-512
  }
  return *chosen;
}

}  // namespace poinsot::harmonics
#endif
