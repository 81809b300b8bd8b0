// The lengths of exact normals to many digits, and the sums of a sheet that they weigh.
// Highway includes this once a tier.

#if defined(POINSOT_KERNEL_ROOT_LOOP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_ROOT_LOOP_INL
#undef POINSOT_KERNEL_ROOT_LOOP_INL
#else
#define POINSOT_KERNEL_ROOT_LOOP_INL
#endif

#include <cmath>
#include <memory>

#include "kernel/long_numbers-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

/// A carried number over the place of its top limb. The limbs below one come to at most about half
/// of its unit, so little cancels: the result is within 2^-45 of itself, and zero only for zero.
HWY_INLINE Lane estimate(const Limb* number, int count) {
  Lane value = splat(0);
  for (int k = 0; k < count; ++k) {
    value = hn::MulAdd(value, splat(1 / limb_radix), number[k].get());
  }
  return value;
}

HWY_INLINE Lane place_value(int place) {
  return splat(std::ldexp(1.0, capacity::limb_bits * place));
}

class RootSum final : public LongSum {
 public:
  RootSum(int limbs, const RootRequest& request) : request_(request), limbs_(limbs) {}

  void add(const LongPoint (&corners)[3]) override {
    if (!find_root(set_square(corners))) {
      return;
    }
    factor_[0].set(splat(1));
    add_term(0, 1);
    if (request_.with_moments) {
      add_moments(corners);
    }
  }

  void add_to(RootSums& totals) const {
    for (std::size_t sum = 0; sum < (request_.with_moments ? 10 : 1); ++sum) {
      for (std::size_t k = 0; k < root_columns; ++k) {
        totals.columns[sum][k] += running_[sum][k].sum_of_lanes();
      }
      for (const double slack : slack_[sum].lane) {
        totals.slack[sum] += slack;
      }
    }
  }

 private:
  static constexpr int most_limbs = capacity::max_limbs;
  static constexpr int fraction = capacity::max_root_limbs;

  /// Limb 0 is that of the units; those of the fraction lie before it.
  Limb* residue() { return residue_ + std::ptrdiff_t{2} * fraction; }
  Limb* root() { return root_ + fraction; }

  /// Makes the residue the weighted sum of the normal's squares, and returns its count of limbs.
  int set_square(const LongPoint (&corners)[3]) {
    for (int edge = 0; edge < 2; ++edge) {
      for (int axis = 0; axis < 3; ++axis) {
        for (int k = 0; k < limbs_; ++k) {
          points_[edge][axis][k].set(corners[edge + 1][axis][k].get() - corners[0][axis][k].get());
        }
      }
    }
    const int count = 4 * limbs_ + 1 + request_.weight_limbs;
    clear(residue(), count + 2);
    for (int axis = 0; axis < 3; ++axis) {
      set_cross_component(factor_, points_[0], points_[1], limbs_, axis);
      clear(product_, 4 * limbs_ + 1);
      add_product(product_, factor_, 2 * limbs_ + 1, factor_, 2 * limbs_ + 1);
      carry(product_, 4 * limbs_ + 1);
      for (int k = 0; k < request_.weight_limbs; ++k) {
        add_multiple(residue() + k, splat(request_.weights[axis][k]), product_, 4 * limbs_ + 1);
      }
    }
    carry(residue(), count);
    return count;
  }

  /// The square root by long division: each limb is estimated in doubles, and the residue, the
  /// square less that of the root so far, is kept exactly. An estimate errs by less than 2^-20, so
  /// each step leaves the root within 0.51 of its last place. False if every lane is zero.
  bool find_root(int square_count) {
    const Lane rough = hn::Sqrt(estimate(residue(), square_count) * place_value(square_count - 1));
    const double largest = hn::GetLane(hn::MaxOfLanes(Doubles(), rough));
    if (largest == 0) {
      return false;
    }
    top_ = (std::ilogb(largest) + 2) / capacity::limb_bits;  // the top limb is under radix / 4
    last_ = std::min(top_ + 1 - request_.root_limbs, 0);     // so a whole root is found exactly
    clear(residue() + std::ptrdiff_t{2} * last_, -2 * last_);
    // With the root found down to place + 1, the residue has no limb above top_ + place + 1.
    const auto residue_before = [&](int place) POINSOT_STEP {
      const int lowest = std::min(2 * place + 2, 0);
      return estimate(residue() + lowest, top_ + place + 2 - lowest);
    };
    Lane divisor = rough * place_value(-top_);  // the true root plus the root so far
    Lane unit = splat(1);
    for (int place = top_; place >= last_; --place) {
      const Lane limb = rounded_to_place(
          residue_before(place) * splat(limb_radix) / hn::Max(divisor, splat(0x1p-1000)), 0);
      Limb* const columns = residue() + std::ptrdiff_t{2} * place;
      columns[0].set(hn::NegMulAdd(limb, limb, columns[0].get()));
      add_multiple(columns + 1, limb * splat(-2), root() + place + 1, top_ - place);
      carry(columns, top_ - place + 2);
      root()[place].set(limb);
      divisor = hn::MulAdd(limb, unit, divisor);
      unit = unit * splat(1 / limb_radix);
    }
    error_.set(hn::IfThenZeroElse(residue_before(last_ - 1) == splat(0), place_value(last_)));
    return true;
  }

  void add_moments(const LongPoint (&corners)[3]) {
    // aa^T + bb^T + cc^T + ss^T is the sum of uu^T over the three sums u of two corners.
    for (int axis = 0; axis < 3; ++axis) {
      for (int k = 0; k < limbs_; ++k) {
        for (int pair = 0; pair < 3; ++pair) {
          points_[pair][axis][k].set(corners[pair][axis][k].get() +
                                     corners[(pair + 1) % 3][axis][k].get());
        }
        factor_[k].set(points_[0][axis][k].get() + corners[2][axis][k].get());
      }
      factor_[limbs_].set(splat(0));
      add_term(1 + axis, limbs_ + 1);
    }
    for (int entry = 0; entry < 6; ++entry) {
      clear(factor_, 2 * limbs_ + 1);
      for (const LongPoint& pair : points_) {
        add_product(factor_, pair[entry_rows[entry]], limbs_, pair[entry_columns[entry]], limbs_);
      }
      add_term(4 + entry, 2 * limbs_ + 1);
    }
  }

  /// Adds the root times the first `count` columns of factor_.
  HWY_NOINLINE void add_term(int sum, int count) {
    carry(factor_, count);
    const int root_count = top_ - last_ + 1;
    clear(product_, root_count + count);
    add_product(product_, factor_, count, root() + last_, root_count);
    carry(product_, root_count + count);
    add_multiple(running_[sum] + fraction + last_, splat(1), product_, root_count + count);
    const Lane size = hn::Abs(estimate(factor_, count)) * splat(places[count - 1]);
    slack_[sum].set(hn::MulAdd(size, error_.get(), slack_[sum].get()));
  }

  LongPoint points_[3];
  Limb factor_[2 * most_limbs + 1];
  Limb product_[root_columns];
  Limb residue_[2 * fraction + capacity::max_square_limbs + 2];
  Limb root_[fraction + capacity::max_square_limbs / 2 + 1];
  Limb error_;  ///< nearly twice the most by which the root can be wrong
  Limb running_[10][root_columns];
  Limb slack_[10];
  const RootRequest& request_;
  int limbs_;
  int top_ = 0;  ///< the places of the root's highest and lowest limbs
  int last_ = 0;
};

inline void root_loop(const Task& task, const RootRequest& request, RootSums& totals,
                      std::vector<std::uint32_t>& misfits) {
  static_assert(capacity::roots_hold());
  const auto sum = std::make_unique<RootSum>(task.limbs, request);
  add_faces(task, *sum, misfits);
  sum->add_to(totals);
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
