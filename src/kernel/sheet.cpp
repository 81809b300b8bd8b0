#include <algorithm>
#include <array>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "base/integer_points.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/renumber.hpp"
#include "kernel/passes.hpp"
#include "kernel/root_sums.hpp"
#include "poinsot/repair.hpp"

// Over a triangle of area A whose corners sum to s, the integrals of 1, x and x x^T are A, A s / 3
// and A (a a^T + b b^T + c c^T + s s^T) / 12. Only A is irrational, so it is rounded down in fixed
// point, and what one more unit in its last place could add is kept beside each sum.

namespace poinsot {
namespace kernel {
namespace {

/// In big integers, for faces of any width.
class SheetSums {
 public:
  /// Areas are found to so many binary places.
  explicit SheetSums(unsigned long places) : places_(places) {}

  void add(const std::array<IntegerPoint, 3>& corners) {
    const auto& [a, b, c] = corners;
    Integer square;
    for (std::size_t i = 0; i < 3; ++i) {
      const std::size_t j = (i + 1) % 3;
      const Integer normal = (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]);
      add_integer_product(square, normal, normal);
      sum_[i] = a[i] + b[i] + c[i];
    }
    square <<= 2 * places_;
    mpz_sqrtrem(root_.backend().data(), square.backend().data(), square.backend().data());
    const bool is_exact = square == 0;

    add_term(0, 1, is_exact);
    for (std::size_t i = 0; i < 3; ++i) {
      add_term(1 + i, sum_[i], is_exact);
      for (std::size_t j = i; j < 3; ++j) {
        product_ = 0;
        for (const IntegerPoint* const point : {&a, &b, &c, &std::as_const(sum_)}) {
          add_integer_product(product_, (*point)[i], (*point)[j]);
        }
        add_term(i == j ? 4 + i : 6 + i + j, product_, is_exact);
      }
    }
  }

  /// The corners were integers over `denominator`.
  [[nodiscard]] Moments<Enclosure> moments(const Rational& denominator) const {
    const Rational area = power(2, -static_cast<long>(places_) - 1) / (denominator * denominator);
    const Rational first = area / (3 * denominator);
    const Rational second = area / (12 * denominator * denominator);
    const auto at = [&](std::size_t k, const Rational& unit) {
      return Enclosure(Rational(sums_[k] + below_[k]) * unit,
                       Rational(sums_[k] + above_[k]) * unit);
    };
    return {
        at(0, area),
        {at(1, first), at(2, first), at(3, first)},
        {at(4, second), at(5, second), at(6, second), at(7, second), at(8, second), at(9, second)}};
  }

 private:
  void add_term(std::size_t k, const Integer& factor, bool is_exact) {
    add_integer_product(sums_[k], root_, factor);
    if (!is_exact) {
      (factor < 0 ? below_ : above_)[k] += factor;
    }
  }

  unsigned long places_;
  std::array<Integer, 10> sums_;
  std::array<Integer, 10> below_;
  std::array<Integer, 10> above_;
  IntegerPoint sum_;
  Integer root_;
  Integer product_;
};

Moments<Enclosure> sum_wide_sheet(const Mesh& mesh, long bits, unsigned threads) {
  const IntegerPoints points(mesh.points);
  // Central moments cancel at most twice the coordinates' width.
  const unsigned long places = static_cast<unsigned long>(bits) + 2 * points.width() + 8;
  std::vector<std::vector<SheetSums>> by_worker(thread_count(threads));
  Progress progress("integrating the surface", mesh.triangles.size());
  parallel_ranges(mesh.triangles.size(), 1024, threads,
                  [&](std::size_t begin, std::size_t end, unsigned worker) {
                    std::vector<SheetSums>& by_level = by_worker[worker];
                    by_level.resize(points.levels(), SheetSums(places));
                    std::array<IntegerPoint, 3> corners;
                    for (std::size_t face = begin; face < end; ++face) {
                      const std::uint32_t level = points.level_of(mesh.triangles[face]);
                      for (std::size_t k = 0; k < 3; ++k) {
                        points.load(mesh.triangles[face][k], level, corners[k]);
                      }
                      by_level[level].add(corners);
                    }
                    progress.advance(end - begin);
                  });
  Moments<Enclosure> total;
  for (const std::vector<SheetSums>& by_level : by_worker) {
    for (std::size_t level = 0; level < by_level.size(); ++level) {
      total += by_level[level].moments(Rational(points.denominator_at(level)));
    }
  }
  return total;
}

class Sheet {
 public:
  Sheet(Mesh shape, const KernelOptions& options) : mesh_(std::move(shape)), options_(options) {}

  Moments<Enclosure> moments(long bits) {
    const std::scoped_lock held(lock_);
    if (bits < last_resort_bits) {
      if (!quick_) {
        const NarrowSheet narrow = narrow_sheet(mesh_, last_resort_bits, options_);
        quick_ = narrow.moments + sum_wide_sheet(part_of(mesh_.points, narrow.left),
                                                 last_resort_bits, options_.threads);
      }
      if (resolves_central_moments(*quick_, bits)) {
        return *quick_;
      }
    }
    if (bits > best_bits_) {
      best_bits_ = bits + 64;  // which spares a second pass for the next, slightly finer request
      best_ = sum_wide_sheet(mesh_, best_bits_, options_.threads);
    }
    return best_;
  }

 private:
  /// A value that is undecided with so many bits, such as a zero by symmetry, is printed with its
  /// enclosure. The vector loops' enclosures depend on the tier, so theirs must not be that one.
  static constexpr long last_resort_bits = 256;

  /// They cancel for a sheet that is far from the origin.
  static bool resolves_central_moments(const Moments<Enclosure>& sheet, long bits) {
    if (sheet.volume.low <= 0) {
      return sheet.volume.high == 0;
    }
    const Enclosure spread = trace(sheet.second) * sheet.volume - dot(sheet.first, sheet.first);
    return spread.width() <= spread.low * power(2, -std::max(bits, 0L) - 32);
  }

  Mesh mesh_;
  KernelOptions options_;
  std::mutex lock_;
  std::optional<Moments<Enclosure>> quick_;
  long best_bits_ = -1;
  Moments<Enclosure> best_;
};

}  // namespace
}  // namespace kernel

std::function<Moments<Enclosure>(long bits)> shell_moments(Mesh mesh,
                                                           const KernelOptions& options) {
  require_well_formed(mesh);
  return [sheet = std::make_shared<kernel::Sheet>(std::move(mesh), options)](long bits) {
    return sheet->moments(bits);
  };
}

}  // namespace poinsot
