#pragma once

#include <string>
#include <vector>

#include "poinsot/check.hpp"

namespace poinsot::test {

/// A sound program, written in one of many ways. It gives the volume, centroid and tensor.
struct SoundVariant {
  enum class Arithmetic { doubles, floats, float_terms };  ///< the last sums in doubles
  enum class From { origin, first_vertex, last_vertex, mean_vertex, box_corner };
  enum class Order { forward, backward, by_size };

  int form = 0;  ///< a Formula, or 5 for Gauss's quadrature
  Arithmetic arithmetic = Arithmetic::doubles;
  bool fuses = false;  ///< a product is not rounded before it is added
  From from = From::origin;
  Order order = Order::forward;

  Claim operator()(const Mesh& mesh) const;
  [[nodiscard]] std::string description() const;
};

/// Every combination.
std::vector<SoundVariant> sound_variants();

/// A mistake that is made in a sound program's result.
struct PlantedBug {
  const char* name;
  Diagnosis expected;
  Claim (*run)(const SoundVariant& program, const Mesh& mesh);
};
std::vector<PlantedBug> planted_bugs();

/// Counts of verdicts.
struct VerdictTally {
  int results = 0;
  int passed = 0;
  int round_off = 0;  ///< and no mistake
  int inconclusive = 0;
  int unexplained = 0;
  int named = 0;        ///< some mistake
  int named_right = 0;  ///< the planted one among them

  void add(const Check& check, Diagnosis expected = Diagnosis::round_off);
};

}  // namespace poinsot::test
