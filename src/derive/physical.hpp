#pragma once

#include "poinsot/matrix.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

/// Whether a witness proves that no body has a central tensor whose every entry is within its
/// `slack` of this one's.
bool is_certainly_unphysical(const Symmetric<Rational>& tensor, const Symmetric<Rational>& slack);

}  // namespace poinsot
