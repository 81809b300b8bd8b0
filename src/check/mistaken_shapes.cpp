#include "check/mistaken_shapes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "check/misreadings.hpp"
#include "mesh/components.hpp"
#include "poinsot/conditioning.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot {
namespace {

using LocalPoint = Vector<Extended>;
using LocalPoints = std::vector<LocalPoint>;

constexpr std::uint32_t index_range = 65'536;

LocalPoint mean_of(const LocalPoints& points) {
  return std::accumulate(points.begin(), points.end(), LocalPoint{}) /
         static_cast<Extended>(points.size());
}

/// STL repeats a vertex for each of its faces.
LocalPoints corners_of(const LocalPoints& points, const std::vector<Triangle>& faces) {
  LocalPoints corners;
  corners.reserve(3 * faces.size());
  for (const auto& [a, b, c] : faces) {
    corners.insert(corners.end(), {points[a], points[b], points[c]});
  }
  return corners;
}

std::array<LocalPoint, 2> box_around(const LocalPoints& points) {
  std::array box{points.at(0), points.at(0)};
  for (const LocalPoint& point : points) {
    stretch_box(box[0], box[1], point);
  }
  return box;
}

std::vector<FalseCentre> false_centres_of(const LocalPoints& points,
                                          const std::vector<Triangle>& faces) {
  return {{Diagnosis::vertex_mean, mean_of(points)},
          {Diagnosis::vertex_mean, mean_of(corners_of(points, faces))},
          {Diagnosis::surface_centroid, skin_of(points, faces).second}};
}

/// The tetrahedra between the apex and the faces; or only those whose volume is negative.
Moments<Extended> cones(const LocalPoints& points, const std::vector<Triangle>& faces,
                        const LocalPoint& apex, bool only_backward = false) {
  Moments<Extended> sum;
  for (const auto& [i, j, k] : faces) {
    const LocalPoint& a = points[i];
    const LocalPoint& b = points[j];
    const LocalPoint& c = points[k];
    const Extended volume = triple_product(a - apex, b - a, c - a) / 6;
    if (volume < 0 || !only_backward) {
      const LocalPoint all = apex + a + b + c;
      sum += {volume, all * (volume / 4),
              (outer(apex) + outer(a) + outer(b) + outer(c) + outer(all)) * (volume / 20)};
    }
  }
  return sum;
}

class ShapeMistaker {
 public:
  ShapeMistaker(const Truth& truth, bool with_area)
      : is_welded_(truth.weld_bound != 0),
        exact_(converted(truth.moments, middle_of)),
        centre_(centroid(exact_)),
        origin_(converted(-centre_, nearest_extended)),
        right_{0, local(exact_),
               with_area && truth.area ? nearest_extended(truth.area->enclose(80).middle()) : 0} {
    if (truth.surface) {
      study_surface(*truth.surface, truth.written_mesh ? truth.written_mesh() : Mesh{});
    }
    shapes.insert(shapes.begin(), right_);
    for (const auto& [mistakes, convention, moments] : misreadings_of(truth)) {
      shapes.push_back({.mistakes = mistakes,
                        .moments = local(moments),
                        .detail = fmt::format("The result fits the coefficients read as {}.",
                                              describe(convention))});
    }
  }

  std::vector<MistakenShape> shapes;

 private:
  [[nodiscard]] Moments<Extended> local(const Moments<Rational>& moments) const {
    return converted(translated(moments, -centre_), nearest_extended);
  }

  void study_surface(const Mesh& mesh, const Mesh& written) {
    const LocalPoints points = points_from(mesh, centre_);
    right_.false_centres = false_centres_of(points, mesh.triangles);
    std::vector<LocalPoints> vertex_lists{points, corners_of(points, mesh.triangles)};
    const auto [low, high] = box_around(points);
    LocalPoints apexes{origin_, {}, points[0], vertex_lists[1].at(0), (low + high) / 2};
    if (!written.triangles.empty()) {
      const LocalPoints listed = points_from(written, centre_);
      if (listed != points) {
        right_.false_centres.push_back({Diagnosis::vertex_mean, mean_of(listed)});
        apexes.push_back(listed[0]);
        vertex_lists.push_back(listed);
      }
      add_misread(written, listed, apexes);
    }
    add_absolute_volumes(points, mesh.triangles, apexes);
    if (!written.polygons.empty()) {
      // Each polygon as a fan, which folds over where the polygon is concave.
      add_absolute_volumes(points_from(written, centre_), written.triangles, apexes);
    }
    for (std::size_t i = 0; i < vertex_lists.size(); ++i) {
      add_point_masses(vertex_lists[i]);
      if (i != 1) {
        add_bounding_box(vertex_lists[i]);
      }
    }
    add_mesh(Diagnosis::convex_hull, convex_hull(mesh));
    if (written.points.size() > mesh.points.size()) {
      add_mesh(Diagnosis::convex_hull, convex_hull(written.points));
    }
    add_shells(mesh, points);
    add_float_reading(mesh);
  }

  void add_absolute_volumes(const LocalPoints& points, const std::vector<Triangle>& faces,
                            const LocalPoints& apexes) {
    constexpr DiagnosisSet mistake = only(Diagnosis::absolute_volumes);
    const Moments<Extended>& right = right_.moments;
    const auto add = [&](const LocalPoint& apex) {
      const Moments<Extended> sum = right - cones(points, faces, apex, true) * 2.0L;
      shapes.push_back({mistake, sum, skin_of(points, faces).first, right_.false_centres});
      // The signs may be lost in the tensor alone, which is then moved with the right volume.
      const Symmetric<Extended> second = translated(sum, -apex).second - outer(apex) * right.volume;
      shapes.push_back({mistake, {right.volume, {}, second}, right_.area});
      return sum;
    };
    std::ranges::for_each(apexes, add);
    for (const FalseCentre& guess : right_.false_centres) {
      // Some programs find a centroid from one apex, and then sum the tensor from, and about, that.
      const LocalPoint found = centroid(add(guess.point));
      add(found);
      shapes[shapes.size() - 2].false_centres = {{Diagnosis::absolute_volumes, found}};
    }
  }

  void add_point_masses(const LocalPoints& points) {
    Moments<Extended> sum;
    for (const LocalPoint& point : points) {
      sum += {1, point, outer(point)};
    }
    constexpr DiagnosisSet mistake = only(Diagnosis::point_masses);
    shapes.push_back({mistake, sum, right_.area});
    shapes.push_back({mistake,
                      sum * (right_.moments.volume / sum.volume),
                      right_.area,
                      {{Diagnosis::point_masses, {}}}});
  }

  void add_bounding_box(const LocalPoints& points) {
    const auto [low, high] = box_around(points);
    const auto [x, y, z] = high - low;
    const Moments<Extended> of_unit_volume = translated(
        Moments<Extended>{1, {}, {x * x / 12, y * y / 12, z * z / 12}}, (low + high) / 2);
    // Engines often give the box the body's own mass.
    for (const Extended volume : {x * y * z, right_.moments.volume}) {
      shapes.push_back(
          {only(Diagnosis::bounding_box), of_unit_volume * volume, 2 * (x * y + y * z + z * x)});
    }
  }

  void add_mesh(Diagnosis mistake, const Mesh& mesh) {
    const LocalPoints points = points_from(mesh, centre_);
    shapes.push_back({only(mistake), local(sum_unvalidated(mesh)),
                      skin_of(points, mesh.triangles).first,
                      false_centres_of(points, mesh.triangles)});
  }

  void add_shells(const Mesh& mesh, const LocalPoints& points) {
    const std::vector<std::vector<Triangle>> shells = components_of(mesh);
    if (shells.size() < 2) {
      return;
    }
    std::vector<Moments<Extended>> parts;
    Moments<Extended> cavities;
    for (const std::vector<Triangle>& shell : shells) {
      parts.push_back(cones(points, shell, points[shell[0][0]]));
      cavities += parts.back().volume < 0 ? parts.back() : Moments<Extended>{};
    }
    if (cavities.volume < 0) {
      shapes.push_back({only(Diagnosis::cavity_added), right_.moments - cavities * 2.0L,
                        right_.area, right_.false_centres});
    }
    const auto largest = std::ranges::max_element(parts, {}, &Moments<Extended>::volume);
    const auto most_faces = std::ranges::max_element(shells, {}, &std::vector<Triangle>::size);
    for (std::size_t i = 0; i < shells.size(); ++i) {
      if (i < 8 || i + 1 == shells.size() || &parts[i] == &*largest || &shells[i] == &*most_faces) {
        shapes.push_back(
            {.mistakes = only(Diagnosis::first_body),
             .moments = parts[i],
             .area = skin_of(points, shells[i]).first,
             .detail = fmt::format("The result is that of shell {} of {}.", i + 1, shells.size())});
      }
    }
  }

  void add_misread(const Mesh& written, const LocalPoints& points, LocalPoints apexes) {
    apexes.push_back(mean_of(points));
    if (is_welded_) {
      // The seams are the file's own round-off. What leaks through them grows with the distance.
      add_open_mesh(Diagnosis::round_off, points, written.triangles, apexes);
    }
    add_open_mesh(Diagnosis::polygon_corners, points,
                  misread(written, Diagnosis::polygon_corners).triangles, apexes);
    add_open_mesh(Diagnosis::index_overflow, points,
                  misread(written, Diagnosis::index_overflow).triangles, apexes);
  }

  /// The sum over faces that do not close depends on the formula and on the apex.
  void add_open_mesh(Diagnosis mistake, const LocalPoints& points,
                     const std::vector<Triangle>& faces, const LocalPoints& apexes) {
    if (faces.empty()) {
      return;
    }
    const Extended area = skin_of(points, faces).first;
    for (const LocalPoint& apex : apexes) {
      shapes.push_back({only(mistake), cones(points, faces, apex), area});
      for (const Formula formula : {Formula::surface, Formula::semechko}) {
        Moments<Extended> sum;
        for (const auto& [a, b, c] : faces) {
          sum += face_moments(formula, points[a] - apex, points[b] - apex, points[c] - apex);
        }
        shapes.push_back({only(mistake), translated(sum, apex), area});
      }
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

  bool is_welded_;
  Moments<Rational> exact_;
  Vector<Rational> centre_;
  LocalPoint origin_;
  MistakenShape right_;
};

}  // namespace

std::vector<MistakenShape> mistaken_shapes(const Truth& truth, bool with_area) {
  return ShapeMistaker(truth, with_area).shapes;
}

std::vector<Landmark> landmarks_of(const Truth& truth) {
  const Vector<Rational> centre = centroid(converted(truth.moments, middle_of));
  std::vector<Landmark> landmarks{{"the origin", converted(-centre, nearest_extended)}};
  if (truth.about) {
    landmarks.push_back(
        {"the point asked for", converted(*truth.about - centre, nearest_extended)});
  }
  if (truth.surface) {
    const LocalPoints points = points_from(*truth.surface, centre);
    const auto [low, high] = box_around(points);
    landmarks.insert(landmarks.end(), {{"the first vertex", points[0]},
                                       {"the first corner of the first face",
                                        points[truth.surface->triangles[0][0]]},
                                       {"the centre of the bounding box", (low + high) / 2},
                                       {"the lowest corner of the bounding box", low},
                                       {"the highest corner of the bounding box", high},
                                       {"the mean of the vertices", mean_of(points)}});
  }
  return landmarks;
}

std::pair<Extended, LocalPoint> skin_of(const LocalPoints& points,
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

Mesh misread(const Mesh& written, Diagnosis mistake) {
  std::vector<Triangle> faces;
  if (mistake == Diagnosis::polygon_corners) {
    std::vector<bool> is_lost(written.triangles.size());
    for (const Mesh::Polygon& polygon : written.polygons) {
      std::fill_n(is_lost.begin() + polygon.first_triangle + 1, polygon.corners - 3, true);
    }
    for (std::size_t i = 0; i < is_lost.size(); ++i) {
      if (!is_lost[i]) {
        faces.push_back(written.triangles[i]);
      }
    }
  } else {
    for (const auto& [a, b, c] : written.triangles) {
      faces.push_back({a % index_range, b % index_range, c % index_range});
    }
  }
  return faces == written.triangles ? Mesh{} : Mesh{written.points, std::move(faces)};
}

}  // namespace poinsot
