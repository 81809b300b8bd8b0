// Exact integer arithmetic on vectors of limbs. Highway includes this once a tier.

#if defined(POINSOT_KERNEL_LIMBS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_LIMBS_INL
#undef POINSOT_KERNEL_LIMBS_INL
#else
#define POINSOT_KERNEL_LIMBS_INL
#endif

#include <hwy/highway.h>

#include <algorithm>

#include "kernel/gather-inl.hpp"
#include "kernel/lanes.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

using Doubles = hn::ScalableTag<double>;
using Integers = hn::RebindToSigned<Doubles>;
using Lane = hn::Vec<Doubles>;
using LaneMask = hn::Mask<Doubles>;
constexpr std::size_t lanes = hn::MaxLanes(Doubles());

/// Limb k is kept multiplied by radix^k, so products land in their column without scaling.
/// Every product and sum is exact, so it does not matter whether MulAdd is fused.
template <int Count>
struct Number {
  Lane limb[Count];
};

/// radix^k.
constexpr std::array<double, 5 * capacity::max_limbs> places = [] {
  std::array<double, 5 * capacity::max_limbs> powers{1};
  for (std::size_t k = 1; k < powers.size(); ++k) {
    powers[k] = powers[k - 1] * capacity::radix;
  }
  return powers;
}();

/// Calls step(0) to step(Count - 1). Unrolling pays while numbers of L limbs are short enough to
/// stay in registers; beyond that it only lengthens the build.
template <int Count, int L, class Step>
HWY_INLINE void repeat(const Step& step) {
  if constexpr (L <= 3) {
    POINSOT_UNROLLED for (int k = 0; k < Count; ++k) { step(k); }
  } else {
    POINSOT_ROLLED for (int k = 0; k < Count; ++k) { step(k); }
  }
}

HWY_INLINE Lane splat(double value) { return hn::Set(Doubles(), value); }

/// The nearest multiple of radix^k: adding the constant pushes the lower bits out of the double.
HWY_INLINE Lane rounded_to_place(Lane value, int k) {
  const Lane constant = splat(static_cast<double>(capacity::rounding_offset) * places[k]);
  return (value + constant) - constant;
}

template <int Count>
HWY_INLINE Number<Count> plus(const Number<Count>& a, const Number<Count>& b) {
  Number<Count> sum;
  POINSOT_UNROLLED for (int k = 0; k < Count; ++k) { sum.limb[k] = a.limb[k] + b.limb[k]; }
  return sum;
}

template <int Count>
HWY_INLINE Number<Count> minus(const Number<Count>& a, const Number<Count>& b) {
  Number<Count> difference;
  POINSOT_UNROLLED for (int k = 0; k < Count; ++k) { difference.limb[k] = a.limb[k] - b.limb[k]; }
  return difference;
}

enum class Into { set, add, subtract };

/// Puts the columns of a b into `columns`, without carries.
template <Into Mode, int A, int B>
HWY_INLINE void multiply(const Number<A>& a, const Number<B>& b, Lane* HWY_RESTRICT columns) {
  POINSOT_UNROLLED for (int k = 0; k < A + B - 1; ++k) {
    const int first = k < B ? 0 : k - B + 1;
    Lane sum = Mode == Into::set ? a.limb[first] * b.limb[k - first] : columns[k];
    POINSOT_UNROLLED for (int i = 0; i < A; ++i) {
      if (i >= first + (Mode == Into::set ? 1 : 0) && i <= k) {
        sum = Mode == Into::subtract ? hn::NegMulAdd(a.limb[i], b.limb[k - i], sum)
                                     : hn::MulAdd(a.limb[i], b.limb[k - i], sum);
      }
    }
    columns[k] = sum;
  }
}

/// Turns the Count - 1 columns of a product into Count limbs.
template <int Count>
HWY_INLINE void carry(Number<Count>& number) {
  POINSOT_UNROLLED for (int k = 0; k < Count - 1; ++k) {
    const Lane high = rounded_to_place(number.limb[k], k + 1);
    number.limb[k] = number.limb[k] - high;
    number.limb[k + 1] = k + 2 < Count ? number.limb[k + 1] + high : high;
  }
}

/// Component `axis` of u x v.
template <int L>
HWY_INLINE Number<2 * L> cross_component(const Number<L>* u, const Number<L>* v, int axis) {
  const int next = axis == 2 ? 0 : axis + 1;
  const int last = axis == 0 ? 2 : axis - 1;
  Number<2 * L> result;
  multiply<Into::set>(u[next], v[last], result.limb);
  multiply<Into::subtract>(u[last], v[next], result.limb);
  carry(result);
  return result;
}

/// Lists those of the `live` faces from `at` on that do not fit.
HWY_INLINE void list_misfits(LaneMask fits, std::size_t at, std::size_t live,
                             std::vector<std::uint32_t>& misfits) {
  std::array<std::uint8_t, 8> bits{};
  hn::StoreMaskBits(Doubles(), fits, bits.data());
  for (std::size_t lane = 0; lane < live; ++lane) {
    if ((bits[0] >> lane & 1U) == 0) {
      misfits.push_back(static_cast<std::uint32_t>(at + lane));
    }
  }
}

/// Reads a task's faces, a vector at a time, as limbs. A loop that spends long on each face has
/// no use for a loader that is `Tuned`, and so slow to compile.
template <int L, bool Tuned = true>
class FaceLoader {
 public:
  FaceLoader(const Task& task, std::vector<std::uint32_t>& misfits)
      : task_(task), misfits_(misfits), stride_(task.packed ? 3 * ((L + 1) / 2) : 3) {}

  /// Fills corners[corner][axis]. Lanes past the end, and faces that do not fit, hold zeros.
  HWY_INLINE bool next(Number<L> (&corners)[3][3]) {
    if (at_ >= task_.faces.size()) {
      return false;
    }
    const std::size_t live = std::min(lanes, task_.faces.size() - at_);
    const Corners* const faces = HWY_LIKELY(live == lanes) ? &task_.faces[at_] : padded_end();
    if (Tuned && at_ + ahead + lanes <= task_.faces.size()) {
      POINSOT_UNROLLED for (std::size_t k = 0; k < 3 * lanes; ++k) {
        __builtin_prefetch(locate(faces[ahead + k / 3][k % 3]) + 2);
      }
    }
    LaneMask fits = hn::FirstN(Doubles(), live);
    repeat<3, Tuned ? L : capacity::max_limbs>([&](int corner) POINSOT_STEP {
      const double* points[lanes];
      POINSOT_UNROLLED for (std::size_t k = 0; k < lanes; ++k) {
        points[k] = locate(faces[k][corner]);
      }
      fits = hn::And(fits, task_.packed ? load_packed(points, corners[corner])
                                        : load_plain(points, corners[corner]));
    });
    if (HWY_UNLIKELY(!hn::AllTrue(Doubles(), fits))) {
      drop_misfits(fits, live, corners);
    }
    at_ += lanes;
    return true;
  }

 private:
  /// Points are fetched so many faces before they are needed.
  static constexpr std::size_t ahead = 32;

  [[nodiscard]] HWY_INLINE const double* locate(std::uint32_t point) const {
    return task_.table + (point - task_.first_point) * stride_;
  }

  /// The last faces, with the very last repeated to fill the lanes.
  HWY_NOINLINE const Corners* padded_end() {
    for (std::size_t k = 0; k < lanes; ++k) {
      end_[k] = task_.faces[std::min(at_ + k, task_.faces.size() - 1)];
    }
    return end_;
  }

  HWY_INLINE LaneMask load_plain(const double* const* points, Number<L>* point) const {
    LaneMask fits = hn::FirstN(Doubles(), lanes);
    Lane triple[3];
    gather_triples(
        Doubles(), [points](std::size_t lane) { return points[lane]; }, triple);
    POINSOT_UNROLLED for (int axis = 0; axis < 3; ++axis) {
      Lane rest = triple[axis] * splat(task_.scale[axis]);
      fits = hn::And(fits, hn::Abs(rest) <= splat(places[L] / 2));
      POINSOT_UNROLLED for (int k = L - 1; k > 0; --k) {
        point[axis].limb[k] = rounded_to_place(rest, k);
        rest = rest - point[axis].limb[k];
      }
      point[axis].limb[0] = rest;
      fits = hn::And(fits, rest == rounded_to_place(rest, 0));
    }
    return fits;
  }

  /// A point that does not fit has NaN for its lowest x.
  HWY_INLINE LaneMask load_packed(const double* const* points, Number<L>* point) const {
    POINSOT_UNROLLED for (int k = 0; k < L; k += 2) {
      Lane triple[3];
      gather_triples(
          Doubles(), [=](std::size_t lane) { return points[lane] + 3 * (k / 2); }, triple);
      POINSOT_UNROLLED for (int axis = 0; axis < 3; ++axis) {
        Lane word = triple[axis];
        if (k + 1 < L) {
          point[axis].limb[k + 1] = rounded_to_place(word, k + 1);
          word = word - point[axis].limb[k + 1];
        }
        point[axis].limb[k] = word;
      }
    }
    return hn::Not(hn::IsNaN(point[0].limb[0]));
  }

  HWY_INLINE void drop_misfits(LaneMask fits, std::size_t live, Number<L> (&corners)[3][3]) {
    POINSOT_ROLLED for (int coordinate = 0; coordinate < 9; ++coordinate) {
      for (Lane& limb : corners[coordinate / 3][coordinate % 3].limb) {
        limb = hn::IfThenElseZero(fits, limb);
      }
    }
    list_misfits(fits, at_, live, misfits_);
  }

  Corners end_[lanes]{};
  const Task& task_;
  std::vector<std::uint32_t>& misfits_;
  std::size_t stride_;
  std::size_t at_ = 0;
};

/// A column's lanes as integers.
HWY_INLINE hn::Vec<Integers> as_integers(Lane column, int k) {
  return hn::ConvertTo(Integers(), column * splat(1 / places[k]));
}

HWY_INLINE Int128 sum_of_lanes(hn::Vec<Integers> values) {
  HWY_ALIGN std::int64_t stored[lanes];
  hn::Store(values, Integers(), stored);
  Int128 sum = 0;
  for (const std::int64_t value : stored) {
    sum += value;
  }
  return sum;
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
