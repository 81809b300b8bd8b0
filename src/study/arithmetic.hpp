#pragma once

#include "poinsot/study.hpp"

namespace poinsot {

/// Throws Error for a precision that MPFR is not asked for.
void require_valid_bits(const Arithmetic& arithmetic);

/// Whether each of its numbers is a float.
inline bool fits_binary_stl(const Arithmetic& arithmetic) {
  return arithmetic.bits() <= 24 && arithmetic.kind != Arithmetic::Kind::mpfr;
}

}  // namespace poinsot
