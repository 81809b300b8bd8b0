// The sums of formulas/recurrence.hpp, for moments of any order. Highway includes this once a tier.

#if defined(POINSOT_KERNEL_SERIES_LOOP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_SERIES_LOOP_INL
#undef POINSOT_KERNEL_SERIES_LOOP_INL
#else
#define POINSOT_KERNEL_SERIES_LOOP_INL
#endif

#include "kernel/long_numbers-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

/// Adds the sum of corner[k] below[k] to a coefficient, and carries. Each of `below` has
/// `below_count` limbs; capacity::series_limbs leaves no carry out of the last of `count`.
template <int L>
HWY_INLINE void add_corner_products(Limb* coefficient, int count, const Lane (&corner)[3][L],
                                    const Limb* const (&below)[3], int below_count) {
  Lane ahead[L];  // what the products so far give this column and the next ones
  POINSOT_UNROLLED for (Lane& column : ahead) { column = splat(0); }
  Lane carried = splat(0);
  const auto finish_column = [&](int k) POINSOT_STEP {
    Lane column = (ahead[0] + coefficient[k].get()) + carried;
    carried = take_carry(column);
    coefficient[k].set(column);
    POINSOT_UNROLLED for (int j = 1; j < L; ++j) { ahead[j - 1] = ahead[j]; }
    ahead[L - 1] = splat(0);
  };
  for (int k = 0; k < below_count; ++k) {
    POINSOT_UNROLLED for (int axis = 0; axis < 3; ++axis) {
      const Lane limb = below[axis][k].get();
      POINSOT_UNROLLED for (int j = 0; j < L; ++j) {
        ahead[j] = hn::MulAdd(limb, corner[axis][j], ahead[j]);
      }
    }
    finish_column(k);
  }
  for (int k = below_count; k < count; ++k) {
    finish_column(k);
  }
}

/// Divides a series by 1 - point . t, as divide_by_corner() does.
template <int L = 1>
HWY_NOINLINE void divide_series(Limb* series, int order, const LongPoint& point, int limbs,
                                const Limb* zero) {
  if constexpr (L < capacity::max_limbs) {
    if (limbs > L) {
      return divide_series<L + 1>(series, order, point, limbs, zero);
    }
  }
  static_assert(capacity::series_holds(L));
  Lane corner[3][L];
  POINSOT_UNROLLED for (int at = 0; at < 3 * L; ++at) {
    corner[at / L][at % L] = point[at / L][at % L].get();
  }
  const Limb* lower = series;  // the degree below the one being written
  Limb* coefficient = series + capacity::series_limbs(L, 0);
  for (int degree = 1; degree <= order; ++degree) {
    const int below_count = capacity::series_limbs(L, degree - 1);
    const int count = capacity::series_limbs(L, degree);
    const Limb* const start = coefficient;
    // `rest` is the power of y and z together, and r that of z, as in index_within_degree().
    for (std::ptrdiff_t rest = 0, index = 0; rest <= degree; ++rest) {
      for (std::ptrdiff_t r = 0; r <= rest; ++r, ++index, coefficient += count) {
        const Limb* const below[3] = {rest < degree ? lower + index * below_count : zero,
                                      r < rest ? lower + (index - rest) * below_count : zero,
                                      r > 0 ? lower + (index - rest - 1) * below_count : zero};
        add_corner_products<L>(coefficient, count, corner, below, below_count);
      }
    }
    lower = start;
  }
}

class SeriesSum final : public LongSum {
 public:
  SeriesSum(int limbs, int order, std::size_t size)
      : limbs_(limbs),
        order_(order),
        series_(size),
        running_(size),
        zero_(capacity::series_limbs(limbs, order)) {}

  void add(const LongPoint (&corners)[3]) override {
    for (int axis = 0; axis < 3; ++axis) {
      set_cross_component(minor_, corners[1], corners[2], limbs_, axis);
      add_product(series_.data(), corners[0][axis], limbs_, minor_, 2 * limbs_ + 1);
    }
    carry(series_.data(), capacity::series_limbs(limbs_, 0));
    for (const LongPoint& corner : corners) {
      divide_series(series_.data(), order_, corner, limbs_, zero_.data());
    }
    for (std::size_t k = 0, size = series_.size(); k < size; ++k) {
      running_[k].set(running_[k].get() + series_[k].get());
      series_[k].set(splat(0));
    }
  }

  void add_to(std::span<std::int64_t> totals) const {
    for (std::size_t k = 0; k < totals.size(); ++k) {
      totals[k] += running_[k].sum_of_lanes();
    }
  }

 private:
  Limb minor_[2 * capacity::max_limbs + 1];
  int limbs_;
  int order_;
  std::vector<Limb> series_;  ///< zero between faces
  std::vector<Limb> running_;
  std::vector<Limb> zero_;
};

inline void series_loop(const Task& task, int order, std::span<std::int64_t> totals,
                        std::vector<std::uint32_t>& misfits) {
  SeriesSum sum(task.limbs, order, totals.size());
  add_faces(task, sum, misfits);
  sum.add_to(totals);
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
