#include "poinsot/area.hpp"

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "kernel/passes.hpp"
#include "kernel/root_sums.hpp"

namespace poinsot {
namespace kernel {
namespace {

Rational squared_area(const WideFace& face, const Vector<Rational>& stretch) {
  const auto& [a, b, c] = face.corners;
  Rational sum;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::size_t i = (axis + 1) % 3;
    const std::size_t j = (axis + 2) % 3;
    const Rational part =
        stretch[axis] * Rational((b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]));
    sum += part * part;
  }
  return sum / Rational(4 * pow(face.denominator, 4));
}

class Area {
 public:
  Area(ClosedMesh body, const Vector<Rational>& scale, const KernelOptions& options)
      : body_(std::move(body)),
        stretch_(normal_scale(scale)),
        options_(options),
        loops_(&loops_for(options)) {}

  [[nodiscard]] Enclosure enclose(long bits) {
    std::call_once(summed_, [this] { sum_narrow_faces(); });
    if (bits <= -oblique_error_exponent || narrow_.width() == 0) {
      return narrow_ + sum_roots(wide_faces_, bits);
    }
    const NarrowSheet sheet = narrow_area(body_.mesh(), stretch_, bits, options_);
    return sheet.moments.volume + sum_roots(sheet.left, bits);
  }

  /// A sum of square roots of rationals is rational only if each root is.
  [[nodiscard]] bool equals(const Rational& value) {
    std::call_once(summed_, [this] { sum_narrow_faces(); });
    const bool narrow_is_exact = narrow_.width() == 0;
    Rational sum = narrow_is_exact ? narrow_.low : 0;
    for (const Triangle& face : narrow_is_exact ? wide_faces_ : body_.mesh().triangles) {
      const Rational square = squared_area({body_.mesh().points, face}, stretch_);
      const Rational root(sqrt(numerator(square)), sqrt(denominator(square)));
      if (root * root != square) {
        return false;
      }
      sum += root;
    }
    return sum == value;
  }

 private:
  void sum_narrow_faces() {
    Vector<Rational> factor;  // from a component of an integer normal to an area
    Rational largest;
    std::array<DoubleDouble, 3> weights;
    std::vector<AreaSums> tasks;
    std::mutex tasks_lock;
    const auto begin = [&](const Window& window, unsigned /*workers*/) {
      const Vector<Rational> cell = normal_scale(window.units());
      factor = Vector<Rational>{cell.x * stretch_.x, cell.y * stretch_.y, cell.z * stretch_.z} / 2;
      largest = std::max({factor.x, factor.y, factor.z});
      tasks.clear();
      for (std::size_t axis = 0; axis < 3; ++axis) {
        const Rational weight = factor[axis] == 0 ? 0 : power(factor[axis] / largest, 2);
        if (weight < power(2, least_weight_exponent)) {
          return false;
        }
        weights[axis].high = nearest_double(weight);
        weights[axis].low = nearest_double(weight - Rational(weights[axis].high));
      }
      return true;
    };
    const auto run = [&](const Task& task, unsigned /*worker*/,
                         std::vector<std::uint32_t>& misfits) {
      AreaSums sums;
      loops_->area(task, weights, sums, misfits);
      const std::scoped_lock lock(tasks_lock);
      tasks.push_back(sums);
    };
    const auto end = [&](const Window& /*window*/) {
      narrow_ = narrow_ + total(tasks, factor, largest);
    };
    wide_faces_ = run_passes(body_.mesh().points, body_.mesh().triangles, options_.threads,
                             {begin, run, end});
  }

  static Enclosure total(const std::vector<AreaSums>& tasks, const Vector<Rational>& factor,
                         const Rational& oblique_factor) {
    Rational oblique;
    std::array<Columns, 3> aligned{};
    for (const AreaSums& sums : tasks) {
      oblique += Rational(sums.oblique.high) + Rational(sums.oblique.low);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        std::transform(aligned[axis].begin(), aligned[axis].end(), sums.aligned[axis].begin(),
                       aligned[axis].begin(), std::plus<>());
      }
    }
    oblique *= oblique_factor;
    Rational middle = oblique;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      middle += Rational(to_integer(aligned[axis])) * factor[axis];
    }
    const Rational error = oblique * power(2, oblique_error_exponent);
    return {middle - error, middle + error};
  }

  [[nodiscard]] Enclosure sum_roots(const std::vector<Triangle>& faces, long bits) const {
    std::vector<Enclosure> sums(thread_count(options_.threads));
    Progress progress("measuring the area", faces.size());
    parallel_ranges(
        faces.size(), 512, options_.threads,
        [&](std::size_t begin, std::size_t end, unsigned worker) {
          for (std::size_t k = begin; k < end; ++k) {
            const Rational square = squared_area({body_.mesh().points, faces[k]}, stretch_);
            sums[worker] = sums[worker] + sqrt(Enclosure(square), bits + 2);
          }
          progress.advance(end - begin);
        });
    Enclosure sum;
    for (const Enclosure& part : sums) {
      sum = sum + part;
    }
    return sum;
  }

  ClosedMesh body_;
  Vector<Rational> stretch_;
  KernelOptions options_;
  const Loops* loops_;
  std::once_flag summed_;  ///< an area that nobody reads is never summed
  Enclosure narrow_;       ///< the area of the faces that the vector loops took
  std::vector<Triangle> wide_faces_;
};

}  // namespace
}  // namespace kernel

Real surface_area(const ClosedMesh& body, const Vector<Rational>& scale,
                  const KernelOptions& options) {
  const auto area = std::make_shared<kernel::Area>(body, scale, options);
  return {.enclose = [area](long bits) { return area->enclose(bits); },
          .equals = [area](const Rational& value) { return area->equals(value); }};
}

}  // namespace poinsot
