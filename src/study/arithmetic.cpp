#include "study/arithmetic.hpp"

#include <fmt/core.h>

#include <charconv>
#include <limits>

#include "base/enumerators.hpp"
#include "base/text.hpp"

namespace poinsot {

void require_valid_bits(const Arithmetic& arithmetic) {
  if (arithmetic.bits() < 2 || arithmetic.bits() > max_mpfr_bits) {
    throw Error(fmt::format("MPFR's precision must be from 2 to {} bits", max_mpfr_bits));
  }
}

long Arithmetic::bits() const {
  switch (kind) {
    case Kind::float32: return 24;
    case Kind::float64: return 53;
    case Kind::long_double: return std::numeric_limits<long double>::digits;
    case Kind::mpfr: return mpfr_bits;
    case Kind::half: return 11;
    case Kind::bfloat16: return 8;
    case Kind::double_double: return 106;
  }
  unknown_enumerator();
}

std::string name(const Arithmetic& arithmetic) {
  switch (arithmetic.kind) {
    case Arithmetic::Kind::float32: return "float";
    case Arithmetic::Kind::float64: return "double";
    case Arithmetic::Kind::long_double: return "long-double";
    case Arithmetic::Kind::mpfr: return fmt::format("mpfr:{}", arithmetic.mpfr_bits);
    case Arithmetic::Kind::half: return "half";
    case Arithmetic::Kind::bfloat16: return "bfloat16";
    case Arithmetic::Kind::double_double: return "double-double";
  }
  unknown_enumerator();
}

Arithmetic parse_arithmetic(std::string_view text) {
  using Kind = Arithmetic::Kind;
  for (const Kind kind : {Kind::float32, Kind::float64, Kind::long_double, Kind::mpfr, Kind::half,
                          Kind::bfloat16, Kind::double_double}) {
    Arithmetic arithmetic{kind};
    if (text.starts_with("mpfr:")) {
      std::from_chars(text.data() + 5, text.data() + text.size(), arithmetic.mpfr_bits);
    }
    if (name(arithmetic) == text) {
      require_valid_bits(arithmetic);
      return arithmetic;
    }
  }
  throw Error(in_quotes(text) +
              " is not half, bfloat16, float, double, long-double, double-double or mpfr:BITS");
}

std::string_view name(RoundingMode rounding) {
  switch (rounding) {
    case RoundingMode::nearest: return "nearest";
    case RoundingMode::toward_zero: return "toward-zero";
    case RoundingMode::stochastic: return "stochastic";
  }
  unknown_enumerator();
}

}  // namespace poinsot
