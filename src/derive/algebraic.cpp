#include "derive/algebraic.hpp"

#include <algorithm>
#include <utility>

namespace poinsot::algebraic {
namespace {

bool is_tight(const Enclosure& enclosure, long bits) {
  const Rational width = enclosure.width();
  return width == 0 ||
         (!enclosure.contains(0) && floor_log2(width) + bits + 2 <= floor_log2(enclosure.low));
}

}  // namespace

UnivariatePolynomial::UnivariatePolynomial(std::vector<Rational> coefficients)
    : coefficients_(std::move(coefficients)) {
  while (!coefficients_.empty() && coefficients_.back() == 0) {
    coefficients_.pop_back();
  }
}

Rational UnivariatePolynomial::operator()(const Rational& x) const {
  Rational value;
  for (std::size_t k = coefficients_.size(); k-- > 0;) {
    value = value * x + coefficients_[k];
  }
  return value;
}

Enclosure UnivariatePolynomial::operator()(const Enclosure& x) const {
  Enclosure value;
  for (std::size_t k = coefficients_.size(); k-- > 0;) {
    value = value * x + Enclosure(coefficients_[k]);
  }
  return value;
}

UnivariatePolynomial UnivariatePolynomial::derivative() const {
  std::vector<Rational> result;
  for (std::size_t k = 1; k < coefficients_.size(); ++k) {
    result.push_back(coefficients_[k] * k);
  }
  return UnivariatePolynomial(std::move(result));
}

UnivariatePolynomial operator+(const UnivariatePolynomial& a, const UnivariatePolynomial& b) {
  std::vector<Rational> sum = a.coefficients_;
  sum.resize(std::max(sum.size(), b.coefficients_.size()));
  for (std::size_t k = 0; k < b.coefficients_.size(); ++k) {
    sum[k] += b[k];
  }
  return UnivariatePolynomial(std::move(sum));
}

UnivariatePolynomial operator*(const UnivariatePolynomial& a, const UnivariatePolynomial& b) {
  std::vector<Rational> product(a.coefficients_.size() + b.coefficients_.size());
  for (std::size_t i = 0; i < a.coefficients_.size(); ++i) {
    for (std::size_t j = 0; j < b.coefficients_.size(); ++j) {
      product[i + j] += a[i] * b[j];
    }
  }
  return UnivariatePolynomial(std::move(product));
}

UnivariatePolynomial operator/(const UnivariatePolynomial& a, const UnivariatePolynomial& b) {
  std::vector<Rational> rest = a.coefficients_;
  std::vector<Rational> quotient(
      static_cast<std::size_t>(std::max(0, a.degree() - b.degree() + 1)));
  for (std::size_t k = quotient.size(); k-- > 0;) {
    quotient[k] = rest[k + b.coefficients_.size() - 1] / b.coefficients_.back();
    for (std::size_t j = 0; j < b.coefficients_.size(); ++j) {
      rest[k + j] -= quotient[k] * b[j];
    }
  }
  return UnivariatePolynomial(std::move(quotient));
}

UnivariatePolynomial common_factor(UnivariatePolynomial a, UnivariatePolynomial b) {
  while (b.degree() > 0) {
    a = std::exchange(b, a % b);
  }
  return b.degree() == 0 ? b : a;
}

Root::Root(UnivariatePolynomial polynomial, Enclosure interval)
    : polynomial_(std::move(polynomial)),
      slope_(polynomial_.derivative()),
      sign_below_(polynomial_(interval.low).sign()),
      interval_(std::move(interval)) {
  cut_at(0);  // so that a root at zero is exact, and any other has relative precision
  leave_end(1);
  leave_end(-1);
}

Root::Root(const Rational& value)
    : polynomial_(std::vector<Rational>{-value, 1}), interval_(value) {}

void Root::cut_at(const Rational& point) const {
  if (interval_.low < point && point < interval_.high) {
    const int sign = polynomial_(point).sign();
    if (sign != -sign_below_) {
      interval_.low = point;
    }
    if (sign != sign_below_) {
      interval_.high = point;
    }
  }
}

/// Beside a nearly equal root, this one lies so close to an end of its interval that Newton's
/// method would gain only a bit a step. So the exponent of that distance is searched for first.
void Root::leave_end(int inward) const {
  if (interval_.width() == 0) {
    return;
  }
  const Rational end = inward > 0 ? interval_.low : interval_.high;
  const long top = floor_log2(interval_.width());
  const auto is_within = [&](long halvings) {
    const Rational point = end + inward * power(2, top - halvings);
    cut_at(point);
    return inward > 0 ? interval_.high <= point : interval_.low >= point;
  };
  long within = 0;
  long beyond = 8;
  for (; is_within(beyond); beyond *= 2) {
    within = beyond;
  }
  while (within > 0 && beyond - within > 1) {
    const long middle = (within + beyond) / 2;
    (is_within(middle) ? within : beyond) = middle;
  }
}

/// Newton's method proposes a short interval, and signs alone decide whether the root is in it.
/// The interval at least halves; after each success the next proposal is twice as many bits
/// shorter.
void Root::narrow() const {
  const Rational step = power(2, floor_log2(interval_.width()) - step_bits_);
  const auto on_grid = [&](const Rational& x) {
    return Rational(round_to_integer(x / step, Rounding::nearest)) * step;
  };
  const Rational middle = on_grid(interval_.middle());
  if (const Rational slope = slope_(middle); slope != 0) {
    const Rational guess = on_grid(middle - polynomial_(middle) / slope);
    cut_at(guess - step);
    cut_at(guess + step);
  }
  step_bits_ = interval_.width() <= 2 * step ? 2 * step_bits_ : std::max(2L, step_bits_ / 2);
  cut_at(middle);
}

Enclosure Root::enclose(long bits) const {
  const std::scoped_lock lock(lock_);
  while (!is_tight(interval_, bits)) {
    narrow();
  }
  return interval_;
}

bool Root::is_root_of(const UnivariatePolynomial& other) const {
  const Enclosure interval = enclose(1);
  if (interval.width() == 0) {
    return other(interval.low) == 0;
  }
  // A factor of the polynomial has no other root in the interval.
  const UnivariatePolynomial factor = common_factor(polynomial_, other);
  return factor(interval.low).sign() != factor(interval.high).sign();
}

Enclosure Root::value_of(const UnivariatePolynomial& other, long bits) const {
  bool may_be_zero = true;
  for (long precision = bits + 16;; precision *= 2) {
    const Enclosure value = other(outward(enclose(precision), precision));
    if (is_tight(value, bits + 1)) {
      return outward(value, bits + 4);
    }
    // The exact test is slow, so a value that is merely small first gets a few more bits.
    if (precision >= 64 && std::exchange(may_be_zero, false) && value.contains(0) &&
        is_root_of(other)) {
      return {};
    }
  }
}

int Root::sign_of(const UnivariatePolynomial& other) const { return value_of(other, 1).low.sign(); }

std::vector<SharedRoot> distinct_roots(const UnivariatePolynomial& cubic) {
  // The roots lie within twice `spread` of their mean, and the turning points at once `spread`.
  const Rational mean = -cubic[2] / 3;
  const Enclosure spread_squared(mean * mean - cubic[1] / 3);
  const long lead = mean == 0 ? 0 : floor_log2(mean) - floor_log2(spread_squared.low) / 2;
  for (long bits = 16;; bits *= 2) {
    const Rational spread = sqrt(spread_squared, bits).high;
    const auto point = [&](int spreads) {
      return round_to_bits(mean + spread * spreads, bits + std::max(0L, lead), Rounding::nearest);
    };
    const std::vector cuts{point(-3), point(-1), point(1), point(3)};
    if (cubic(cuts[0]) < 0 && cubic(cuts[1]) > 0 && cubic(cuts[2]) < 0 && cubic(cuts[3]) > 0) {
      std::vector<SharedRoot> roots;
      roots.reserve(3);
      for (std::size_t k = 0; k < 3; ++k) {
        roots.push_back(std::make_shared<const Root>(cubic, Enclosure(cuts[k], cuts[k + 1])));
      }
      return roots;
    }
  }
}

}  // namespace poinsot::algebraic
