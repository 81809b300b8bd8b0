#include "poinsot/integrate.hpp"

#include <algorithm>
#include <functional>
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

/// Takes the biases of word_capacity.hpp out of the sums.
IntegerSums<Integer> without_biases(const BiasedSums& biased) {
  const Integer determinant_bias = Integer(words::determinant_bias) << 3 * words::bias_exponent;
  IntegerSums<Integer> sums;
  for (std::size_t k = 0; k < sums.size(); ++k) {
    sums[k] = to_integer(biased.products[k], words::bits) -
              determinant_bias * to_integer(biased.factors[k], words::bits);
  }
  const Integer shift = sums[0] * (3 * words::bias);
  for (std::size_t axis = 0; axis < 3; ++axis) {
    sums[1 + axis] -= shift;
  }
  for (std::size_t entry = 0; entry < 6; ++entry) {
    sums[4 + entry] -=
        (sums[1 + entry_rows[entry]] + sums[1 + entry_columns[entry]] + shift) * (4 * words::bias);
  }
  return sums;
}

Moments<Rational> sum_mesh(const Mesh& mesh, const KernelOptions& options) {
  return sum_moments(mesh.points, mesh.triangles, loops_for(options), options.threads);
}

}  // namespace

Moments<Rational> sum_moments(const Points& points, std::span<const Triangle> faces,
                              const Loops& loops, unsigned threads) {
  Moments<Rational> total;
  std::vector<MomentColumns> plain;
  std::vector<BiasedSums> biased;
  const auto begin = [&](const Window& window, unsigned workers) {
    const bool is_biased = loops.biased_moments != nullptr && window.limbs <= words::most_limbs;
    plain.assign(is_biased ? 0 : workers, {});
    biased.assign(is_biased ? workers : 0, {});
    return true;
  };
  const auto run = [&](const Task& task, unsigned worker, std::vector<std::uint32_t>& misfits) {
    plain.empty() ? loops.biased_moments(task, biased[worker], misfits)
                  : loops.moments(task, plain[worker], misfits);
  };
  const auto end = [&](const Window& window) {
    IntegerSums<Integer> sums;
    for (const MomentColumns& columns : plain) {
      for (std::size_t k = 0; k < sums.size(); ++k) {
        sums[k] += to_integer(columns[k]);
      }
    }
    for (const BiasedSums& part : biased) {
      std::ranges::transform(sums, without_biases(part), sums.begin(), std::plus<Integer>());
    }
    total += to_moments(sums, window.units());
  };
  if (const std::vector<Triangle> wide = run_passes(points, faces, threads, {begin, run, end});
      !wide.empty()) {
    total += sum_wide_faces(points, wide, threads);
  }
  return total;
}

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
