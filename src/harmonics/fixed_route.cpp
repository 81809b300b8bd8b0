#include "harmonics/fixed_route.hpp"

#include <algorithm>
#include <array>
#include <limits>
#include <utility>

#include "poinsot/harmonics/transform.hpp"

namespace poinsot::harmonics {

namespace {

/// The Fourier coefficients of W_lm are integers over 4^l, because W_lm is, up to a power of i, a
/// coefficient in t of (cos theta + i sin theta cos t)^l. So double_fourier()'s recurrence divides
/// exactly, and the only errors come from rounding the series to the unit 2^-scale 4^l.
std::vector<Complex<Ball>> integer_order(const Series<Ball>& series, int m, long scale) {
  const auto size = static_cast<std::size_t>(series.degree()) + 1;
  std::vector<std::array<Integer, 2>> sums(size);
  Ball error;  // of any one of the sums
  Integer highest = m / 2 % 2 == 0 ? 2 : -2;
  std::array<Integer, 2> rows;
  mpz_ptr here = rows[0].backend().data();
  mpz_ptr above = rows[1].backend().data();
  for (int l = m; l <= series.degree(); ++l) {
    Ball rounding;
    const auto rounded = [&](const Ball& coefficient) {
      const Ball scaled = ldexp(coefficient, scale - 2L * l);
      const Enclosure range = scaled.enclosure();
      Integer whole = round_to_integer(range.low, Rounding::down);
      rounding = larger_size(rounding, scaled - Ball(Rational(whole)));
      return whole;
    };
    const std::array pair{rounded(series(l, m).re), rounded(series(l, m).im)};
    const long eigenvalue = l * (l + 1L);
    std::size_t widest = 0;
    mpz_set(here, highest.backend().data());
    mpz_set_ui(above, 0);
    for (long k = l; k >= 0; k -= 2) {
      widest = std::max(widest, mpz_sizeinbase(here, 2));
      for (std::size_t part = 0; part < 2; ++part) {
        mpz_addmul(sums[static_cast<std::size_t>(k)][part].backend().data(), here,
                   pair[part].backend().data());
      }
      if (k >= 2) {
        const long factor = 2 * (eigenvalue - k * k) - 4L * m * m;
        mpz_mul_si(above, above, (k + 2) * (k + 1) - eigenvalue);
        (factor < 0 ? mpz_submul_ui : mpz_addmul_ui)(above, here,
                                                     static_cast<unsigned long>(std::abs(factor)));
        mpz_divexact_ui(above, above, static_cast<unsigned long>(eigenvalue - (k - 2) * (k - 1)));
        std::swap(above, here);
      }
    }
    error = error + ldexp(rounding * Ball::unit_interval(), static_cast<long>(widest));
    highest = highest * (2 * (l + 1) * (2 * l + 1)) / ((l + 1 - m) * (l + 1 + m));
  }
  std::vector<Complex<Ball>> terms(size);
  // The constant term counts half, and a series of sines has none.
  for (auto k = static_cast<std::size_t>(m % 2); k < size; ++k) {
    const auto term = [&](std::size_t part) {
      return ldexp(Ball(Rational(sums[k][part])) + error, -scale - (k == 0 ? 1 : 0));
    };
    terms[k] = {term(0), term(1)};
  }
  return terms;
}

}  // namespace

DoubleFourier<Ball> integer_fourier(const Series<Ball>& series, const Workers& workers) {
  // W_lm reaches about 2^-l or more. The scale decides how narrow the result is, and nothing else.
  std::optional<long> size;
  for (int l = 0; l <= series.degree(); ++l) {
    for (int m = 0; m <= l; ++m) {
      if (const Ball larger = larger_size(series(l, m).re, series(l, m).im); !larger.is_zero()) {
        size =
            std::max(size.value_or(std::numeric_limits<long>::min()), larger.exponent_bound() - l);
      }
    }
  }
  const long scale = 2L * series.degree() + 184 - size.value_or(0);
  DoubleFourier<Ball> result;
  result.terms.resize(static_cast<std::size_t>(series.degree()) + 1);
  workers(result.terms.size(), [&](std::size_t m) {
    result.terms[m] = integer_order(series, static_cast<int>(m), scale);
  });
  return result;
}

FixedShape fixed_shape(const std::vector<DoubleFourier<Ball>>& functions, const Workers& workers) {
  FixedShape shape{.functions = {}, .exponent = std::numeric_limits<long>::min()};
  for (const DoubleFourier<Ball>& function : functions) {
    for (const std::vector<Complex<Ball>>& order : function.terms) {
      for (const auto& [cosine, sine] : order) {
        shape.exponent =
            std::max({shape.exponent, cosine.exponent_bound() - 1, sine.exponent_bound() - 1});
      }
    }
  }
  for (const DoubleFourier<Ball>& function : functions) {
    auto& terms = shape.functions.emplace_back().terms;
    terms.resize(function.terms.size());
    workers(terms.size(), [&](std::size_t m) {
      for (const auto& [cosine, sine] : function.terms[m]) {
        terms[m].push_back(
            {FixedBall(ldexp(cosine, -shape.exponent)), FixedBall(ldexp(sine, -shape.exponent))});
      }
    });
  }
  return shape;
}

std::optional<FixedMoments> fixed_moments_over_pi(const FixedShape& shape, int order,
                                                  const Workers& workers) {
  const HigherMoments<FixedBall> sums = transform_moments_over_pi(shape.functions, order, workers);
  FixedMoments result{HigherMoments<Ball>(order), FixedPoint::fraction_bits};
  bool is_bounded = true;
  for_each_monomial(order, [&](const Powers& powers) {
    const std::optional<Ball> sum = sums[powers].ball();
    is_bounded = is_bounded && sum;
    result.moments[powers] = ldexp(sum.value_or(Ball()), shape.exponent * (powers.degree() + 3));
  });
  const Moments<Ball> first = result.moments.up_to_second();
  if (!is_bounded || first.volume.may_be_zero()) {
    return std::nullopt;
  }
  const Rational gyration = (trace(central_second_moment(first)) / first.volume).enclosure().low;
  if (gyration <= 0) {
    return std::nullopt;
  }
  const Rational volume = abs(first.volume.enclosure().middle()) / 2;
  const Rational size = sqrt(Enclosure(gyration), 16).low;
  for_each_monomial(order, [&](const Powers& powers) {
    if (const Rational width = result.moments[powers].enclosure().width(); width > 0) {
      result.bits =
          std::min(result.bits, floor_log2(volume * power(size, powers.degree()) / width));
    }
  });
  return result;
}

}  // namespace poinsot::harmonics
