#include "poinsot/principal.hpp"

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "derive/algebraic.hpp"
#include "derive/filtered_frame.hpp"

namespace poinsot {
namespace {

using algebraic::Root;
using algebraic::SharedRoot;
using algebraic::UnivariatePolynomial;

/// A direction whose components are polynomials in one root.
struct Direction {
  SharedRoot root;
  Vector<UnivariatePolynomial> along;

  [[nodiscard]] Vector<Enclosure> enclose_unit(long bits) const {
    const Vector<Enclosure> v{root->value_of(along.x, bits + 4), root->value_of(along.y, bits + 4),
                              root->value_of(along.z, bits + 4)};
    return v / sqrt(dot(v, v), bits + 4);
  }

  [[nodiscard]] std::size_t largest_component() const {
    std::size_t best = 0;
    for (std::size_t k = 1; k < 3; ++k) {
      best = root->sign_of(along[k] * along[k] - along[best] * along[best]) > 0 ? k : best;
    }
    return best;
  }

  [[nodiscard]] Real unit_component(std::size_t k) const {
    return {.enclose = [self = *this, k](long bits) { return self.enclose_unit(bits)[k]; },
            .equals =
                [self = *this, k](const Rational& value) {
                  const Vector<UnivariatePolynomial>& v = self.along;
                  return self.root->sign_of(v[k]) == value.sign() &&
                         self.root->is_root_of(v[k] * v[k] -
                                               dot(v, v) * UnivariatePolynomial(value * value));
                }};
  }
};

/// x 1 - tensor, whose determinant is the characteristic cubic.
Matrix<UnivariatePolynomial> pencil(const Symmetric<Rational>& t) {
  const auto diagonal = [](const Rational& entry) {
    return UnivariatePolynomial(std::vector<Rational>{-entry, 1});
  };
  return Symmetric<UnivariatePolynomial>{diagonal(t.xx),
                                         diagonal(t.yy),
                                         diagonal(t.zz),
                                         UnivariatePolynomial(-t.xy),
                                         UnivariatePolynomial(-t.xz),
                                         UnivariatePolynomial(-t.yz)}
      .matrix();
}

/// At a simple root the pencil has rank 2, so some two of its rows span the plane normal to the
/// axis.
Direction simple_axis(const Matrix<UnivariatePolynomial>& rows, const SharedRoot& root) {
  Vector<UnivariatePolynomial> along;
  for (std::size_t k = 0; k < 3; ++k) {
    along = cross(rows[(k + 1) % 3], rows[(k + 2) % 3]);
    if (root->sign_of(along[k]) != 0) {
      break;
    }
  }
  return {root, along};
}

/// The axes of a double root are free in a plane. The first is the coordinate axis nearest to that
/// plane, projected onto it.
std::array<Direction, 2> axes_across(const Direction& axis) {
  const Rational root = axis.root->enclose(1).low;
  const Vector<Rational> normal{axis.along.x(root), axis.along.y(root), axis.along.z(root)};
  std::size_t nearest = 0;
  for (std::size_t k = 1; k < 3; ++k) {
    nearest = abs(normal[k]) < abs(normal[nearest]) ? k : nearest;
  }
  Vector<UnivariatePolynomial> unit;
  unit[nearest] = UnivariatePolynomial(1);
  const Vector<UnivariatePolynomial> second = cross(axis.along, unit);
  return {Direction{axis.root, cross(second, axis.along)}, Direction{axis.root, second}};
}

void orient(std::array<Direction, 3>& axes) {
  for (std::size_t k = 0; k < 2; ++k) {
    if (axes[k].root->sign_of(axes[k].along[axes[k].largest_component()]) < 0) {
      axes[k].along = -axes[k].along;
    }
  }
  // The determinant is 1 or -1, so a coarse enclosure tells which.
  constexpr long bits = 12;
  if (triple_product(axes[0].enclose_unit(bits), axes[1].enclose_unit(bits),
                     axes[2].enclose_unit(bits))
          .high < 0) {
    axes[2].along = -axes[2].along;
  }
}

/// Only the moments and the axes.
PrincipalFrame exact_frame(const Symmetric<Rational>& tensor) {
  const Matrix<UnivariatePolynomial> rows = pencil(tensor);
  const UnivariatePolynomial cubic = determinant(rows);
  const UnivariatePolynomial repeated = common_factor(cubic, cubic.derivative());

  PrincipalFrame frame;
  std::vector<SharedRoot> roots;
  std::array<Direction, 3> axes;
  if (repeated.degree() == 0) {
    roots = algebraic::distinct_roots(cubic);
    std::transform(roots.begin(), roots.end(), axes.begin(),
                   [&](const SharedRoot& root) { return simple_axis(rows, root); });
  } else if (repeated.degree() == 1) {
    const Rational double_root = -repeated[0] / repeated[1];
    const Rational single_root = trace(tensor) - 2 * double_root;
    const SharedRoot twice = std::make_shared<const Root>(double_root);
    const SharedRoot once = std::make_shared<const Root>(single_root);
    const Direction axis = simple_axis(rows, once);
    const auto [first, second] = axes_across(axis);
    const bool is_oblate = double_root < single_root;
    roots = is_oblate ? std::vector{twice, twice, once} : std::vector{once, twice, twice};
    axes = is_oblate ? std::array{first, second, axis} : std::array{axis, first, second};
  } else {
    roots.assign(3, std::make_shared<const Root>(tensor.xx));
    for (std::size_t k = 0; k < 3; ++k) {
      axes[k] = {roots[k], Matrix<UnivariatePolynomial>::identity()[k]};
    }
  }
  orient(axes);

  for (std::size_t k = 0; k < 3; ++k) {
    frame.moments[k] = {
        .enclose = [root = roots[k]](long bits) { return root->enclose(bits); },
        .equals =
            [root = roots[k]](const Rational& value) {
              const UnivariatePolynomial difference(std::vector<Rational>{-value, 1});
              return root->is_root_of(difference);
            }};
    frame.axes[k] = {axes[k].unit_component(0), axes[k].unit_component(1),
                     axes[k].unit_component(2)};
  }
  return frame;
}

/// The sums of the products of one, two and three eigenvalues, of a positive multiple of a tensor
/// whose entries are whole.
struct Invariants {
  Integer trace;
  Integer minors;
  Integer determinant;

  explicit Invariants(const Symmetric<Rational>& tensor) {
    const std::array given{&tensor.xx, &tensor.yy, &tensor.zz, &tensor.xy, &tensor.xz, &tensor.yz};
    Integer common = 1;
    mpz_ptr raw = common.backend().data();
    for (const Rational* const entry : given) {
      mpz_lcm(raw, raw, mpq_denref(entry->backend().data()));
    }
    std::array<Integer, 6> whole;
    for (std::size_t k = 0; k < 6; ++k) {
      mpz_ptr scaled = whole[k].backend().data();
      mpz_divexact(scaled, raw, mpq_denref(given[k]->backend().data()));
      mpz_mul(scaled, scaled, mpq_numref(given[k]->backend().data()));
    }
    const auto& [xx, yy, zz, xy, xz, yz] = whole;
    const Integer minor = yy * zz - yz * yz;
    trace = xx + yy + zz;
    minors = minor + xx * (yy + zz) - xy * xy - xz * xz;
    determinant = xx * minor + xy * (2 * yz * xz - xy * zz) - xz * xz * yy;
  }

  /// From the cubic's discriminant.
  [[nodiscard]] std::vector<int> multiplicities() const {
    const Integer spread = trace * trace - 3 * minors;
    // The product of each eigenvalue's excess over their mean, times 27.
    const Integer skew = trace * (2 * spread - 3 * minors) + 27 * determinant;
    if (4 * spread * spread * spread != skew * skew) {
      return {1, 1, 1};
    }
    return skew == 0 ? std::vector{3} : skew > 0 ? std::vector{2, 1} : std::vector{1, 2};
  }
};

/// Isolating the roots takes far longer than all else about a small body, so it waits until a
/// moment or an axis is read.
PrincipalFrame deferred_frame(const Symmetric<Rational>& tensor) {
  struct Deferred {
    Symmetric<Rational> tensor;
    std::once_flag made;
    PrincipalFrame frame;

    /// Row 3 is the moments.
    const Real& at(std::size_t row, std::size_t k) {
      std::call_once(made, [this] { frame = exact_frame(tensor); });
      return row == 3 ? frame.moments[k] : frame.axes[row][k];
    }
  };
  const auto deferred = std::make_shared<Deferred>();
  deferred->tensor = tensor;
  PrincipalFrame frame;
  for (std::size_t row = 0; row < 4; ++row) {
    for (std::size_t k = 0; k < 3; ++k) {
      (row == 3 ? frame.moments : frame.axes[row])[k] = {
          .enclose = [=](long bits) { return deferred->at(row, k).enclose(bits); },
          .equals = [=](const Rational& value) { return deferred->at(row, k).equals(value); }};
    }
  }
  frame.multiplicities = Invariants(tensor).multiplicities();
  frame.axes_resolved = frame.multiplicities.size() == 3;
  return frame;
}

}  // namespace

PrincipalFrame principal_frame(const Symmetric<Rational>& tensor) {
  std::optional<PrincipalFrame> quick = filtered_frame(tensor, exact_frame);
  return quick ? std::move(*quick) : deferred_frame(tensor);
}

bool is_physical(const Symmetric<Rational>& inertia) {
  // The second moments have the eigenvalues (A + B - C) / 2 and so on. None is negative just when
  // the coefficients of their cubic alternate.
  const auto [sum, minors, product] = Invariants(inertia);
  const Integer second_minors = 4 * minors - sum * sum;
  return sum >= 0 && second_minors >= 0 && sum * second_minors >= 8 * product;
}

}  // namespace poinsot
