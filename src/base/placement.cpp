#include "base/placement.hpp"

#include <fmt/core.h>
#include <mpfr.h>

#include <optional>
#include <type_traits>

#include "base/directed.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

constexpr long near_bits = 192;

/// One MPFR function, from a rational to a rational.
template <class Function>
Rational near_value(const Rational& argument, const Function& function) {
  BigFloat value(argument, near_bits, MPFR_RNDN);
  function(value.get(), value.get(), MPFR_RNDN);
  return value.exact();
}

/// By Niven's theorem these are the only angles below 180 degrees with a rational cosine, which
/// the trace of a rational rotation needs.
std::optional<Rational> squared_tangent_of_half(const Rational& degrees) {
  if (degrees == 0) {
    return Rational(0);
  }
  if (degrees == 60) {
    return Rational(1, 3);
  }
  if (degrees == 90) {
    return Rational(1);
  }
  return degrees == 120 ? std::optional(Rational(3)) : std::nullopt;
}

}  // namespace

void require_modest_width(const Placement& placement, const std::string& file_name) {
  for (const Vector<Rational>* row :
       {&placement.linear.x, &placement.linear.y, &placement.linear.z, &placement.shift}) {
    for (std::size_t axis = 0; axis < 3; ++axis) {
      mpq_srcptr entry = (*row)[axis].backend().data();
      if (mpz_sizeinbase(mpq_numref(entry), 2) + mpz_sizeinbase(mpq_denref(entry), 2) >
          max_placement_bits) {
        throw Error(fmt::format("{}: a product of transforms passes the limit of {} bits an entry",
                                printable(file_name), max_placement_bits));
      }
    }
  }
}

Mesh placed(const Mesh& mesh, const Placement& placement) {
  if (placement == Placement{}) {
    return mesh;
  }
  Mesh result = mapped(mesh, placement.linear, placement.shift);
  return determinant(placement.linear) < 0 ? reversed(std::move(result)) : std::move(result);
}

Matrix<Rational> quaternion_rotation(const Rational& w, const Vector<Rational>& v) {
  const Rational twice = 2 / (w * w + dot(v, v));
  const auto turned = [&](const Vector<Rational>& unit) {
    const Vector<Rational> across = cross(v, unit);
    return unit + (across * w + cross(v, across)) * twice;
  };
  return transposed(Matrix<Rational>{turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})});
}

Rotation rotation_by_degrees(const Vector<Rational>& axis, const Rational& degrees) {
  const Rational angle =
      degrees - 360 * Rational(round_to_integer(degrees / 360, Rounding::nearest));
  if (abs(angle) == 180) {
    return {quaternion_rotation(0, axis)};
  }
  if (const auto tangent = squared_tangent_of_half(abs(angle))) {
    if (const auto length = exact_root(*tangent / dot(axis, axis), 2)) {
      return {quaternion_rotation(angle < 0 ? -1 : 1, axis * *length)};
    }
  }
  // Rounding two numbers, not four, keeps the axis exact.
  constexpr long bits = 106;
  const Rational half = angle * near_pi() / 360;
  const Rational w = round_to_bits(near_value(half, mpfr_cos), bits, Rounding::nearest);
  const Rational length = round_to_bits(near_value(half, mpfr_sin) / near_sqrt(dot(axis, axis)),
                                        bits, Rounding::nearest);
  return {quaternion_rotation(w, axis * length), false};
}

const Rational& near_pi() {
  static const Rational pi = near_value(-1, mpfr_acos);
  return pi;
}

Rational near_sqrt(const Rational& value) {
  const std::optional<Rational> exact = exact_root(value, 2);
  return exact ? *exact : near_value(value, mpfr_sqrt);
}

}  // namespace poinsot
