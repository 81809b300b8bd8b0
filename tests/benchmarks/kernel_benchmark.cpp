// The exact kernel beside plain doubles and the rational template, on 10^6 triangles.

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <cmath>
#include <map>
#include <numbers>

#include "benchmarks/plain_loop.hpp"
#include "poinsot/area.hpp"

namespace poinsot::bench {
namespace {

using Coordinates = std::vector<Vector<double>>;

constexpr std::uint32_t rings = 1000;
constexpr std::uint32_t ring_points = 500;

/// A bumpy torus around the origin, so that coordinates come close to zero and the sums are wide.
Coordinates torus_points() {
  Coordinates points;
  for (std::uint32_t i = 0; i < rings; ++i) {
    for (std::uint32_t j = 0; j < ring_points; ++j) {
      const double u = 2 * std::numbers::pi * (i + 0.37) / rings;
      const double v = 2 * std::numbers::pi * (j + 0.21) / ring_points;
      const double tube = 1 + 0.1 * std::sin(5 * u) * std::cos(3 * v);
      const double radius = 3 + tube * std::cos(v);
      points.push_back({radius * std::cos(u), radius * std::sin(u), tube * std::sin(v)});
    }
  }
  return points;
}

ClosedMesh torus(Points points) {
  Mesh mesh{.points = std::move(points)};
  const auto at = [](std::uint32_t i, std::uint32_t j) {
    return i % rings * ring_points + j % ring_points;
  };
  for (std::uint32_t i = 0; i < rings; ++i) {
    for (std::uint32_t j = 0; j < ring_points; ++j) {
      mesh.triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return validate(std::move(mesh), {.checks = Checks::topology}).closed();
}

/// What a CAD export holds in place of zero, in every hundredth point; or one 1e-200.
Coordinates with_fault(Coordinates points, std::string_view fault) {
  for (std::size_t k = 50; fault == "noise" && k < points.size(); k += 100) {
    points[k].z = 1e-17 * points[k].x;
  }
  points[12345].z = fault == "outlier" ? 1e-200 : points[12345].z;
  return points;
}

const ClosedMesh& subject(const std::string& kind, const std::string& fault) {
  static std::map<std::string, ClosedMesh> made;
  if (!made.contains(kind + fault)) {
    Points points;
    for (Vector<double> point : with_fault(torus_points(), fault)) {
      for (std::size_t axis = 0; axis < 3 && kind == "float32"; ++axis) {
        const volatile auto narrow = static_cast<float>(point[axis]);
        point[axis] = point[axis] == 1e-200 ? point[axis] : narrow;
      }
      const auto spelled = [](double x) { return fmt::format("{:.17g}", x); };
      if (kind == "decimal") {
        points.push_back_text({spelled(point.x), spelled(point.y), spelled(point.z)});
      } else {
        points.push_back(point);
      }
    }
    made.emplace(kind + fault, torus(std::move(points)));
  }
  return made.at(kind + fault);
}

using Work = std::function<void(const ClosedMesh&)>;

benchmark::internal::Benchmark* add(const std::string& name, const std::string& kind,
                                    const std::string& fault, const Work& work) {
  const auto run = [=](benchmark::State& state) {
    const ClosedMesh& body = subject(kind, fault);
    for ([[maybe_unused]] const auto step : state) {
      work(body);
    }
  };
  return benchmark::RegisterBenchmark((kind + "/" + name).c_str(), run)
      ->Unit(benchmark::kMillisecond)
      ->UseRealTime();
}

void add_tier(const std::string& kind, Tier tier) {
  const auto add_here = [&](std::string_view row, const std::string& fault, const Work& work) {
    add(fmt::format("{}/{}", name(tier), row), kind, fault, work);
  };
  const auto exact = [tier](unsigned threads) -> Work {
    return [=](const ClosedMesh& body) { integrate(body, {tier, threads}); };
  };
  add_here("plain", "", [tier](const ClosedMesh& body) {
    benchmark::DoNotOptimize(plain_vector_sums(body.mesh(), tier));
  });
  add_here("plain-scalar", "", [tier](const ClosedMesh& body) {
    benchmark::DoNotOptimize(plain_scalar_sums(body.mesh(), tier));
  });
  add_here("exact", "", exact(1));
  add_here("noise", "noise", exact(1));
  add_here("outlier", "outlier", exact(1));
  add_here("two-threads", "", exact(2));
  add_here("area", "", [tier](const ClosedMesh& body) {
    certify(surface_area(body, {1, 1, 1}, {tier, 1}));
  });
}

/// A baseline that computed something else would make every ratio meaningless.
bool plain_loops_are_right() {
  const ClosedMesh& body = subject("float32", "");
  const double truth = 120 * nearest_double(integrate(body).second.yy);
  const std::vector<Tier> tiers = available_tiers();
  return std::all_of(tiers.begin(), tiers.end(), [&](Tier tier) {
    return std::abs(plain_vector_sums(body.mesh(), tier)[5] / truth - 1) < 1e-9 &&
           std::abs(plain_scalar_sums(body.mesh(), tier)[5] / truth - 1) < 1e-9;
  });
}

}  // namespace
}  // namespace poinsot::bench

int main(int argc, char** argv) {
  using namespace poinsot;
  benchmark::Initialize(&argc, argv);
  if (!bench::plain_loops_are_right()) {
    fmt::print(stderr, "error: a plain loop disagrees with the exact kernel\n");
    return 1;
  }
  for (const char* kind : {"float32", "float64", "decimal"}) {
    for (const Tier tier : available_tiers()) {
      bench::add_tier(kind, tier);
    }
  }
  bench::add("rational", "float32", "",
             [](const ClosedMesh& body) { integrate(body, Method::divergence); })
      ->Iterations(1)
      ->Repetitions(1);
  benchmark::RunSpecifiedBenchmarks();
}
