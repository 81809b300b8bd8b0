#pragma once

// A body given by spherical harmonics, and the conventions of its coefficients.

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "poinsot/enclosure.hpp"
#include "poinsot/harmonics/series.hpp"
#include "poinsot/mesh.hpp"

namespace poinsot {

/// The highest degree of any shape, and of one whose results are certified.
inline constexpr int max_harmonic_degree = 3000;
inline constexpr int max_certified_degree = 720;

/// The factor of P_lm in a complex harmonic, with F = (l - m)! / (l + m)!.
enum class Normalization {
  four_pi,       ///< sqrt((2l + 1) F)
  ortho,         ///< sqrt((2l + 1) F / (4 pi))
  schmidt,       ///< sqrt(F)
  unnormalized,  ///< 1
};
inline constexpr std::array all_normalizations{Normalization::four_pi, Normalization::ortho,
                                               Normalization::schmidt, Normalization::unnormalized};
/// "4pi", "ortho", "schmidt" or "unnormalized".
std::string_view name(Normalization normalization);

/// What the pair (a, b) of a degree and an order m > 0 multiplies, besides that factor and P_lm.
enum class HarmonicForm {
  real,     ///< a cos m phi + b sin m phi, times sqrt(2) unless unnormalized
  complex,  ///< (a + ib) e^(i m phi), plus its conjugate for the order -m
  spharm,   ///< as `real`, without the sqrt(2)
};
std::string_view name(HarmonicForm form);

struct HarmonicConvention {
  Normalization normalization = Normalization::four_pi;
  bool condon_shortley = false;  ///< whether P_lm holds the factor (-1)^m
  HarmonicForm form = HarmonicForm::real;

  friend bool operator==(const HarmonicConvention&, const HarmonicConvention&) = default;
};
inline constexpr HarmonicConvention anm_convention{Normalization::ortho, true,
                                                   HarmonicForm::complex};
inline constexpr HarmonicConvention spharm_convention{Normalization::ortho, true,
                                                      HarmonicForm::spharm};
/// As in "real, 4pi-normalized, without the Condon-Shortley phase".
std::string describe(const HarmonicConvention& convention);

/// The exact coefficients of one real function on the sphere: a pair for each 0 <= m <= l.
/// A pair that was never set is zero, and b counts for nothing where m is 0.
class HarmonicCoefficients {
 public:
  /// Each throws Error unless 0 <= m <= l <= max_harmonic_degree.
  void set(int l, int m, const Rational& a, const Rational& b = 0);
  /// From decimals or fractions, and much quicker than parsing them first.
  void set_text(int l, int m, std::string_view a, std::string_view b);
  void set_doubles(int l, int m, double a, double b);

  [[nodiscard]] bool has(int l, int m) const;
  /// The highest that was set; 0 if none was.
  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] harmonics::Complex<Rational> operator()(int l, int m) const;
  /// Each correctly rounded.
  [[nodiscard]] harmonics::Complex<double> nearest(int l, int m) const {
    const std::size_t index = harmonics::term_index(l, m);
    if (index >= places_.size() || places_[index] == absent) {
      return {};
    }
    const Vector<double>& pair = pairs_.nearest()[places_[index]];
    return {pair.x, m == 0 ? 0 : pair.y};
  }

  /// Forgets the terms above a degree.
  void truncate(int degree);

 private:
  static constexpr std::uint32_t absent = UINT32_MAX;
  /// Points term (l, m) at the last of the pairs.
  void place(int l, int m);

  int degree_ = 0;
  Points pairs_;  ///< (a, b, 0), since Points holds short decimals compactly
  std::vector<std::uint32_t> places_;
};

/// A body given by series in the colatitude theta and the east longitude phi.
struct HarmonicShape {
  /// One, the radius of a star-shaped body; or three, x, y and z of a surface of genus 0.
  std::vector<HarmonicCoefficients> series{};
  HarmonicConvention convention{};
  /// Added to a star's radius. It stands apart because an orthonormal C00 would be irrational.
  Rational added_radius{};

  [[nodiscard]] bool is_star() const { return series.size() == 1; }
  /// Throws Error unless there are one or three series.
  [[nodiscard]] int degree() const;
};

/// Without the terms above a degree.
HarmonicShape truncated(HarmonicShape shape, int degree);

/// With each coefficient rounded, as another program would have read it. Throws Error if one is
/// past the range.
HarmonicShape rounded(HarmonicShape shape, Precision precision);

/// The same shape in another convention. A coefficient that changes by more than its sign is
/// rounded to so many significant digits.
HarmonicShape in_convention(const HarmonicShape& shape, const HarmonicConvention& convention,
                            int digits = 20);

/// One of the shape's series in the basis of the templates in poinsot/harmonics, to so many bits.
harmonics::Series<Enclosure> enclosed_series(const HarmonicShape& shape, long bits,
                                             std::size_t which = 0);
/// The same exactly, if the factor of every coefficient but the zeros is rational.
std::optional<harmonics::Series<Rational>> rational_series(const HarmonicShape& shape,
                                                           std::size_t which = 0);

}  // namespace poinsot
