#include <algorithm>
#include <utility>

#include "base/renumber.hpp"
#include "mesh/merge.hpp"
#include "mesh/nesting.hpp"
#include "repair/containment.hpp"
#include "repair/steps.hpp"
#include "repair/union.hpp"

namespace poinsot::repair {
namespace {

/// Which way each shell should face.
struct Reading {
  std::vector<int> signs;    ///< 1 for a body, and -1 for a cavity
  std::size_t doubtful = 0;  ///< cavities that could as well be bodies that are inside out
};

/// Parts of an assembly overlap, so a shell that meets others is a cavity only if it says so, and
/// only if `believes` that. Where faces were mended, which way a shell looks is itself a guess.
Reading read_shells(const mesh::Shells& shells, const Containment& containment,
                    bool keep_inner_bodies, bool was_mended, bool believes) {
  const auto given = [&](std::uint32_t shell) { return shells.list[shell].sign; };
  Reading reading{std::vector<int>(shells.list.size(), 1)};
  std::vector<int>& wanted = reading.signs;
  for (const std::uint32_t shell : containment.outermost_first) {
    const Containment::Place& place = containment.places[shell];
    if (given(shell) == 0 || (place.meets_faces && !believes)) {
      continue;
    }
    int around = 0;
    for (const std::uint32_t outer : place.within) {
      around += wanted[outer];
    }
    if (around > 0) {
      const std::uint32_t parent = place.within.back();
      const bool as_given = keep_inner_bodies || place.meets_faces;
      wanted[shell] = as_given ? given(shell) * given(parent) * wanted[parent] : -1;
    } else if (!place.touched.empty() &&
               std::all_of(place.touched.begin(), place.touched.end(),
                           [&](std::uint32_t other) { return given(other) == -given(shell); })) {
      wanted[shell] = -1;
    }
    if (wanted[shell] < 0 && (place.meets_faces || (keep_inner_bodies && was_mended))) {
      ++reading.doubtful;
    }
  }
  return reading;
}

/// Marks the faces of the shells for which validation would refuse the mesh; empty if it would not.
std::vector<bool> find_inverted(const Points& points, std::span<const Triangle> faces,
                                unsigned threads) {
  const mesh::FilterPoints filter(points);
  const mesh::Shells shells =
      mesh::find_shells(filter, faces, mesh::match_edges(faces, points.size(), threads));
  const std::vector<std::uint32_t> exposed =
      mesh::find_misplaced(filter, faces, shells, threads).inside_out;
  if (exposed.empty() && shells.sign > 0) {
    return {};
  }
  std::vector<bool> is_faulty(shells.list.size());
  for (const std::uint32_t face : exposed) {
    is_faulty[shells.shell_of[face]] = true;
  }
  std::vector<bool> marks(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const std::uint32_t shell = shells.shell_of[face];
    marks[face] = exposed.empty() ? shells.list[shell].sign <= 0 : is_faulty[shell];
  }
  return marks;
}

void record_turns(ChangedMesh& result, const mesh::Shells& shells, const Reading& reading) {
  const auto count = [&](int given) {
    std::size_t found = 0;
    for (std::size_t shell = 0; shell < shells.list.size(); ++shell) {
      found += shells.list[shell].sign == given && reading.signs[shell] != given ? 1 : 0;
    }
    return found;
  };
  record(result, ChangeKind::turned_shell, count(-1), "shell was", "shells were",
         " turned to face outward");
  record(result, ChangeKind::turned_shell, count(1), "inner shell was turned to be a cavity",
         "inner shells were turned to be cavities");
}

}  // namespace

void orient_shells(ChangedMesh& result, const std::vector<std::uint32_t>& original,
                   const RepairOptions& options) {
  const Points& points = result.mesh.points;
  std::vector<Triangle>& faces = result.mesh.triangles;
  const mesh::FilterPoints filter(points);
  const mesh::Shells shells =
      mesh::find_shells(filter, faces, mesh::match_edges(faces, points.size(), options.threads));
  mesh::renumber(original, faces);
  const Containment containment = find_containment(filter, faces, shells, options.threads);

  std::vector<bool> is_sheet;
  for (const std::vector<Triangle>& shell : shells.split(faces)) {
    is_sheet.push_back(shells.list[is_sheet.size()].sign == 0 && encloses_nothing(points, shell));
  }
  const auto turned = [&](const Reading& reading) {
    std::vector<Triangle> kept;
    for (std::size_t face = 0; face < faces.size(); ++face) {
      if (const std::uint32_t shell = shells.shell_of[face]; !is_sheet[shell]) {
        kept.push_back(faces[face]);
        if (shells.list[shell].sign == -reading.signs[shell]) {
          turn(kept.back());
        }
      }
    }
    return kept;
  };
  const bool was_mended =
      std::any_of(result.changes.begin(), result.changes.end(),
                  [](const Change& change) { return change.kind == ChangeKind::turned_face; });
  Reading reading = read_shells(shells, containment, options.keep_inner_bodies, was_mended, true);
  const std::size_t doubtful = reading.doubtful;
  if (doubtful > 0 && !find_inverted(points, turned(reading), options.threads).empty()) {
    Reading other = read_shells(shells, containment, options.keep_inner_bodies, was_mended, false);
    if (find_inverted(points, turned(other), options.threads).empty()) {
      reading = std::move(other);
    }
  }
  faces = turned(reading);

  record(result, ChangeKind::dropped_sheet,
         static_cast<std::size_t>(std::count(is_sheet.begin(), is_sheet.end(), true)),
         "shell that encloses nothing was dropped", "shells that enclose nothing were dropped");
  record_turns(result, shells, reading);
  record_doubt(result, doubtful, "inner shell could be a cavity or a body",
               "inner shells could be cavities or bodies");
}

void cut_inverted_shells(ChangedMesh& result, unsigned threads) {
  Mesh& shape = result.mesh;
  std::vector<bool> is_cut = find_inverted(shape.points, shape.triangles, threads);
  std::size_t count = 0;
  for (int round = 0; round < 2 && !is_cut.empty(); ++round) {
    std::vector<Triangle> faulty = shape.triangles;
    is_cut.flip();
    drop_faces(faulty, is_cut);
    is_cut.flip();
    count += drop_faces(shape.triangles, is_cut);
    shape.append(boundary_of(part_of(shape.points, faulty), Inside::nonzero, threads).mesh);
    mesh::merge_equal_points(shape);
    // Should the fault lie in a shell that was not seen to be inside out, the next round takes all.
    is_cut.assign(find_inverted(shape.points, shape.triangles, threads).size(), true);
  }
  record(result, ChangeKind::united, count, "triangle of a shell", "triangles of shells",
         " partly inside out gave way to the boundary of all that they enclose");
  record_doubt(result, count, "triangle was in a shell that no turn makes a body",
               "triangles were in shells that no turn makes a body");
}

}  // namespace poinsot::repair
