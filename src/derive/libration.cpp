#include <array>
#include <optional>

#include "base/directed.hpp"
#include "poinsot/equivalent.hpp"
#include "poinsot/error.hpp"
#include "poinsot/formulas/equivalent.hpp"

namespace poinsot {
namespace {

/// Whether C = 3 (B - A). With the trace T that makes A = 2 B - T/2 and C = 3 T/2 - 3 B, so the
/// second invariant gives a quadratic for B. A cubic over the rationals cannot have three roots in
/// a quadratic field unless one is rational, and here each determines the others rationally.
bool is_exactly_resonant(const InertialBody& body) {
  const Symmetric<Rational> s = inertia_about_centroid(body.exact->moments) * body.exact->density;
  const Rational t = trace(s);
  const Rational second =
      s.xx * s.yy + s.xx * s.zz + s.yy * s.zz - s.xy * s.xy - s.xz * s.xz - s.yz * s.yz;
  // 7 B^2 - 11 T B / 2 + 3 T^2 / 4 + second = 0
  const std::optional<Rational> root = exact_root(t * t * 37 / 4 - 28 * second, 2);
  if (!root) {
    return false;
  }
  const std::array<Real, 3>& moments = body.principal.moments;
  for (const int sign : {-1, 1}) {
    const Rational b = (t * 11 / 2 + sign * *root) / 14;
    if (moments[1].equals(b) && moments[0].equals(2 * b - t / 2)) {
      return true;
    }
  }
  return false;
}

}  // namespace

Libration libration(const InertialBody& body, const Rational& eccentricity, long give_up_bits) {
  // NOLINTNEXTLINE(misc-redundant-expression): it misreads comparisons of rationals
  if (eccentricity < 0 || eccentricity >= 1) {
    throw Error("an orbit's eccentricity must be at least 0 and below 1, not " +
                to_decimal(eccentricity, 12));
  }
  const std::array<Real, 3>& moments = body.principal.moments;
  if (!body.principal.multiplicities.empty() && body.principal.multiplicities.front() > 1) {
    return {to_real(0),
            "A = B, so the planet has no long axis to pull on: the body is not locked and has no "
            "forced libration"};
  }
  if (body.exact && is_exactly_resonant(body)) {
    return {std::nullopt,
            "C = 3 (B - A): the body is at the resonance, where a free libration lasts one orbit "
            "and the formula has no finite amplitude"};
  }

  long lost = 32;
  const auto detuning = [&] { return libration_detuning(enclose_each(moments, lost)); };
  for (; detuning().contains(0); lost *= 2) {
    if (!body.exact && lost >= (give_up_bits > 0 ? give_up_bits : 256)) {
      return {std::nullopt,
              "C cannot be told from 3 (B - A): the body is at or very near the resonance, where "
              "the formula has no finite amplitude"};
    }
  }
  Libration result;
  if (detuning().high < 0) {
    result.note = "3 (B - A) > C: beyond the resonance the libration is in antiphase, so negative";
  } else if (const Vector<Enclosure> principal = enclose_each(moments, 4 * lost);
             !body.exact && principal.x.high >= principal.y.low) {
    result.note = "A cannot be told from B; if A = B the body has no forced libration";
  }
  result.degrees = Real{[moments, eccentricity, lost](long bits) {
    const Enclosure radians =
        libration_radians(enclose_each(moments, bits + lost), Enclosure(eccentricity));
    return outward(radians * Enclosure(180) / enclose_pi(bits + lost), bits + lost);
  }};
  if (eccentricity == 0) {
    result.degrees = to_real(0);
  } else if (body.exact) {
    result.degrees->equals = [](const Rational&) { return false; };  // algebraic, over pi
  }
  return result;
}

}  // namespace poinsot
