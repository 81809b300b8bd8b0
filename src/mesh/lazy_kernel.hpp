#pragma once

#include <CGAL/Exact_predicates_exact_constructions_kernel.h>

#include <utility>

#include "poinsot/rational.hpp"

namespace poinsot::mesh {

/// CGAL over intervals, which computes a rational only where they leave a doubt.
using LazyKernel = CGAL::Epeck;

namespace lazy {

// CGAL chooses its fractions when it is configured.
inline mpq_ptr data_of(CGAL::Gmpq& value) { return value.mpq(); }
template <class Fraction>
auto data_of(Fraction& value) -> decltype(value.get_mpq_t()) {
  return value.get_mpq_t();
}
template <class Fraction>
auto data_of(Fraction& value) -> decltype(&value.backend().data()[0]) {
  return &value.backend().data()[0];
}

}  // namespace lazy

inline LazyKernel::FT to_lazy(const Rational& value) {
  LazyKernel::FT::ET fraction;
  mpq_set(lazy::data_of(fraction), value.backend().data());
  return {std::move(fraction)};
}

inline Rational from_lazy(const LazyKernel::FT& value) {
  LazyKernel::FT::ET fraction = value.exact();
  Rational result;
  mpq_set(result.backend().data(), lazy::data_of(fraction));
  return result;
}

}  // namespace poinsot::mesh
