#include "io/reading.hpp"

namespace poinsot::test {
namespace {

/// The sample, which is also named "tetra", and then these nodes.
std::string vrml_with(const std::string& nodes) { return sample("tetra.wrl") + nodes; }

Moments<Rational> vrml_added(const std::string& nodes) {
  return moments_in(vrml_with(nodes)) - sample_moments();
}

TEST(Vrml, AsPeopleSaveIt) {
  for (const std::string& text : saved_forms(sample("tetra.wrl"))) {
    EXPECT_TRUE(is_sample(text));
  }
  EXPECT_EQ(moments_in(replaced(sample("tetra.wrl"), "coord C", "ccw FALSE coord C")).volume, -1);
  EXPECT_THAT(
      refusal(replaced(sample("tetra.wrl"), "0 0 0, 1.0 0 0,", "0,0 0,0 0,0, 1,0 0,0 0,0,")),
      HasSubstr("decimal commas"));
}

TEST(Vrml, TransformsComposeAsTheStandardSays) {
  // The centre (1, 1, 1) stays put under the scale, and then moves.
  EXPECT_TRUE(
      vrml_added("Transform { translation 0.1 0 0 center 1 1 1 scale 2 3 4 children "
                 "Transform { children [ USE tetra ] translation 0 0 1 } }") ==
      mapped(sample_moments(), Matrix<Rational>::diagonal({2, 3, 4}), {decimal("-0.9"), -2, 1}));
  // A quarter turn about z takes x to y, so this stretches y, and then turns that to -x.
  const std::string turned =
      "Transform { rotation 0 0 1 1.5707963267948966 scale 5 1 1 "
      "scaleOrientation 0 0 2 1.5707963267948966 children USE tetra }";
  const Moments<Rational> found = vrml_added(turned);
  EXPECT_EQ(found.volume, 5);
  EXPECT_NEAR(nearest_double(centroid(found).x), -2.5, 1e-14);
  EXPECT_NEAR(nearest_double(centroid(found).y), 0.25, 1e-14);
  EXPECT_FALSE(parse_mesh(vrml_with(turned), "a").scene->exact);
  EXPECT_EQ(vrml_added("Shape { geometry Box { size 1 2 0.3 } }").volume, decimal("0.6"));
}

TEST(Vrml, OnlyWhatIsShownCounts) {
  for (const auto& [nodes, copies] : std::vector<std::pair<std::string, int>>{
           {"Switch { choice [ USE tetra ] }", 0},
           {"Switch { whichChoice 1 choice [ Inline {} USE tetra ] }", 1},
           {"LOD { level [ USE tetra USE tetra ] }", 1},
           {"Collision { proxy USE tetra children [ USE tetra NULL ] }", 1},
           {"PROTO P [ field SFNode n NULL ] { Sphere {} } Script { field SFBool b TRUE url \"}\" "
            "}",
            0},
           {"Shape { geometry PointSet { coord DEF c Coordinate { point [ 0 0 0 ] } } }", 0}}) {
    EXPECT_EQ(vrml_added(nodes).volume, copies) << nodes;
  }
}

TEST(Vrml, WhatCannotBeReadIsNamedWithItsLine) {
  for (const auto& [nodes, cause] : std::vector<std::pair<std::string, std::string>>{
           {"Shape { geometry Sphere {} }", "in:10: the node 'Sphere'"},
           {"Inline { url \"b.wrl\" }", "'Inline'"},
           {"PROTO P [] { Box {} } P {}", "PROTO"},
           {"Transform { matrix 1 0 0 }", "'matrix' is no field"},
           {"Transform { scale 1 2 3 4 }", "3 numbers"},
           {"USE other", "before any DEF"},
           {"Group { children [", "cut short"},
           {"DEF g Group { children USE g }", "contains itself"},
           {repeated("Group { children ", 600), "limit of 500 levels"}}) {
    EXPECT_THAT(refusal(vrml_with(nodes)), HasSubstr(cause));
  }
  EXPECT_THAT(refusal(replaced(sample("tetra.wrl"), "1 2 3 ]", "1 2 4 ]")),
              HasSubstr("in:7: a face uses vertex '4'"));
}

}  // namespace
}  // namespace poinsot::test
