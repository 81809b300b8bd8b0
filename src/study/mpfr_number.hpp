#pragma once

#include <mpfr.h>

#include <compare>

#include "base/big_float.hpp"
#include "poinsot/bounded.hpp"
#include "poinsot/rational.hpp"

namespace poinsot {

/// An MPFR number, rounded to nearest. Boost's wrapper is not used because it counts precision in
/// decimal digits and keeps one setting for all threads; a study needs an exact number of bits.
class MpfrNumber {
 public:
  /// While it lives, the numbers that this thread makes have so many bits.
  class Precision {
   public:
    explicit Precision(long bits);
    ~Precision();
    Precision(const Precision&) = delete;
    Precision& operator=(const Precision&) = delete;

   private:
    long previous_;
  };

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
  static long double underflow() { return FloatFormat<long double>::underflow(); }
  static long double size_above(const MpfrNumber& value);
  static long double size_below(const MpfrNumber& value);
};

}  // namespace poinsot
