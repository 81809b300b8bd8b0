#pragma once

#include <array>
#include <optional>

#include "base/decimal.hpp"
#include "poinsot/matrix.hpp"
#include "poinsot/points.hpp"

namespace poinsot {

/// An affine map whose entries are short decimals, as a unit's and most files' transforms are.
/// It keeps decimal points decimal, which spares them big numbers here and in every later step.
class DecimalMap {
 public:
  /// Nothing if an entry is no such decimal.
  static std::optional<DecimalMap> of(const Matrix<Rational>& linear,
                                      const Vector<Rational>& shift);

  /// Adds the image of a point. False, with nothing added, unless both are short decimals.
  bool add_image(const Points& points, std::size_t index, Points& images) const;

 private:
  std::array<std::array<ShortDecimal, 4>, 3> rows_{};  ///< the shift is last
};

}  // namespace poinsot
