#include "poinsot/roots_study.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "poinsot/composite.hpp"
#include "poinsot/error.hpp"
#include "poinsot/trigonometric.hpp"
#include "report/plot.hpp"
#include "study/scalars.hpp"

namespace poinsot {
namespace {

std::vector<Rational> close_values(const std::array<Real, 3>& numbers, long bits) {
  std::vector<Rational> values;
  values.reserve(numbers.size());
  for (const Real& number : numbers) {
    values.push_back(number.enclose(bits).middle());
  }
  return values;
}

/// The largest component of a + sign b.
Rational largest_sum(std::vector<Rational> a, const std::vector<Rational>& b, int sign) {
  for (std::size_t i = 0; i < a.size(); ++i) {
    a[i] += sign * b[i];
  }
  return largest_magnitude(a);
}

template <class Scalar>
void measure_roots_in(const Symmetric<Rational>& ideal, RootsMeasurement& row) {
  const Symmetric<Scalar> tensor = converted(ideal, nearest_scalar<Scalar>);
  const std::vector<Rational> t = exact_values(entries(tensor.matrix()));
  if (t.empty()) {
    return;
  }
  const PrincipalFrame truth = principal_frame({t[0], t[4], t[8], t[1], t[2], t[5]});
  const TrigonometricFrame<Scalar> frame = trigonometric_frame(tensor);
  const long bits = row.arithmetic.bits() + 64;
  const std::vector<Rational> moments = close_values(truth.moments, bits);
  const std::vector<Rational> roots = exact_values(entries(frame.moments));
  if (roots.empty() || largest_magnitude(moments) == 0) {
    return;
  }
  row.moments_error = largest_sum(roots, moments, -1) / largest_magnitude(moments);
  if (truth.multiplicities.size() != 3 || exact_values(entries(frame.axes)).empty()) {
    return;
  }
  Rational worst;
  for (std::size_t i = 0; i < 3; ++i) {
    const std::vector<Rational> axis = close_values(truth.axes[i], bits);
    const std::vector<Rational> found = exact_values(entries(frame.axes[i]));
    worst = std::max(worst, std::min(largest_sum(found, axis, 1), largest_sum(found, axis, -1)));
  }
  row.axes_error = worst;
}

double smallest_gap(const Symmetric<Rational>& tensor) {
  const PrincipalFrame frame = principal_frame(tensor);
  if (frame.multiplicities.size() != 3) {
    return 0;
  }
  const std::vector<Rational> m = close_values(frame.moments, 1200);  // past a double's range
  return nearest_double(std::min(m[1] - m[0], m[2] - m[1]) / largest_magnitude(m));
}

}  // namespace

RootsMeasurement measure_roots(const Symmetric<Rational>& tensor, const Arithmetic& arithmetic,
                               std::string name) {
  if (arithmetic.kind == Arithmetic::Kind::double_double) {
    throw Error("double-double has no cosine here, which the roots need; mpfr:106 is as precise");
  }
  RootsMeasurement row{std::move(name), arithmetic, smallest_gap(tensor)};
  with_scalar(arithmetic, [&]<class Scalar>() { measure_roots_in<Scalar>(tensor, row); });
  return row;
}

std::vector<RootsMeasurement> study_roots(const std::vector<Rational>& gaps,
                                          const std::vector<Arithmetic>& arithmetics) {
  for (const Rational& gap : gaps) {
    if (gap < power(10, -300) || 4 * gap > 1) {
      throw Error("a gap must be from 1e-300 to 0.25, unlike " + to_decimal(gap, 12));
    }
  }
  const Matrix<Rational> turn = quaternion_rotation(1, 2, 3, 5);
  std::vector<RootsMeasurement> rows;
  for (const Arithmetic& arithmetic : arithmetics) {
    for (const bool all_close : {false, true}) {
      for (const Rational& gap : gaps) {
        const Symmetric<Rational> diagonal{all_close ? 1 - 2 * gap : Rational(1, 2), 1 - gap, 1};
        rows.push_back(measure_roots(congruent(turn, diagonal), arithmetic,
                                     all_close ? "three close" : "two close"));
      }
    }
  }
  return rows;
}

std::string to_csv(const std::vector<RootsMeasurement>& rows) {
  std::string csv = "tensor,gap,arithmetic,bits,moments_error,axes_error\n";
  for (const RootsMeasurement& row : rows) {
    csv += fmt::format("{},{:.6g},{},{},{},{}\n", csv_field(row.tensor), row.gap,
                       name(row.arithmetic), row.arithmetic.bits(),
                       row.moments_error ? to_decimal(*row.moments_error, 4) : "inf",
                       row.axes_error ? to_decimal(*row.axes_error, 4) : "");
  }
  return csv;
}

std::string to_svg(const std::vector<RootsMeasurement>& rows) {
  Plot plot{.title = "Trigonometric roots against the certified principal moments",
            .x = {"relative gap between the closest moments"},
            .y = {"relative error", PlotAxis::Scale::exponent}};
  for (const RootsMeasurement& row : rows) {
    const std::string label = fmt::format("{}, {}", name(row.arithmetic), row.tensor);
    if (plot.series.empty() || plot.series.back().label != label) {
      plot.series.push_back({.label = label});
    }
    if (row.moments_error && *row.moments_error != 0) {
      const Extended error = std::log10(nearest_extended(*row.moments_error));
      plot.series.back().points.push_back({row.gap, static_cast<double>(error)});
    }
  }
  return to_svg(plot);
}

}  // namespace poinsot
