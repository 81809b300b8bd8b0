#include <algorithm>

#include "kernel/passes.hpp"
#include "poinsot/tetrahedra.hpp"

namespace poinsot {

std::vector<Moments<Rational>> region_moments(const Tetrahedralization& mesh,
                                              const KernelOptions& options) {
  // A tetrahedron's signed moments are the sum over its four faces, which are listed in batches.
  constexpr std::size_t batch = std::size_t{1} << 16U;
  const kernel::Loops& loops = kernel::loops_for(options);
  std::vector<Moments<Rational>> moments;
  moments.reserve(mesh.tetrahedra.size());
  std::vector<Triangle> faces;
  for (const std::vector<Tetrahedron>& region : mesh.tetrahedra) {
    Moments<Rational>& sum = moments.emplace_back();
    for (std::size_t begin = 0; begin < region.size(); begin += batch) {
      faces.resize(4 * std::min(batch, region.size() - begin));
      for (std::size_t at = 0; at < faces.size(); at += 4) {
        const auto [a, b, c, d] = region[begin + at / 4];
        faces[at] = {b, c, d};
        faces[at + 1] = {a, d, c};
        faces[at + 2] = {a, b, d};
        faces[at + 3] = {a, c, b};
      }
      sum += kernel::sum_moments(mesh.points, faces, loops, options.threads);
    }
  }
  return moments;
}

}  // namespace poinsot
