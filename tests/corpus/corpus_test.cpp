#include "poinsot/corpus.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <map>
#include <set>

#include "base/bounding_box.hpp"
#include "base/entries.hpp"
#include "base/extended.hpp"
#include "base/text.hpp"
#include "mesh/components.hpp"
#include "poinsot/convex_hull.hpp"
#include "poinsot/integrate.hpp"
#include "support/files.hpp"

namespace poinsot::test {
namespace {

using testing::HasSubstr;

class CorpusIn : public testing::TestWithParam<Precision> {
 protected:
  static std::vector<CorpusCase> family(const std::string& name) {
    return make_corpus({.seed = 5, .precision = GetParam(), .families = {name}});
  }
};
INSTANTIATE_TEST_SUITE_P(Both, CorpusIn, testing::Values(Precision::float32, Precision::float64),
                         [](const auto& test) { return std::string(name(test.param)); });

TEST_P(CorpusIn, HasOver200SolidsWhoseFilesEveryReaderSeesAlike) {
  std::map<std::string, int> counts;
  int solids = 0;
  for (const CorpusCase& shape : make_corpus({.seed = 5, .precision = GetParam()})) {
    ++counts[shape.family];
    const Mesh exact = parse_mesh(case_file_bytes(shape), shape.name).mesh;
    const Mesh floating = rounded(exact, GetParam());
    ASSERT_TRUE(exact.points.are_doubles()) << shape.name;
    EXPECT_TRUE(std::ranges::equal(exact.points.nearest(), floating.points.nearest()));
    const Verdict verdict = validate(exact).verdict();
    EXPECT_EQ(verdict, shape.family == "invalid" ? Verdict::invalid : Verdict::solid) << shape.name;
    solids += verdict == Verdict::solid ? 1 : 0;
  }
  EXPECT_GE(solids, 200);
  EXPECT_EQ(counts.size(), corpus_families().size());
}

TEST_P(CorpusIn, OffsetsAndScalesAreWhatTheySay) {
  const std::vector<CorpusCase> offsets = family("offset");
  EXPECT_EQ(offsets.front().parameter, 1);
  EXPECT_EQ(offsets.back().parameter, GetParam() == Precision::float32 ? 1e5 : 1e12);
  for (const CorpusCase& shape : offsets) {
    const Rational distance = largest_magnitude(entries(centroid(sum_unvalidated(shape.mesh))));
    EXPECT_NEAR(nearest_double(distance / size_of(shape.mesh)) / shape.parameter.value_or(0), 1,
                0.3);
  }
  const std::vector<CorpusCase> scales = family("scale");
  EXPECT_NEAR(nearest_double(size_of(scales.front().mesh)), 1e-9, 1e-15);
  EXPECT_NEAR(nearest_double(size_of(scales.back().mesh)), 1e9, 1e3);
}

TEST_P(CorpusIn, ShapesHaveTheTopologyOfTheirFamily) {
  for (const CorpusCase& shape : family("high-genus")) {
    const std::size_t genus = (shape.mesh.triangles.size() / 2 + 2 - shape.mesh.points.size()) / 2;
    EXPECT_THAT(shape.purpose, testing::EndsWith("genus " + std::to_string(genus)));
  }
  for (const CorpusCase& shape : family("non-convex")) {
    EXPECT_GT(sum_unvalidated(convex_hull(shape.mesh)).volume,
              sum_unvalidated(shape.mesh).volume * 21 / 20);
  }
  for (const CorpusCase& shape : family("hollow")) {
    EXPECT_LT(sum_unvalidated({shape.mesh.points, components_of(shape.mesh).at(1)}).volume, 0);
  }
  for (const CorpusCase& shape : family("many-bodied")) {
    EXPECT_EQ(components_of(shape.mesh).size(), std::stoul(shape.purpose));
  }
}

TEST_P(CorpusIn, TiesLieOnTheStatedSide) {
  const Rational gap = power(2, GetParam() == Precision::float32 ? -20 : -48);
  for (const CorpusCase& shape : family("rounding-tie")) {
    const auto says = [&](const char* words) {
      return shape.purpose.find(words) != std::string::npos;
    };
    const Moments<Rational> body = sum_unvalidated(shape.mesh);
    const Rational value = says("volume")     ? body.volume
                           : says("centroid") ? centroid(body).x
                           : says("xx")       ? inertia_about_centroid(body).xx
                                              : inertia_about_centroid(body).xy;
    const Rational units = value / ulp_at(value);
    const Rational past =
        units - Rational(round_to_integer(units, Rounding::down)) - Rational(1, 2);
    EXPECT_LT(abs(past), gap) << shape.name;
    EXPECT_EQ(past.sign(), says("exactly") ? 0 : says("below") ? -1 : 1) << shape.name;
    EXPECT_EQ(Rational(nearest_double(value)) > value, says("above") || says("upper"));
  }
}

std::uint64_t corpus_fingerprint(const CorpusOptions& options) {
  std::string bytes;
  for (const CorpusCase& shape : make_corpus(options)) {
    bytes += case_file_name(shape) + case_file_bytes(shape);
  }
  return fingerprint(bytes);
}

// These record version 1, so that a machine or a change that alters one byte is caught.
TEST(Corpus, HasTheSameBytesOnEveryMachine) {
  EXPECT_EQ(corpus_version, 1);
  EXPECT_EQ(corpus_fingerprint({}), 8385828455415798745U);
  EXPECT_EQ(corpus_fingerprint({.format = MeshFormat::stl_binary}), 8757940952414142232U);
}

TEST(Corpus, ACaseDependsOnTheSeedAndNotOnTheOtherFamilies) {
  const std::string alone = case_file_bytes(make_corpus({.families = {"plate"}}).back());
  EXPECT_EQ(alone, case_file_bytes(make_corpus({.families = {"needle", "plate"}}).back()));
  EXPECT_NE(alone, case_file_bytes(make_corpus({.seed = 2, .families = {"plate"}}).back()));
}

std::vector<CorpusCase> added_cases(CorpusOptions options) {
  options.version = 2;
  if (options.families.empty()) {
    options.families = {"convex",          "polygons",          "zero-area",
                        "unused-vertices", "repeated-vertices", "shuffled"};
  }
  return make_corpus(options);
}

TEST(Corpus, OfVersion2KeepsVersion1AndHasTheSameBytesOnEveryMachine) {
  CorpusOptions options{.version = 2};
  for (const CorpusFamily& family : corpus_families()) {
    options.families.emplace_back(family.name);
  }
  EXPECT_EQ(corpus_fingerprint(options), 8385828455415798745U);
  EXPECT_EQ(corpus_fingerprint({.version = 2}), 6380828298720734760U);
}

TEST(Corpus, OfVersion2WritesEachSolidAsItsFamilySays) {
  for (const CorpusCase& shape : added_cases({.seed = 5, .precision = Precision::float32})) {
    SCOPED_TRACE(shape.name);
    const Mesh read = parse_mesh(case_file_bytes(shape), shape.name).mesh;
    const Validation validation = validate(read);
    EXPECT_EQ(validation.findings().size(), shape.family == "zero-area" ? 1U : 0U);
    EXPECT_EQ(validation.has(FindingKind::degenerate_face), shape.family == "zero-area");
    EXPECT_EQ(!read.polygons.empty(), shape.family == "polygons");
    EXPECT_EQ(read.points.size() > validation.mesh().points.size(),
              shape.family.ends_with("-vertices"));
    if (shape.family == "convex" || shape.family == "polygons") {
      EXPECT_EQ(is_convex(read), shape.purpose.find("concave") == std::string::npos);
    }
  }
}

TEST(Corpus, WritesPolygonsWholeWhereTheFormatHasThem) {
  const CorpusCase concave = added_cases({.families = {"polygons"}}).back();
  for (const MeshFormat format :
       {MeshFormat::obj, MeshFormat::off, MeshFormat::ply, MeshFormat::stl_text}) {
    const CorpusCase shape = added_cases({.format = format, .families = {"polygons"}}).back();
    const Mesh read = parse_mesh(case_file_bytes(shape), case_file_name(shape)).mesh;
    EXPECT_EQ(read.polygons.size(), format == MeshFormat::stl_text ? 0U : 10U);
    EXPECT_EQ(integrate(validate(read).solid()), sum_unvalidated(concave.mesh));
  }
}

TEST(Corpus, OfVersion2HasIndicesPast16Bits) {
  for (const CorpusCase& shape : added_cases({.families = {"many-vertices"}})) {
    EXPECT_GT(std::ranges::max(shape.mesh.triangles)[0], 65'536U);
  }
}

TEST(Corpus, CanBeLimitedToConvexSolids) {
  const std::vector<CorpusCase> cases =
      make_corpus({.families = {"lopsided", "non-convex", "hollow", "invalid"}, .convex = true});
  EXPECT_GE(cases.size(), 7U) << "the tetrahedra";
  for (const CorpusCase& shape : cases) {
    const Points& points = shape.mesh.points;
    for (const auto& [a, b, c] : shape.mesh.triangles) {
      for (std::size_t i = 0; i < points.size(); ++i) {
        EXPECT_LE(
            triple_product(points[b] - points[a], points[c] - points[a], points[i] - points[a]), 0);
      }
    }
  }
  EXPECT_THAT(error_of([] { make_corpus({.families = {"hollow"}, .convex = true}); }),
              HasSubstr("no convex solid"));
}

TEST(Corpus, RefusesWhatItCannotMake) {
  EXPECT_THAT(error_of([] { make_corpus({.families = {"round"}}); }), HasSubstr("lopsided"));
  EXPECT_THAT(error_of([] { make_corpus({.families = {"polygons"}}); }), HasSubstr("version 2"));
  EXPECT_THAT(error_of([] { make_corpus({.version = 3}); }), HasSubstr("versions 1 to 2"));
  EXPECT_THAT(error_of([] {
                make_corpus({.precision = Precision::float64, .format = MeshFormat::stl_binary});
              }),
              HasSubstr("float32 only"));
}

}  // namespace
}  // namespace poinsot::test
