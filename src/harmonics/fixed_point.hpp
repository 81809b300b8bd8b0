#pragma once

#include <cmath>
#include <cstdint>

namespace poinsot::harmonics {

/// A multiple of the unit 2^-156, in three limbs. Sums are exact. Nothing here notices an overflow:
/// the operands must be in range, that is below 2^30 in size, and FixedBall sees to the results.
class FixedPoint {
 public:
  static constexpr long fraction_bits = 156;
  static constexpr unsigned limb_bits = 62;

  FixedPoint() = default;
  /// (top 2^62 + middle) 2^62 + low units. The carries, of either sign, are passed on. The top limb
  /// is given unsigned so that it may wrap once there has been an overflow.
  [[gnu::always_inline]] FixedPoint(std::int64_t low, std::int64_t middle, std::uint64_t top)
      : low_(low & limb_mask),
        middle_((middle + (low >> limb_bits)) & limb_mask),
        top_(static_cast<std::int64_t>(top + bits_of((middle + (low >> limb_bits)) >> limb_bits))) {
  }

  [[nodiscard]] std::int64_t low() const { return low_; }
  [[nodiscard]] std::int64_t middle() const { return middle_; }
  [[nodiscard]] std::int64_t top() const { return top_; }

  /// A sum of two numbers in range cannot wrap, so this tells whether it overflowed.
  [[nodiscard]] bool is_in_range() const { return (bits_of(top_) + limb_mask + 1) >> 63U == 0; }
  /// Not less than the absolute value, but for two roundings.
  [[nodiscard]] double size() const { return (std::abs(static_cast<double>(top_)) + 1) * 0x1p-32; }

  [[gnu::always_inline]] friend FixedPoint operator+(const FixedPoint& a, const FixedPoint& b) {
    return {a.low_ + b.low_, a.middle_ + b.middle_, bits_of(a.top_) + bits_of(b.top_)};
  }
  [[gnu::always_inline]] friend FixedPoint operator-(const FixedPoint& a, const FixedPoint& b) {
    return {a.low_ - b.low_, a.middle_ - b.middle_, bits_of(a.top_) - bits_of(b.top_)};
  }

  // A product has five columns, and its bits from 156 up are kept. The first column and the
  // remainder of the second are each below 2^125, and are left out. So each of these two errs by
  // less than 1 + 2^-30 units.

  [[gnu::always_inline]] friend FixedPoint operator*(const FixedPoint& a, const FixedPoint& b) {
    const Wide second = column<1>(a, b);
    const Wide third = column<2>(a, b) + (second >> limb_bits);
    const Wide fourth = column<3>(a, b) + (third >> limb_bits);
    return kept(third, fourth, column<4>(a, b) + (fourth >> limb_bits));
  }
  /// a b + c d. Six products of limbs, each within 2^124, still fit in a column.
  [[gnu::always_inline]] friend FixedPoint sum_of_products(const FixedPoint& a, const FixedPoint& b,
                                                           const FixedPoint& c,
                                                           const FixedPoint& d) {
    const Wide second = column<1>(a, b) + column<1>(c, d);
    const Wide third = column<2>(a, b) + column<2>(c, d) + (second >> limb_bits);
    const Wide fourth = column<3>(a, b) + column<3>(c, d) + (third >> limb_bits);
    return kept(third, fourth, column<4>(a, b) + column<4>(c, d) + (fourth >> limb_bits));
  }

 private:
  __extension__ using Wide = __int128;
  static constexpr std::int64_t limb_mask = (std::int64_t{1} << limb_bits) - 1;

  static std::uint64_t bits_of(std::int64_t limb) { return static_cast<std::uint64_t>(limb); }

  template <int place>
  [[gnu::always_inline]] static Wide column(const FixedPoint& a, const FixedPoint& b) {
    if constexpr (place == 1) {
      return Wide{a.low_} * b.middle_ + Wide{a.middle_} * b.low_;
    } else if constexpr (place == 2) {
      return Wide{a.low_} * b.top_ + Wide{a.middle_} * b.middle_ + Wide{a.top_} * b.low_;
    } else if constexpr (place == 3) {
      return Wide{a.middle_} * b.top_ + Wide{a.top_} * b.middle_;
    } else {
      return Wide{a.top_} * b.top_;
    }
  }

  /// Drops the 32 lowest bits of three columns, whose carries have been passed on.
  [[gnu::always_inline]] static FixedPoint kept(Wide third, Wide fourth, Wide fifth) {
    const auto limb = [](Wide below, Wide above) {
      return static_cast<std::int64_t>(((static_cast<std::uint64_t>(below) & limb_mask) >> 32U |
                                        static_cast<std::uint64_t>(above) << 30U) &
                                       limb_mask);
    };
    return {limb(third, fourth), limb(fourth, fifth), static_cast<std::uint64_t>(fifth >> 32U)};
  }

  std::int64_t low_ = 0;
  std::int64_t middle_ = 0;
  std::int64_t top_ = 0;  ///< the only one with a sign
};

}  // namespace poinsot::harmonics
