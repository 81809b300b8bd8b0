#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernel/capacity.hpp"
#include "kernel/word_capacity.hpp"

// The vector loops: one face a lane, in the limb arithmetic of capacity.hpp.

namespace poinsot::kernel {

__extension__ using Int128 = __int128;
__extension__ using Uint128 = unsigned __int128;
using Corners = std::array<std::uint32_t, 3>;

/// The area's error bound counts on this.
inline constexpr std::size_t max_task_faces = 8192;

/// Some faces, and their points in a form that the loops split into limbs.
struct Task {
  std::span<const Corners> faces;
  int limbs = 1;
  /// Plain: x, y, z for each point, which become integers when multiplied by `scale`.
  /// Packed: (limbs + 1) / 2 such triples for each point, the lowest first, each holding two limbs.
  const double* table = nullptr;
  bool packed = false;
  std::uint32_t first_point = 0;         ///< the index of the table's first entry
  std::array<double, 3> scale{1, 1, 1};  ///< powers of two, at least 1 so that nothing underflows
};

/// An integer, as the sum of column[k] * radix^k.
using Columns = std::array<Int128, 5 * capacity::max_limbs>;

/// With d = a . (b x c), s = a + b + c and q = aa^T + bb^T + cc^T + ss^T: the sums of d, of d s,
/// and of d q in the order xx, yy, zz, xy, xz, yz.
using MomentColumns = std::array<Columns, 10>;
inline constexpr std::array<int, 6> entry_rows{0, 1, 2, 0, 0, 1};
inline constexpr std::array<int, 6> entry_columns{0, 1, 2, 1, 2, 2};

/// The same sums in columns of words::radix, where each coordinate and d carry their biases.
struct BiasedSums {
  std::array<std::array<Int128, 5>, 10> products{};
  std::array<std::array<Int128, 2>, 10> factors{};  ///< the sums of 1, s and q
};

/// An unevaluated sum, with |low| at most an ulp of high.
struct DoubleDouble {
  double high = 0;
  double low = 0;
};

/// With n = (b - a) x (c - a):
struct AreaSums {
  std::array<Columns, 3> aligned{};  ///< the sum of |n_k| over faces whose n lies along axis k
  DoubleDouble oblique;              ///< the sum of sqrt(sum of weight_k n_k^2) over the others
};

/// AreaSums::oblique is within this power of two of the truth, relatively. No term is negative, so
/// relative errors add: under 2^-96 for a face's twenty double-double steps, and under 2^-103 for
/// each of at most 2^13 + 8 additions.
inline constexpr int oblique_error_exponent = -88;
/// With weights between this power of two and 1, nothing underflows.
inline constexpr int least_weight_exponent = -400;

/// With n as above, a face's root is that of the sum of weight_k n_k^2.
struct RootRequest {
  std::array<std::array<double, capacity::max_weight_limbs>, 3> weights{};
  int weight_limbs = 0;
  int root_limbs = 0;  ///< to find, from the top of the largest root in a vector
  bool with_moments = false;
};

inline constexpr std::size_t root_columns =
    capacity::max_root_limbs + capacity::max_square_limbs / 2 + 2 * capacity::max_limbs + 2;

/// The sum of the roots and, with moments, those of the roots times s and times q.
struct RootSums {
  /// The units are in column max_root_limbs.
  std::array<std::array<std::int64_t, root_columns>, 10> columns{};
  std::array<double, 10> slack{};  ///< more than each sum's error; zero if it has none
};

/// Each adds the faces that fit the task's limbs, and lists the positions of those that do not.
struct Loops {
  void (*moments)(const Task&, MomentColumns&, std::vector<std::uint32_t>& misfits);
  void (*area)(const Task&, const std::array<DoubleDouble, 3>& weights, AreaSums&,
               std::vector<std::uint32_t>& misfits);
  /// The coefficients by moment_index, each in capacity::series_limbs columns.
  void (*series)(const Task&, int order, std::span<std::int64_t> columns,
                 std::vector<std::uint32_t>& misfits);
  void (*roots)(const Task&, const RootRequest&, RootSums&, std::vector<std::uint32_t>& misfits);
  /// Where a tier has it, this replaces `moments` for tasks of up to words::most_limbs.
  void (*biased_moments)(const Task&, BiasedSums&, std::vector<std::uint32_t>& misfits) = nullptr;
};

/// Null where this build or this processor lacks the tier.
const Loops* portable_loops();
const Loops* neon_loops();
const Loops* avx2_loops();
const Loops* avx512_loops();
const Loops* avx512_ifma_loops();
/// That tier's arithmetic on any processor, with the two instructions emulated exactly.
const Loops* emulated_ifma_loops();

}  // namespace poinsot::kernel
