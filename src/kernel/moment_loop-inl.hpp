// The ten moment sums of a task. Highway includes this once a tier.

#if defined(POINSOT_KERNEL_MOMENT_LOOP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_MOMENT_LOOP_INL
#undef POINSOT_KERNEL_MOMENT_LOOP_INL
#else
#define POINSOT_KERNEL_MOMENT_LOOP_INL
#endif

#include "kernel/limbs-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

/// Running sums in three levels: doubles, then 64-bit lanes, then the caller's 128-bit columns.
template <int L>
class MomentSums {
  static_assert(capacity::holds(L));

 public:
  explicit MomentSums(MomentColumns& totals) : totals_(totals) {
    for (int sum = 0; sum < 10; ++sum) {
      for (int k = 0; k < columns_of(sum); ++k) {
        running_[sum][k] = splat(0);
        flushed_[sum][k] = hn::Zero(Integers());
      }
    }
  }

  HWY_INLINE void add(const Number<L> (&corners)[3][3]) {
    const auto& a = corners[0];
    const auto& b = corners[1];
    const auto& c = corners[2];
    Number<3 * L> determinant;
    multiply<Into::set>(cross_component(b, c, 0), a[0], determinant.limb);
    multiply<Into::add>(cross_component(b, c, 1), a[1], determinant.limb);
    multiply<Into::add>(cross_component(b, c, 2), a[2], determinant.limb);
    carry(determinant);
    POINSOT_UNROLLED for (int k = 0; k < 3 * L; ++k) {
      running_[0][k] = running_[0][k] + determinant.limb[k];
    }

    // aa^T + bb^T + cc^T + ss^T is the sum of uu^T over the three sums u of two corners.
    Number<L> pairs[3][3];
    repeat<3, L>([&](int axis) POINSOT_STEP {
      pairs[axis][0] = plus(a[axis], b[axis]);
      pairs[axis][1] = plus(b[axis], c[axis]);
      pairs[axis][2] = plus(c[axis], a[axis]);
      multiply<Into::add>(determinant, plus(pairs[axis][0], c[axis]), running_[1 + axis]);
    });
    // Carries are serial, so all six are begun before any is used.
    Number<2 * L> quadratics[6];
    repeat<6, L>([&](int entry) POINSOT_STEP {
      const Number<L>* const u = pairs[entry_rows[entry]];
      const Number<L>* const v = pairs[entry_columns[entry]];
      Number<2 * L> quadratic;
      multiply<Into::set>(u[0], v[0], quadratic.limb);
      multiply<Into::add>(u[1], v[1], quadratic.limb);
      multiply<Into::add>(u[2], v[2], quadratic.limb);
      carry(quadratic);
      POINSOT_UNROLLED for (int k = 0; k < 2 * L; ++k) {
        quadratics[entry].limb[k] = quadratic.limb[k];
      }
    });
    repeat<6, L>([&](int entry) POINSOT_STEP {
      multiply<Into::add>(determinant, quadratics[entry], running_[4 + entry]);
    });
    if (++faces_ == capacity::faces_per_flush(L)) {
      flush();
    }
  }

  void finish() {
    flush();
    spill();
  }

 private:
  static constexpr int columns_of(int sum) {
    return sum == 0 ? 3 * L : sum < 4 ? 4 * L - 1 : 5 * L - 1;
  }

  HWY_NOINLINE void flush() {
    for (int sum = 0; sum < 10; ++sum) {
      POINSOT_UNROLLED for (int k = 0; k < 5 * L - 1; ++k) {
        if (k < columns_of(sum)) {
          flushed_[sum][k] = flushed_[sum][k] + as_integers(running_[sum][k], k);
          running_[sum][k] = splat(0);
        }
      }
    }
    faces_ = 0;
    if (++flushes_ == capacity::flushes_per_spill) {
      spill();
    }
  }

  HWY_NOINLINE void spill() {
    for (int sum = 0; sum < 10; ++sum) {
      for (int k = 0; k < columns_of(sum); ++k) {
        totals_[sum][k] += sum_of_lanes(flushed_[sum][k]);
        flushed_[sum][k] = hn::Zero(Integers());
      }
    }
    flushes_ = 0;
  }

  Lane running_[10][5 * L - 1];
  hn::Vec<Integers> flushed_[10][5 * L - 1];
  MomentColumns& totals_;
  int faces_ = 0;
  int flushes_ = 0;
};

template <int L = 1>
HWY_NOINLINE void moment_loop(const Task& task, MomentColumns& totals,
                              std::vector<std::uint32_t>& misfits) {
  if constexpr (L < capacity::max_limbs) {
    if (task.limbs > L) {
      return moment_loop<L + 1>(task, totals, misfits);
    }
  }
  FaceLoader<L> loader(task, misfits);
  MomentSums<L> sums(totals);
  Number<L> corners[3][3];
  while (loader.next(corners)) {
    sums.add(corners);
  }
  sums.finish();
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
