#include "poinsot/principal.hpp"

#include <algorithm>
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

PrincipalFrame exact_frame(const Symmetric<Rational>& tensor) {
  const Matrix<UnivariatePolynomial> rows = pencil(tensor);
  const UnivariatePolynomial cubic = determinant(rows);
  const UnivariatePolynomial repeated = common_factor(cubic, cubic.derivative());

  PrincipalFrame frame;
  std::vector<SharedRoot> roots;
  std::array<Direction, 3> axes;
  if (repeated.degree() == 0) {
    frame.multiplicities = {1, 1, 1};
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
    frame.multiplicities = is_oblate ? std::vector{2, 1} : std::vector{1, 2};
    roots = is_oblate ? std::vector{twice, twice, once} : std::vector{once, twice, twice};
    axes = is_oblate ? std::array{first, second, axis} : std::array{axis, first, second};
  } else {
    frame.multiplicities = {3};
    roots.assign(3, std::make_shared<const Root>(tensor.xx));
    for (std::size_t k = 0; k < 3; ++k) {
      axes[k] = {roots[k], Matrix<UnivariatePolynomial>::identity()[k]};
    }
  }
  orient(axes);
  frame.axes_resolved = repeated.degree() == 0;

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

}  // namespace

PrincipalFrame principal_frame(const Symmetric<Rational>& tensor) {
  std::optional<PrincipalFrame> quick = filtered_frame(tensor, exact_frame);
  return quick ? std::move(*quick) : exact_frame(tensor);
}

bool is_physical(const Symmetric<Rational>& inertia) {
  // The second moments have the eigenvalues (A + B - C) / 2 and so on. None is negative just when
  // the coefficients of their cubic alternate.
  const Rational half = trace(inertia) / 2;
  const UnivariatePolynomial cubic =
      determinant(pencil(Symmetric<Rational>{half, half, half} - inertia));
  return cubic[2] <= 0 && cubic[1] >= 0 && cubic[0] <= 0;
}

}  // namespace poinsot
