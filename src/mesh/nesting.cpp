#include "mesh/nesting.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "base/progress.hpp"
#include "mesh/probe.hpp"

namespace poinsot::mesh {
namespace {

/// For each shell, the half-edges that start at its lowest and highest point along each axis.
std::vector<std::array<std::uint32_t, 6>> extreme_corners(const FilterPoints& filter,
                                                          std::span<const Triangle> faces,
                                                          const Shells& shells) {
  std::vector<std::array<std::uint32_t, 6>> extremes(shells.list.size());
  for (std::size_t shell = 0; shell < extremes.size(); ++shell) {
    extremes[shell].fill(3 * shells.list[shell].patches.front());
  }
  for (std::uint32_t half = 0; half < 3 * faces.size(); ++half) {
    std::array<std::uint32_t, 6>& best = extremes[shells.shell_of[half / 3]];
    const ApproxPoint& point = filter[start_of(faces, half)];
    for (std::size_t axis = 0; axis < 3; ++axis) {
      best[axis] = point[axis] < filter[start_of(faces, best[axis])][axis] ? half : best[axis];
      best[3 + axis] =
          point[axis] > filter[start_of(faces, best[3 + axis])][axis] ? half : best[3 + axis];
    }
  }
  return extremes;
}

int total_of(const std::map<std::uint32_t, int>& windings) {
  int total = 0;
  for (const auto& [shell, winding] : windings) {
    total += winding;
  }
  return total;
}

bool is_enclosed(const std::map<std::uint32_t, int>& windings) {
  return std::any_of(windings.begin(), windings.end(),
                     [](const auto& entry) { return entry.second > 0; });
}

/// The same for all copies of a face that face the same way.
Triangle from_least_corner(Triangle face) {
  std::rotate(face.begin(), std::min_element(face.begin(), face.end()), face.end());
  return face;
}

/// A face of the shell with a part that is inside out in front of it, or `none`. On the way, adds
/// to `two_sided` the first face on whose both sides the shell encloses nothing.
std::uint32_t probe_patches(Windings& windings, std::span<const Triangle> faces,
                            const Shells& shells, std::uint32_t shell,
                            std::vector<std::uint32_t>& two_sided) {
  const std::vector<std::uint32_t>& patches = shells.list[shell].patches;
  std::set<Triangle> probed;
  bool is_two_sided = false;
  for (const std::uint32_t face : patches) {
    // Copies of a face would each cast the same ray, through all the others.
    if (!probed.insert(from_least_corner(faces[face])).second) {
      continue;
    }
    const auto around = windings.in_front_of(face, std::nullopt, true);
    if (patches.size() > 1 && total_of(around) < 0 && !is_enclosed(around)) {
      return face;
    }
    if (!is_two_sided && !around.contains(shell) && !windings.behind(face).contains(shell)) {
      is_two_sided = true;
      two_sided.push_back(face);
    }
  }
  return none;
}

}  // namespace

Windings::Windings(const FilterPoints& filter, std::span<const Triangle> faces,
                   const Shells& shells, unsigned threads)
    : filter_(filter),
      faces_(faces),
      shells_(shells),
      threads_(threads),
      shell_tree_(
          shells.list.size(), [&](std::uint32_t shell) { return shells.list[shell].box; },
          [&](std::uint32_t shell) { return shells.list[shell].box.middle(); }, threads) {}

std::map<std::uint32_t, int> Windings::beside(std::uint32_t face, std::optional<std::size_t> corner,
                                              bool with_own, int side) {
  const Points& points = filter_.exact();
  const std::array exact{points[faces_[face][0]], points[faces_[face][1]], points[faces_[face][2]]};
  Vector<Rational> start = (exact[0] + exact[1] + exact[2]) / 3;
  if (corner) {
    start = exact[*corner] + (start - exact[*corner]) / 1024;
  }
  const Vector<Rational> normal = cross(exact[1] - exact[0], exact[2] - exact[0]);
  const std::size_t axis = normal.x != 0 ? 0 : normal.y != 0 ? 1 : 2;
  const Probe probe(filter_, std::move(start), axis);
  const Box spot = probe.spot();

  // A shell winds only around points of its box.
  std::map<std::uint32_t, int> windings;
  Box reach;
  shell_tree_.visit(spot, [&](std::uint32_t shell) {
    if (shells_.list[shell].box.meets(spot) && (with_own || shell != shells_.shell_of[face])) {
      windings[shell] = 0;
      reach.cover(shells_.list[shell].box);
    }
  });
  if (windings.empty()) {
    return windings;
  }
  if (!face_tree_) {
    const auto box = [&](std::uint32_t item) { return box_of(filter_, faces_[item]); };
    face_tree_.emplace(
        faces_.size(), box, [&](std::uint32_t item) { return box(item).middle(); }, threads_);
  }

  const int direction = side * normal[axis].sign();
  const Box ray = probe.ray(reach, direction);
  face_tree_->visit(ray, [&](std::uint32_t other) {
    const auto entry = windings.find(shells_.shell_of[other]);
    if (entry != windings.end() && box_of(filter_, faces_[other]).meets(ray)) {
      entry->second += probe.crossing(faces_[other], direction);
    }
  });
  std::erase_if(windings, [](const auto& entry) { return entry.second == 0; });
  return windings;
}

std::map<std::uint32_t, int> Windings::in_front_of(std::uint32_t face,
                                                   std::optional<std::size_t> corner,
                                                   bool with_own) {
  return beside(face, corner, with_own, 1);
}

std::map<std::uint32_t, int> Windings::behind(std::uint32_t face) {
  return beside(face, std::nullopt, true, -1);
}

int Windings::total_in_front_of(std::uint32_t face) {
  return total_of(in_front_of(face, std::nullopt, true));
}

Misplaced find_misplaced(const FilterPoints& filter, std::span<const Triangle> faces,
                         const Shells& shells, unsigned threads) {
  Misplaced misplaced;
  if (shells.list.size() == 1 && shells.sign > 0 && shells.list[0].patches.size() == 1) {
    return misplaced;
  }
  Windings windings(filter, faces, shells, threads);
  const auto extremes = extreme_corners(filter, faces, shells);
  Progress progress("placing the shells", shells.list.size());
  for (std::uint32_t index = 0; index < shells.list.size(); ++index, progress.advance()) {
    const Shells::Shell& shell = shells.list[index];
    std::uint32_t exposed = none;
    bool fits = shell.sign == 0;
    for (const std::uint32_t half : extremes[index]) {
      if (exposed == none && (shell.sign < 0 || !fits)) {
        const auto around = windings.in_front_of(half / 3, half % 3, false);
        fits = fits || total_of(around) == (shell.sign < 0 ? 1 : 0);
        exposed = shell.sign < 0 && !is_enclosed(around) ? half / 3 : none;
      }
    }
    // Parts that are glued along faces can hide an inward one behind a positive sum.
    if (exposed == none && (shell.patches.size() > 1 || shell.sign == 0)) {
      exposed = probe_patches(windings, faces, shells, index, misplaced.two_sided);
    } else if (exposed == none && shell.sign < 0 &&
               std::all_of(extremes[index].begin(), extremes[index].end(), [&](std::uint32_t half) {
                 return total_of(windings.behind(half / 3)) == 0 &&
                        windings.total_in_front_of(half / 3) == 0;
               })) {
      misplaced.two_sided.push_back(shell.patches.front());  // it is the back of another shell
    }
    if (exposed != none) {
      misplaced.inside_out.push_back(exposed);
    } else if (!fits) {
      misplaced.nested.push_back(shell.patches.front());
    }
  }
  return misplaced;
}

}  // namespace poinsot::mesh
