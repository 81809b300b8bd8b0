#pragma once

#include "poinsot/rational.hpp"

namespace poinsot {

/// nearest_double(a / b), without the time that it takes to bring the quotient to lowest terms.
/// Throws std::domain_error unless b is positive.
double nearest_quotient(const Rational& a, const Rational& b);

}  // namespace poinsot
