#pragma once

// A body's Stokes coefficients and Brillouin radius, and the files that hold them.

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/body.hpp"

namespace poinsot {

/// The point that a series is about, in the body's axes after scaling.
struct SeriesCenter {
  Vector<Rational> point{};
  bool is_centroid = false;  ///< then `point` is not used

  bool operator==(const SeriesCenter&) const = default;
};

struct StokesOptions {
  int degree = 2;      ///< at most max_order
  Rational radius{1};  ///< the reference radius, after scaling
  Normalization normalization = Normalization::four_pi;
  SeriesCenter center{};
  int digits = default_digits;  ///< of the bounds
  unsigned threads = 0;         ///< 0: one a core
};

struct StokesNumber {
  Certified value{};
  /// If the coefficients are unnormalized, and the moments' ratios are known as fractions.
  std::optional<Rational> exact{};
};

/// The potential outside the Brillouin sphere is GM / r times the sum of
/// (R / r)^l P_lm(cos theta) (C cos m phi + S sin m phi), with no Condon-Shortley phase.
struct StokesCoefficients {
  StokesOptions options{};
  std::vector<std::array<StokesNumber, 2>> terms{};  ///< by harmonics::term_index

  /// C and S. Throws std::out_of_range unless 0 <= m <= l <= options.degree.
  const std::array<StokesNumber, 2>& operator()(int l, int m) const;
};

/// From the moments of a solid mesh, a volume mesh or a certified harmonic shape. Throws Error for
/// any other body, for a radius that is not positive, and past the limits of the moments.
StokesCoefficients stokes_coefficients(const Body& body, const StokesOptions& options = {});

/// The radius of the smallest sphere about `center` that holds the body. That of a harmonic shape
/// is only bounded, and so is not `settled`. Throws Error for the bodies that the above refuses.
Certified brillouin_radius(const Body& body, const SeriesCenter& center = {},
                           int digits = default_digits);

enum class GravityFormat {
  icgem,    ///< a .gfc file; 4pi-normalized or unnormalized
  shtools,  ///< R, GM, 0 and the degree, and then rows of l, m, C and S
};
/// ICGEM for a name that ends in .gfc, and otherwise SHTOOLS.
GravityFormat gravity_format_for(const std::filesystem::path& path);
/// Throws Error if the format cannot state the normalization.
void require_writable(GravityFormat format, Normalization normalization);

/// The text of a file. Each number has the digits of its bounds, and is one of the two. `gm` is G
/// times the mass, and `model` a name. Throws Error as the above does.
std::string format_coefficients(const StokesCoefficients& coefficients, const Real& gm,
                                GravityFormat format, std::string_view model = "body");

}  // namespace poinsot
