#pragma once

// Semechko's form, for a moment of any order.

#include <cstddef>
#include <vector>

#include "poinsot/higher_moments.hpp"

namespace poinsot {

/// Sums the flux of Semechko's (2014) fields through faces: equations 9 to 11, at any order.
/// Each integrand is expanded in the barycentric u and v, so a face costs the fifth power of the
/// order. Only the sum over a closed surface is the moments of a body.
template <Field Scalar>
class SemechkoSum {
 public:
  explicit SemechkoSum(int order) : total_(order), over_face_(order + 1) {
    // Equation 20 for u^i v^j is i! j! / (i + j + 2)!.
    weights_.push_back(Scalar(1) / Scalar(2));
    for (int degree = 1; degree <= order + 1; ++degree) {
      const std::size_t below = weights_.size() - static_cast<std::size_t>(degree);
      weights_.push_back(weights_[below] * Scalar(degree) / Scalar(degree + 2));
      for (int j = 1; j <= degree; ++j) {
        weights_.push_back(weights_.back() * Scalar(j) / Scalar(degree - j + 1));
      }
    }
    integrands_.resize(moment_count(order + 1));
    integrands_[0].push_back(Scalar(1));
  }

  void add_face(const Vector<Scalar>& a, const Vector<Scalar>& b, const Vector<Scalar>& c) {
    const Vector<Scalar> along_u = b - a;
    const Vector<Scalar> along_v = c - a;
    for (int degree = 1; degree <= over_face_.order(); ++degree) {
      for_each_of_degree(degree, [&](const Powers& powers) {
        const std::size_t k = powers.first_axis();
        std::vector<Scalar>& integrand = integrands_[moment_index(powers)];
        multiply(integrands_[moment_index(powers.stepped(k, -1))], a[k], along_u[k], along_v[k],
                 integrand);
        Scalar integral(0);
        for (std::size_t term = 0; term < integrand.size(); ++term) {
          integral = integral + integrand[term] * weights_[term];
        }
        over_face_[powers] = integral;
      });
    }
    const Vector<Scalar> normal = cross(along_u, along_v);  // twice the area times the unit normal
    for_each_monomial(total_.order(), [&](const Powers& powers) {
      for (std::size_t j = 0; j < 3; ++j) {
        total_[powers] = total_[powers] +
                         normal[j] * over_face_[powers.stepped(j, 1)] / Scalar(3 * (powers[j] + 1));
      }
    });
  }

  [[nodiscard]] HigherMoments<Scalar> moments() const { return total_; }

 private:
  /// A polynomial, stored as 1, u, v, uu, uv, vv, ..., times one coordinate of equation 10.
  static void multiply(const std::vector<Scalar>& factor, const Scalar& constant, const Scalar& u,
                       const Scalar& v, std::vector<Scalar>& product) {
    product.assign(1, Scalar(0));
    for (std::size_t degree = 0, term = 0; term < factor.size(); ++degree) {
      product.resize(product.size() + degree + 2, Scalar(0));
      for (std::size_t j = 0; j <= degree; ++j, ++term) {
        product[term] = product[term] + factor[term] * constant;
        product[term + degree + 1] = product[term + degree + 1] + factor[term] * u;
        product[term + degree + 2] = product[term + degree + 2] + factor[term] * v;
      }
    }
  }

  HigherMoments<Scalar> total_;
  HigherMoments<Scalar> over_face_;
  std::vector<Scalar> weights_;
  std::vector<std::vector<Scalar>> integrands_;
};

}  // namespace poinsot
