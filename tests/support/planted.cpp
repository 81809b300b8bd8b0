#include "support/planted.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "poinsot/convex_hull.hpp"

namespace poinsot::test {
namespace {

/// For each face, the least vertex of its shell.
std::vector<std::uint32_t> shell_labels(const Mesh& mesh) {
  std::vector<std::uint32_t> label(mesh.points.size());
  std::iota(label.begin(), label.end(), 0U);
  for (bool changed = true; changed;) {
    changed = false;
    for (const auto& [a, b, c] : mesh.triangles) {
      changed = changed || label[a] != label[b] || label[b] != label[c];
      label[a] = label[b] = label[c] = std::min({label[a], label[b], label[c]});
    }
  }
  return label;
}

/// Rotates a symmetric matrix to diagonal form, and returns the axes as rows.
template <class T>
Matrix<T> diagonalize(Matrix<T>& m) {
  Matrix<T> axes = Matrix<T>::identity();
  for (std::size_t step = 0; step < 18; ++step) {
    const std::size_t p = step % 3;
    const std::size_t q = (step + 1) % 3;
    const T angle = m[p][q] == 0 ? 0 : std::atan(2 * m[p][q] / (m[p][p] - m[q][q])) / 2;
    Matrix<T> turn = Matrix<T>::identity();
    turn[p][p] = turn[q][q] = std::cos(angle);
    turn[p][q] = std::sin(angle);
    turn[q][p] = -turn[p][q];
    m = turn * m * transposed(turn);
    axes = turn * axes;
  }
  return axes;
}

template <class T>
Claim compute(const PlantedProgram& program, const Mesh& given) {
  using enum Diagnosis;
  const auto makes = [&](Diagnosis mistake) {
    return std::count(program.mistakes.begin(), program.mistakes.end(), mistake) != 0;
  };
  const Mesh mesh = makes(convex_hull) ? poinsot::convex_hull(given) : given;
  std::vector<Vector<T>> points;
  for (const Vector<double>& p : mesh.points.nearest()) {
    points.push_back({static_cast<T>(p.x), static_cast<T>(p.y), static_cast<T>(p.z)});
  }
  const Vector<T> apex = program.sums_from_origin ? Vector<T>{} : points[0];
  Vector<T> mean;
  for (Vector<T>& point : points) {
    point = point - apex;
    mean = mean + point / static_cast<T>(points.size());
  }
  const std::vector<std::uint32_t> shell =
      makes(cavity_added) ? shell_labels(mesh) : std::vector<std::uint32_t>(points.size());
  std::vector<T> shell_volume(points.size());
  for (const auto& [a, b, c] : mesh.triangles) {
    shell_volume[shell[a]] += triple_product(points[a], points[b], points[c]);
  }

  // Four-point Gauss quadrature, which is exact for quadratics on a tetrahedron.
  const auto near = static_cast<T>((5 - std::sqrt(5.0)) / 20);
  T volume = 0;
  T skin = 0;
  Vector<T> first;
  Vector<T> skin_moment;
  Symmetric<T> second;
  for (const auto& [i, j, k] : mesh.triangles) {
    const Vector<T> sum = points[i] + points[j] + points[k];
    T part = triple_product(points[i], points[j], points[k]) / 6;
    part = makes(absolute_volumes) ? std::abs(part) : part;
    part *= (makes(cavity_added) && shell_volume[shell[i]] < 0) != makes(inside_out) ? -1 : 1;
    volume += part;
    for (const Vector<T>& corner : {Vector<T>{}, points[i], points[j], points[k]}) {
      const Vector<T> node = sum * near + corner * (1 - 4 * near);
      first = first + node * (part / 4);
      second = second + outer(node) * (part / 4);
    }
    const Vector<T> normal = cross(points[j] - points[i], points[k] - points[i]);
    skin += std::sqrt(dot(normal, normal));
    skin_moment = skin_moment + sum * (std::sqrt(dot(normal, normal)) / 3);
  }

  const Vector<T> centre = makes(vertex_mean)        ? mean
                           : makes(surface_centroid) ? skin_moment / skin
                                                     : first / volume;
  const Vector<T> pivot = makes(about_origin) ? -apex : centre;
  second = second - symmetrized_outer(pivot, first) + outer(pivot) * volume;
  const T sum = trace(second);
  Symmetric<T> tensor = makes(covariance) ? second : Symmetric<T>{sum, sum, sum} - second;
  if (makes(products_sign)) {
    tensor = {tensor.xx, tensor.yy, tensor.zz, -tensor.xy, -tensor.xz, -tensor.yz};
  }
  if (makes(swapped_products)) {
    std::swap(tensor.xy, tensor.xz);
  }
  tensor = tensor * (makes(scale) ? static_cast<T>(1.2) : 1) / (makes(unit_mass) ? volume : 1);
  Matrix<T> diagonal = tensor.matrix();
  const Matrix<T> axes = diagonalize(diagonal);

  const auto wide = [](const Vector<T>& v) { return Vector<double>{v.x, v.y, v.z}; };
  const auto wide_rows = [&](const Matrix<T>& m) {
    return Matrix<double>{wide(m.x), wide(m.y), wide(m.z)};
  };
  return Claim()
      .volume(volume)
      .centroid(wide(centre + apex))
      .inertia(wide_rows(tensor.matrix()))
      .principal_moments({diagonal.x.x, diagonal.y.y, diagonal.z.z})
      .principal_axes(wide_rows(makes(axes_transposed) ? transposed(axes) : axes));
}

}  // namespace

Claim PlantedProgram::operator()(const Mesh& mesh) const {
  return in_floats ? compute<float>(*this, mesh) : compute<double>(*this, mesh);
}

std::vector<Diagnosis> plantable_mistakes() {
  std::vector<Diagnosis> all;
  all.reserve(static_cast<std::size_t>(Diagnosis::normalization));
  // Those from `normalization` on are not mistakes about a mesh.
  for (int i = 0; i < static_cast<int>(Diagnosis::normalization); ++i) {
    all.push_back(static_cast<Diagnosis>(i));
  }
  return all;
}

std::string names_of(std::vector<Diagnosis> diagnoses) {
  std::sort(diagnoses.begin(), diagnoses.end());
  std::string names;
  for (const Diagnosis diagnosis : diagnoses) {
    names += (names.empty() ? "" : " ") + std::string(name(diagnosis));
  }
  return names;
}

}  // namespace poinsot::test
