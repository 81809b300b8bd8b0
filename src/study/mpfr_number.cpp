#include "study/mpfr_number.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace poinsot {
namespace {

thread_local long mpfr_number_bits = 53;

}  // namespace

MpfrNumber::Precision::Precision(long bits) : previous_(std::exchange(mpfr_number_bits, bits)) {}
MpfrNumber::Precision::~Precision() { mpfr_number_bits = previous_; }

MpfrNumber::MpfrNumber(int value) : value_(mpfr_number_bits) {
  mpfr_set_si(value_.get(), value, MPFR_RNDN);
}

MpfrNumber::MpfrNumber(long double value) : MpfrNumber() {
  mpfr_set_ld(value_.get(), value, MPFR_RNDN);
}

MpfrNumber::MpfrNumber(const Rational& value) : value_(value, mpfr_number_bits, MPFR_RNDN) {}

MpfrNumber::MpfrNumber(const MpfrNumber& other) : MpfrNumber() { *this = other; }

MpfrNumber::MpfrNumber(Operation operation, const MpfrNumber& a, const MpfrNumber& b)
    : MpfrNumber() {
  operation(value_.get(), a.value_.get(), b.value_.get(), MPFR_RNDN);
}

MpfrNumber& MpfrNumber::operator=(const MpfrNumber& other) {
  if (this != &other) {
    mpfr_set(value_.get(), other.value_.get(), MPFR_RNDN);
  }
  return *this;
}

bool MpfrNumber::is_finite() const { return mpfr_number_p(value_.get()) != 0; }

long double MpfrNumber::to_long_double() const { return mpfr_get_ld(value_.get(), MPFR_RNDN); }

Rational MpfrNumber::to_rational() const { return value_.exact(); }

MpfrNumber MpfrNumber::operator+(const MpfrNumber& other) const { return {mpfr_add, *this, other}; }
MpfrNumber MpfrNumber::operator-(const MpfrNumber& other) const { return {mpfr_sub, *this, other}; }
MpfrNumber MpfrNumber::operator*(const MpfrNumber& other) const { return {mpfr_mul, *this, other}; }
MpfrNumber MpfrNumber::operator/(const MpfrNumber& other) const { return {mpfr_div, *this, other}; }
MpfrNumber MpfrNumber::operator-() const { return MpfrNumber() - *this; }

bool MpfrNumber::operator==(const MpfrNumber& other) const {
  return mpfr_equal_p(value_.get(), other.value_.get()) != 0;
}

std::partial_ordering MpfrNumber::operator<=>(const MpfrNumber& other) const {
  if (mpfr_unordered_p(value_.get(), other.value_.get()) != 0) {
    return std::partial_ordering::unordered;
  }
  return mpfr_cmp(value_.get(), other.value_.get()) <=> 0;
}

MpfrNumber MpfrNumber::through(int (*function)(mpfr_ptr, mpfr_srcptr, mpfr_rnd_t)) const {
  MpfrNumber result;
  function(result.value_.get(), value_.get(), MPFR_RNDN);
  return result;
}

long FloatFormat<MpfrNumber>::precision() { return mpfr_number_bits; }

long double FloatFormat<MpfrNumber>::unit_roundoff() {
  return std::max(std::ldexp(1.0L, -static_cast<int>(mpfr_number_bits)), underflow());
}

long double FloatFormat<MpfrNumber>::size_above(const MpfrNumber& value) {
  return std::abs(mpfr_get_ld(value.value_.get(), MPFR_RNDA));
}

long double FloatFormat<MpfrNumber>::size_below(const MpfrNumber& value) {
  return std::abs(mpfr_get_ld(value.value_.get(), MPFR_RNDZ));
}

}  // namespace poinsot
