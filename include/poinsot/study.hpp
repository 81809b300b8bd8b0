#pragma once

// Measures the floating-point error of each formula against the exact result.

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/conditioning.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {

/// A floating-point type.
struct Arithmetic {
  enum class Kind { float32, float64, long_double, mpfr };
  Kind kind = Kind::float64;
  long mpfr_bits = 113;

  /// The significand's length; the unit round-off is 2^-bits.
  [[nodiscard]] long bits() const;
  friend bool operator==(const Arithmetic&, const Arithmetic&) = default;
};
inline constexpr long max_mpfr_bits = 10000;
/// "float", "double", "long-double" or "mpfr:BITS".
std::string name(const Arithmetic& arithmetic);
/// Throws Error for anything that name() does not give.
Arithmetic parse_arithmetic(std::string_view text);

/// The point that is subtracted from every vertex before the sum.
enum class Reference {
  origin,
  vertex,    ///< the first corner of the first face
  centroid,  ///< the true centroid, rounded
};
inline constexpr std::array all_references{Reference::origin, Reference::vertex,
                                           Reference::centroid};
std::string_view name(Reference reference);

enum class Summation { plain, pairwise, compensated };
inline constexpr std::array all_summations{Summation::plain, Summation::pairwise,
                                           Summation::compensated};
std::string_view name(Summation summation);

/// One way to compute mass properties in floating point.
struct Recipe {
  Formula formula = Formula::divergence;
  Arithmetic arithmetic{};
  Reference reference = Reference::origin;
  Summation summation = Summation::plain;
};

/// The exact errors of one recipe on one mesh, whose coordinates were first rounded to the
/// arithmetic, so that reading them is not counted. An error is empty if the result was not finite.
struct Measurement {
  Recipe recipe{};
  double parameter = 0;  ///< the value that the study sweeps
  std::size_t faces = 0;
  std::optional<Rational> volume_error{};    ///< relative
  std::optional<Rational> centroid_error{};  ///< relative to the body's size
  std::optional<Rational> inertia_error{};   ///< central, relative to the largest entry
  Conditioning condition{};
  /// The proved bounds on those errors (see Bounded), in the same units. A bound is empty after an
  /// overflow, and for the centroid and the tensor where the volume's own bound reaches the volume.
  std::optional<Rational> volume_bound{};
  std::optional<Rational> centroid_bound{};
  std::optional<Rational> inertia_bound{};
};

enum class Sweep {
  offset,     ///< moves the body, by multiples of its size
  aspect,     ///< flattens it by a ratio, and then turns it off the axes
  scale,      ///< multiplies its coordinates
  faces,      ///< samples the built-in body with about so many faces
  precision,  ///< leaves it as it is; the parameter is the arithmetic's number of bits
};
std::string_view name(Sweep sweep);

/// Every combination of the four lists is measured at every value.
struct StudyOptions {
  Sweep sweep = Sweep::offset;
  std::vector<Rational> values{};
  std::vector<Formula> formulas{};
  std::vector<Arithmetic> arithmetics{};
  std::vector<Reference> references{};
  std::vector<Summation> summations{};
  std::optional<ClosedMesh> body{};  ///< else a built-in lopsided one
  bool needle = false;               ///< `aspect` thins two axes, not one
};
/// The values and recipes that show the most about this sweep.
StudyOptions default_study(Sweep sweep);

struct Study {
  Sweep sweep = Sweep::offset;
  std::vector<Measurement> measurements{};
  /// The values left out because an arithmetic's coordinates cannot hold the body there.
  std::vector<std::string> warnings{};
};

/// Throws Error if a list is empty or a value is out of range.
Study study_errors(const StudyOptions& options);

/// A heading and a row a measurement.
std::string to_csv(const Study& study);

enum class StudiedQuantity { volume, centroid, inertia };
std::string_view name(StudiedQuantity quantity);
/// A log-log plot of the errors, each with its proved bound, and its condition number times the
/// unit round-off.
std::string to_svg(const Study& study, StudiedQuantity quantity = StudiedQuantity::inertia);

}  // namespace poinsot
