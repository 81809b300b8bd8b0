#include "check/fits.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "base/entries.hpp"
#include "check/mistaken_shapes.hpp"

namespace poinsot {
namespace {

Extended inner_product(const Symmetric<Extended>& a, const Symmetric<Extended>& b) {
  return a.xx * b.xx + a.yy * b.yy + a.zz * b.zz + 2 * (a.xy * b.xy + a.xz * b.xz + a.yz * b.yz);
}

Symmetric<Extended> symmetric_part(const Matrix<Extended>& m) {
  return {m.x.x, m.y.y, m.z.z, (m.x.y + m.y.x) / 2, (m.x.z + m.z.x) / 2, (m.y.z + m.z.y) / 2};
}

class TensorFitter {
 public:
  TensorFitter(const Truth& truth, const Prediction& right, const Matrix<Extended>& tensor,
               bool is_central)
      : right_(right),
        given_(tensor),
        excess_(symmetric_part(tensor) - right.principal),
        expected_(is_central ? right.principal : right.inertia),
        landmarks_(landmarks_of(truth)) {}

  /// Whether it is about the centroid, where another point was asked for. That needs no fit.
  [[nodiscard]] bool is_central_instead() const {
    return expected_ != right_.principal &&
           inner_product(excess_, excess_) <=
               1e-8L * inner_product(right_.principal, right_.principal);
  }

  /// The central tensor plus a multiple of the term for each point that programs sum from.
  void fit_shifts() {
    for (const auto& [place, point] : landmarks_) {
      const Symmetric<Extended> term = term_for(point);
      const Extended multiple = inner_product(excess_, term) / inner_product(term, term);
      if (std::isfinite(multiple) && std::abs(multiple - 1) > 1e-4L) {
        add(Diagnosis::shift, right_.principal + term * multiple,
            fmt::format("The tensor is the central one plus {:.6g} times the parallel-axis term "
                        "for {}.",
                        static_cast<double>(multiple), place));
      }
    }
  }

  /// About any point, the second moments exceed the central ones by a matrix of rank one.
  void fit_point() {
    const Extended half = trace(excess_) / 2;
    const Matrix<Extended> second = (Symmetric<Extended>{half, half, half} - excess_).matrix();
    std::size_t pivot = 0;
    for (std::size_t i = 1; i < 3; ++i) {
      pivot = std::abs(second[i][i]) > std::abs(second[pivot][pivot]) ? i : pivot;
    }
    const Extended weight = second[pivot][pivot] * right_.mass;
    if (weight == 0) {
      return;
    }
    const Vector<Extended> point = second[pivot] / std::sqrt(std::abs(weight));
    if (weight > 0) {
      add(Diagnosis::about_point, right_.principal + term_for(point),
          fmt::format("The tensor is about {}.", point_in_words(point)));
    } else {
      add(Diagnosis::shift, right_.principal - term_for(point),
          fmt::format("The tensor is the central one less the parallel-axis term for {}.",
                      point_in_words(point)));
    }
  }

  void fit_entry() {
    const Matrix<Extended> right = expected_.matrix();
    std::size_t row = 0;
    std::size_t column = 0;
    const auto miss = [&](std::size_t i, std::size_t j) {
      return std::abs(given_[i][j] - right[i][j]);
    };
    for (std::size_t i = 1; i < 9; ++i) {
      if (miss(i / 3, i % 3) > miss(row, column)) {
        row = i / 3;
        column = i % 3;
      }
    }
    Matrix<Extended> fitted = right;
    fitted[row][column] = given_[row][column];
    fitted[column][row] = given_[column][row];
    const Symmetric<Extended> mean = symmetric_part(fitted);
    add(Diagnosis::one_entry, mean,
        fmt::format("The entry {}{} is {:.9g}, and should be {:.9g}.", "xyz"[row], "xyz"[column],
                    static_cast<double>(given_[row][column]),
                    static_cast<double>(right[row][column])));
    predictions.back().asymmetry[row][column] = fitted[row][column] - mean.matrix()[row][column];
    predictions.back().asymmetry[column][row] = fitted[column][row] - mean.matrix()[row][column];
  }

  void fit_frame(const std::optional<Vector<Extended>>& claimed_centroid) {
    const Eigensystem right = eigensystem_of(expected_);
    const Matrix<Extended> axes = eigensystem_of(symmetric_part(given_)).axes;
    add(Diagnosis::wrong_frame, rebuilt_tensor(right.values, axes), {});
    if (claimed_centroid) {
      // If the whole mesh was turned, the centroid keeps its place among the principal axes.
      Vector<Extended>& turned = predictions.back().centroid = {};
      for (std::size_t i = 0; i < 3; ++i) {
        turned = turned + axes[i] * std::copysign(dot(right.axes[i], right_.centroid),
                                                  dot(axes[i], *claimed_centroid));
      }
    }
  }

  std::vector<Prediction> predictions;

 private:
  [[nodiscard]] Symmetric<Extended> term_for(const Vector<Extended>& point) const {
    return inertia_from_second_moment(outer(point)) * right_.mass;
  }

  [[nodiscard]] std::string coordinates_of(const Vector<Extended>& point) const {
    const Vector<Extended> place = point + right_.centroid;
    // What is left of a coordinate that cancels is noise.
    const Extended noise = 1e-7L * largest_magnitude(entries(point));
    const Vector<double> shown = converted(
        place, [&](Extended x) { return std::abs(x) < noise ? 0.0 : static_cast<double>(x); });
    return fmt::format("({:.6g}, {:.6g}, {:.6g})", shown.x, shown.y, shown.z);
  }

  /// A point and its mirror image in the centroid give the same tensor.
  [[nodiscard]] std::string point_in_words(const Vector<Extended>& point) const {
    for (const auto& [place, landmark] : landmarks_) {
      for (const Vector<Extended>& gap : {point - landmark, point + landmark}) {
        if (dot(gap, gap) <= 1e-6L * dot(point, point)) {
          return fmt::format("{}, {}", place, coordinates_of(landmark));
        }
      }
    }
    return fmt::format("{} or {}", coordinates_of(point), coordinates_of(-point));
  }

  void add(Diagnosis mistake, const Symmetric<Extended>& tensor, std::string detail) {
    Prediction fitted = right_;
    fitted.mistakes = only(mistake);
    fitted.inertia = tensor + (right_.inertia - expected_);
    fitted.principal = tensor + (right_.principal - expected_);
    fitted.detail = std::move(detail);
    fitted.is_fitted = true;
    predictions.push_back(std::move(fitted));
  }

  const Prediction& right_;
  Matrix<Extended> given_;
  Symmetric<Extended> excess_;  ///< over the central tensor
  Symmetric<Extended> expected_;
  std::vector<Landmark> landmarks_;
};

}  // namespace

std::vector<Prediction> fitted_predictions(
    const Truth& truth, const Prediction& right, const Matrix<Extended>& tensor, bool is_central,
    const std::optional<Vector<Extended>>& claimed_centroid) {
  if (tensor == Matrix<Extended>{}) {
    return {};  // for a needle, that would pass for a subtracted parallel-axis term
  }
  TensorFitter fitter(truth, right, tensor, is_central);
  if (!fitter.is_central_instead()) {
    fitter.fit_shifts();
    fitter.fit_point();
  }
  fitter.fit_entry();
  fitter.fit_frame(claimed_centroid);
  return std::move(fitter.predictions);
}

}  // namespace poinsot
