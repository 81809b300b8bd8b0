#pragma once

// Measures the floating-point error of formulas and programs against the exact result.

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/audit.hpp"
#include "poinsot/conditioning.hpp"
#include "poinsot/studies/own_formula.hpp"
#include "poinsot/studies/own_scalar.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {

/// A floating-point type.
struct Arithmetic {
  enum class Kind {
    float32,
    float64,
    long_double,
    mpfr,           ///< with no overflow or underflow
    half,           ///< IEEE's binary16, with its range and subnormals
    bfloat16,       ///< 8 bits, with a float's range and subnormals
    double_double,  ///< the unevaluated sum of two doubles
  };
  Kind kind = Kind::float64;
  long mpfr_bits = 113;

  /// The significand's length; the unit round-off is 2^-bits.
  [[nodiscard]] long bits() const;
  friend bool operator==(const Arithmetic&, const Arithmetic&) = default;
};
inline constexpr long max_mpfr_bits = 10000;
/// "float", "double", "long-double", "mpfr:BITS", "half", "bfloat16" or "double-double".
std::string name(const Arithmetic& arithmetic);
/// Throws Error for anything that name() does not give.
Arithmetic parse_arithmetic(std::string_view text);

/// How each operation rounds. Coordinates and constants are always rounded to nearest.
enum class RoundingMode {
  nearest,
  toward_zero,
  stochastic,  ///< to either neighbour, with chances that make the mean exact
};
inline constexpr std::array all_rounding_modes{RoundingMode::nearest, RoundingMode::toward_zero,
                                               RoundingMode::stochastic};
std::string_view name(RoundingMode rounding);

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
  RoundingMode rounding = RoundingMode::nearest;
  /// A product that only one sum or difference of the formula uses is fused with it.
  bool fma = false;
};

enum class StudiedQuantity { volume, centroid, inertia };
inline constexpr std::array all_studied_quantities{
    StudiedQuantity::volume, StudiedQuantity::centroid, StudiedQuantity::inertia};
std::string_view name(StudiedQuantity quantity);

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
  /// There is none where the theorem does not apply: to other roundings than to nearest, fused
  /// operations, double-double, a scalar of your own or a program. "accurate" gives its own.
  std::optional<Rational> volume_bound{};
  std::optional<Rational> centroid_bound{};
  std::optional<Rational> inertia_bound{};

  std::string own_formula{};  ///< if not empty, it ran in place of the recipe's formula
  /// If not empty, it ran in place of the recipe's arithmetic, which then only gives its bits.
  std::string own_scalar{};
  /// If not empty, it ran in place of the recipe, on coordinates of the recipe's arithmetic.
  /// A program has no condition number.
  std::string program{};
  std::vector<StudiedQuantity> missing{};  ///< what that program never gave

  /// In an ensemble, the three errors of each sample. The errors above are then those of the first
  /// sample, and the condition numbers and bounds are the largest of any.
  std::vector<std::array<std::optional<Rational>, 3>> samples{};

  [[nodiscard]] const std::optional<Rational>& error(StudiedQuantity quantity) const;
  [[nodiscard]] const std::optional<Rational>& bound(StudiedQuantity quantity) const;
  /// The error that this share of the samples stays within, interpolated linearly: 1/2 is the
  /// median and 1 the largest. Without an ensemble it is error(). Throws Error outside 0 to 1.
  [[nodiscard]] std::optional<Rational> quantile(StudiedQuantity quantity,
                                                 const Rational& share) const;
};

enum class Sweep {
  offset,     ///< moves the body, by multiples of its size
  aspect,     ///< flattens it by a ratio, and then turns it off the axes
  scale,      ///< multiplies its coordinates
  faces,      ///< samples the built-in body with about so many faces
  precision,  ///< leaves it as it is; the parameter is the arithmetic's number of bits
};
std::string_view name(Sweep sweep);

/// Code that takes a whole mesh: see command_subject() and function_subject(). It gives its results
/// at density 1, with the tensor about the centroid.
struct StudiedProgram {
  std::string name{};
  Subject subject{};
  MeshFormat format = MeshFormat::obj;  ///< of the file that a command gets
};

inline constexpr std::size_t max_study_samples = 100'000;

/// Every combination of the lists is measured at every value, on the same shapes.
struct StudyOptions {
  Sweep sweep = Sweep::offset;
  std::vector<Rational> values{};
  std::vector<Formula> formulas{};
  std::vector<Arithmetic> arithmetics{};
  std::vector<Reference> references{};
  std::vector<Summation> summations{};
  std::optional<ClosedMesh> body{};  ///< else a built-in lopsided one
  bool needle = false;               ///< `aspect` thins two axes, not one

  std::vector<RoundingMode> roundings{RoundingMode::nearest};
  bool fma = false;
  /// With more than 0, each value is measured on so many poses of the body. The first is the usual
  /// one. The others are turned, and moved in a direction, at random; in the sweep `precision` they
  /// stay where they lie, in a unit of length up to a sixteenth smaller.
  std::size_t samples = 0;
  std::uint64_t seed = 1;  ///< of those poses, and of stochastic rounding

  std::vector<OwnFormula> own_formulas{};  ///< beside `formulas`
  /// Beside `arithmetics`. Each rounds in its own way, whatever `roundings` and `fma` say.
  std::vector<OwnScalar> own_scalars{};
  /// Each is run once for each of `arithmetics`, on coordinates that were rounded to it.
  std::vector<StudiedProgram> programs{};
  bool accurate = false;  ///< adds accurate_properties(), as the program "accurate"
};
/// The values and recipes that show the most about this sweep.
StudyOptions default_study(Sweep sweep);

struct Study {
  Sweep sweep = Sweep::offset;
  std::vector<Measurement> measurements{};
  /// What was left out and why, the runs that gave no result, and formulas that are not exact.
  std::vector<std::string> warnings{};
};

/// Throws Error if there is nothing to measure, a value is out of range, or a program never gives a
/// result. Your own code is only called on this thread.
Study study_errors(const StudyOptions& options);

/// The power of the parameter that one curve's error grows as.
struct Growth {
  std::size_t first_measurement = 0;  ///< the index of the curve's first row
  double exponent = 0;
  std::optional<double> standard_error{};  ///< with three points or more
  std::size_t points = 0;
};
/// For each curve with two such points, the least-squares slope, in logarithms, of the median
/// errors that lie above 0 and below 0.1. If they span a factor of 1000, those under ten times the
/// least are left out, provided that three remain. The sweep `precision` has none.
std::vector<Growth> fit_growth(const Study& study,
                               StudiedQuantity quantity = StudiedQuantity::inertia);

/// A heading and a row a measurement.
std::string to_csv(const Study& study);

/// A log-log plot of the errors, each with its proved bound, and its condition number times the
/// unit round-off. An ensemble is its median, with bands. Many curves are split into panels.
std::string to_svg(const Study& study, StudiedQuantity quantity = StudiedQuantity::inertia);

}  // namespace poinsot
