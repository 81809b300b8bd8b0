#pragma once

#include <cstdint>

#include "corpus/seeded_shapes.hpp"
#include "poinsot/study.hpp"

namespace poinsot {

inline constexpr int most_study_faces = 10'000'000;

/// The lopsided pebble, with about so many faces.
Mesh built_in_body(double faces = 200);

/// x -> linear x + shift.
struct Pose {
  Matrix<Rational> linear = Matrix<Rational>::identity();
  Vector<Rational> shift{};
};

/// An exact rotation, drawn uniformly.
Matrix<Rational> random_turn(Random& random);

/// Shrinks the z axis by the ratio, and for a needle the y axis too.
Matrix<Rational> flattening(const Rational& aspect, bool needle);

/// What one sample draws from, whatever other samples there are.
Random sample_random(std::uint64_t seed, std::size_t sample);

/// The seed of that sample's stochastic rounding.
inline std::uint64_t rounding_seed(std::uint64_t seed, std::size_t sample) {
  return sample_random(~seed, sample).bits();
}

/// A body with what every pose of it needs.
struct StudiedBody {
  explicit StudiedBody(Mesh body);

  /// Where the sweep puts it. Sample 0 draws nothing.
  [[nodiscard]] Pose pose(const StudyOptions& options, const Rational& value,
                          std::size_t sample) const;

  Mesh mesh;
  Rational volume;
  Vector<Rational> middle;
  Rational size;
};

/// Throws Error unless the value lies from 1e-300 to 1e300.
void require_study_value(const Rational& value);

}  // namespace poinsot
