#include "kernel/root_sums.hpp"

#include <algorithm>

#include "base/progress.hpp"
#include "kernel/passes.hpp"

namespace poinsot::kernel {
namespace {

/// Sets whole weights such that the length of (factor[k] n[k]) is the result times the root of the
/// sum of weight[k] n[k]^2. Zero if they are too long.
Rational set_weights(const Vector<Rational>& factor, RootRequest& request) {
  Rational common(gcd(gcd(numerator(factor.x), numerator(factor.y)), numerator(factor.z)),
                  lcm(lcm(denominator(factor.x), denominator(factor.y)), denominator(factor.z)));
  request.weights = {};
  request.weight_limbs = 0;
  for (std::size_t axis = 0; axis < 3 && common != 0; ++axis) {
    Integer weight = numerator(power(factor[axis] / common, 2));
    for (int k = 0; weight != 0; ++k) {
      if (k == capacity::max_weight_limbs) {
        return 0;
      }
      const Integer high = (weight + capacity::half_radix) >> capacity::limb_bits;
      request.weights[axis][k] = Integer(weight - high * capacity::radix).convert_to<double>();
      request.weight_limbs = std::max(request.weight_limbs, k + 1);
      weight = high;
    }
  }
  return common;
}

/// `area` is that of a face whose root is 1, and `unit` the lengths of the coordinates' units.
Moments<Enclosure> enclosed_sums(const RootSums& sums, bool with_moments, const Rational& area,
                                 const Vector<Rational>& unit) {
  const Rational last_place = power(2, -long{capacity::limb_bits} * capacity::max_root_limbs);
  const auto at = [&](std::size_t k, const Rational& scale) {
    const Rational sum = Rational(to_integer(sums.columns[k])) * last_place;
    const Rational slack(sums.slack[k]);
    return Enclosure((sum - slack) * scale, (sum + slack) * scale);
  };
  if (!with_moments) {
    return {.volume = at(0, area)};
  }
  const Vector<Rational> first = unit * Rational(area / 3);
  const auto second = [&](std::size_t entry) {
    return at(4 + entry, area * unit[entry_rows[entry]] * unit[entry_columns[entry]] / 12);
  };
  return {at(0, area),
          {at(1, first.x), at(2, first.y), at(3, first.z)},
          {second(0), second(1), second(2), second(3), second(4), second(5)}};
}

NarrowSheet sum_in_lanes(const Mesh& mesh, const Vector<Rational>& stretch, long bits,
                         bool with_moments, const KernelOptions& options) {
  const Loops& loops = loops_for(options);
  // The top limb holds at least -2 bits of the largest root in a vector, which has up to 8.
  const long root_limbs = (std::max(bits, 0L) + 6) / capacity::limb_bits + 2;
  if (root_limbs > capacity::max_root_limbs) {
    return {.moments = {}, .left = mesh.triangles};
  }
  RootRequest request{.root_limbs = static_cast<int>(root_limbs), .with_moments = with_moments};
  NarrowSheet sheet;
  Rational area;
  std::vector<RootSums> by_worker;
  Progress progress("integrating the surface", mesh.triangles.size());
  const auto begin = [&](const Window& window, unsigned workers) {
    const Vector<Rational> cell = normal_scale(window.units());
    area = set_weights({cell.x * stretch.x, cell.y * stretch.y, cell.z * stretch.z}, request) / 2;
    by_worker.assign(workers, {});
    return area != 0;
  };
  const auto run = [&](const Task& task, unsigned worker, std::vector<std::uint32_t>& misfits) {
    loops.roots(task, request, by_worker[worker], misfits);
    progress.advance(task.faces.size() - misfits.size());
  };
  const auto end = [&](const Window& window) {
    for (const RootSums& sums : by_worker) {
      sheet.moments += enclosed_sums(sums, with_moments, area, window.units());
    }
  };
  sheet.left = run_passes(mesh.points, mesh.triangles, options.threads, {begin, run, end});
  return sheet;
}

}  // namespace

Vector<Rational> normal_scale(const Vector<Rational>& scale) {
  return {abs(scale.y * scale.z), abs(scale.x * scale.z), abs(scale.x * scale.y)};
}

NarrowSheet narrow_sheet(const Mesh& mesh, long bits, const KernelOptions& options) {
  return sum_in_lanes(mesh, {1, 1, 1}, bits, true, options);
}

NarrowSheet narrow_area(const Mesh& mesh, const Vector<Rational>& stretch, long bits,
                        const KernelOptions& options) {
  return sum_in_lanes(mesh, stretch, bits, false, options);
}

}  // namespace poinsot::kernel
