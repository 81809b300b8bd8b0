#pragma once

// A face's moments of every order, by a recurrence over its corners.

#include <cstddef>
#include <vector>

#include "poinsot/higher_moments.hpp"

namespace poinsot {

/// Divides a power series in t, stored by moment_index, by 1 - corner . t.
/// add_product(sum, a, b) adds a b to sum, so that integers can do so in place.
template <class Number, class Corner, class AddProduct>
void divide_by_corner(std::vector<Number>& series, int order, const Corner& corner,
                      const AddProduct& add_product) {
  std::size_t below = 0;  // runs through the degree below the one being written
  for (int degree = 1; degree <= order; ++degree) {
    const std::size_t start = moment_count(degree - 1);
    for (std::size_t rest = 0, at = start; below < start; ++rest) {
      for (std::size_t r = 0; r <= rest; ++r, ++below, ++at) {
        add_product(series[at], corner[0], series[below]);
        add_product(series[at + rest + 1], corner[1], series[below]);
        add_product(series[at + rest + 2], corner[2], series[below]);
      }
    }
  }
}

/// p! q! r! / (p + q + r + 3)!: the moments of the unit tetrahedron.
template <Field Scalar>
HigherMoments<Scalar> unit_tetrahedron_moments(int order) {
  HigherMoments<Scalar> unit(order);
  for_each_monomial(order, [&](const Powers& powers) {
    const std::size_t axis = powers.first_axis();
    unit[powers] = powers.degree() == 0
                       ? Scalar(Scalar(1) / Scalar(6))
                       : Scalar(unit[powers.stepped(axis, -1)] * Scalar(powers[axis]) /
                                Scalar(powers.degree() + 3));
  });
  return unit;
}

/// Sums the moments of tetrahedra (origin, a, b, c), at nine products a moment and a face.
/// Moment (p, q, r) of one is that of the unit tetrahedron times the coefficient of t^(p, q, r) in
/// det(a, b, c) / ((1 - a . t) (1 - b . t) (1 - c . t)).
template <Field Scalar>
class RecurrenceSum {
 public:
  explicit RecurrenceSum(int order)
      : unit_(unit_tetrahedron_moments<Scalar>(order)), total_(moment_count(order), Scalar(0)) {}

  void add_face(const Vector<Scalar>& a, const Vector<Scalar>& b, const Vector<Scalar>& c) {
    series_.assign(total_.size(), Scalar(0));
    series_[0] = triple_product(a, b, c);
    for (const Vector<Scalar>* corner : {&a, &b, &c}) {
      divide_by_corner(series_, unit_.order(), *corner,
                       [](Scalar& sum, const Scalar& x, const Scalar& y) { sum = sum + x * y; });
    }
    for (std::size_t i = 0; i < total_.size(); ++i) {
      total_[i] = total_[i] + series_[i];
    }
  }

  [[nodiscard]] HigherMoments<Scalar> moments() const {
    HigherMoments<Scalar> result = unit_;
    for_each_monomial(unit_.order(), [&](const Powers& powers) {
      result[powers] = result[powers] * total_[moment_index(powers)];
    });
    return result;
  }

 private:
  HigherMoments<Scalar> unit_;
  std::vector<Scalar> total_;
  std::vector<Scalar> series_;
};

}  // namespace poinsot
