#include "check/predictions.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "check/misreadings.hpp"
#include "mesh/components.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/integrate.hpp"

// Each shape is measured from the true centroid, where nothing cancels, so Extended is enough.

namespace poinsot {
namespace {

using LocalPoint = Vector<Extended>;

struct FalseCentre {
  Diagnosis mistake;
  LocalPoint point;
};

/// The solid that a program really integrates over.
struct MistakenShape {
  DiagnosisSet mistakes = 0;
  Moments<Extended> moments{};
  Extended area = 0;
  std::vector<FalseCentre> false_centres{};
  std::optional<HarmonicConvention> convention{};
};

/// The area, and the centroid of the faces alone.
std::pair<Extended, LocalPoint> skin_of(const std::vector<LocalPoint>& points,
                                        const std::vector<Triangle>& faces) {
  Extended twice_area = 0;
  LocalPoint moment;
  for (const auto& [a, b, c] : faces) {
    const LocalPoint normal = cross(points[b] - points[a], points[c] - points[a]);
    const Extended weight = std::sqrt(dot(normal, normal));
    twice_area += weight;
    moment = moment + (points[a] + points[b] + points[c]) * weight;
  }
  return {twice_area / 2, moment / (3 * twice_area)};
}

std::vector<FalseCentre> false_centres_of(const std::vector<LocalPoint>& points,
                                          const std::vector<Triangle>& faces) {
  LocalPoint corner_sum;  // STL repeats a vertex for each of its faces
  for (const auto& [a, b, c] : faces) {
    corner_sum = corner_sum + points[a] + points[b] + points[c];
  }
  const LocalPoint vertex_sum = std::accumulate(points.begin(), points.end(), LocalPoint{});
  return {{Diagnosis::vertex_mean, vertex_sum / static_cast<Extended>(points.size())},
          {Diagnosis::vertex_mean, corner_sum / static_cast<Extended>(3 * faces.size())},
          {Diagnosis::surface_centroid, skin_of(points, faces).second}};
}

/// The tetrahedra between the apex and those faces that look at it; their volume is negative.
Moments<Extended> backward_cones(const std::vector<LocalPoint>& points,
                                 const std::vector<Triangle>& faces, const LocalPoint& apex) {
  Moments<Extended> sum;
  for (const auto& [i, j, k] : faces) {
    const LocalPoint& a = points[i];
    const LocalPoint& b = points[j];
    const LocalPoint& c = points[k];
    const Extended volume = triple_product(a - apex, b - a, c - a) / 6;
    if (volume < 0) {
      const LocalPoint all = apex + a + b + c;
      sum += {volume, all * (volume / 4),
              (outer(apex) + outer(a) + outer(b) + outer(c) + outer(all)) * (volume / 20)};
    }
  }
  return sum;
}

class Predictor {
 public:
  Predictor(const Truth& truth, bool with_area)
      : exact_(converted(truth.moments, middle_of)),
        centre_(centroid(exact_)),
        origin_(converted(-centre_, nearest_extended)),
        density_(nearest_extended(truth.density.middle())) {
    if (truth.about) {
      about_ = converted(*truth.about - centre_, nearest_extended);
    }
    const Extended area =
        with_area && truth.area ? nearest_extended(truth.area->enclose(80).middle()) : 0;
    shapes_.push_back({0, local(exact_), area});
    if (truth.surface) {
      study_surface(*truth.surface);
    }
    for (const auto& [mistakes, convention, moments] : misreadings_of(truth)) {
      shapes_.push_back({mistakes, local(moments), 0, {}, convention});
    }
    for (MistakenShape shape : std::vector(shapes_)) {
      shape.mistakes |= only(Diagnosis::inside_out);
      shape.moments = shape.moments * -1.0L;
      shapes_.push_back(shape);
    }
  }

  [[nodiscard]] std::vector<Prediction> predictions() const {
    std::vector<Prediction> all;
    for (const MistakenShape& shape : shapes_) {
      if (shape.moments.volume != 0) {
        add_reference_mistakes(shape, all);
      }
    }
    add_tensor_mistakes(all);
    return all;
  }

 private:
  [[nodiscard]] Moments<Extended> local(const Moments<Rational>& moments) const {
    return converted(translated(moments, -centre_), nearest_extended);
  }

  void study_surface(const Mesh& mesh) {
    const std::vector<LocalPoint> points = points_from(mesh, centre_);
    shapes_[0].false_centres = false_centres_of(points, mesh.triangles);
    const MistakenShape right = shapes_[0];
    const LocalPoint first_corner = points[mesh.triangles.at(0)[0]];
    LocalPoint low = first_corner;
    LocalPoint high = first_corner;
    for (const LocalPoint& point : points) {
      stretch_box(low, high, point);
    }
    const auto add_absolute = [&](const LocalPoint& apex) {
      const Moments<Extended> sum =
          right.moments - backward_cones(points, mesh.triangles, apex) * 2.0L;
      shapes_.push_back({only(Diagnosis::absolute_volumes), sum, right.area, right.false_centres});
      return sum;
    };
    for (const LocalPoint& apex :
         {origin_, LocalPoint{}, points[0], first_corner, (low + high) / 2}) {
      add_absolute(apex);
    }
    for (const FalseCentre& guess : right.false_centres) {
      // Some programs find a centroid from one apex, and then sum the tensor from, and about, that.
      const LocalPoint found = centroid(add_absolute(guess.point));
      add_absolute(found);
      shapes_.back().false_centres = {{Diagnosis::absolute_volumes, found}};
    }
    add_mesh(Diagnosis::convex_hull, convex_hull(mesh));
    add_cavities(mesh, points);
    add_float_reading(mesh);
  }

  void add_mesh(Diagnosis mistake, const Mesh& mesh) {
    const std::vector<LocalPoint> points = points_from(mesh, centre_);
    shapes_.push_back({only(mistake), local(sum_unvalidated(mesh)),
                       skin_of(points, mesh.triangles).first,
                       false_centres_of(points, mesh.triangles)});
  }

  void add_cavities(const Mesh& mesh, const std::vector<LocalPoint>& points) {
    Mesh cavities;
    for (const std::vector<Triangle>& shell : components_of(mesh)) {
      const LocalPoint& apex = points[shell[0][0]];
      Extended volume = 0;
      for (const auto& [a, b, c] : shell) {
        volume += triple_product(points[a] - apex, points[b] - apex, points[c] - apex);
      }
      if (volume < 0) {
        cavities.triangles.insert(cavities.triangles.end(), shell.begin(), shell.end());
      }
    }
    if (!cavities.triangles.empty()) {
      cavities.points = mesh.points;
      shapes_.push_back({only(Diagnosis::cavity_added),
                         local(exact_ - sum_unvalidated(cavities) * Rational(2)), shapes_[0].area,
                         shapes_[0].false_centres});
    }
  }

  /// Many programs keep their vertices in floats, whatever they compute in.
  void add_float_reading(const Mesh& mesh) {
    const std::span<const Vector<double>> points = mesh.points.nearest();
    if (std::all_of(points.begin(), points.end(),
                    [](const Vector<double>& p) { return dot(p, p) < 1e76; })) {
      add_mesh(Diagnosis::round_off, rounded(mesh, Precision::float32));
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
        all.push_back({mistakes, moments.volume, moments.volume * density_, shape.area,
                       reported - origin_, inertia_from_second_moment(second + shift) * density_,
                       inertia_from_second_moment(second) * density_, shape.convention});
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
          Prediction next = all[i];
          next.mistakes |= only(mistake);
          next.inertia = change(next.inertia, next.mass);
          next.principal = change(next.principal, next.mass);
          next.mass = mistake == Diagnosis::unit_mass ? 1 : next.mass;
          if (count_mistakes(next.mistakes) <= 2) {
            all.push_back(next);
          }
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
    branch(Diagnosis::axes_transposed, {[](const Tensor& t, Extended) { return t; }});
  }

  Moments<Rational> exact_;
  Vector<Rational> centre_;
  LocalPoint origin_;
  Extended density_;
  std::optional<LocalPoint> about_;
  std::vector<MistakenShape> shapes_;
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

int count_mistakes(DiagnosisSet set) {
  return std::popcount(set & ~(only(Diagnosis::round_off) | only(Diagnosis::unexplained)));
}

std::vector<Prediction> predictions_for(const Truth& truth, bool with_area) {
  return Predictor(truth, with_area).predictions();
}

std::vector<Extended> eigenvalues_of(const Symmetric<Extended>& tensor) {
  // Jacobi's rotations, which unlike the cubic's roots keep their digits near repeated moments.
  Matrix<Extended> m = tensor.matrix();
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
  }
  std::vector<Extended> values{m.x.x, m.y.y, m.z.z};
  std::sort(values.begin(), values.end());
  return values;
}

}  // namespace poinsot
