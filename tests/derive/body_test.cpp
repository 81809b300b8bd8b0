#include "poinsot/body.hpp"

#include <gmock/gmock.h>

#include "base/entries.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

// The box from the origin to (1, 2, 3), mirrored in x and doubled in y, is 1 by 4 by 3.
const BodyOptions mirrored_box{.mass = 24, .scale = {-1, 2, 1}, .about = Vector<Rational>{}};

void expect_mirrored_box(const Body& body) {
  EXPECT_EQ(nearest(body.volume), 12);
  EXPECT_EQ(nearest(body.density), 2);
  EXPECT_EQ(nearest(body.mass), 24);
  EXPECT_EQ(nearest(body.centroid[0]), -0.5);
  EXPECT_EQ(nearest(body.inertia[0][0]), 24 * (16 + 9) / 3);
  EXPECT_EQ(nearest(body.inertia[0][1]), 24);
  EXPECT_EQ(nearest(body.principal.moments[0]), 24 * (1 + 9) / 12);
}

TEST(Body, IsTheSameFromMomentsAMeshPartsOrEnclosures) {
  const Moments<Rational> moments = box_moments({0, 0, 0}, {1, 2, 3});
  expect_mirrored_box(body_of(moments, mirrored_box));
  expect_mirrored_box(body_of(Composite(moments, 5), mirrored_box));
  const Body meshed = body_of(validate(box({0, 0, 0}, {1, 2, 3})).closed(), mirrored_box);
  expect_mirrored_box(meshed);
  EXPECT_EQ(nearest(*meshed.area), 2 * (4 + 12 + 3));
  EXPECT_EQ(mass_properties(meshed).inertia.xx, 200);

  const Body enclosed =
      body_of([&](long /*bits*/) { return converted(moments, point_enclosure); }, mirrored_box);
  expect_mirrored_box(enclosed);
  EXPECT_EQ(nearest(enclosed_body(enclosed).inertia[0][0]), 200);
  EXPECT_FALSE(inertial_body(enclosed).exact);
  EXPECT_TRUE(refuses([&] { mass_properties(enclosed); }, "not rational"));
}

TEST(Body, OfASheetIsScaledBeforeItsAreaIsTaken) {
  const Body sheet = sheet_of(box({0, 0, 0}, {1, 2, 3}), {.density = 3, .scale = {-1, 2, 1}});
  EXPECT_EQ(sheet.form, Body::Form::sheet);
  EXPECT_EQ(nearest(*sheet.area), 38);
  EXPECT_EQ(nearest(sheet.mass), 114);
  EXPECT_EQ(nearest(sheet.centroid[1]), 2);
}

}  // namespace
}  // namespace poinsot::test
