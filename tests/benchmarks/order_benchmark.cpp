// Moments of order 10 on 10^4 faces: the recurrence beside Semechko's direct form, on one thread.

#include <benchmark/benchmark.h>

#include <cmath>
#include <numbers>

#include "poinsot/any_order.hpp"
#include "poinsot/formulas/recurrence.hpp"
#include "poinsot/formulas/semechko_general.hpp"

namespace poinsot::bench {
namespace {

constexpr int order = 10;
constexpr std::uint32_t rings = 100;
constexpr std::uint32_t ring_points = 50;
/// Over rationals the direct form would take many minutes, so it gets one face in so many.
constexpr std::size_t sample_step = 200;

/// A torus whose coordinates are floats, as an STL file's are.
Mesh float_torus() {
  const auto at = [](std::uint32_t i, std::uint32_t j) {
    return i % rings * ring_points + j % ring_points;
  };
  Mesh mesh;
  for (std::uint32_t i = 0; i < rings; ++i) {
    for (std::uint32_t j = 0; j < ring_points; ++j) {
      const double u = 2 * std::numbers::pi * (i + 0.37) / rings;
      const double v = 2 * std::numbers::pi * (j + 0.21) / ring_points;
      const double radius = 3 + std::cos(v);
      mesh.points.push_back(
          Vector<double>{radius * std::cos(u), radius * std::sin(u), std::sin(v)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return rounded(std::move(mesh), Precision::float32);
}

/// The rate, `items_per_second`, is in faces.
template <class Sum, class Corners>
void sum_faces(benchmark::State& state, const Mesh& mesh, const Corners& points, std::size_t step) {
  for ([[maybe_unused]] const auto round : state) {
    Sum sum(order);
    for (std::size_t face = 0; face < mesh.triangles.size(); face += step) {
      const auto [a, b, c] = mesh.triangles[face];
      sum.add_face(points[a], points[b], points[c]);
    }
    benchmark::DoNotOptimize(sum.moments());
  }
  state.SetItemsProcessed(state.iterations() *
                          static_cast<std::int64_t>(mesh.triangles.size() / step));
}

template <class Sum>
void in_doubles(benchmark::State& state) {
  const Mesh mesh = float_torus();
  sum_faces<Sum>(state, mesh, mesh.points.nearest(), 1);
}

template <class Sum>
void sampled_in_rationals(benchmark::State& state) {
  const Mesh mesh = float_torus();
  sum_faces<Sum>(state, mesh, mesh.points, sample_step);
}

void as_order_does_it(benchmark::State& state, Tier tier) {
  const Mesh mesh = float_torus();
  for ([[maybe_unused]] const auto round : state) {
    benchmark::DoNotOptimize(higher_moments_unvalidated(mesh, order, {.threads = 1, .tier = tier}));
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(mesh.triangles.size()));
}

BENCHMARK(in_doubles<SemechkoSum<double>>)->Name("double/direct");
BENCHMARK(in_doubles<RecurrenceSum<double>>)->Name("double/recurrence");
BENCHMARK(sampled_in_rationals<SemechkoSum<Rational>>)->Name("rational/direct");
BENCHMARK(sampled_in_rationals<RecurrenceSum<Rational>>)->Name("rational/recurrence");

}  // namespace
}  // namespace poinsot::bench

int main(int argc, char** argv) {
  using namespace poinsot;
  benchmark::Initialize(&argc, argv);
  for (const Tier tier : available_tiers()) {
    if (tier != Tier::avx512_ifma) {  // which has the same loop as avx512
      benchmark::RegisterBenchmark(("exact/" + std::string(name(tier))).c_str(),
                                   bench::as_order_does_it, tier);
    }
  }
  benchmark::RunSpecifiedBenchmarks();
}
