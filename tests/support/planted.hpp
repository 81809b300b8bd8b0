#pragma once

#include <string>
#include <vector>

#include "poinsot/check.hpp"

namespace poinsot::test {

/// A small mass-properties program in doubles, which shares no formula with the library.
struct PlantedProgram {
  std::vector<Diagnosis> mistakes{};
  bool sums_from_origin = false;  ///< and not from the first vertex
  bool in_floats = false;

  Claim operator()(const Mesh& mesh) const;
};

/// Each listed mistake, without round-off and `unexplained`.
std::vector<Diagnosis> plantable_mistakes();

/// The names, sorted and joined by spaces.
std::string names_of(std::vector<Diagnosis> diagnoses);

}  // namespace poinsot::test
