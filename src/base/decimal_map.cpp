#include "base/decimal_map.hpp"

#include <charconv>
#include <cstdlib>
#include <utility>

namespace poinsot {
namespace {

/// So far inside the limit of a written exponent that sums of two are too.
constexpr int most_map_exponent = 400;

/// units * 10^exponent.
struct SignedDecimal {
  std::int64_t units = 0;
  int exponent = 0;

  /// False on overflow.
  bool add_product(const ShortDecimal& a, const ShortDecimal& b) {
    SignedDecimal term{.exponent = a.exponent + b.exponent};
    if (a.digits == 0 || b.digits == 0) {
      return true;
    }
    if (__builtin_mul_overflow(a.digits, b.digits, &term.units)) {
      return false;
    }
    term.units = a.negative == b.negative ? term.units : -term.units;
    exponent = units == 0 ? term.exponent : exponent;
    if (exponent > term.exponent) {
      std::swap(*this, term);
    }
    for (; term.exponent > exponent; --term.exponent) {
      if (__builtin_mul_overflow(term.units, 10, &term.units)) {
        return false;
      }
    }
    return !__builtin_add_overflow(units, term.units, &units);
  }
};

}  // namespace

std::optional<DecimalMap> DecimalMap::of(const Matrix<Rational>& linear,
                                         const Vector<Rational>& shift) {
  DecimalMap map;
  for (std::size_t at = 0; at < 12; ++at) {
    const Rational& entry = at % 4 == 3 ? shift[at / 4] : linear[at / 4][at % 4];
    if (entry == 0) {
      continue;
    }
    if (std::abs(floor_log2(entry)) > most_map_exponent) {
      return std::nullopt;
    }
    const std::optional<ShortDecimal> decimal = parse_short_decimal(to_decimal(entry, 18));
    if (!decimal || to_rational(*decimal) != entry) {
      return std::nullopt;
    }
    map.rows_[at / 4][at % 4] = *decimal;
  }
  return map;
}

bool DecimalMap::add_image(const Points& points, std::size_t index, Points& images) const {
  std::array<ShortDecimal, 4> point{{{}, {}, {}, {.digits = 1}}};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const Points::Coordinate& stored = points.stored()[3 * index + axis];
    if (stored.kind != Points::Coordinate::Kind::decimal ||
        std::abs(stored.exponent) > most_map_exponent) {
      return false;
    }
    point[axis] = {stored.digits, stored.exponent, stored.negative};
  }
  std::array<std::array<char, 32>, 3> letters{};
  std::array<std::string_view, 3> text;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    SignedDecimal sum;
    for (std::size_t k = 0; k < 4; ++k) {
      if (!sum.add_product(rows_[axis][k], point[k])) {
        return false;
      }
    }
    char* const start = letters[axis].data();
    char* const mark = std::to_chars(start, start + 20, sum.units).ptr;
    *mark = 'e';
    text[axis] = {start, std::to_chars(mark + 1, mark + 12, sum.exponent).ptr};
  }
  images.push_back_text(text);
  return true;
}

}  // namespace poinsot
