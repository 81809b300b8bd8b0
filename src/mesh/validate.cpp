#include "poinsot/validate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "mesh/cgal_geometry.hpp"
#include "mesh/estimates.hpp"
#include "mesh/intersections.hpp"
#include "mesh/locality.hpp"
#include "mesh/merge.hpp"
#include "mesh/nesting.hpp"
#include "mesh/polygons.hpp"
#include "mesh/surface.hpp"
#include "mesh/topology.hpp"
#include "mesh/weld.hpp"

namespace poinsot {
namespace mesh {
namespace {

/// Runs the checks on a mesh of distinct points and triangles, and words what they find.
class Inspection {
 public:
  Inspection(Mesh& mesh, const ValidateOptions& options)
      : mesh_(mesh),
        options_(options),
        triangulation_(triangulate_polygons(mesh)),
        filter_(mesh.points),
        surface_(filter_, mesh.triangles, options.threads) {}

  void run() {
    if (options_.weld && !surface_.edges().cancel()) {
      weld_if_that_closes();
    }
    report_faces();
    report_edges();

    const auto faces = surface_.faces();
    const Edges& edges = surface_.edges();
    Topology topology;
    Shells shells;
    std::optional<FaceTree> tree;
    // CGAL's part has one thread, so what the later checks need is made beside it.
    parallel_for(3, faces.size() < 16384 ? 1 : options_.threads, [&](std::size_t task, unsigned) {
      if (task == 0) {
        topology = topology_by_cgal(faces, edges, mesh_.points.size());
      } else if (task == 1 && edges.cancel() && options_.checks == Checks::all) {
        tree.emplace(filter_, faces, 1);
      } else if (task == 2 && edges.cancel()) {
        shells = find_shells(filter_, faces, edges);
      }
    });
    checked_by_cgal = {CgalCheck::closed, CgalCheck::oriented, CgalCheck::manifold};
    require_agreement(topology.is_closed_and_oriented == edges.cancel(), "the mesh is closed");
    if (!topology.is_closed_and_oriented) {
      return;
    }
    const bool is_pinched = report_pinches(topology.pinched_points);
    require_agreement(topology.is_manifold == (edges.irregular.empty() && !is_pinched),
                      "the mesh is a manifold");
    if (options_.checks == Checks::cgal) {
      report_geometry_by_cgal(shells, topology.is_manifold);
      return;
    }
    report_placement(std::exchange(shells, {}));  // the search needs their memory
    if (tree) {
      report_intersections(find_intersections(filter_, faces, *tree, options_.threads));
    }
  }

  std::vector<Finding> findings;
  std::vector<CgalCheck> checked_by_cgal;
  std::optional<WeldBound> weld_bound;

 private:
  [[nodiscard]] std::size_t input_face(std::uint32_t triangle) const {
    return triangulation_.face_of.empty() ? triangle : triangulation_.face_of[triangle];
  }
  [[nodiscard]] std::string spelled(std::uint32_t point) const {
    const Vector<Rational> p = mesh_.points[point];
    return fmt::format("({}, {}, {})", to_decimal(p.x, 9), to_decimal(p.y, 9), to_decimal(p.z, 9));
  }

  struct Witness {
    std::vector<std::uint32_t> triangles;
    std::vector<std::uint32_t> points{};
  };

  void add(FindingKind kind, std::size_t count, std::string message, const Witness& witness,
           std::vector<std::uint32_t> triangles) {
    std::sort(triangles.begin(), triangles.end());
    triangles.erase(std::unique(triangles.begin(), triangles.end()), triangles.end());
    Finding finding{kind, count, std::move(message), {}, {}, std::move(triangles)};
    for (const std::uint32_t triangle : witness.triangles) {
      finding.faces.push_back(input_face(triangle));
    }
    for (const std::uint32_t point : witness.points) {
      finding.points.push_back(mesh_.points[point]);
    }
    findings.push_back(std::move(finding));
  }

  /// Bisects between distances that leave the mesh open and those whose weld could matter.
  void weld_if_that_closes() {
    const std::vector<std::uint32_t> ends = surface_.edges().loose_ends();
    Rational too_short = 0;
    Rational too_far = noise_limit(mesh_.points);
    for (Rational distance = too_far; 17 * too_short < 16 * too_far;
         distance = (too_short + too_far) / 2) {
      const Weld weld = find_weld(mesh_.points, ends, distance);
      if (weld.moves.empty()) {
        too_short = distance;
        continue;
      }
      std::vector<Triangle> welded = mesh_.triangles;
      apply_weld(weld, mesh_.points.size(), welded);
      Surface surface(filter_, welded, options_.threads);
      if (!surface.edges().cancel()) {
        too_short = distance;
        continue;
      }
      weld_bound = bound_if_harmless(weld, mesh_.points, area_from_above(filter_, mesh_.triangles),
                                     volume_from_below(filter_, surface.faces()));
      if (weld_bound) {
        report_weld(weld, *weld_bound, welded);
        mesh_.triangles = std::move(welded);  // the surface's view of them stays valid
        surface_ = std::move(surface);
        return;
      }
      too_far = std::min(distance, weld.largest_distance);
    }
  }

  void report_weld(const Weld& weld, const WeldBound& bound, const std::vector<Triangle>& welded) {
    std::vector<std::uint32_t> moved;
    for (std::uint32_t triangle = 0; triangle < welded.size(); ++triangle) {
      if (welded[triangle] != mesh_.triangles[triangle]) {
        moved.push_back(triangle);
      }
    }
    add(FindingKind::welded, weld.moves.size(),
        fmt::format("{} moved to close seams, the farthest by {}, to {}{}",
                    counted(weld.moves.size(), "point was", "points were"),
                    to_decimal(weld.largest_distance, 3, Rounding::up), spelled(weld.largest.to),
                    bound_in_words(bound)),
        {{}, {weld.largest.from, weld.largest.to}}, std::move(moved));
  }

  void report_faces() {
    if (const auto& warped = triangulation_.warped; !warped.empty()) {
      add(FindingKind::non_planar_face, triangulation_.warped_polygons,
          fmt::format("the result depends on how {} cut into triangles, the first being face {}",
                      counted(triangulation_.warped_polygons, "polygon was", "polygons were"),
                      input_face(warped[0])),
          {{warped[0]}}, warped);
    }
    if (const auto& flat = surface_.degenerate(); !flat.empty()) {
      const std::uint32_t point = mesh_.triangles[flat[0]][0];
      add(FindingKind::degenerate_face, flat.size(),
          fmt::format("{} no area, the first at {} on face {}",
                      counted(flat.size(), "triangle has", "triangles have"), spelled(point),
                      input_face(flat[0])),
          {{flat[0]}, {point}}, flat);
    }
    if (const auto& junctions = surface_.junctions(); !junctions.empty()) {
      std::set<std::uint32_t> points;
      std::vector<std::uint32_t> triangles;
      for (const auto [point, triangle] : junctions) {
        points.insert(point);
        triangles.push_back(triangle);
      }
      const auto [point, triangle] = junctions.front();
      add(FindingKind::t_junction, points.size(),
          fmt::format("{} inside an edge, the first at {} on face {}",
                      counted(points.size(), "point lies", "points lie"), spelled(point),
                      input_face(triangle)),
          {{triangle}, {point}}, std::move(triangles));
    }
  }

  void report_edges() {
    using Edge = Edges::Irregular;
    report_edges(FindingKind::open, "edge has no partner", "edges have no partner",
                 [](const Edge& edge) { return edge.excess % 2 != 0; });
    report_edges(FindingKind::inconsistent_orientation, "edge is run the same way by its faces",
                 "edges are run the same way by their faces",
                 [](const Edge& edge) { return edge.excess != 0 && edge.excess % 2 == 0; });
    report_edges(FindingKind::non_manifold_edge, "edge has more than two faces",
                 "edges have more than two faces",
                 [](const Edge& edge) { return edge.uses.size() > 2; });
  }

  void report_edges(FindingKind kind, std::string_view one, std::string_view many,
                    bool (*is_faulty)(const Edges::Irregular&)) {
    std::size_t count = 0;
    Witness witness;
    std::vector<std::uint32_t> triangles;
    for (const Edges::Irregular& edge : surface_.edges().irregular) {
      if (!is_faulty(edge)) {
        continue;
      }
      for (const std::uint32_t half : edge.uses) {
        triangles.push_back(surface_.source(half / 3));
      }
      if (count++ == 0) {
        const std::uint32_t start = start_of(surface_.faces(), edge.uses[0]);
        witness = {triangles, {start, start == edge.low ? edge.high : edge.low}};
      }
    }
    if (count > 0) {
      add(kind, count,
          fmt::format("{}, the first at {} on face {}", counted(count, one, many),
                      spelled(witness.points[0]), input_face(witness.triangles[0])),
          witness, std::move(triangles));
    }
  }

  void report_geometry_by_cgal(const Shells& shells, bool is_manifold) {
    const CgalGeometry found =
        geometry_by_cgal(mesh_.points, surface_.faces(), surface_.edges(), is_manifold);
    checked_by_cgal.push_back(CgalCheck::intersections);
    report_intersections(found.intersections);
    const std::size_t before = findings.size();
    if (found.is_nested_rightly != true) {
      report_placement(shells);
    }
    if (found.is_nested_rightly.has_value()) {
      checked_by_cgal.push_back(CgalCheck::nesting);
      require_agreement(*found.is_nested_rightly == (findings.size() == before),
                        "the shells bound a volume");
    }
  }

  void report_placement(const Shells& shells) {
    const Misplaced misplaced = find_misplaced(filter_, surface_.faces(), shells, options_.threads);
    if (!misplaced.two_sided.empty()) {
      report_shells(FindingKind::two_sided,
                    "shell has faces in both directions, which enclose nothing",
                    "shells have faces in both directions, which enclose nothing",
                    misplaced.two_sided, shells);
    }
    if (!misplaced.inside_out.empty()) {
      report_shells(FindingKind::inside_out, "outer shell faces inward", "outer shells face inward",
                    misplaced.inside_out, shells);
    } else if (shells.sign < 0) {
      const auto inward = std::find_if(shells.list.begin(), shells.list.end(),
                                       [](const Shells::Shell& shell) { return shell.sign < 0; });
      report_shells(FindingKind::inside_out, "inward shell makes the volume negative", "",
                    {inward->patches.front()}, shells);
    } else if (shells.sign == 0) {
      add(FindingKind::no_volume, 1,
          mesh_.triangles.empty() ? "there are no faces" : "the faces enclose nothing",
          {mesh_.triangles.empty() ? std::vector<std::uint32_t>{} : std::vector{0U}}, {});
    } else if (!misplaced.nested.empty()) {
      report_shells(FindingKind::nesting, "shell faces the same way as the one around it",
                    "shells face the same way as the ones around them", misplaced.nested, shells);
    }
  }

  /// Leaves out the ends of irregular edges, which have their own finding. False if none is left.
  bool report_pinches(const std::vector<std::uint32_t>& points) {
    if (points.empty()) {
      return false;
    }
    std::vector<bool> is_pinched(mesh_.points.size());
    for (const std::uint32_t point : points) {
      is_pinched[point] = true;
    }
    for (const Edges::Irregular& edge : surface_.edges().irregular) {
      is_pinched[edge.low] = is_pinched[edge.high] = false;
    }
    const auto faces = surface_.faces();
    std::vector<std::uint32_t> triangles;
    std::uint32_t first = none;
    for (std::uint32_t half = 0; half < 3 * faces.size(); ++half) {
      if (is_pinched[start_of(faces, half)]) {
        triangles.push_back(surface_.source(half / 3));
        first = std::min(first, half);
      }
    }
    if (first == none) {
      return false;
    }
    const auto count =
        static_cast<std::size_t>(std::count(is_pinched.begin(), is_pinched.end(), true));
    const std::uint32_t point = start_of(faces, first);
    const std::uint32_t triangle = surface_.source(first / 3);
    add(FindingKind::non_manifold_vertex, count,
        fmt::format("{} separate fans of faces, the first at {} on face {}",
                    counted(count, "point joins", "points join"), spelled(point),
                    input_face(triangle)),
        {{triangle}, {point}}, std::move(triangles));
    return true;
  }

  /// To three digits. Nothing where the faulty shells are all that there is.
  [[nodiscard]] std::optional<Rational> share_of(const std::vector<bool>& is_faulty,
                                                 const Shells& shells) const {
    if (std::find(is_faulty.begin(), is_faulty.end(), false) == is_faulty.end()) {
      return std::nullopt;
    }
    Rational faulty;
    Rational all;
    const std::vector<std::vector<Triangle>> parts = shells.split(surface_.faces());
    for (std::size_t shell = 0; shell < parts.size(); ++shell) {
      const Rational volume =
          round_to_bits(volume_from_below(filter_, parts[shell]), 32, Rounding::nearest);
      faulty += is_faulty[shell] ? volume : 0;
      all += volume;
    }
    return all == 0 ? std::nullopt
                    : std::optional(round_to_digits(faulty / all, 3, Rounding::nearest));
  }

  void report_shells(FindingKind kind, std::string_view one, std::string_view many,
                     const std::vector<std::uint32_t>& witnesses, const Shells& shells) {
    std::vector<bool> is_faulty(shells.list.size());
    for (const std::uint32_t face : witnesses) {
      is_faulty[shells.shell_of[face]] = true;
    }
    std::vector<std::uint32_t> triangles;
    for (std::uint32_t face = 0; face < shells.shell_of.size(); ++face) {
      if (is_faulty[shells.shell_of[face]]) {
        triangles.push_back(surface_.source(face));
      }
    }
    const std::uint32_t point = surface_.faces()[witnesses[0]][0];
    const std::uint32_t triangle = surface_.source(witnesses[0]);
    const std::optional<Rational> share =
        kind == FindingKind::two_sided ? std::nullopt : share_of(is_faulty, shells);
    add(kind, witnesses.size(),
        fmt::format("{}{}, the first at {} on face {}", counted(witnesses.size(), one, many),
                    share ? fmt::format(", with {} of the volume", to_decimal(*share, 2)) : "",
                    spelled(point), input_face(triangle)),
        {{triangle}, {point}}, std::move(triangles));
    if (share) {
      findings.back().volume_share = nearest_double(*share);
    }
  }

  void report_intersections(const Intersections& found) {
    if (found.faces.empty()) {
      return;
    }
    std::vector<std::uint32_t> triangles;
    for (const std::uint32_t face : found.faces) {
      if (triangles.empty() || triangles.back() != surface_.source(face)) {
        triangles.push_back(surface_.source(face));
      }
    }
    const std::uint32_t partner = surface_.source(found.partner);
    add(FindingKind::self_intersection, triangles.size(),
        fmt::format("{} cut or touch others, the first on faces {} and {}",
                    counted(triangles.size(), "triangle"), input_face(triangles[0]),
                    input_face(partner)),
        {{triangles[0], partner}}, triangles);
  }

  Mesh& mesh_;
  const ValidateOptions& options_;
  Triangulation triangulation_;
  FilterPoints filter_;
  Surface surface_;
};

/// What CGAL decided, if there is no finding. A mesh of triangles stays as it is.
std::optional<std::vector<CgalCheck>> checks_if_faultless(Mesh& mesh, ValidateOptions options) {
  options.weld = false;
  Inspection inspection(mesh, options);
  inspection.run();
  return inspection.findings.empty() ? std::optional(inspection.checked_by_cgal) : std::nullopt;
}

}  // namespace
}  // namespace mesh

Validation validate(Mesh mesh, const ValidateOptions& options) {
  require_well_formed(mesh);
  mesh::merge_equal_points(mesh, options.threads);
  if (mesh::is_scattered(mesh)) {
    // Findings name faces by their numbers, so only a mesh without any is done after this.
    mesh::GatheredMesh gathered(std::move(mesh));
    auto checked = mesh::checks_if_faultless(gathered.mesh, options);
    mesh = gathered.restored();
    if (checked) {
      Validation result(std::move(mesh), {}, options.checks);
      result.checked_by_cgal_ = std::move(*checked);
      return result;
    }
  }
  const bool had_polygons = !mesh.polygons.empty();
  mesh::Inspection inspection(mesh, options);
  inspection.run();
  if (had_polygons || !inspection.findings.empty()) {
    mesh::merge_equal_points(mesh);  // a weld or a triangulation can leave points unused
  }
  Validation result(std::move(mesh), std::move(inspection.findings), options.checks);
  result.checked_by_cgal_ = std::move(inspection.checked_by_cgal);
  result.weld_ = std::move(inspection.weld_bound);
  return result;
}

}  // namespace poinsot
