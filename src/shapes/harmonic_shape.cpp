#include "poinsot/harmonic_shape.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/enumerators.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

void require_term(int l, int m) {
  if (l > max_harmonic_degree) {
    throw Error(fmt::format("the degree is limited to {}, not {}", max_harmonic_degree, l));
  }
  if (m < 0 || m > l) {
    throw Error(fmt::format("there is no term of degree {} and order {}", l, m));
  }
}

}  // namespace

std::string_view name(Normalization normalization) {
  switch (normalization) {
    case Normalization::four_pi: return "4pi";
    case Normalization::ortho: return "ortho";
    case Normalization::schmidt: return "schmidt";
    case Normalization::unnormalized: return "unnormalized";
  }
  unknown_enumerator();
}

std::string_view name(HarmonicForm form) {
  switch (form) {
    case HarmonicForm::real: return "real";
    case HarmonicForm::complex: return "complex";
    case HarmonicForm::spharm: return "spharm";
  }
  unknown_enumerator();
}

namespace {

std::string_view adjective(Normalization normalization) {
  switch (normalization) {
    case Normalization::four_pi: return "4pi-normalized";
    case Normalization::ortho: return "orthonormal";
    case Normalization::schmidt: return "Schmidt-normalized";
    case Normalization::unnormalized: return "unnormalized";
  }
  unknown_enumerator();
}

}  // namespace

std::string describe(const HarmonicConvention& convention) {
  return fmt::format("{}, {}{}, {} the Condon-Shortley phase",
                     convention.form == HarmonicForm::complex ? "complex" : "real",
                     adjective(convention.normalization),
                     convention.form == HarmonicForm::spharm ? " less the factor sqrt(2)" : "",
                     convention.condon_shortley ? "with" : "without");
}

void HarmonicCoefficients::place(int l, int m) {
  degree_ = std::max(degree_, l);
  places_.resize(harmonics::term_count(degree_), absent);
  places_[harmonics::term_index(l, m)] = static_cast<std::uint32_t>(pairs_.size() - 1);
}

void HarmonicCoefficients::set(int l, int m, const Rational& a, const Rational& b) {
  require_term(l, m);
  pairs_.push_back(Vector<Rational>{a, b, 0});
  place(l, m);
}

void HarmonicCoefficients::set_text(int l, int m, std::string_view a, std::string_view b) {
  if (a.find('/') != std::string_view::npos || b.find('/') != std::string_view::npos) {
    set(l, m, parse_rational(a), parse_rational(b));
    return;
  }
  require_term(l, m);
  pairs_.push_back_text({a, b, "0"});
  place(l, m);
}

void HarmonicCoefficients::set_doubles(int l, int m, double a, double b) {
  require_term(l, m);
  pairs_.push_back(Vector<double>{a, b, 0});
  place(l, m);
}

bool HarmonicCoefficients::has(int l, int m) const {
  const std::size_t index = harmonics::term_index(l, m);
  return 0 <= m && m <= l && index < places_.size() && places_[index] != absent;
}

harmonics::Complex<Rational> HarmonicCoefficients::operator()(int l, int m) const {
  if (!has(l, m)) {
    return {};
  }
  const std::size_t index = places_[harmonics::term_index(l, m)];
  return {pairs_.coordinate(index, 0), m == 0 ? Rational(0) : pairs_.coordinate(index, 1)};
}

void HarmonicCoefficients::truncate(int degree) {
  if (degree < 0) {
    throw Error(fmt::format("a degree cannot be negative, as {} is", degree));
  }
  degree_ = std::min(degree_, degree);
  places_.resize(harmonics::term_count(degree_), absent);
}

int HarmonicShape::degree() const {
  if (series.size() != 1 && series.size() != 3) {
    throw Error(fmt::format("a harmonic shape has 1 or 3 series, not {}", series.size()));
  }
  if (added_radius != 0 && !is_star()) {
    throw Error("only a star-shaped body can have an added radius");
  }
  int highest = 0;
  for (const HarmonicCoefficients& function : series) {
    highest = std::max(highest, function.degree());
  }
  return highest;
}

HarmonicShape rounded(HarmonicShape shape, Precision precision) {
  if (precision == Precision::exact) {
    return shape;
  }
  const auto round = [precision](const Rational& value) {
    const double nearest =
        precision == Precision::float32 ? nearest_float(value) : nearest_double(value);
    if (!std::isfinite(nearest)) {
      throw Error(fmt::format("a coefficient is past the range of {}", name(precision)));
    }
    return nearest;
  };
  for (HarmonicCoefficients& function : shape.series) {
    const HarmonicCoefficients given = std::exchange(function, {});
    for (int l = 0; l <= given.degree(); ++l) {
      for (int m = 0; m <= l; ++m) {
        if (given.has(l, m)) {
          const harmonics::Complex<Rational> pair = given(l, m);
          function.set_doubles(l, m, round(pair.re), round(pair.im));
        }
      }
    }
  }
  return shape;
}

HarmonicShape truncated(HarmonicShape shape, int degree) {
  for (HarmonicCoefficients& function : shape.series) {
    function.truncate(degree);
  }
  return shape;
}

}  // namespace poinsot
