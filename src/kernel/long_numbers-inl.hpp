// Exact integers whose length is known only at run time. Highway includes this once a tier.

#if defined(POINSOT_KERNEL_LONG_NUMBERS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_LONG_NUMBERS_INL
#undef POINSOT_KERNEL_LONG_NUMBERS_INL
#else
#define POINSOT_KERNEL_LONG_NUMBERS_INL
#endif

#include "kernel/limbs-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

/// One limb of a long number, in memory. Unlike Number's, it is not multiplied by its place, which
/// could pass the range of a double.
struct alignas(lanes * sizeof(double)) Limb {
  double lane[lanes]{};

  [[nodiscard]] HWY_INLINE Lane get() const { return hn::Load(Doubles(), lane); }
  HWY_INLINE void set(Lane value) { hn::Store(value, Doubles(), lane); }

  /// Of whole numbers.
  [[nodiscard]] std::int64_t sum_of_lanes() const {
    std::int64_t sum = 0;
    for (const double value : lane) {
      sum += static_cast<std::int64_t>(value);
    }
    return sum;
  }
};

constexpr double limb_radix = capacity::radix;

/// Leaves at most half the radix in a column, and returns the carry.
HWY_INLINE Lane take_carry(Lane& column) {
  const Lane offset = splat(capacity::rounding_offset);
  const Lane high = hn::MulAdd(column, splat(1 / limb_radix), offset) - offset;
  column = hn::NegMulAdd(high, splat(limb_radix), column);
  return high;
}

HWY_INLINE void clear(Limb* number, int count) {
  for (int k = 0; k < count; ++k) {
    number[k].set(splat(0));
  }
}

/// Turns columns into limbs. The top one keeps all that it is given.
HWY_INLINE void carry(Limb* number, int count) {
  Lane carried = splat(0);
  for (int k = 0; k + 1 < count; ++k) {
    Lane column = number[k].get() + carried;
    carried = take_carry(column);
    number[k].set(column);
  }
  number[count - 1].set(number[count - 1].get() + carried);
}

/// Adds `factor` times a number to as many columns.
HWY_INLINE void add_multiple(Limb* columns, Lane factor, const Limb* number, int count) {
  for (int k = 0; k < count; ++k) {
    columns[k].set(hn::MulAdd(factor, number[k].get(), columns[k].get()));
  }
}

/// Adds sign a b to its columns, without carries. It is quicker if `b` is the longer.
HWY_INLINE void add_product(Limb* columns, const Limb* a, int a_count, const Limb* b, int b_count,
                            double sign = 1) {
  for (int k = 0; k < a_count; ++k) {
    add_multiple(columns + k, a[k].get() * splat(sign), b, b_count);
  }
}

using LongPoint = Limb[3][capacity::max_limbs];

/// Sets the 2 count + 1 limbs of component `axis` of u x v.
HWY_INLINE void set_cross_component(Limb* result, const LongPoint& u, const LongPoint& v, int count,
                                    int axis) {
  const int next = (axis + 1) % 3;
  const int last = (axis + 2) % 3;
  clear(result, 2 * count + 1);
  add_product(result, u[next], count, v[last], count);
  add_product(result, u[last], count, v[next], count, -1);
  carry(result, 2 * count + 1);
}

/// A sum over faces, a vector of them at a time.
class LongSum {
 public:
  LongSum() = default;
  LongSum(const LongSum&) = delete;
  LongSum& operator=(const LongSum&) = delete;
  virtual ~LongSum() = default;

  /// Lanes without a face hold zeros.
  virtual void add(const LongPoint (&corners)[3]) = 0;
};

template <int L = 1>
HWY_NOINLINE void add_faces(const Task& task, LongSum& sum, std::vector<std::uint32_t>& misfits) {
  if constexpr (L < capacity::max_limbs) {
    if (task.limbs > L) {
      return add_faces<L + 1>(task, sum, misfits);
    }
  }
  FaceLoader<L, false> loader(task, misfits);
  Number<L> loaded[3][3];
  LongPoint corners[3];
  while (loader.next(loaded)) {
    POINSOT_ROLLED for (int at = 0; at < 9; ++at) {
      POINSOT_UNROLLED for (int k = 0; k < L; ++k) {
        corners[at / 3][at % 3][k].set(loaded[at / 3][at % 3].limb[k] * splat(1 / places[k]));
      }
    }
    sum.add(corners);
  }
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
