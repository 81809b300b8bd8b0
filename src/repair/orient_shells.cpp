#include <algorithm>
#include <map>

#include "poinsot/formulas/method.hpp"
#include "repair/containment.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {
namespace {

/// 1 for each shell that should face outward, and -1 for each cavity.
std::vector<int> wanted_signs(const mesh::Shells& shells, const Containment& containment,
                              bool keep_inner_bodies) {
  const auto given = [&](std::uint32_t shell) { return shells.list[shell].sign; };
  std::vector<int> wanted(shells.list.size(), 1);
  for (const std::uint32_t shell : containment.outermost_first) {
    const Containment::Place& place = containment.places[shell];
    int around = 0;
    for (const std::uint32_t outer : place.within) {
      around += wanted[outer];
    }
    if (around > 0) {
      // Parts of an assembly overlap, so a shell that meets others is a cavity only if it says so.
      const std::uint32_t parent = place.within.back();
      const bool as_given = keep_inner_bodies || place.meets_faces;
      wanted[shell] = as_given ? given(shell) * given(parent) * wanted[parent] : -1;
    } else if (!place.touched.empty() &&
               std::all_of(place.touched.begin(), place.touched.end(),
                           [&](std::uint32_t other) { return given(other) == -given(shell); })) {
      wanted[shell] = -1;
    }
  }
  return wanted;
}

/// The shells that enclose nothing. A volume of zero does not show that, since a part that is
/// inside out can cancel another; so their other moments must vanish too.
std::map<std::uint32_t, Moments<Rational>> find_sheets(const Mesh& shape,
                                                       const mesh::Shells& shells) {
  std::map<std::uint32_t, Moments<Rational>> sheets;
  for (std::size_t face = 0; face < shape.triangles.size(); ++face) {
    if (const std::uint32_t shell = shells.shell_of[face]; shells.list[shell].sign == 0) {
      const auto [a, b, c] = shape.triangles[face];
      sheets[shell] +=
          face_moments(Method::canonical, shape.points[a], shape.points[b], shape.points[c]);
    }
  }
  std::erase_if(sheets, [](const auto& entry) { return entry.second != Moments<Rational>{}; });
  return sheets;
}

}  // namespace

void orient_shells(ChangedMesh& result, const RepairOptions& options) {
  std::vector<Triangle>& faces = result.mesh.triangles;
  const mesh::Edges edges = mesh::match_edges(faces, result.mesh.points.size(), options.threads);
  if (faces.empty() || !edges.cancel()) {
    return;
  }
  const mesh::FilterPoints filter(result.mesh.points);
  const mesh::Shells shells = mesh::find_shells(filter, faces, edges);
  const std::vector<int> wanted = wanted_signs(
      shells, find_containment(filter, faces, shells, options.threads), options.keep_inner_bodies);

  const auto sheets = find_sheets(result.mesh, shells);
  std::vector<bool> is_sheet(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    const std::uint32_t shell = shells.shell_of[face];
    is_sheet[face] = sheets.contains(shell);
    if (shells.list[shell].sign == -wanted[shell]) {
      turn(faces[face]);
    }
  }
  drop_faces(faces, is_sheet);

  const auto count = [&](int given) {
    std::size_t found = 0;
    for (std::size_t shell = 0; shell < wanted.size(); ++shell) {
      found += shells.list[shell].sign == given && wanted[shell] != given ? 1 : 0;
    }
    return found;
  };
  record(result, ChangeKind::dropped_sheet, sheets.size(),
         "shell that encloses nothing was dropped", "shells that enclose nothing were dropped");
  record(result, ChangeKind::turned_shell, count(-1), "shell was", "shells were",
         " turned to face outward");
  record(result, ChangeKind::turned_shell, count(1), "inner shell was turned to be a cavity",
         "inner shells were turned to be cavities");
}

}  // namespace poinsot::repair
