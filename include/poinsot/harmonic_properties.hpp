#pragma once

// Validates and measures spherical-harmonic shapes, with certified bounds or in doubles.

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/body.hpp"
#include "poinsot/harmonic_shape.hpp"
#include "poinsot/higher_moments.hpp"

namespace poinsot {

enum class HarmonicMethod {
  transform,    ///< on a grid that is exact for the integrand's degree
  convolution,  ///< by Clebsch-Gordan coefficients: the reference, for low degrees
};
inline constexpr std::array all_harmonic_methods{HarmonicMethod::convolution,
                                                 HarmonicMethod::transform};
std::string_view name(HarmonicMethod method);

/// Limits on (order + 3) degree + order, the degree of the integrands, for each way of working.
inline constexpr int max_convolution_integrand = 162;
inline constexpr int max_certified_integrand = 5000;
inline constexpr int max_uncertified_integrand = 30000;

struct HarmonicValidation {
  struct Finding {
    /// "non-positive-radius", "undecided-radius", "no-volume" or "self-intersection".
    std::string kind{};
    std::string message{};
    /// Latitude and east longitude in degrees, where the finding has a place.
    std::optional<std::array<double, 2>> direction{};
  };

  /// `solid` if the radius is positive everywhere. A surface of genus 0 is at best `closed`.
  Verdict verdict = Verdict::closed;
  std::vector<Finding> findings{};
  /// A surface's parametrization faces inward. Its moments are those of the body all the same.
  bool inward = false;
  std::string validated{};
  std::string not_validated{};  ///< empty if nothing is left in doubt
  std::string resemblance{};    ///< says so if the coefficients look like heights or gravity
};

/// Equal steps of colatitude and of longitude. The paper's example is 2 by 4.
struct Partition {
  int bands = 16;
  int sectors = 32;
};
inline constexpr Partition finest_partition{180, 360};

/// Enclosures of numbers that bound the surface area.
struct AreaBounds {
  Enclosure paper_lower;  ///< equation 36: the largest of three integrals in each cell
  Enclosure lower;        ///< the length of the vector of those three, which is never less
  Enclosure upper;        ///< equation 54
};

/// Rigorous results for one shape, computed when first asked for. Copies share that work.
class CertifiedHarmonics {
 public:
  /// Throws Error past max_certified_degree.
  explicit CertifiedHarmonics(HarmonicShape shape,
                              HarmonicMethod method = HarmonicMethod::transform,
                              unsigned threads = 0);

  /// With Checks::all, a mesh of a surface of genus 0 is searched for intersections.
  [[nodiscard]] HarmonicValidation validate(Checks checks = Checks::all) const;

  /// At density 1 and about the origin, after scaling, with widths of at most about 2^-bits of the
  /// volume times the body's size to each power. They mean nothing if the verdict is `invalid`.
  [[nodiscard]] HigherMoments<Enclosure> moments(int order, long bits,
                                                 const Vector<Rational>& scale = {1, 1, 1}) const;
  [[nodiscard]] HigherMoments<Enclosure> central_moments(int order, long bits,
                                                         const Vector<Rational>& scale = {1, 1,
                                                                                          1}) const;

  /// Whether the moments are rational multiples of pi: see rational_series().
  [[nodiscard]] bool is_rational() const;
  /// Those rationals, before scaling. Empty if there are none, or if they would take too long.
  [[nodiscard]] std::optional<HigherMoments<Rational>> moments_over_pi(int order = 2) const;

  /// Throws InvalidShape if the verdict is `invalid`.
  [[nodiscard]] Body measure(const BodyOptions& options = {}) const;
  /// The same, as its view.
  [[nodiscard]] EnclosedBody body(const BodyOptions& options = {}) const;

  /// Throws Error for a partition with no cells, or finer than finest_partition.
  [[nodiscard]] AreaBounds area_bounds(const Partition& partition = {},
                                       const Vector<Rational>& scale = {1, 1, 1},
                                       long bits = 96) const;

 private:
  class Work;
  std::shared_ptr<Work> work_;
};

/// The tuned path: sums in doubles, with no guarantee. The unit, and a surface's place, are applied
/// to the sums exactly, so that neither a double's range nor a far origin costs digits.
HigherMoments<Rational> approximate_moments(const HarmonicShape& shape, int order = 2,
                                            const KernelOptions& options = {});
/// The same tests as CertifiedHarmonics::validate(), without regard to rounding.
HarmonicValidation approximate_validation(const HarmonicShape& shape, Checks checks = Checks::all,
                                          const KernelOptions& options = {});

/// A quadrature of the area, on grids that grow until two agree or the work passes a limit.
struct AreaEstimate {
  static constexpr double tolerance = 1e-9;

  double value = 0;
  double change = 0;  ///< from the grid before, relatively
  [[nodiscard]] bool converged() const { return change <= tolerance; }
};
AreaEstimate estimate_area(const HarmonicShape& shape, const Vector<Rational>& scale = {1, 1, 1},
                           const KernelOptions& options = {});

}  // namespace poinsot
