#include <fmt/format.h>
#include <gmock/gmock.h>

#include <functional>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/convex_hull.hpp"
#include "support/files.hpp"
#include "support/planted.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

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
  // One and the same error is round-off far from the origin, and cannot be near it. Nor can it be
  // beside a perfect centroid, which no sum from afar gives.
  for (const int offset : {1, 1000}) {
    const Mesh mesh = telling_mesh(offset);
    Claim claim = PlantedProgram{}(mesh);
    Claim::Components& tensor = claim.quantities[Quantity::inertia];
    tensor[0] = tensor[0].value_or(0) * Rational(1'000'001, 1'000'000);
    EXPECT_EQ(diagnosis_of(claim, mesh), "one-entry");
    EXPECT_EQ(diagnosis_of(claim, mesh, {.arithmetic = Precision::float32}), "round-off");
    EXPECT_EQ(diagnosis_of(Claim().set(Quantity::inertia, tensor), mesh,
                           {.arithmetic = Precision::float64}),
              offset == 1 ? "one-entry" : "round-off");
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

TEST(Diagnosis, OneShortNumberShowsNoMistakeWithAFactor) {
  // A volume of 1 is also the count of vertices over 4.
  const Mesh tetra = tetrahedron({0, 0, 0}, {1, 0, 0}, {0, 7, 0}, {0, 0, 13});
  EXPECT_EQ(diagnosis_of(Claim().volume(1), tetra), "unexplained");
  const Mesh bracket = read_mesh(source_file("examples/bracket.obj")).mesh;
  const Truth truth = with_written_mesh(truth_of(validate(bracket)), bracket);
  const Claim placeholder =
      Claim().volume(1).centroid({0, 0, 0}).inertia(Matrix<double>::identity());
  EXPECT_EQ(names_of(check(truth, placeholder).diagnosis), "unexplained");
  const double hull = nearest_double(sum_unvalidated(convex_hull(telling_mesh())).volume);
  EXPECT_EQ(diagnosis_of(Claim().volume(hull * 1e9)), "scale convex-hull");
}

TEST(Diagnosis, NamesWhatItCanBesideWhatItCannot) {
  Claim claim = PlantedProgram{{Diagnosis::products_sign}}(telling_mesh());
  EXPECT_EQ(diagnosis_of(claim.volume(0.123)), "products-sign unexplained");
}

/// The true numbers of a body, with the tensor that `change` makes of the true one.
Claim with_changed_tensor(const Moments<Rational>& body,
                          const std::function<Matrix<Rational>(Symmetric<Rational>)>& change) {
  return Claim()
      .volume(nearest_double(body.volume))
      .centroid(converted(centroid(body), nearest_double))
      .inertia(converted(change(inertia_about_centroid(body)), nearest_double));
}

Claim numbers_of(const Moments<Rational>& body) {
  return with_changed_tensor(body, [](const Symmetric<Rational>& t) { return t.matrix(); });
}

/// The names, and then the notes.
std::string findings_of(const Claim& claim, const BodyOptions& body = {},
                        const Mesh& mesh = telling_mesh()) {
  const Check result = check(with_written_mesh(truth_of(validate(mesh), body), mesh), claim);
  return fmt::format("{}; {}", names_of(result.diagnosis), fmt::join(result.notes, " "));
}

TEST(Diagnosis, FitsAnyMultipleOfTheParallelAxisTerm) {
  const Moments<Rational> body = sum_unvalidated(telling_mesh());
  const Symmetric<Rational> term = inertia_about(body, {}) - inertia_about_centroid(body);
  const auto shifted = [&](const Rational& multiple) {
    return with_changed_tensor(body, [&](const auto& t) { return (t + term * multiple).matrix(); });
  };
  EXPECT_EQ(findings_of(shifted(2)),
            "shift; The parallel-axis term has the wrong sign, or is added twice.");
  EXPECT_THAT(findings_of(shifted(-1)), AllOf(StartsWith("shift;"), HasSubstr("twice")));
  EXPECT_THAT(findings_of(shifted(1 - 1 / body.volume)), HasSubstr("lacks the factor of the mass"));
  EXPECT_THAT(findings_of(shifted({3, 8})), AllOf(StartsWith("shift;"), HasSubstr("0.375 times")));
  EXPECT_THAT(findings_of(shifted(2), {.about = Point{}}),
              AllOf(StartsWith("shift;"), HasSubstr("twice")));
  // A tensor of unit mass about the origin, from which the term of the whole mass is taken.
  const Claim mixed = with_changed_tensor(
      body, [&](const auto& t) { return ((t + term) / body.volume - term).matrix(); });
  EXPECT_THAT(findings_of(mixed), StartsWith("unit-mass shift;"));
}

TEST(Diagnosis, NamesThePointThatATensorIsAbout) {
  const Moments<Rational> body = sum_unvalidated(telling_mesh());
  const auto about = [&](const Point& point) {
    return with_changed_tensor(body,
                               [&](const auto&) { return inertia_about(body, point).matrix(); });
  };
  EXPECT_THAT(findings_of(about({3, 0, -5})),
              AllOf(StartsWith("about-point;"), HasSubstr("(3, 0, -5)")));
  EXPECT_THAT(findings_of(about(telling_mesh().points[0])),
              AllOf(StartsWith("about-point;"), HasSubstr("the first vertex")));
  EXPECT_EQ(findings_of(numbers_of(body), {.about = Point{1, 2, 3}}),
            "about-point; The tensor is about the centroid.");
}

TEST(Diagnosis, FindsWhichEntriesAreWrong) {
  const Moments<Rational> body = sum_unvalidated(telling_mesh());
  const auto found = [&](const std::function<Matrix<Rational>(Symmetric<Rational>)>& change) {
    return findings_of(with_changed_tensor(body, change));
  };
  EXPECT_THAT(found([](const auto& t) {
                return Matrix<Rational>::diagonal({t.xx, t.yy, t.zz});
              }),
              StartsWith("diagonal-only;"));
  EXPECT_THAT(
      found([](const auto& t) { return (t - Symmetric<Rational>{.yz = t.yz * 2}).matrix(); }),
      StartsWith("one-entry; The entry yz is"));
  EXPECT_THAT(found([](const auto& t) {
                Matrix<Rational> m = t.matrix();
                m.z.x = 0;
                return m;
              }),
              AllOf(StartsWith("one-entry;"), HasSubstr("The entry zx is 0,")));
  const Matrix<Rational> turn{Point{3, 4, 0} / 5, Point{-4, 3, 0} / 5, {0, 0, 1}};
  EXPECT_THAT(found([&](const auto& t) { return congruent(turn, t).matrix(); }),
              StartsWith("wrong-frame;"));
  EXPECT_THAT(findings_of(numbers_of(mapped(body, turn))), StartsWith("wrong-frame;"));
}

TEST(Diagnosis, FitsNoShiftToAxesAlone) {
  EXPECT_EQ(diagnosis_of(Claim().principal_axes({{0, 0, 1}, {0.6, 0.8, 0}, {0.8, -0.6, 0}})),
            "wrong-frame");
  const Mesh bracket = read_mesh(source_file("examples/bracket.obj")).mesh;
  EXPECT_THAT(diagnosis_of(Claim().quaternion_wxyz({1, 0, 0, 0}), bracket),
              testing::AnyOf("wrong-frame", "diagonal-only"));
}

TEST(Diagnosis, KnowsTheShapesThatStandInForAMesh) {
  const Mesh mesh = telling_mesh();
  const auto [low, high] = exact_bounds(mesh.points);
  EXPECT_EQ(diagnosis_of(numbers_of(box_moments(low, high))), "bounding-box");
  Moments<Rational> dots;
  for (std::size_t i = 0; i < mesh.points.size(); ++i) {
    dots += {1, mesh.points[i], outer(mesh.points[i])};
  }
  EXPECT_EQ(diagnosis_of(numbers_of(dots * (sum_unvalidated(mesh).volume / dots.volume))),
            "point-masses");
  const Mesh outer_box{mesh.points, {mesh.triangles.begin(), mesh.triangles.begin() + 12}};
  EXPECT_EQ(findings_of(numbers_of(sum_unvalidated(outer_box))),
            "first-body; The result is that of shell 1 of 3.");
}

TEST(Diagnosis, KnowsSignsThatAreDroppedInTheTensorAlone) {
  const Mesh mesh = telling_mesh();
  const Moments<Rational> body = sum_unvalidated(mesh);
  const Point centre = centroid(body);
  Moments<Rational> sum;
  for (const auto& [a, b, c] : mesh.triangles) {
    const Moments<Rational> part =
        tonon_moments(centre, mesh.points[a], mesh.points[b], mesh.points[c]);
    sum += part * Rational(part.volume.sign());
  }
  const Symmetric<Rational> term = inertia_about(body, {}) - inertia_about_centroid(body);
  const Claim moved = with_changed_tensor(
      body, [&](const auto&) { return (inertia_about(sum, centre) + term).matrix(); });
  EXPECT_THAT(findings_of(moved, {.about = Point{}}), StartsWith("absolute-volumes;"));
}

TEST(Diagnosis, KnowsAReaderThatKeepsThreeCorners) {
  const Mesh bracket = translated(read_mesh(source_file("examples/bracket.obj")).mesh, {1, 2, 3});
  Mesh kept{bracket.points};
  for (const Mesh::Polygon& polygon : bracket.polygons) {
    kept.triangles.push_back(bracket.triangles[polygon.first_triangle]);
  }
  EXPECT_THAT(findings_of(PlantedProgram{.sums_from_origin = true}(kept), {}, bracket),
              StartsWith("polygon-corners;"));
}

}  // namespace
}  // namespace poinsot::test
