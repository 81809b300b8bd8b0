#pragma once

#include <cstdint>

// The tier with 52-bit multiply-adds holds an integer as unsigned words of 52 bits, each in a lane
// of 64. The instructions know no sign, so every number carries a bias that keeps it from being
// negative, and the biases are taken out of the totals. This file bounds each word, and the tier
// takes its capacities from here.

namespace poinsot::words {

inline constexpr int bits = 52;
inline constexpr std::uint64_t radix = std::uint64_t{1} << bits;

/// A coordinate fits if it is from -bias to bias - 1, so this many limbs of capacity.hpp do.
inline constexpr int most_limbs = 2;
inline constexpr int bias_exponent = 47;
inline constexpr std::uint64_t bias = std::uint64_t{1} << bias_exponent;

/// A component of b x c carries 6 bias^2, which is this many times the radix.
inline constexpr std::uint64_t cross_bias_high = std::uint64_t{6} << (2 * bias_exponent - bits);
/// The determinant carries this many times bias^3.
inline constexpr int determinant_bias = 42;

/// The most that one face adds to a running word: the low halves of three products.
inline constexpr std::uint64_t face_word = 3 * (radix - 1);
/// How many faces a lane may add before its words move into wider integers.
inline constexpr std::uint64_t faces_per_flush = UINT64_MAX / face_word;

// The largest factor of one word is 8 bias, and of two words, 48 bias^2.
static_assert(8 * bias < radix && 2 * bias_exponent + 6 <= 2 * bits);

}  // namespace poinsot::words
