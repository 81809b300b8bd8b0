#include "check/predictions.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/mistaken_shapes.hpp"

namespace poinsot {
namespace {

class Predictor {
 public:
  explicit Predictor(const Truth& truth) : density_(nearest_extended(truth.density.middle())) {
    const Vector<Rational> centre = centroid(converted(truth.moments, middle_of));
    origin_ = converted(-centre, nearest_extended);
    if (truth.about) {
      about_ = converted(*truth.about - centre, nearest_extended);
    }
  }

  [[nodiscard]] std::vector<Prediction> predictions(std::vector<MistakenShape> shapes) const {
    for (MistakenShape shape : std::vector(shapes)) {
      shape.mistakes |= only(Diagnosis::inside_out);
      shape.moments = shape.moments * -1.0L;
      shapes.push_back(shape);
    }
    std::vector<Prediction> all;
    for (const MistakenShape& shape : shapes) {
      if (shape.moments.volume != 0) {
        add_reference_mistakes(shape, all);
      }
    }
    add_shifts(all);
    add_tensor_mistakes(all);
    return all;
  }

 private:
  using LocalPoint = Vector<Extended>;

  /// The usual wrong multiples of the parallel-axis term.
  void add_shifts(std::vector<Prediction>& all) const {
    const Prediction right = all.at(0);
    const auto add = [&](Diagnosis mistake, const LocalPoint& point, Extended multiple,
                         const char* detail) {
      Prediction next = right;
      next.mistakes = only(mistake);
      next.inertia = next.principal =
          right.principal + inertia_from_second_moment(outer(point)) * (right.mass * multiple);
      next.detail = detail;
      all.push_back(next);
    };
    constexpr const char* wrong_sign = "The parallel-axis term has the wrong sign.";
    constexpr const char* twice = "The parallel-axis term is applied twice.";
    constexpr const char* no_mass = "The parallel-axis term lacks the factor of the mass.";
    constexpr const char* no_density = "The parallel-axis term has the volume for the mass.";
    using enum Diagnosis;
    if (about_) {
      add(about_point, *about_, 0, "The tensor is about the centroid.");
      add(shift, *about_, -1, wrong_sign);
      add(shift, *about_, 2, twice);
      add(shift, *about_, 1 / right.mass, no_mass);
      add(shift, *about_, 1 / density_, no_density);
    } else {
      add(shift, origin_, 2, "The parallel-axis term has the wrong sign, or is added twice.");
      add(shift, origin_, -1, twice);
      add(shift, origin_, 1 - 1 / right.mass, no_mass);
      add(shift, origin_, 1 - 1 / density_, no_density);
      add(shift, origin_, 1 - right.mass,
          "The parallel-axis term has one more factor of the mass than the rest of the tensor.");
    }
  }

  /// Adds the shape's tensor about its centroid, and about each point mistaken for that.
  void add_reference_mistakes(const MistakenShape& shape, std::vector<Prediction>& all) const {
    const Moments<Extended>& moments = shape.moments;
    const LocalPoint centre = centroid(moments);
    const auto about = [&](const LocalPoint& point) {
      return central_second_moment(moments) + outer(centre - point) * moments.volume;
    };
    const auto add = [&](DiagnosisSet further, const LocalPoint& reported,
                         const Symmetric<Extended>& second, bool is_moved_on) {
      const DiagnosisSet mistakes = shape.mistakes | further;
      const Symmetric<Extended> shift = about_ && is_moved_on
                                            ? outer(reported - *about_) * moments.volume
                                            : Symmetric<Extended>{};
      if (count_mistakes(mistakes) <= 2) {
        all.push_back({mistakes,
                       moments.volume,
                       moments.volume * density_,
                       shape.area,
                       reported - origin_,
                       inertia_from_second_moment(second + shift) * density_,
                       inertia_from_second_moment(second) * density_,
                       {},
                       shape.detail});
      }
    };
    add(0, centre, about(centre), true);
    add(only(Diagnosis::about_origin), centre, about(origin_), false);
    for (const auto& [mistake, point] : shape.false_centres) {
      add(only(mistake), point, about(point), true);
      // The parallel-axis step from the origin, taken with the false centre.
      const Symmetric<Extended> misstep =
          symmetrized_outer(centre - point, (centre + point) / 2 - origin_) * moments.volume;
      add(only(mistake), point, about(centre) + misstep, true);
    }
  }

  /// Follows each prediction so far by the mistakes that only rearrange its tensor.
  static void add_tensor_mistakes(std::vector<Prediction>& all) {
    using Tensor = Symmetric<Extended>;
    using Change = Tensor (*)(const Tensor&, Extended mass);
    const auto branch = [&](Diagnosis mistake, std::initializer_list<Change> changes) {
      for (std::size_t i = 0, count = all.size(); i < count; ++i) {
        for (const Change change : changes) {
          if (count_mistakes(all[i].mistakes) >= 2) {
            break;
          }
          Prediction next = all[i];
          next.mistakes |= only(mistake);
          next.inertia = change(next.inertia, next.mass);
          next.principal = change(next.principal, next.mass);
          next.mass = mistake == Diagnosis::unit_mass ? 1 : next.mass;
          all.push_back(std::move(next));
        }
      }
    };
    const Change to_covariance = [](const Tensor& t, Extended) {
      const Extended half = trace(t) / 2;
      return Tensor{half, half, half} - t;
    };
    branch(Diagnosis::covariance, {to_covariance});
    branch(Diagnosis::unit_mass, {[](const Tensor& t, Extended mass) { return t / mass; }});
    branch(Diagnosis::products_sign, {[](const Tensor& t, Extended) {
             return Tensor{t.xx, t.yy, t.zz, -t.xy, -t.xz, -t.yz};
           }});
    branch(Diagnosis::swapped_products,
           {[](const Tensor& t, Extended) { return Tensor{t.xx, t.yy, t.zz, t.xz, t.xy, t.yz}; },
            [](const Tensor& t, Extended) { return Tensor{t.xx, t.yy, t.zz, t.xy, t.yz, t.xz}; },
            [](const Tensor& t, Extended) { return Tensor{t.xx, t.yy, t.zz, t.yz, t.xz, t.xy}; },
            [](const Tensor& t, Extended) { return Tensor{t.xx, t.yy, t.zz, t.xz, t.yz, t.xy}; },
            [](const Tensor& t, Extended) { return Tensor{t.xx, t.yy, t.zz, t.yz, t.xy, t.xz}; }});
    branch(Diagnosis::diagonal_only, {[](const Tensor& t, Extended) {
             return Tensor{t.xx, t.yy, t.zz};
           }});
    branch(Diagnosis::axes_transposed, {[](const Tensor& t, Extended) { return t; }});
  }

  LocalPoint origin_;
  Extended density_;
  std::optional<LocalPoint> about_;
};

}  // namespace

std::vector<Diagnosis> members_of(DiagnosisSet set) {
  std::vector<Diagnosis> members;
  for (; set != 0; set &= set - 1) {
    members.push_back(static_cast<Diagnosis>(std::countr_zero(set)));
  }
  return members;
}

DiagnosisSet set_of(const std::vector<Diagnosis>& diagnoses) {
  DiagnosisSet set = 0;
  for (const Diagnosis diagnosis : diagnoses) {
    set |= only(diagnosis);
  }
  return set;
}

int count_mistakes(DiagnosisSet set) { return std::popcount(set & ~no_mistakes); }

std::vector<Prediction> predictions_for(const Truth& truth, bool with_area) {
  return Predictor(truth).predictions(mistaken_shapes(truth, with_area));
}

Eigensystem eigensystem_of(const Symmetric<Extended>& tensor) {
  // Jacobi's rotations, which unlike the cubic's roots keep their digits near repeated moments.
  Matrix<Extended> m = tensor.matrix();
  Matrix<Extended> axes = Matrix<Extended>::identity();
  for (std::size_t turn = 0; turn < 18; ++turn) {
    const std::size_t p = turn % 3;
    const std::size_t q = (turn + 1) % 3;
    const std::size_t r = (turn + 2) % 3;
    if (std::abs(m[p][q]) <= 0x1p-80L * (std::abs(m[p][p]) + std::abs(m[q][q]))) {
      continue;
    }
    const Extended theta = (m[q][q] - m[p][p]) / (2 * m[p][q]);
    const Extended tangent =
        (theta < 0 ? -1 : 1) / (std::abs(theta) + std::sqrt(theta * theta + 1));
    const Extended cosine = 1 / std::sqrt(tangent * tangent + 1);
    const Extended rp = cosine * (m[r][p] - tangent * m[r][q]);
    const Extended rq = cosine * (m[r][q] + tangent * m[r][p]);
    m[p][p] -= tangent * m[p][q];
    m[q][q] += tangent * m[p][q];
    m[p][q] = m[q][p] = 0;
    m[r][p] = m[p][r] = rp;
    m[r][q] = m[q][r] = rq;
    const Vector<Extended> turned = (axes[p] - axes[q] * tangent) * cosine;
    axes[q] = (axes[q] + axes[p] * tangent) * cosine;
    axes[p] = turned;
  }
  std::array<std::size_t, 3> order{0, 1, 2};
  std::ranges::sort(order, {}, [&](std::size_t i) { return m[i][i]; });
  const auto [a, b, c] = order;
  return {{m[a][a], m[b][b], m[c][c]}, {axes[a], axes[b], axes[c]}};
}

std::vector<Extended> eigenvalues_of(const Symmetric<Extended>& tensor) {
  return eigensystem_of(tensor).values;
}

}  // namespace poinsot
