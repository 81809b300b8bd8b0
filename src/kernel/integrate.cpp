#include "poinsot/integrate.hpp"

#include <map>
#include <utility>

#include "base/pairwise_sum.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "kernel/integer_sums.hpp"
#include "kernel/passes.hpp"

namespace poinsot {
namespace kernel {
namespace {

Moments<Rational> sum_wide_faces(const Points& points, const std::vector<Triangle>& faces,
                                 unsigned threads) {
  constexpr std::size_t grain = 64;
  std::vector<Moments<Rational>> parts((faces.size() + grain - 1) / grain);
  Progress progress("integrating", faces.size());
  parallel_ranges(faces.size(), grain, faces.size() <= 512 ? 1 : threads,
                  [&](std::size_t begin, std::size_t end, unsigned /*worker*/) {
                    std::map<Integer, IntegerSums<Integer>> by_denominator;
                    for (std::size_t k = begin; k < end; ++k) {
                      const WideFace face(points, faces[k]);
                      add_wide_face(face.corners, by_denominator[face.denominator]);
                    }
                    for (const auto& [common, sums] : by_denominator) {
                      const Rational unit = 1 / Rational(common);
                      parts[begin / grain] += to_moments(sums, Vector<Rational>{unit, unit, unit});
                    }
                    progress.advance(end - begin);
                  });
  return pairwise_sum(std::move(parts), threads);
}

Moments<Rational> sum_mesh(const Mesh& mesh, const KernelOptions& options) {
  const Loops& loops = loops_for(options);
  Moments<Rational> total;
  std::vector<MomentColumns> by_worker;
  const PassSteps steps{
      .begin =
          [&](const Window& /*window*/) {
            by_worker.assign(thread_count(options.threads), {});
            return true;
          },
      .run =
          [&](const Task& task, unsigned worker, std::vector<std::uint32_t>& misfits) {
            loops.moments(task, by_worker[worker], misfits);
          },
      .end =
          [&](const Window& window) {
            IntegerSums<Integer> sums;
            for (const MomentColumns& columns : by_worker) {
              for (std::size_t k = 0; k < sums.size(); ++k) {
                sums[k] += to_integer(columns[k]);
              }
            }
            total += to_moments(sums, window.units());
          }};
  const std::vector<Triangle> wide = run_passes(mesh, options.threads, steps);
  return total + sum_wide_faces(mesh.points, wide, options.threads);
}

}  // namespace
}  // namespace kernel

Moments<Rational> integrate(const ClosedMesh& body, const KernelOptions& options) {
  return kernel::sum_mesh(body.mesh(), options);
}

Moments<Rational> integrate(const ClosedMesh& body, Method method) {
  return sum_unvalidated(body.mesh(), method);
}

Moments<Rational> sum_unvalidated(const Mesh& mesh, const KernelOptions& options) {
  require_well_formed(mesh);
  return kernel::sum_mesh(mesh, options);
}

Moments<Rational> sum_unvalidated(const Mesh& mesh, Method method) {
  require_well_formed(mesh);
  Moments<Rational> total;
  Progress progress("integrating", mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    total += face_moments(method, mesh.points[a], mesh.points[b], mesh.points[c]);
    progress.advance();
  }
  return total;
}

}  // namespace poinsot
