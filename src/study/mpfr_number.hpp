#pragma once

#include <mpfr.h>

#include <compare>
#include <optional>

#include "base/big_float.hpp"
#include "corpus/seeded_shapes.hpp"
#include "poinsot/bounded.hpp"
#include "poinsot/study.hpp"

namespace poinsot {

/// A binary floating-point format, and how its operations round.
struct EmulatedFormat {
  /// Normal numbers lie from 2^(least - 1) up to 2^most, as std::numeric_limits counts exponents.
  struct Range {
    long least;
    long most;
  };
  long bits = 53;
  std::optional<Range> range{};  ///< with subnormals below it
  RoundingMode rounding = RoundingMode::nearest;
  Random random{0};
};
/// Not for double-double, which is no such format.
EmulatedFormat format_of(const Arithmetic& arithmetic);

/// A number of any EmulatedFormat. Boost's wrapper of MPFR is not used because it counts precision
/// in decimal digits and keeps one setting for all threads; a study needs an exact number of bits.
class MpfrNumber {
 public:
  /// While it lives, the numbers that this thread makes have this format.
  class Using {
   public:
    explicit Using(const EmulatedFormat& format);
    ~Using();
    Using(const Using&) = delete;
    Using& operator=(const Using&) = delete;

   private:
    EmulatedFormat previous_;
  };

  // These three round to nearest, whatever the format's operations do.
  explicit MpfrNumber(int value = 0);
  explicit MpfrNumber(long double value);
  explicit MpfrNumber(const Rational& value);
  MpfrNumber(const MpfrNumber& other);
  MpfrNumber& operator=(const MpfrNumber& other);
  ~MpfrNumber() = default;

  [[nodiscard]] bool is_finite() const;
  [[nodiscard]] long double to_long_double() const;
  /// The number must be finite.
  [[nodiscard]] Rational to_rational() const;

  MpfrNumber operator+(const MpfrNumber& other) const;
  MpfrNumber operator-(const MpfrNumber& other) const;
  MpfrNumber operator*(const MpfrNumber& other) const;
  MpfrNumber operator/(const MpfrNumber& other) const;
  MpfrNumber operator-() const;
  bool operator==(const MpfrNumber& other) const;
  std::partial_ordering operator<=>(const MpfrNumber& other) const;

  friend MpfrNumber fused_multiply_add(const MpfrNumber& a, const MpfrNumber& b,
                                       const MpfrNumber& c);
  friend MpfrNumber abs(const MpfrNumber& a) { return a.through(mpfr_abs); }
  friend MpfrNumber sqrt(const MpfrNumber& a) { return a.through(mpfr_sqrt); }
  friend MpfrNumber cos(const MpfrNumber& a) { return a.through(mpfr_cos); }
  friend MpfrNumber acos(const MpfrNumber& a) { return a.through(mpfr_acos); }

 private:
  friend FloatFormat<MpfrNumber>;

  using Operation = int (*)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t);
  MpfrNumber(Operation operation, const MpfrNumber& a, const MpfrNumber& b);
  MpfrNumber through(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const;

  BigFloat value_;
};

template <>
struct FloatFormat<MpfrNumber> {
  static long precision();
  static long double unit_roundoff();
  static long double underflow();
  static long double size_above(const MpfrNumber& value);
  static long double size_below(const MpfrNumber& value);
};

}  // namespace poinsot
