#include <algorithm>
#include <functional>
#include <map>
#include <utility>

#include "mesh/edges.hpp"
#include "mesh/nesting.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {
namespace {

/// Two bodies that are glued together each have the wall between them. It shows as a patch of
/// doubled faces that is open, and at whose rim the other faces close up without it.
std::vector<bool> find_walls(const mesh::Edges& edges, const std::vector<bool>& was_doubled) {
  mesh::DisjointSets patches(was_doubled.size());
  std::vector<std::uint32_t> needed;
  std::vector<std::uint32_t> at_rim;
  const auto visit_edge = [&](std::vector<std::uint32_t> doubled) {
    const std::size_t others =
        std::erase_if(doubled, [&](std::uint32_t half) { return !was_doubled[half / 3]; });
    for (const std::uint32_t half : doubled) {
      if (others == 0) {
        patches.join(half / 3, doubled.front() / 3);
      }
      if (others % 2 == 1 || (others == 0 && doubled.size() == 1)) {
        needed.push_back(half / 3);
      } else if (others > 0 && doubled.size() % 2 == 1) {
        at_rim.push_back(half / 3);
      }
    }
  };
  for (std::uint32_t half = 0; half < edges.twin.size(); ++half) {
    if (was_doubled[half / 3] && edges.twin[half] != mesh::none) {
      visit_edge({half, edges.twin[half]});
    }
  }
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    visit_edge(edge.uses);
  }
  std::vector<bool> is_wall(was_doubled.size());
  for (const std::uint32_t face : at_rim) {
    is_wall[patches.find(face)] = true;
  }
  for (const std::uint32_t face : needed) {
    is_wall[patches.find(face)] = false;
  }
  for (std::uint32_t face = 0; face < is_wall.size(); ++face) {
    is_wall[face] = is_wall[patches.find(face)];
  }
  return is_wall;
}

/// 1 or -1, and the same for two copies of a face if they face the same way.
int sense_of(const Triangle& face) {
  return ((face[0] < face[1]) != (face[1] < face[2])) != (face[2] < face[0]) ? 1 : -1;
}

/// Whether a copy of a face goes, given the senses that are `left` to keep; if not, takes its own
/// off.
bool is_cancelled(const Triangle& face, int& left) {
  if (left * sense_of(face) <= 0) {
    return true;
  }
  left -= sense_of(face);
  return false;
}

/// Which faces have the same corners as others, and which of them to drop.
struct Duplicates {
  std::vector<std::uint32_t> first;
  std::vector<int> net;  ///< for a first copy, the senses of all the copies added up
  std::vector<bool> is_doubled;
  std::vector<bool> is_dropped;

  Duplicates(const Mesh& shape, std::vector<std::uint32_t> firsts, unsigned threads)
      : first(std::move(firsts)),
        net(first.size()),
        is_doubled(first.size()),
        is_dropped(first.size()) {
    for (std::uint32_t face = 0; face < first.size(); ++face) {
      net[first[face]] += sense_of(shape.triangles[face]);
      if (first[face] != face) {
        is_dropped[face] = is_doubled[face] = is_doubled[first[face]] = true;
      }
    }
    std::vector<Triangle> distinct;
    std::vector<std::uint32_t> sources;
    std::vector<bool> was_doubled;
    for (std::uint32_t face = 0; face < first.size(); ++face) {
      if (first[face] == face) {
        distinct.push_back(shape.triangles[face]);
        sources.push_back(face);
        was_doubled.push_back(is_doubled[face]);
      }
    }
    const std::vector<bool> is_wall =
        find_walls(mesh::match_edges(distinct, shape.points.size(), threads), was_doubled);
    for (std::size_t k = 0; k < sources.size(); ++k) {
      is_dropped[sources[k]] = is_wall[k];
    }
  }

  /// Whether a doubled face meets two or more others at this edge, one of which is not doubled.
  [[nodiscard]] bool is_junction(const mesh::Edges::Irregular& edge) const {
    const auto count = [&](auto holds) {
      return std::count_if(edge.uses.begin(), edge.uses.end(),
                           [&](std::uint32_t half) { return holds(half / 3); });
    };
    const auto singles = count([&](std::uint32_t face) { return !is_doubled[face]; });
    return singles > 0 && singles < std::ssize(edge.uses) &&
           count([&](std::uint32_t face) { return first[face] == face; }) > 2;
  }

  /// 1 if dropping opens a junction or keeps one side of a wall there, -1 if it is open now.
  [[nodiscard]] int harm_at(std::span<const Triangle> faces,
                            const mesh::Edges::Irregular& edge) const {
    if (edge.excess != 0) {
      return -1;
    }
    int excess = 0;
    bool keeps_one_side = false;
    for (const std::uint32_t half : edge.uses) {
      if (!is_dropped[half / 3]) {
        excess += edge.run_of(faces, half);
        keeps_one_side = keeps_one_side || net[half / 3] == 0;
      }
    }
    return is_junction(edge) && (excess != 0 || keeps_one_side) ? 1 : 0;
  }
};

/// The groups of doubled faces in which dropping would do more harm than good, each with a face
/// where it would.
std::map<std::uint32_t, std::uint32_t> spoiled_groups(const Mesh& shape, const mesh::Edges& edges,
                                                      const Duplicates& duplicates,
                                                      mesh::DisjointSets& groups) {
  std::vector<std::pair<std::uint32_t, int>> harms;
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    std::uint32_t witness = mesh::none;
    for (const std::uint32_t half : edge.uses) {
      if (duplicates.is_doubled[half / 3]) {
        witness = std::min(witness, half / 3);
        groups.join(witness, half / 3);
      }
    }
    if (witness != mesh::none) {
      harms.emplace_back(witness, duplicates.harm_at(shape.triangles, edge));
    }
  }
  std::map<std::uint32_t, int> totals;
  for (const auto& [face, harm] : harms) {
    totals[groups.find(face)] += harm;
  }
  std::map<std::uint32_t, std::uint32_t> spoiled;
  for (const auto& [face, harm] : harms) {
    if (harm > 0 && totals[groups.find(face)] > 0) {
      spoiled.emplace(groups.find(face), face);
    }
  }
  return spoiled;
}

/// Closed bodies that overlap and end flush each need their copy of the faces that they share.
/// There, only opposite copies are dropped, in pairs, which changes no integral.
void spare_closed_bodies(const Mesh& shape, const mesh::Edges& edges, Duplicates& duplicates,
                         unsigned threads) {
  const std::vector<Triangle>& faces = shape.triangles;
  mesh::DisjointSets groups(faces.size());
  auto spared = spoiled_groups(shape, edges, duplicates, groups);
  if (spared.empty()) {
    return;
  }
  // Two faults look the same from their edges: the wall of a mirrored half that is inside out,
  // and a two-sided body that touches another. The winding number tells them apart.
  const mesh::FilterPoints filter(shape.points);
  const mesh::Shells shells = mesh::find_shells(filter, faces, edges);
  mesh::Windings windings(filter, faces, shells, threads);
  std::erase_if(spared, [&](const auto& entry) {
    const std::uint32_t face = entry.second;
    const int winding = windings.total_in_front_of(face);
    return duplicates.net[face] == 0 ? winding == 0 && !duplicates.is_dropped[face]
                                     : winding == -1 && duplicates.is_dropped[face];
  });
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    if (spared.contains(groups.find(face))) {
      duplicates.is_dropped[face] =
          is_cancelled(faces[face], duplicates.net[duplicates.first[face]]);
    }
  }
}

}  // namespace

void record_duplicates(ChangedMesh& result, const std::vector<bool>& is_dropped) {
  record(result, ChangeKind::dropped_duplicate, drop_faces(result.mesh.triangles, is_dropped),
         "duplicate triangle was dropped", "duplicate triangles were dropped");
}

Junctions drop_duplicates(ChangedMesh& result, unsigned threads) {
  Mesh& shape = result.mesh;
  std::vector<std::uint32_t> firsts = first_copies(shape.triangles);
  if (std::adjacent_find(firsts.begin(), firsts.end(), std::greater_equal()) == firsts.end()) {
    return {};  // a copy would point back to an earlier face
  }
  Duplicates duplicates(shape, std::move(firsts), threads);
  const mesh::Edges edges = mesh::match_edges(shape.triangles, shape.points.size(), threads);
  spare_closed_bodies(shape, edges, duplicates, threads);
  record_duplicates(result, duplicates.is_dropped);
  Junctions junctions;
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    if (duplicates.is_junction(edge)) {
      junctions.all.push_back(edge.low);
      if (std::any_of(edge.uses.begin(), edge.uses.end(), [&](std::uint32_t half) -> bool {
            return duplicates.is_dropped[half / 3];
          })) {
        junctions.changed.push_back(edge.low);
      }
    }
  }
  return junctions;
}

void drop_opposite_pairs(ChangedMesh& result) {
  std::vector<Triangle>& faces = result.mesh.triangles;
  const std::vector<std::uint32_t> first = first_copies(faces);
  std::vector<int> net(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    net[first[face]] += sense_of(faces[face]);
  }
  std::vector<bool> is_dropped(faces.size());
  for (std::size_t face = 0; face < faces.size(); ++face) {
    is_dropped[face] = is_cancelled(faces[face], net[first[face]]);
  }
  record_duplicates(result, is_dropped);
}

}  // namespace poinsot::repair
