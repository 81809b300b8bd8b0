#include "python/small_bodies.hpp"

#include <algorithm>
#include <utility>

#include "base/entries.hpp"
#include "poinsot/serialize.hpp"
#include "report/body_writer.hpp"

namespace poinsot::python {

std::optional<SmallBody> SmallBody::measure(const Mesh& mesh, PropsOptions options) {
  // The whole report measures the mesh again, which up to here costs less than its rounding.
  constexpr std::size_t most_faces = 2000;
  if (mesh.triangles.size() > most_faces) {
    return std::nullopt;
  }
  options.report_numbers = false;
  Assessment result = assess(mesh, options);
  if (!result.body || !result.body->rational || result.body->weld || !result.validation ||
      !result.warnings.empty()) {
    return std::nullopt;
  }
  SmallBody small;
  small.body_ = std::move(*result.body);
  small.verdict_ = result.validation->verdict();
  return small;
}

std::vector<double> SmallBody::nearest(std::string_view key) const {
  std::vector<double> values;
  const auto add = [&](const Real& number) { values.push_back(certify(number, 1).nearest); };
  const auto add_rational = [&](const Rational& x) { values.push_back(nearest_double(x)); };
  const BodyValues<Rational>& exact = *body_.rational;
  if (key == "volume" || key == "density" || key == "mass") {
    add_rational(key == "volume" ? exact.moments.volume
                 : key == "mass" ? exact.mass
                                 : exact.density);
  } else if (key == "area" && body_.area) {
    add(*body_.area);
  } else if (key == "centroid") {
    for (std::size_t k = 0; k < 3; ++k) {
      add_rational(exact.centroid[k]);
    }
  } else if (key == "inertia") {
    const Symmetric<double> tensor =
        converted(exact.inertia, [](const Rational& x) { return nearest_double(x); });
    values = {tensor.xx, tensor.xy, tensor.xz, tensor.xy, tensor.yy,
              tensor.yz, tensor.xz, tensor.yz, tensor.zz};
  } else if (key == "principal_moments") {
    std::ranges::for_each(body_.principal.moments, add);
  } else if (key == "principal_axes") {
    for (const std::array<Real, 3>& axis : body_.principal.axes) {
      std::ranges::for_each(axis, add);
    }
  }
  return values;
}

std::string SmallBody::exact_json() const {
  Body rational = body_;
  rational.area.reset();
  rational.principal.moments.fill(to_real(0));
  rational.principal.axes.fill(rational.principal.moments);
  Report report;
  BodyWriter(rational).add_all(report);
  return to_json(report);
}

std::string SmallBody::moments() const { return format_moments(body_.rational->moments); }

}  // namespace poinsot::python
