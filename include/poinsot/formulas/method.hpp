#pragma once

// Chooses among the four papers' forms for a face's moments.

#include <array>
#include <stdexcept>
#include <string_view>

#include "poinsot/formulas/canonical.hpp"
#include "poinsot/formulas/divergence.hpp"
#include "poinsot/formulas/semechko.hpp"
#include "poinsot/formulas/tonon.hpp"

namespace poinsot {

/// The four closed forms. Over a closed surface they give the same moments.
enum class Method { divergence, canonical, tonon, semechko };

inline constexpr std::array all_methods{Method::divergence, Method::canonical, Method::tonon,
                                        Method::semechko};

constexpr std::string_view name(Method method) {
  switch (method) {
    case Method::divergence: return "divergence";
    case Method::canonical: return "canonical";
    case Method::tonon: return "tonon";
    case Method::semechko: return "semechko";
  }
  throw std::out_of_range("the value is no Method");
}

/// One face's term in the sum over a closed surface whose faces run anticlockwise from outside.
template <Field Scalar>
Moments<Scalar> face_moments(Method method, const Vector<Scalar>& a, const Vector<Scalar>& b,
                             const Vector<Scalar>& c) {
  switch (method) {
    case Method::divergence: return divergence_moments(a, b, c);
    case Method::canonical: return canonical_moments(a, b, c);
    case Method::tonon: return tonon_moments(Vector<Scalar>{}, a, b, c);
    case Method::semechko: return semechko_moments(a, b, c);
  }
  throw std::invalid_argument("not a poinsot::Method");
}

}  // namespace poinsot
