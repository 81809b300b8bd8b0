#include <algorithm>
#include <cstdlib>
#include <map>
#include <utility>

#include "mesh/edges.hpp"
#include "repair/edge_ring.hpp"
#include "repair/steps.hpp"

namespace poinsot::repair {
namespace {

/// Faces that are linked by edges of exactly two faces, and which of them to turn.
struct OrientedPatches {
  std::vector<std::vector<std::uint32_t>> members;
  std::vector<std::uint32_t> patch_of;
  std::vector<bool> turns;

  OrientedPatches(std::size_t faces, const mesh::Edges& edges)
      : patch_of(faces, mesh::none), turns(faces) {
    std::vector<std::uint32_t> across = edges.twin;
    for (const mesh::Edges::Irregular& edge : edges.irregular) {
      if (edge.uses.size() == 2) {
        across[edge.uses[0]] = edge.uses[1];
        across[edge.uses[1]] = edge.uses[0];
      }
    }
    for (std::uint32_t seed = 0; seed < faces; ++seed) {
      if (patch_of[seed] == mesh::none) {
        spread_from(seed, across, edges);
      }
    }
  }

  void turn_patch(std::size_t patch) {
    for (const std::uint32_t face : members[patch]) {
      turns[face] = !turns[face];
    }
  }

 private:
  void spread_from(std::uint32_t seed, const std::vector<std::uint32_t>& across,
                   const mesh::Edges& edges) {
    const auto patch = static_cast<std::uint32_t>(members.size());
    std::vector<std::uint32_t>& reached = members.emplace_back(1, seed);
    patch_of[seed] = patch;
    std::size_t turned = 0;
    for (std::size_t next = 0; next < reached.size(); ++next) {
      const std::uint32_t face = reached[next];
      turned += turns[face] ? 1 : 0;
      for (std::uint32_t half = 3 * face; half < 3 * face + 3; ++half) {
        if (across[half] != mesh::none && patch_of[across[half] / 3] == mesh::none) {
          const bool disagrees = edges.twin[half] == mesh::none;
          patch_of[across[half] / 3] = patch;
          turns[across[half] / 3] = turns[face] != disagrees;
          reached.push_back(across[half] / 3);
        }
      }
    }
    if (2 * turned > reached.size()) {
      turn_patch(patch);
    }
  }
};

/// 1 if a half-edge will run from the low end of its edge, and otherwise -1.
int run_of(const std::vector<Triangle>& faces, const OrientedPatches& patches,
           const mesh::Edges::Irregular& edge, std::uint32_t half) {
  return edge.run_of(faces, half) * (patches.turns[half / 3] ? -1 : 1);
}

/// An edge's excess once the faces are turned.
int excess_of(const std::vector<Triangle>& faces, const OrientedPatches& patches,
              const mesh::Edges::Irregular& edge) {
  int excess = 0;
  for (const std::uint32_t half : edge.uses) {
    excess += run_of(faces, patches, edge, half);
  }
  return excess;
}

/// For each patch, its runs along the irregular edges, by their index.
using Shares = std::vector<std::map<std::size_t, int>>;

Shares shares_of(const std::vector<Triangle>& faces, const mesh::Edges& edges,
                 const OrientedPatches& patches) {
  Shares shares(patches.members.size());
  for (std::size_t index = 0; index < edges.irregular.size(); ++index) {
    const mesh::Edges::Irregular& edge = edges.irregular[index];
    for (const std::uint32_t half : edge.uses) {
      shares[patches.patch_of[half / 3]][index] += run_of(faces, patches, edge, half);
    }
  }
  return shares;
}

/// Sets of ways to face: 2 p is patch p as it is, and 2 p + 1 is that patch turned. Around an edge
/// where bodies touch, inside and outside take turns, and so must the faces' runs.
mesh::DisjointSets agreeing_ways(const Mesh& shape, const mesh::Edges& edges,
                                 const OrientedPatches& patches) {
  // A patch that closes by itself is a shell, which may overlap others and is turned later.
  std::vector<bool> is_open;
  for (const auto& runs : shares_of(shape.triangles, edges, patches)) {
    is_open.push_back(
        std::any_of(runs.begin(), runs.end(), [](const auto& run) { return run.second != 0; }));
  }
  const auto is_in_open_patch = [&](std::uint32_t half) -> bool {
    return is_open[patches.patch_of[half / 3]];
  };
  mesh::DisjointSets ways(2 * is_open.size());
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    if (edge.uses.size() <= 2 || edge.uses.size() % 2 == 1 ||
        std::none_of(edge.uses.begin(), edge.uses.end(), is_in_open_patch)) {
      continue;
    }
    std::uint32_t first = mesh::none;
    int wanted = 1;
    for (const std::uint32_t half : ring_around(shape, edge)) {
      wanted = -wanted;
      if (is_in_open_patch(half)) {
        const std::uint32_t patch = patches.patch_of[half / 3];
        const std::uint32_t way =
            2 * patch + (run_of(shape.triangles, patches, edge, half) == wanted ? 0 : 1);
        first = first == mesh::none ? way : first;
        ways.join(first, way);
        ways.join(first ^ 1U, way ^ 1U);
      }
    }
  }
  return ways;
}

/// Turns the fewer faces of each group of patches that need each other. Bodies that overlap along
/// shared edges do not alternate, so a group whose edges cancel is left alone unless a patch that
/// would turn holds a turned face.
void alternate_at_branches(const Mesh& shape, const mesh::Edges& edges, OrientedPatches& patches) {
  mesh::DisjointSets ways = agreeing_ways(shape, edges, patches);
  const auto group_of = [&](std::uint32_t face) {
    return ways.find(2 * patches.patch_of[face]) / 2;
  };
  std::vector<std::size_t> votes(2 * patches.members.size());
  for (const std::uint32_t patch : patches.patch_of) {
    ++votes[ways.find(2 * patch)];
  }
  const auto is_outvoted = [&](std::uint32_t patch) {
    const std::uint32_t kept = ways.find(2 * patch);
    const std::uint32_t turned = ways.find(2 * patch + 1);
    return std::pair(votes[turned], kept) > std::pair(votes[kept], turned);
  };
  std::vector<bool> is_faulty(patches.members.size());
  for (std::uint32_t face = 0; face < patches.turns.size(); ++face) {
    if (patches.turns[face] && is_outvoted(patches.patch_of[face])) {
      is_faulty[group_of(face)] = true;
    }
  }
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    if (const int excess = excess_of(shape.triangles, patches, edge);
        excess != 0 && excess % 2 == 0) {
      for (const std::uint32_t half : edge.uses) {
        is_faulty[group_of(half / 3)] = true;
      }
    }
  }
  for (std::uint32_t patch = 0; patch < patches.members.size(); ++patch) {
    if (is_faulty[group_of(patches.members[patch].front())] && is_outvoted(patch)) {
      patches.turn_patch(patch);
    }
  }
}

/// Where more than two faces meet, turns whole patches for as long as that balances the edges.
void balance_branches(const std::vector<Triangle>& faces, const mesh::Edges& edges,
                      OrientedPatches& patches) {
  Shares shares = shares_of(faces, edges, patches);
  std::vector<int> excess;
  excess.reserve(edges.irregular.size());
  for (const mesh::Edges::Irregular& edge : edges.irregular) {
    excess.push_back(excess_of(faces, patches, edge));
  }
  // The smallest first, since the larger patch is the likelier to be right.
  std::multimap<std::size_t, std::size_t> by_size;
  for (std::size_t patch = 0; patch < shares.size(); ++patch) {
    by_size.emplace(patches.members[patch].size(), patch);
  }
  for (bool improved = true; improved;) {
    improved = false;
    for (const auto& [size, patch] : by_size) {
      int gain = 0;
      for (const auto& [edge, share] : shares[patch]) {
        gain += std::abs(excess[edge]) - std::abs(excess[edge] - 2 * share);
      }
      if (gain > 0) {
        for (auto& [edge, share] : shares[patch]) {
          excess[edge] -= 2 * share;
          share = -share;
        }
        patches.turn_patch(patch);
        improved = true;
      }
    }
  }
}

}  // namespace

void orient_faces(ChangedMesh& result, unsigned threads) {
  std::vector<Triangle>& faces = result.mesh.triangles;
  const mesh::Edges edges = mesh::match_edges(faces, result.mesh.points.size(), threads);
  if (edges.cancel()) {
    return;
  }
  OrientedPatches patches(faces.size(), edges);
  alternate_at_branches(result.mesh, edges, patches);
  balance_branches(faces, edges, patches);
  std::size_t turned = 0;
  for (std::size_t face = 0; face < faces.size(); ++face) {
    if (patches.turns[face]) {
      turn(faces[face]);
      ++turned;
    }
  }
  record(result, ChangeKind::turned_face, turned,
         "triangle was turned to agree with its neighbours",
         "triangles were turned to agree with their neighbours");
}

}  // namespace poinsot::repair
