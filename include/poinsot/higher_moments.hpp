#pragma once

// Moments of any order over any scalar, and how they shift, scale and map.

#include <compare>
#include <cstddef>
#include <stdexcept>
#include <utility>
#include <vector>

#include "poinsot/moments.hpp"

namespace poinsot {

/// The monomial x^p y^q z^r.
struct Powers {
  int p = 0;
  int q = 0;
  int r = 0;

  [[nodiscard]] constexpr int degree() const { return p + q + r; }
  constexpr int operator[](std::size_t axis) const { return axis == 0 ? p : axis == 1 ? q : r; }
  /// The first axis whose power is not zero; 2 if there is none.
  [[nodiscard]] constexpr std::size_t first_axis() const { return p > 0 ? 0 : q > 0 ? 1 : 2; }
  /// With one axis's power changed by `step`.
  [[nodiscard]] constexpr Powers stepped(std::size_t axis, int step) const {
    return {p + (axis == 0 ? step : 0), q + (axis == 1 ? step : 0), r + (axis == 2 ? step : 0)};
  }
  friend constexpr Powers operator+(const Powers& a, const Powers& b) {
    return {a.p + b.p, a.q + b.q, a.r + b.r};
  }
  // NOLINTNEXTLINE(modernize-use-nullptr): the generated body compares with a literal 0
  friend constexpr auto operator<=>(const Powers&, const Powers&) = default;
};

/// How many monomials have a degree of at most `order`.
constexpr std::size_t moment_count(int order) {
  const auto n = static_cast<std::size_t>(order) + 1;
  return n * (n + 1) * (n + 2) / 6;
}

/// A monomial's place among those of its own degree.
constexpr std::size_t index_within_degree(const Powers& powers) {
  const auto r = static_cast<std::size_t>(powers.r);
  const auto rest = static_cast<std::size_t>(powers.q) + r;
  return rest * (rest + 1) / 2 + r;
}

/// A monomial's place in the order 1, x, y, z, xx, xy, xz, yy, yz, zz, xxx, ...
constexpr std::size_t moment_index(const Powers& powers) {
  return moment_count(powers.degree() - 1) + index_within_degree(powers);
}

/// Calls visit(powers) for each monomial of this degree, in that order.
template <class Visit>
void for_each_of_degree(int degree, const Visit& visit) {
  for (int rest = 0; rest <= degree; ++rest) {
    for (int r = 0; r <= rest; ++r) {
      visit(Powers{degree - rest, rest - r, r});
    }
  }
}

/// The same for every degree from 0 to `order`.
template <class Visit>
void for_each_monomial(int order, const Visit& visit) {
  for (int degree = 0; degree <= order; ++degree) {
    for_each_of_degree(degree, visit);
  }
}

/// The integrals of x^p y^q z^r over a body, about the origin, for p + q + r up to an order.
template <Field Scalar>
class HigherMoments {
 public:
  /// No body. Throws std::invalid_argument if the order is negative.
  explicit HigherMoments(int order) : order_(order) {
    if (order < 0) {
      throw std::invalid_argument("the order of moments cannot be negative");
    }
    values_.assign(moment_count(order), Scalar(0));
  }

  [[nodiscard]] int order() const { return order_; }
  /// Throws std::out_of_range for a monomial past the order.
  const Scalar& operator[](const Powers& powers) const { return values_[checked_index(powers)]; }
  Scalar& operator[](const Powers& powers) { return values_[checked_index(powers)]; }
  const Scalar& operator()(int p, int q, int r) const { return (*this)[{p, q, r}]; }
  Scalar& operator()(int p, int q, int r) { return (*this)[{p, q, r}]; }

  /// The ten moments that mass properties need. The order must be at least 2.
  [[nodiscard]] Moments<Scalar> up_to_second() const {
    const HigherMoments& m = *this;
    return {.volume = m(0, 0, 0),
            .first = {m(1, 0, 0), m(0, 1, 0), m(0, 0, 1)},
            .second = {m(2, 0, 0), m(0, 2, 0), m(0, 0, 2), m(1, 1, 0), m(1, 0, 1), m(0, 1, 1)}};
  }

  /// Sums and differences throw std::invalid_argument unless the orders are equal.
  HigherMoments& operator+=(const HigherMoments& other) {
    if (other.order_ != order_) {
      throw std::invalid_argument("moments of different orders cannot be combined");
    }
    for (std::size_t i = 0; i < values_.size(); ++i) {
      values_[i] = values_[i] + other.values_[i];
    }
    return *this;
  }
  HigherMoments& operator-=(const HigherMoments& other) { return *this += other * Scalar(-1); }
  friend HigherMoments operator+(HigherMoments a, const HigherMoments& b) {
    a += b;
    return a;
  }
  friend HigherMoments operator-(HigherMoments a, const HigherMoments& b) {
    a -= b;
    return a;
  }
  friend HigherMoments operator*(HigherMoments a, const Scalar& density) {
    for (Scalar& value : a.values_) {
      value = value * density;
    }
    return a;
  }
  friend bool operator==(const HigherMoments& a, const HigherMoments& b) {
    return a.values_ == b.values_;
  }

 private:
  [[nodiscard]] std::size_t checked_index(const Powers& powers) const {
    if (powers.p < 0 || powers.q < 0 || powers.r < 0 || powers.degree() > order_) {
      throw std::out_of_range("this moment is past the order that was computed");
    }
    return moment_index(powers);
  }

  int order_;
  std::vector<Scalar> values_;
};

/// The body moved by `shift`.
template <Field Scalar>
HigherMoments<Scalar> translated(HigherMoments<Scalar> body, const Vector<Scalar>& shift) {
  // Pass k turns one more factor x into x + shift, in each monomial that has k or more of them.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    for (int pass = 1; pass <= body.order(); ++pass) {
      for (int degree = body.order(); degree >= pass; --degree) {
        for_each_of_degree(degree, [&](const Powers& powers) {
          if (powers[axis] >= pass) {
            body[powers] = body[powers] + shift[axis] * body[powers.stepped(axis, -1)];
          }
        });
      }
    }
  }
  return body;
}

/// The body with each axis multiplied by its factor. The determinant keeps its sign.
template <Field Scalar>
HigherMoments<Scalar> scaled(HigherMoments<Scalar> body, const Vector<Scalar>& factors) {
  HigherMoments<Scalar> growth(body.order());
  for_each_monomial(body.order(), [&](const Powers& powers) {
    const std::size_t axis = powers.first_axis();
    growth[powers] = powers.degree() == 0
                         ? Scalar(factors.x * factors.y * factors.z)
                         : Scalar(growth[powers.stepped(axis, -1)] * factors[axis]);
    body[powers] = body[powers] * growth[powers];
  });
  return body;
}

/// The body under x -> linear x + shift. The determinant keeps its sign, as it does for Moments.
template <Field Scalar>
HigherMoments<Scalar> mapped(const HigherMoments<Scalar>& body, const Matrix<Scalar>& linear,
                             const Vector<Scalar>& shift = {}) {
  HigherMoments<Scalar> image(body.order());
  // For each new monomial of one degree, its coefficients in the old ones, times the determinant.
  std::vector<std::vector<Scalar>> forms(1, std::vector<Scalar>(1, determinant(linear)));
  image(0, 0, 0) = forms[0][0] * body(0, 0, 0);
  for (int degree = 1; degree <= body.order(); ++degree) {
    std::vector<std::vector<Scalar>> next;
    for_each_of_degree(degree, [&](const Powers& powers) {
      const std::size_t axis = powers.first_axis();
      const std::vector<Scalar>& lower = forms[index_within_degree(powers.stepped(axis, -1))];
      std::vector<Scalar>& form = next.emplace_back();
      for_each_of_degree(degree, [&](const Powers& old) {
        Scalar coefficient(0);
        for (std::size_t k = 0; k < 3; ++k) {
          if (old[k] > 0) {
            coefficient =
                coefficient + linear[axis][k] * lower[index_within_degree(old.stepped(k, -1))];
          }
        }
        image[powers] = image[powers] + coefficient * body[old];
        form.push_back(std::move(coefficient));
      });
    });
    forms = std::move(next);
  }
  return translated(std::move(image), shift);
}

/// The moments about the centroid. The volume must not be zero.
template <Field Scalar>
HigherMoments<Scalar> central(const HigherMoments<Scalar>& body) {
  if (body.order() == 0) {
    return body;
  }
  const Vector<Scalar> first{body(1, 0, 0), body(0, 1, 0), body(0, 0, 1)};
  return translated(body, -first / body(0, 0, 0));
}

}  // namespace poinsot
