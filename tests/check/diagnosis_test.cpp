#include <fmt/core.h>
#include <gmock/gmock.h>

#include "poinsot/audit.hpp"
#include "support/planted.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

/// A skew box with a cavity and a second body beside it, on which every mistake shows.
Mesh telling_mesh(const Rational& offset = 1) {
  const Mesh parts = joined(joined(box({0, 0, 0}, {4, 4, 4}), reversed(box({1, 1, 1}, {2, 3, 2}))),
                            tetrahedron({5, 0, 0}, {7, 1, 0}, {5, 3, 1}, {6, 0, 2}));
  const Matrix<Rational> skew{{9, 2, -1}, {1, 7, 3}, {-4, 1, 8}};
  return rounded(mapped(parts, skew * Matrix<Rational>::diagonal(Point{1, 1, 1} / 57),
                        Point{3, -2, 1} * offset / 3),
                 Precision::float64);
}

std::string diagnosis_of(const Claim& claim, const Mesh& mesh = telling_mesh(),
                         const CheckOptions& options = {}) {
  return names_of(check(validate(mesh).solid(), claim, options).diagnosis);
}

std::string diagnosis_of_program(const PlantedProgram& program, const Mesh& mesh = telling_mesh()) {
  return diagnosis_of(program(mesh), mesh);
}

TEST(Diagnosis, ASoundProgramGetsNone) {
  const Check result = check(validate(telling_mesh()).solid(), PlantedProgram{}(telling_mesh()));
  EXPECT_TRUE(result.pass);
  EXPECT_TRUE(result.diagnosis.empty());
}

TEST(Diagnosis, NamesEachPlantedMistake) {
  for (const Diagnosis mistake : plantable_mistakes()) {
    EXPECT_EQ(diagnosis_of_program({{mistake}}), name(mistake));
    EXPECT_EQ(diagnosis_of_program({{mistake}, true}), name(mistake));
  }
}

TEST(Diagnosis, NamesEachPair) {
  using enum Diagnosis;
  // In these the one mistake hides the other.
  const std::vector<std::vector<Diagnosis>> hidden{{absolute_volumes, convex_hull},
                                                   {absolute_volumes, cavity_added},
                                                   {convex_hull, cavity_added},
                                                   {vertex_mean, surface_centroid},
                                                   {unit_mass, scale}};
  for (const Diagnosis first : plantable_mistakes()) {
    for (const Diagnosis second : plantable_mistakes()) {
      const std::vector<Diagnosis> pair{first, second};
      if (first < second && std::count(hidden.begin(), hidden.end(), pair) == 0) {
        EXPECT_EQ(diagnosis_of_program({pair}), names_of(pair));
      }
    }
  }
}

TEST(Diagnosis, KnowsAbsoluteVolumesSummedTwice) {
  // The first pass, from the mean vertex, finds the point that the second is summed from and about.
  const Mesh mesh = telling_mesh();
  const auto absolute_sum = [&](const Point& apex) {
    Moments<Rational> sum;
    for (const auto& [a, b, c] : mesh.triangles) {
      const Moments<Rational> part =
          tonon_moments(apex, mesh.points[a], mesh.points[b], mesh.points[c]);
      sum += part * Rational(part.volume.sign());
    }
    return sum;
  };
  Point mean;
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    mean = mean + mesh.points[i] / Rational(mesh.points.size());
  }
  const Point found = centroid(absolute_sum(mean));
  const Matrix<Rational> tensor = inertia_about(absolute_sum(found), found).matrix();
  Claim claim;
  claim.set(Quantity::centroid, {found.x, found.y, found.z});
  for (std::size_t i = 0; i < 9; ++i) {
    claim.quantities[Quantity::inertia].emplace_back(tensor[i / 3][i % 3]);
  }
  EXPECT_EQ(diagnosis_of(claim), "absolute-volumes");
}

TEST(Diagnosis, SeesAMistakeThroughTheRoundOffOfFloats) {
  for (const Diagnosis mistake : plantable_mistakes()) {
    EXPECT_EQ(diagnosis_of_program({.mistakes = {mistake}, .in_floats = true}),
              names_of({mistake, Diagnosis::round_off}));
  }
}

TEST(Diagnosis, TellsRoundOffFromAWrongFormulaByTheConditioning) {
  EXPECT_EQ(diagnosis_of_program({.in_floats = true}), "round-off");
  for (const int exponent : {3, 5, 8, 12}) {
    EXPECT_EQ(diagnosis_of_program({.sums_from_origin = true}, telling_mesh(power(10, exponent))),
              "round-off");
  }
  // One and the same error is round-off far from the origin, and cannot be near it.
  for (const int offset : {1, 1000}) {
    const Mesh mesh = telling_mesh(offset);
    Claim claim = PlantedProgram{}(mesh);
    claim.quantities[Quantity::inertia][0] =
        claim.quantities[Quantity::inertia][0].value_or(0) * Rational(1'000'001, 1'000'000);
    EXPECT_EQ(diagnosis_of(claim, mesh), offset == 1 ? "unexplained" : "round-off");
    EXPECT_EQ(diagnosis_of(claim, mesh, {.arithmetic = Precision::float32}), "round-off");
  }
}

TEST(Diagnosis, TakesAFewUlpsForRoundOffWhereAMistakeWouldChangeNothing) {
  const ClosedMesh brick = validate(box({0, 0, 0}, {1, 2, 3})).closed();
  EXPECT_EQ(names_of(check(brick, Claim().volume(6 + 0x1p-49), {.tolerance = 0}).diagnosis),
            "round-off");
}

TEST(Diagnosis, BlamesRoundOffForCoordinatesReadAsFloatsAndForShortPrinting) {
  EXPECT_EQ(diagnosis_of(PlantedProgram{}(rounded(telling_mesh(), Precision::float32))),
            "round-off");
  const Moments<Rational> truth = sum_unvalidated(telling_mesh());
  const Point centre = centroid(truth);
  EXPECT_EQ(diagnosis_of(parse_claim(fmt::format(
                R"({{"volume": {}, "centroid": [{}, {}, {}]}})", to_decimal(truth.volume, 6),
                to_decimal(centre.x, 6), to_decimal(centre.y, 6), to_decimal(centre.z, 6)))),
            "round-off");
}

TEST(Diagnosis, AScaleNeedsMoreThanOneArbitraryNumber) {
  const Mesh brick = box({0, 0, 0}, {1, 2, 3});
  EXPECT_EQ(diagnosis_of(Claim().volume(6 * 1.37), brick), "unexplained");
  EXPECT_EQ(diagnosis_of(Claim().volume(6e9), brick), "scale");
  EXPECT_EQ(diagnosis_of(Claim().volume(36), brick), "scale");
  EXPECT_EQ(diagnosis_of(Claim().volume(6).mass(6 * 2712.5), brick), "scale");
  const Mesh larger =
      mapped(telling_mesh(), Matrix<Rational>::diagonal(Point{137, 137, 137} / 100));
  EXPECT_EQ(diagnosis_of(PlantedProgram{}(larger)), "scale");
}

TEST(Diagnosis, NamesWhatItCanBesideWhatItCannot) {
  Claim claim = PlantedProgram{{Diagnosis::products_sign}}(telling_mesh());
  EXPECT_EQ(diagnosis_of(claim.volume(0.123)), "products-sign unexplained");
}

}  // namespace
}  // namespace poinsot::test
