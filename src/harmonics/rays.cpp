#include "harmonics/rays.hpp"

#include <numbers>

#include "poinsot/error.hpp"

namespace poinsot::harmonics {
namespace {

double colatitude_of(const Vector<double>& v) { return std::atan2(std::hypot(v.x, v.y), v.z); }
/// From pi to 3 pi.
double longitude_of(const Vector<double>& v) { return std::atan2(v.y, v.x) + 2 * std::numbers::pi; }

}  // namespace

double solid_angle(const Corners& face) {
  const auto& [a, b, c] = face;
  return 2 * std::atan2(dot(a, normal_of(face)),
                        length_of(a) * length_of(b) * length_of(c) + dot(a, b) * length_of(c) +
                            dot(b, c) * length_of(a) + dot(c, a) * length_of(b));
}

CentredMesh::CentredMesh(const Mesh& mesh, const Vector<Rational>& center)
    : exact(center == Vector<Rational>{} ? mesh : translated(mesh, -center)) {
  double largest = 0;
  for (const Vector<double>& point : exact.points.nearest()) {
    largest = std::max({largest, std::abs(point.x), std::abs(point.y), std::abs(point.z)});
  }
  if (!(largest > 1e-290 && largest < 1e290)) {
    throw Error("the mesh's coordinates are past the range of a double");
  }
  unit = std::ldexp(1.0, std::ilogb(largest));
  for (const Vector<double>& point : exact.points.nearest()) {
    points.push_back(point / unit);
  }
}

bool looks_away(const Corners& face, const Points& exact, const Triangle& triangle) {
  const auto& [a, b, c] = face;
  return triple_product(a, b, c) > 1e-12 * length_of(a) * length_of(b) * length_of(c) + 1e-280 ||
         triple_product(exact[triangle[0]], exact[triangle[1]], exact[triangle[2]]) > 0;
}

std::optional<Crossing> crossing(const Corners& face, const Vector<double>& ray) {
  const auto& [a, b, c] = face;
  const Vector<double> normal = normal_of(face);
  const double facing = dot(ray, normal);
  if (facing == 0) {
    return std::nullopt;
  }
  const Vector<double> parts{triple_product(ray, b, c - b), triple_product(ray, c, a - c),
                             triple_product(ray, a, b - a)};
  return Crossing{parts / facing, dot(a, normal) / facing, facing > 0};
}

// Twice the rings that the degree needs, so that the residual shows what the fit leaves out.
RayGrid::RayGrid(int degree) : around_(4 * static_cast<std::size_t>(std::max(degree + 1, 128))) {
  const std::size_t pairs = around_.size() / 4;
  layout_.rings = gauss_rings(pairs);
  for (std::size_t j = pairs; j-- > 0;) {
    const Ring north = layout_.rings[j];
    layout_.rings.push_back({-north.cosine, north.sine, north.weight});
  }
  for (std::size_t k = 0; k < around_.size(); ++k) {
    layout_.meridians.push_back({static_cast<double>(k) * step(), 1});
  }
}

double RayGrid::step() const { return 2 * std::numbers::pi / static_cast<double>(around_.size()); }

std::size_t RayGrid::ring_at(double theta) const {
  const std::vector<Ring>& rings = layout_.rings;
  const double cosine = std::cos(std::clamp(theta, 0.0, std::numbers::pi));
  const auto is_above = [&](const Ring& ring) { return ring.cosine > cosine; };
  return static_cast<std::size_t>(std::partition_point(rings.begin(), rings.end() - 1, is_above) -
                                  rings.begin());
}

Vector<double> RayGrid::operator[](std::size_t ray) const {
  const Ring& ring = layout_.rings[ray / around_.size()];
  return {ring.sine * around_[ray].re, ring.sine * around_[ray].im, ring.cosine};
}

std::size_t RayGrid::ray_near(const Vector<double>& direction) const {
  return ring_at(colatitude_of(direction)) * around_.size() +
         static_cast<std::size_t>(longitude_of(direction) / step()) % around_.size();
}

void RayGrid::for_each_near(const Corners& face,
                            const std::function<void(std::size_t)>& visit) const {
  // A cap that holds the face, unless it is wider than a hemisphere.
  Vector<double> middle;
  for (const Vector<double>& corner : face) {
    if (length_of(corner) == 0) {
      return;  // it is seen edge on
    }
    middle = middle + corner / length_of(corner);
  }
  double reach = 0;
  for (const Vector<double>& corner : face) {
    reach = std::max(reach, std::atan2(length_of(cross(middle, corner)), dot(middle, corner)));
  }
  reach = reach < 1.5 && length_of(middle) > 0.1 ? reach + 1e-7 : 4;
  const double theta = colatitude_of(middle);
  const bool holds_pole = theta <= reach || theta + reach >= std::numbers::pi;
  const double spread =
      holds_pole ? std::numbers::pi : std::asin(std::min(1.0, std::sin(reach) / std::sin(theta)));
  const double phi = longitude_of(middle);
  const auto first = static_cast<std::size_t>(std::max(0.0, (phi - spread) / step()));
  const std::size_t last =
      std::min(static_cast<std::size_t>((phi + spread) / step()) + 1, first + around_.size() - 1);
  for (std::size_t j = ring_at(theta - reach), end = ring_at(theta + reach); j <= end; ++j) {
    for (std::size_t k = first; k <= last; ++k) {
      visit(j * around_.size() + k % around_.size());
    }
  }
}

SphereSamples RayGrid::samples(const std::vector<std::vector<double>>& fields) const {
  SphereSamples result = layout_;
  const auto length = static_cast<std::ptrdiff_t>(around_.size());
  for (const std::vector<double>& field : fields) {
    auto& rings = result.fields.emplace_back();
    for (auto start = field.begin(); start != field.end(); start += length) {
      rings.emplace_back(start, start + length);
    }
  }
  return result;
}

}  // namespace poinsot::harmonics
