// The ten moment sums with AVX-512's 52-bit multiply-add, for coordinates of up to two limbs.
// word_capacity.hpp explains the biases, and proofs/theories/Words.v proves each step.
// Highway includes this once a tier; on the others, the two instructions are emulated.

#if defined(POINSOT_KERNEL_WORD_LOOP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef POINSOT_KERNEL_WORD_LOOP_INL
#undef POINSOT_KERNEL_WORD_LOOP_INL
#else
#define POINSOT_KERNEL_WORD_LOOP_INL
#endif

#include "kernel/limbs-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace poinsot::kernel::HWY_NAMESPACE {

using Words = hn::RebindToUnsigned<Doubles>;
using Word = hn::Vec<Words>;

HWY_INLINE Word word(std::uint64_t value) { return hn::Set(Words(), value); }

/// Adds to `sum` the low or the high 52 bits of the product of the low 52 bits of a and of b.
template <bool High>
HWY_INLINE Word multiply_add(Word sum, Word a, Word b) {
#if HWY_TARGET == HWY_AVX3
  // Highway 1.0 has no target with these instructions, and their intrinsics need one.
  if constexpr (High) {
    asm("vpmadd52huq %2, %1, %0" : "+v"(sum.raw) : "v"(a.raw), "v"(b.raw));
  } else {
    asm("vpmadd52luq %2, %1, %0" : "+v"(sum.raw) : "v"(a.raw), "v"(b.raw));
  }
  return sum;
#else
  HWY_ALIGN std::uint64_t left[lanes];
  HWY_ALIGN std::uint64_t right[lanes];
  hn::Store(a, Words(), left);
  hn::Store(b, Words(), right);
  for (std::size_t k = 0; k < lanes; ++k) {
    const Uint128 product = Uint128{left[k] % words::radix} * (right[k] % words::radix);
    left[k] = static_cast<std::uint64_t>(High ? product / words::radix : product % words::radix);
  }
  return sum + hn::Load(Words(), left);
#endif
}

/// A sum of products, as low + high 2^52.
struct WordPair {
  Word low;
  Word high;

  HWY_INLINE void add(Word a, Word b) {
    low = multiply_add<false>(low, a, b);
    high = multiply_add<true>(high, a, b);
  }
  /// The high limb. The low one is `low`, whose top bits a product ignores.
  [[nodiscard]] HWY_INLINE Word carried() const { return high + hn::ShiftRight<words::bits>(low); }
};

/// A vector of faces.
struct BiasedFaces {
  Word determinant[3];
  Word pairs[3][3];  ///< [axis]: a + b, b + c and c + a
};

HWY_INLINE void set_determinant(Word (&limbs)[3], const Word (&corners)[3][3]) {
  const auto& a = corners[0];
  const auto& b = corners[1];
  const auto& c = corners[2];
  const Word bias = word(words::bias);
  WordPair lower{};  // the products with the low limbs of b x c
  WordPair upper{};
  WordPair rest{word(9 * words::radix), word(4 * words::cross_bias_high - 9)};
  POINSOT_UNROLLED for (int axis = 0; axis < 3; ++axis) {
    const int next = (axis + 1) % 3;
    const int last = (axis + 2) % 3;
    const Word negated = word(2 * words::bias) - b[last];
    WordPair cross{};
    cross.add(b[next], c[last]);
    cross.add(negated, c[next]);
    cross.add(bias, word(8 * words::bias) - ((b[next] + c[last]) + (negated + c[next])));
    lower.add(a[axis], cross.low);
    upper.add(a[axis], cross.carried());
    rest = {rest.low - cross.low, rest.high - cross.high};
  }
  // These three take away what the biases of a and of b x c added, but for a constant.
  lower.add(bias, rest.low);
  upper.add(bias, rest.carried());
  upper.add(word(words::cross_bias_high), word(6 * words::bias) - (a[0] + a[1] + a[2]));
  const Word middle = lower.carried() + upper.low;
  limbs[0] = hn::And(lower.low, word(words::radix - 1));
  limbs[1] = hn::And(middle, word(words::radix - 1));
  limbs[2] = upper.high + hn::ShiftRight<words::bits>(middle);
}

/// Reads the faces from `at` on, with the bias added. A lane past the end, or whose face does not
/// fit, holds a face of no size.
HWY_INLINE void load_biased(const Task& task, std::size_t at, Word (&corners)[3][3],
                            std::vector<std::uint32_t>& misfits) {
  const std::size_t live = std::min(lanes, task.faces.size() - at);
  const Corners* faces = &task.faces[at];
  Corners padded[lanes];
  if (HWY_UNLIKELY(live < lanes)) {
    POINSOT_ROLLED for (std::size_t k = 0; k < lanes; ++k) {
      padded[k] = faces[std::min(k, live - 1)];
    }
    faces = padded;
  }
  // A double from 2^52 up holds its excess over 2^52 in its low bits.
  const Lane offset = splat(words::radix + words::bias);
  Lane every_fraction = splat(0);
  Word every_bit = word(0);
  POINSOT_UNROLLED for (int corner = 0; corner < 3; ++corner) {
    const double* points[lanes];
    POINSOT_UNROLLED for (std::size_t k = 0; k < lanes; ++k) {
      points[k] = task.table + 3 * (std::size_t{faces[k][corner]} - task.first_point);
    }
    Lane triple[3];
    gather_triples(
        Doubles(), [&points](std::size_t lane) { return points[lane]; }, triple);
    POINSOT_UNROLLED for (int axis = 0; axis < 3; ++axis) {
      const Lane scale = splat(task.scale[axis]);
      const Lane shifted = hn::MulAdd(triple[axis], scale, offset);
      every_fraction = hn::Or(every_fraction, hn::MulSub(triple[axis], scale, shifted - offset));
      corners[corner][axis] = hn::BitCast(Words(), hn::Xor(shifted, splat(words::radix)));
      every_bit = hn::Or(every_bit, corners[corner][axis]);
    }
  }
  const LaneMask fits = hn::And(hn::FirstN(Doubles(), live), every_fraction == splat(0));
  const auto usable = hn::And(hn::RebindMask(Words(), fits),
                              hn::AndNot(word(2 * words::bias - 1), every_bit) == word(0));
  if (HWY_UNLIKELY(!hn::AllTrue(Words(), usable))) {
    POINSOT_UNROLLED for (int k = 0; k < 9; ++k) {
      corners[k / 3][k % 3] = hn::IfThenElse(usable, corners[k / 3][k % 3], word(words::bias));
    }
    list_misfits(hn::RebindMask(Doubles(), usable), at, live, misfits);
  }
}

/// Memory would lie idle while a block is summed. Neighbouring faces mostly have neighbouring
/// points, so a few points of the next block fetch most of it.
HWY_INLINE void prefetch_ahead(const Task& task, std::size_t at) {
  constexpr std::size_t ahead = 256;
  if (at + 2 * ahead + lanes <= task.faces.size()) {
    POINSOT_UNROLLED for (std::size_t k = 0; k < lanes; k += 4) {
      __builtin_prefetch(&task.faces[at + 2 * ahead + k]);
      POINSOT_UNROLLED for (const std::uint32_t point : task.faces[at + ahead + k]) {
        __builtin_prefetch(task.table + 3 * (std::size_t{point} - task.first_point));
      }
    }
  }
}

/// Faces are taken in blocks, and each sum runs through a block by itself, in registers.
class BiasedLaneSums {
 public:
  static constexpr std::size_t block_rounds = 16;

  HWY_INLINE void add(const BiasedFaces* block, std::size_t rounds) {
    POINSOT_ROLLED for (int axis = 0; axis < 3; ++axis) {
      accumulate<1>(sums_[axis], block, rounds, [axis](const BiasedFaces& faces) POINSOT_STEP {
        const Word* const u = faces.pairs[axis];
        return WordPair{hn::ShiftRight<1>(u[0] + u[1] + u[2]), word(0)};
      });
    }
    POINSOT_ROLLED for (int entry = 0; entry < 6; ++entry) {
      const int row = entry_rows[entry];
      const int column = entry_columns[entry];
      accumulate<2>(sums_[3 + entry], block, rounds, [=](const BiasedFaces& faces) POINSOT_STEP {
        WordPair quadratic{};
        POINSOT_UNROLLED for (int k = 0; k < 3; ++k) {
          quadratic.add(faces.pairs[row][k], faces.pairs[column][k]);
        }
        return quadratic;
      });
    }
    POINSOT_UNROLLED for (int k = 0; k < 3; ++k) {
      Word sum = determinants_[k];
      for (std::size_t round = 0; round < rounds; ++round) {
        sum = sum + block[round].determinant[k];
      }
      determinants_[k] = sum;
    }
    rounds_ += rounds;
  }

  HWY_NOINLINE void add_to(BiasedSums& totals) const {
    totals.factors[0][0] += rounds_ * lanes;
    for (int k = 0; k < 3; ++k) {
      totals.products[0][k] += total(determinants_[k]);
    }
    for (int sum = 0; sum < 9; ++sum) {
      totals.factors[1 + sum][0] += total(sums_[sum].factor.low);
      totals.factors[1 + sum][1] += total(sums_[sum].factor.high);
      for (int i = 0; i < (sum < 3 ? 1 : 2); ++i) {
        for (int k = 0; k < 3; ++k) {
          totals.products[1 + sum][i + k] += total(sums_[sum].products[i][k].low);
          totals.products[1 + sum][i + k + 1] += total(sums_[sum].products[i][k].high);
        }
      }
    }
  }

 private:
  struct Sum {
    WordPair factor;
    WordPair products[2][3];  ///< of a limb of the factor and a limb of the determinant
  };

  template <int Limbs, class Factor>
  static HWY_INLINE void accumulate(Sum& stored, const BiasedFaces* block, std::size_t rounds,
                                    const Factor& factor_of) {
    WordPair factors = stored.factor;
    WordPair products[3 * Limbs];
    POINSOT_UNROLLED for (int k = 0; k < 3 * Limbs; ++k) {
      products[k] = stored.products[k / 3][k % 3];
    }
    POINSOT_ROLLED for (std::size_t round = 0; round < rounds; ++round) {
      const WordPair factor = factor_of(block[round]);
      factors = {factors.low + factor.low, factors.high + factor.high};
      POINSOT_UNROLLED for (int k = 0; k < 3 * Limbs; ++k) {
        products[k].add(k < 3 ? factor.low : factor.carried(), block[round].determinant[k % 3]);
      }
    }
    stored.factor = factors;
    POINSOT_UNROLLED for (int k = 0; k < 3 * Limbs; ++k) {
      stored.products[k / 3][k % 3] = products[k];
    }
  }

  static HWY_INLINE Int128 total(Word values) {
    HWY_ALIGN std::uint64_t stored[lanes];
    hn::Store(values, Words(), stored);
    Int128 sum = 0;
    for (const std::uint64_t value : stored) {
      sum += value;
    }
    return sum;
  }

  Sum sums_[9]{};
  Word determinants_[3]{};
  std::size_t rounds_ = 0;
};

inline void word_loop(const Task& task, BiasedSums& totals, std::vector<std::uint32_t>& misfits) {
  constexpr std::size_t block_rounds = BiasedLaneSums::block_rounds;
  constexpr std::size_t blocks_per_flush = words::faces_per_flush / block_rounds;
  BiasedFaces block[block_rounds];
  for (std::size_t at = 0; at < task.faces.size();) {
    BiasedLaneSums sums;
    for (std::size_t blocks = 0; blocks < blocks_per_flush && at < task.faces.size(); ++blocks) {
      std::size_t rounds = 0;
      for (; rounds < block_rounds && at < task.faces.size(); ++rounds, at += lanes) {
        prefetch_ahead(task, at);
        Word corners[3][3];
        load_biased(task, at, corners, misfits);
        set_determinant(block[rounds].determinant, corners);
        POINSOT_UNROLLED for (int k = 0; k < 9; ++k) {
          block[rounds].pairs[k / 3][k % 3] = corners[k % 3][k / 3] + corners[(k + 1) % 3][k / 3];
        }
      }
      sums.add(block, rounds);
    }
    sums.add_to(totals);
  }
}

}  // namespace poinsot::kernel::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
