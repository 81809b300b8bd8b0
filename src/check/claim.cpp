#include "poinsot/claim.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "base/entries.hpp"
#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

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
    case Quantity::volume: return 1;
    case Quantity::mass: return 1;
    case Quantity::centroid: return 3;
    case Quantity::inertia: return 9;
    case Quantity::area: return 1;
    case Quantity::principal_moments: return 3;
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
  return *this;
}

Claim& Claim::set(Quantity quantity, std::span<const double> components) {
  Components exact(components.size());
  for (std::size_t i = 0; i < components.size(); ++i) {
    if (std::isfinite(components[i])) {
      exact[i] = Rational(components[i]);
    }
  }
  set(quantity, std::move(exact));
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

}  // namespace poinsot
