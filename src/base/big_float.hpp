#pragma once

#include <mpfr.h>

#include "poinsot/rational.hpp"

namespace poinsot {

/// Owns one MPFR number. MPFR's own functions work on get().
class BigFloat {
 public:
  explicit BigFloat(long bits) { mpfr_init2(get(), bits); }
  BigFloat(const Rational& value, long bits, mpfr_rnd_t rounding) : BigFloat(bits) {
    mpfr_set_q(get(), value.backend().data(), rounding);
  }
  BigFloat(BigFloat&& other) noexcept : BigFloat(MPFR_PREC_MIN) { mpfr_swap(get(), other.get()); }
  BigFloat(const BigFloat&) = delete;
  BigFloat& operator=(const BigFloat&) = delete;
  BigFloat& operator=(BigFloat&&) = delete;
  ~BigFloat() { mpfr_clear(get()); }

  mpfr_ptr get() { return &value_[0]; }
  [[nodiscard]] mpfr_srcptr get() const { return &value_[0]; }
  [[nodiscard]] Rational exact() const {
    Rational value;
    mpfr_get_q(value.backend().data(), get());
    return value;
  }

 private:
  mpfr_t value_;
};

}  // namespace poinsot
