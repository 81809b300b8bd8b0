#include "benchmarks/plain_loop.hpp"

#ifndef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmarks/plain_loop.cpp"
#endif

#include "kernel/tiers.hpp"

// clang-format off
#include <hwy/foreach_target.h>
#include <hwy/highway.h>
// clang-format on

#include "kernel/gather-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

template <class V>
HWY_INLINE void add_plain_face(const V* a, const V* b, const V* c, V* sums) {
  const V x = hn::NegMulAdd(b[2], c[1], b[1] * c[2]);
  const V y = hn::NegMulAdd(b[0], c[2], b[2] * c[0]);
  const V z = hn::NegMulAdd(b[1], c[0], b[0] * c[1]);
  const V determinant = hn::MulAdd(a[0], x, hn::MulAdd(a[1], y, a[2] * z));
  sums[0] = sums[0] + determinant;
  const V u[3] = {a[0] + b[0], a[1] + b[1], a[2] + b[2]};
  const V v[3] = {b[0] + c[0], b[1] + c[1], b[2] + c[2]};
  const V w[3] = {c[0] + a[0], c[1] + a[1], c[2] + a[2]};
  POINSOT_UNROLLED for (int i = 0; i < 3; ++i) {
    sums[1 + i] = hn::MulAdd(determinant, u[i] + c[i], sums[1 + i]);
    POINSOT_UNROLLED for (int j = i; j < 3; ++j) {
      V& sum = sums[i == j ? 4 + i : 6 + i + j];
      sum =
          hn::MulAdd(determinant, hn::MulAdd(u[i], u[j], hn::MulAdd(v[i], v[j], w[i] * w[j])), sum);
    }
  }
}

/// The count of faces must be a multiple of the lanes.
template <class Tag>
std::array<double, 10> plain_sums(const Mesh& mesh) {
  constexpr std::size_t step = hn::MaxLanes(Tag());
  const double* const table = &mesh.points.nearest().front().x;
  hn::Vec<Tag> sums[10];
  std::fill_n(sums, 10, hn::Zero(Tag()));
  const Triangle* const end = mesh.triangles.data() + mesh.triangles.size();
  for (const Triangle* faces = mesh.triangles.data(); faces < end; faces += step) {
    hn::Vec<Tag> corners[3][3];
    POINSOT_UNROLLED for (int corner = 0; corner < 3; ++corner) {
      const auto point = [&](std::size_t lane) {
        return table + std::size_t{3} * faces[lane][corner];
      };
      gather_triples(Tag(), point, corners[corner]);
    }
    add_plain_face(corners[0], corners[1], corners[2], sums);
  }
  std::array<double, 10> totals{};
  POINSOT_UNROLLED for (int k = 0; k < 10; ++k) {
    totals[k] = hn::GetLane(hn::SumOfLanes(Tag(), sums[k]));
  }
  return totals;
}

constexpr std::array plain_loops{&plain_sums<hn::ScalableTag<double>>,
                                 &plain_sums<hn::CappedTag<double, 1>>};

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace poinsot::kernel {

const auto& plain_loops_of(Tier tier) {
  const std::array<decltype(HWY_CHOOSE_FALLBACK(plain_loops)), 5> tiers{
      HWY_CHOOSE_FALLBACK(plain_loops), HWY_CHOOSE_NEON(plain_loops), HWY_CHOOSE_AVX2(plain_loops),
      HWY_CHOOSE_AVX3(plain_loops), HWY_CHOOSE_AVX3(plain_loops)};
  return *tiers.at(static_cast<std::size_t>(tier));
}

}  // namespace poinsot::kernel

namespace poinsot::bench {

std::array<double, 10> plain_vector_sums(const Mesh& mesh, Tier tier) {
  return kernel::plain_loops_of(tier)[0](mesh);
}

std::array<double, 10> plain_scalar_sums(const Mesh& mesh, Tier tier) {
  return kernel::plain_loops_of(tier)[1](mesh);
}

}  // namespace poinsot::bench
#endif
