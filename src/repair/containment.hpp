#pragma once

#include <span>
#include <vector>

#include "mesh/shells.hpp"

namespace poinsot::repair {

/// Which shells of a closed surface lie within which, whichever way each faces.
struct Containment {
  struct Place {
    std::vector<std::uint32_t> within;   ///< the shells that hold all of it, the innermost last
    std::vector<std::uint32_t> touched;  ///< if it is in no one shell: those that share it out
    bool meets_faces = false;            ///< its faces cut or touch others
  };
  std::vector<Place> places;  ///< one a shell
  std::vector<std::uint32_t> outermost_first;
};

/// A shell that meets no face is placed exactly. One that does is judged at the corners and the
/// middle of each face that meets another.
Containment find_containment(const mesh::FilterPoints& filter, std::span<const Triangle> faces,
                             const mesh::Shells& shells, unsigned threads);

}  // namespace poinsot::repair
