#include "poinsot/any_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

#include "base/integer_points.hpp"
#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/renumber.hpp"
#include "kernel/passes.hpp"
#include "poinsot/error.hpp"
#include "poinsot/formulas/recurrence.hpp"
#include "poinsot/formulas/semechko_general.hpp"

namespace poinsot {
namespace {

using IntegerSeries = std::vector<Integer>;

/// The series of a face is symmetric in its corners, apart from the determinant's sign.
struct SortedFace {
  std::uint32_t level = 0;
  Triangle corners{};
  bool reversed = false;
};

std::vector<SortedFace> sorted_faces(const Mesh& mesh, const IntegerPoints& points) {
  std::vector<SortedFace> faces;
  faces.reserve(mesh.triangles.size());
  for (Triangle corners : mesh.triangles) {
    std::rotate(corners.begin(), std::min_element(corners.begin(), corners.end()), corners.end());
    const bool reversed = corners[1] > corners[2];
    if (reversed) {
      std::swap(corners[1], corners[2]);
    }
    faces.push_back({points.level_of(corners), corners, reversed});
  }
  std::sort(faces.begin(), faces.end(), [](const SortedFace& a, const SortedFace& b) {
    return std::tie(a.level, a.corners) < std::tie(b.level, b.corners);
  });
  return faces;
}

/// RecurrenceSum in integers. Division by a corner is linear, so faces that share their first
/// corner, or their first two, are added before it and share that division.
class IntegerRecurrence {
 public:
  IntegerRecurrence(const IntegerPoints& points, int order)
      : points_(&points), order_(order), totals_(points.levels()) {}

  void add(std::span<const SortedFace> faces) {
    for (IntegerSeries& series : pending_) {
      series.resize(moment_count(order_));
    }
    for (std::size_t i = 0; i < faces.size(); ++i) {
      const SortedFace& face = faces[i];
      for (std::size_t k = 0; k < 3; ++k) {
        points_->load(face.corners[k], face.level, corners_[k]);
      }
      integer_determinant(pending_[2][0], corners_[0], corners_[face.reversed ? 2 : 1],
                          corners_[face.reversed ? 1 : 2], scratch_);
      const bool shares_one = i + 1 < faces.size() && faces[i + 1].level == face.level &&
                              faces[i + 1].corners[0] == face.corners[0];
      divide_and_move(2, pending_[1]);
      if (!shares_one || faces[i + 1].corners[1] != face.corners[1]) {
        divide_and_move(1, pending_[0]);
      }
      if (!shares_one) {
        totals_[face.level].resize(moment_count(order_));
        divide_and_move(0, totals_[face.level]);
      }
    }
  }

  /// Empty if no face was of this level.
  [[nodiscard]] const IntegerSeries& total(std::size_t level) const { return totals_[level]; }

 private:
  void divide_and_move(std::size_t corner, IntegerSeries& sum) {
    IntegerSeries& series = pending_[corner];
    divide_by_corner(series, order_, corners_[corner], add_integer_product);
    for (std::size_t i = 0; i < series.size(); ++i) {
      sum[i] += series[i];
      series[i] = 0;
    }
  }

  const IntegerPoints* points_;
  int order_;
  std::vector<IntegerSeries> totals_;
  std::array<IntegerSeries, 3> pending_;
  std::array<IntegerPoint, 3> corners_;
  Integer scratch_;
};

/// Not less than IntegerPoints::width(), and far quicker; nothing if a coordinate is a long one.
std::optional<std::size_t> width_bound(const Points& points) {
  constexpr std::size_t of_doubles = 1074 + 1024 + 64;
  int exponent = 0;
  for (const Points::Coordinate& coordinate : points.stored()) {
    if (coordinate.kind == Points::Coordinate::Kind::wide) {
      return std::nullopt;
    }
    exponent = std::max(exponent, std::abs(coordinate.exponent));
  }
  return of_doubles + 8 * static_cast<std::size_t>(exponent);
}

void require_bounded_result(const Points& points, int order) {
  std::size_t width = width_bound(points).value_or(max_moment_bits);
  const auto bits = [&](int degree) {
    return moment_count(degree) * static_cast<std::size_t>(degree + 3) * width;
  };
  if (bits(order) > max_moment_bits) {
    width = IntegerPoints(points).width();
  }
  int highest = order;
  while (bits(highest) > max_moment_bits && highest > 0) {
    --highest;
  }
  if (highest < order) {
    throw Error(fmt::format(
        "with coordinates {} bits wide, the exact moments of order {} pass the limit of {} bits; "
        "ask for order {} or less, or round the coordinates",
        width, order, max_moment_bits, highest));
  }
}

/// The sum of the faces' series, in big integers.
HigherMoments<Rational> sum_wide_series(const Mesh& mesh, int order, unsigned threads,
                                        Progress& progress) {
  const IntegerPoints points(mesh.points);
  const std::vector<SortedFace> faces = sorted_faces(mesh, points);
  std::vector<IntegerRecurrence> workers(thread_count(threads), {points, order});
  parallel_ranges(faces.size(), 128, threads, [&](std::size_t begin, std::size_t end, unsigned w) {
    workers[w].add(std::span(faces).subspan(begin, end - begin));
    progress.advance(end - begin);
  });

  HigherMoments<Rational> series(order);
  for (int degree = 0; degree <= order; ++degree) {
    std::vector<Integer> divisors;
    divisors.reserve(points.levels());
    for (std::size_t level = 0; level < points.levels(); ++level) {
      divisors.push_back(pow(points.denominator_at(level), static_cast<unsigned>(degree) + 3));
    }
    for_each_of_degree(degree, [&](const Powers& powers) {
      for (std::size_t level = 0; level < points.levels(); ++level) {
        Integer sum;
        for (const IntegerRecurrence& worker : workers) {
          if (!worker.total(level).empty()) {
            sum += worker.total(level)[moment_index(powers)];
          }
        }
        series[powers] += Rational(sum, divisors[level]);
      }
    });
  }
  return series;
}

/// Adds the series of the faces that the vector loops take, and returns the others.
std::vector<Triangle> add_narrow_series(const Mesh& mesh, const OrderOptions& options,
                                        HigherMoments<Rational>& series, Progress& progress) {
  // Longer series leave the cache, and then GMP's longer limbs are as quick.
  constexpr std::size_t most_columns = std::size_t{1} << 17U;
  const kernel::Loops& loops = kernel::loops_for({.tier = options.tier});
  const int order = series.order();
  std::vector<std::vector<std::int64_t>> by_worker;
  const auto begin = [&](const kernel::Window& window, unsigned workers) {
    std::size_t columns = 0;
    for_each_monomial(order, [&](const Powers& powers) {
      columns += capacity::series_limbs(window.limbs, powers.degree());
    });
    if (columns > most_columns) {
      return false;
    }
    by_worker.assign(workers, std::vector<std::int64_t>(columns));
    return true;
  };
  const auto run = [&](const kernel::Task& task, unsigned worker,
                       std::vector<std::uint32_t>& misfits) {
    loops.series(task, order, by_worker[worker], misfits);
    progress.advance(task.faces.size() - misfits.size());
  };
  const auto end = [&](const kernel::Window& window) {
    const Vector<Rational> unit = window.units();
    std::size_t start = 0;
    for_each_monomial(order, [&](const Powers& powers) {
      const std::size_t count = capacity::series_limbs(window.limbs, powers.degree());
      Integer sum;
      for (const std::span<const std::int64_t> columns : by_worker) {
        sum += kernel::to_integer(columns.subspan(start, count));
      }
      start += count;
      series[powers] += Rational(sum) * (power(unit.x, powers.p + 1) * power(unit.y, powers.q + 1) *
                                         power(unit.z, powers.r + 1));
    });
  };
  constexpr std::size_t task_faces = 2048;
  return kernel::run_passes(mesh.points, mesh.triangles, options.threads,
                            {begin, run, end, task_faces});
}

HigherMoments<Rational> sum_by_recurrence(const Mesh& mesh, int order, const OrderOptions& options,
                                          Progress& progress) {
  HigherMoments<Rational> series(order);
  if (std::vector<Triangle> wide = add_narrow_series(mesh, options, series, progress);
      !wide.empty()) {
    series += sum_wide_series(part_of(mesh.points, wide), order, options.threads, progress);
  }
  HigherMoments<Rational> moments = unit_tetrahedron_moments<Rational>(order);
  for_each_monomial(order, [&](const Powers& powers) { moments[powers] *= series[powers]; });
  return moments;
}

HigherMoments<Rational> sum_by_semechko(const Mesh& mesh, int order, unsigned threads,
                                        Progress& progress) {
  std::vector<SemechkoSum<Rational>> workers(thread_count(threads), SemechkoSum<Rational>(order));
  parallel_for(mesh.triangles.size(), threads, [&](std::size_t face, unsigned worker) {
    const Triangle& corners = mesh.triangles[face];
    workers[worker].add_face(mesh.points[corners[0]], mesh.points[corners[1]],
                             mesh.points[corners[2]]);
    progress.advance();
  });
  HigherMoments<Rational> moments(order);
  for (const SemechkoSum<Rational>& worker : workers) {
    moments += worker.moments();
  }
  return moments;
}

}  // namespace

HigherMoments<Rational> higher_moments_unvalidated(const Mesh& mesh, int order,
                                                   const OrderOptions& options) {
  if (order < 0 || order > max_order) {
    throw Error(fmt::format("the order of moments must be from 0 to {}, not {}", max_order, order));
  }
  require_well_formed(mesh);
  require_bounded_result(mesh.points, order);
  Progress progress("higher moments", mesh.triangles.size());
  return options.method == OrderMethod::semechko
             ? sum_by_semechko(mesh, order, options.threads, progress)
             : sum_by_recurrence(mesh, order, options, progress);
}

HigherMoments<Rational> higher_moments(const ClosedMesh& body, int order,
                                       const OrderOptions& options) {
  return higher_moments_unvalidated(body.mesh(), order, options);
}

Rational integral(const ClosedMesh& body, const Polynomial<Rational>& integrand,
                  const OrderOptions& options) {
  return integral(higher_moments(body, integrand.degree(), options), integrand);
}

HigherMoments<Rational> central_moments(const HigherMoments<Rational>& body) {
  if (body(0, 0, 0) == 0) {
    throw InvalidShape("a body of no volume has no centroid");
  }
  if (body.order() == 0) {
    return body;
  }
  // The shift takes the fourth power of the order in steps. Stretched and weighted until every
  // number in it is whole, none of those steps needs a greatest common divisor.
  Vector<Rational> shift =
      Vector<Rational>{body(1, 0, 0), body(0, 1, 0), body(0, 0, 1)} / Rational(-body(0, 0, 0));
  Vector<Rational> stretch;
  Vector<Rational> shrink;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    stretch[axis] = Rational(denominator(shift[axis]));
    shrink[axis] = 1 / stretch[axis];
    shift[axis] *= stretch[axis];
  }
  Integer weight = 1;
  for_each_monomial(body.order(),
                    [&](const Powers& powers) { weight = lcm(weight, denominator(body[powers])); });
  return scaled(translated(scaled(body * Rational(weight), stretch), shift), shrink) *
         Rational(Integer(1), weight);
}

}  // namespace poinsot
