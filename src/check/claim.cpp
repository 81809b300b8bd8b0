#include "poinsot/claim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "base/enumerators.hpp"
#include "base/placement.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

Claim::Components exact_components(std::span<const double> values) {
  Claim::Components exact(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (std::isfinite(values[i])) {
      exact[i] = Rational(values[i]);
    }
  }
  return exact;
}

}  // namespace

std::string_view name(Quantity quantity) {
  switch (quantity) {
    case Quantity::volume: return "volume";
    case Quantity::mass: return "mass";
    case Quantity::centroid: return "centroid";
    case Quantity::inertia: return "inertia";
    case Quantity::area: return "area";
    case Quantity::principal_moments: return "principal_moments";
    case Quantity::principal_axes: return "principal_axes";
  }
  unknown_enumerator();
}

std::size_t component_count(Quantity quantity) {
  switch (quantity) {
    case Quantity::volume:
    case Quantity::mass:
    case Quantity::area: return 1;
    case Quantity::centroid:
    case Quantity::principal_moments: return 3;
    case Quantity::inertia:
    case Quantity::principal_axes: return 9;
  }
  unknown_enumerator();
}

Claim& Claim::set(Quantity quantity, Components components) {
  if (components.size() != component_count(quantity)) {
    throw Error(fmt::format("{} takes {}, not {}", name(quantity),
                            counted(component_count(quantity), "number"), components.size()));
  }
  quantities[quantity] = std::move(components);
  with_nan.erase(quantity);
  if (quantity == Quantity::principal_axes) {
    quaternion.clear();
  }
  return *this;
}

Claim& Claim::set(Quantity quantity, std::span<const double> components) {
  set(quantity, exact_components(components));
  if (std::any_of(components.begin(), components.end(), [](double x) { return std::isnan(x); })) {
    with_nan.insert(quantity);
  }
  return *this;
}

Claim& Claim::volume(double value) { return set(Quantity::volume, std::span(&value, 1)); }
Claim& Claim::mass(double value) { return set(Quantity::mass, std::span(&value, 1)); }
Claim& Claim::area(double value) { return set(Quantity::area, std::span(&value, 1)); }
Claim& Claim::centroid(const Vector<double>& point) {
  return set(Quantity::centroid, entries(point));
}
Claim& Claim::inertia(const Matrix<double>& tensor) {
  return set(Quantity::inertia, entries(tensor));
}
Claim& Claim::principal_moments(const Vector<double>& moments) {
  return set(Quantity::principal_moments, entries(moments));
}
Claim& Claim::principal_axes(const Matrix<double>& axes) {
  return set(Quantity::principal_axes, entries(axes));
}

Claim& Claim::quaternion_wxyz(const std::array<double, 4>& parts) {
  return set_quaternion(exact_components(parts));
}
Claim& Claim::quaternion_xyzw(const std::array<double, 4>& parts) {
  return quaternion_wxyz({parts[3], parts[0], parts[1], parts[2]});
}

Claim& Claim::set_quaternion(Components parts) {
  if (parts.size() != 4) {
    throw Error(fmt::format("a quaternion takes 4 numbers, not {}", parts.size()));
  }
  Components axes(9);
  if (std::ranges::all_of(parts, [](const auto& part) { return part.has_value(); })) {
    const Vector<Rational> v{*parts[1], *parts[2], *parts[3]};
    const Rational norm = *parts[0] * *parts[0] + dot(v, v);
    // A length far from 1 stays in the axes, which then fail for not being orthonormal.
    const Rational length = abs(norm - 1) <= Rational(1, 500) ? Rational(1) : norm;
    const Matrix<Rational> turn =
        norm == 0 ? Matrix<Rational>{} : quaternion_rotation(*parts[0], v);
    std::ranges::transform(entries(transposed(turn)), axes.begin(),
                           [&](const Rational& entry) { return entry * length; });
  }
  set(Quantity::principal_axes, std::move(axes));
  quaternion = std::move(parts);
  return *this;
}

}  // namespace poinsot
