#include <cstdlib>
#include <numbers>

#include "robots/common.hpp"

namespace poinsot::test {
namespace {

constexpr double pi = std::numbers::pi;

void expect_body(const std::string& robot, const Vector<double>& centre,
                 const Symmetric<double>& tensor) {
  SCOPED_TRACE(robot);
  const LinkInertia body = first_link(robot).measured.value_or(LinkCheck::Body{}).properties;
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(body.centroid[i], centre[i], 1e-14);
    for (std::size_t j = 0; j < 3; ++j) {
      EXPECT_NEAR(body.inertia.matrix()[i][j], tensor.matrix()[i][j], 1e-14 * trace(tensor));
    }
  }
}

std::string weighing(const std::string& mass, const std::string& shapes) {
  return urdf(urdf_inertial(mass, "0 0 0", "1 1 1") + shapes);
}

TEST(Urdf, PrimitivesHaveTheirTextbookTensors) {
  expect_body(weighing("12", shape("<box size='1 2 3'/>")), {}, {13, 10, 5});
  expect_body(weighing("5", shape("<sphere radius='2'/>")), {}, {8, 8, 8});
  expect_body(weighing("12", shape("<cylinder radius='1' length='2'/>")), {}, {7, 7, 6});
  expect_body(weighing("5", shape("<drake:ellipsoid a='1' b='2' c='3'/>")), {}, {13, 10, 5});
  // 6 kg of cylinder, and 4 kg of caps: 3.5 + 4 (2/5 + 1 + 3/4) across, and 3 + 8/5 along.
  expect_body(weighing("10", shape("<capsule radius='1' length='2'/>")), {}, {12.1, 12.1, 4.6});
}

TEST(Urdf, RollPitchYawTurnAboutFixedAxes) {
  // A quarter roll and then a quarter yaw take x to y, y to z and z to x.
  const std::string turn = "1.57079632679489662 0 1.57079632679489662";
  const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
  for (const std::string& origin : {"rpy='" + turn + "'", std::string("quat_xyzw='1 1 1 1'")}) {
    expect_body(weighing("2", shape(tetra_shape, origin + " xyz='1 2 3'")), {1.075, 2.025, 3.05},
                {zz, xx, yy, xz, yz, xy});
  }
  const std::string inertial =
      urdf_inertial("2", "0.075000 0.025000 0.050000", entries_text(tetra_tensor), turn);
  EXPECT_TRUE(checked(urdf(inertial + shape(tetra_shape, "rpy='" + turn + "'")),
                      {.tolerance = Rational(1, 1'000'000'000)})
                  .pass);
}

TEST(Urdf, MirroredMeshesAndSeveralShapes) {
  const auto [xx, yy, zz, xy, xz, yz] = tetra_tensor;
  expect_body(weighing("2", shape("<mesh filename='tetra.obj' scale='-1e-3 1e-3 1e-3'/>")),
              {-0.025, 0.05, 0.075}, {xx, yy, zz, -xy, -xz, yz});
  expect_body(weighing("12", shape("<box size='1 2 1'/>", "xyz='0 0 -1'") +
                                 shape("<box size='1 2 2'/>", "xyz='0 0 0.5'")),
              {}, {13, 10, 5});
}

TEST(Mjcf, GeomsWeighWhatTheirClassesSay) {
  const std::string classes =
      "<default><geom density='3'/><default class='brick'><geom type='box' size='9 1 1.5'/>"
      "<default class='turned'><geom euler='0 0 90' pos='1 0 0'/></default></default></default>";
  expect_body(mjcf("<geom class='brick' size='0.5' density='2'/>", classes), {}, {13, 10, 5});
  expect_body(mjcf("<frame childclass='turned' pos='0 0 1' zaxis='0 0 -2'>"
                   "<geom size='0.5' mass='12'/></frame>",
                   classes),
              {1, 0, 1}, {10, 13, 5});
  expect_body(mjcf("<geom size='1'/><geom size='5' group='3'/><geom type='plane' size='1 1 1'/>",
                   classes + "<compiler inertiagrouprange='0 2'/>"),
              {}, Symmetric<double>{1, 1, 1} * (1.6 * pi));
  expect_body(mjcf("<geom type='cylinder' size='1' fromto='0 0 0 2 0 0' mass='12'/>"), {1, 0, 0},
              {6, 7, 7});
}

TEST(Mjcf, MeshesFromFilesAndFromVertices) {
  for (const char* source :
       {"file='tetra.obj'", "name='tetra' vertex='0 0 0 100 0 0 0 200 0 0 0 300 1 1 1'",
        "name='tetra' vertex='0 0 0 100 0 0 0 200 0 0 0 300' face='0 2 1 0 1 3 0 3 2 1 2 3'"}) {
    expect_body(mjcf("<geom type='mesh' mesh='tetra' mass='2'/>",
                     std::string("<default><mesh scale='.001 .001 .001'/></default><asset><mesh ") +
                         source + "/></asset>"),
                {0.025, 0.05, 0.075}, tetra_tensor);
  }
}

TEST(Mjcf, APieceThatDoesNotCollideCountsButATwinDoesNot) {
  const auto slab = [](const std::string& height, bool collides) {
    return "<geom type='box' size='.5 1 .5' pos='0 0 " + height +
           (collides ? "'/>" : "' contype='0' conaffinity='0'/>");
  };
  const LinkCheck link =
      first_link(mjcf("<inertial pos='0 0 0' mass='12' diaginertia='13.00 10.00 5.00'/>" +
                      slab("-1", true) + slab("-1", false) + slab("0", false) + slab("1", true)));
  EXPECT_EQ(link.verdict, LinkVerdict::agrees);
  EXPECT_EQ(link.measured.value_or(LinkCheck::Body{}).volume, 6);
}

TEST(Mjcf, SaysWhatItLeavesOut) {
  const std::string inertial = "<inertial pos='0 0 0' mass='1' diaginertia='1 1 1'/>";
  const RobotCheck robot = checked(
      mjcf(inertial + "<replicate count='2'><geom size='1'/></replicate><attach model='m'/>",
           "<compiler settotalmass='14'/>"));
  EXPECT_EQ(robot.links.at(0).verdict, LinkVerdict::unchecked);
  EXPECT_TRUE(mentions(robot.warnings.at(0), "settotalmass"));
  EXPECT_TRUE(mentions(robot.warnings.at(1), "<attach>"));
  EXPECT_TRUE(mentions(to_text(checked(mjcf(inertial + "<geom mesh='m'/>"))), "fits to a mesh"));
}

class Workspace : public testing::Test {
 protected:
  std::string put(const std::string& name, const std::string& content) {
    std::filesystem::create_directories((folder_.path() / name).parent_path());
    return folder_.write(name, content);
  }
  RobotCheck with_mesh(const std::string& written, const RobotOptions& options = {}) {
    const std::string link = urdf_inertial("2", tetra_centroid, entries_text(tetra_tensor)) +
                             shape("<mesh filename='" + written + "' scale='0.001'/>");
    return check_robot(put("src/checkout/urdf/arm.urdf", urdf(link)), options);
  }
  [[nodiscard]] std::string path(const std::string& name) const { return folder_.path() / name; }

 private:
  ScratchFolder folder_;
};

TEST_F(Workspace, PackagesAreFoundAsRosFindsThem) {
  put("src/checkout/package.xml", "<package><name> arm </name></package>");
  for (const char* place : {"src/checkout/m/a.obj", "src/hand/m/b.obj", "opt/share/leg/m/c.obj",
                            "ros/foot/m/d.obj", "other/m/e.obj"}) {
    put(place, tetra_obj);
  }
  ::setenv("AMENT_PREFIX_PATH", ("/nowhere:" + path("opt")).c_str(), 1);
  ::setenv("ROS_PACKAGE_PATH", path("ros").c_str(), 1);
  for (const std::string& written : std::vector<std::string>{
           "package://arm/m/a.obj", "package://hand/m/b.obj", "package://leg/m/c.obj",
           "file://$(find foot)/m/d.obj", "package://toe/m/e.obj", "..\\m\\a.obj",
           "file://" + path("other/m/e.obj")}) {
    const RobotCheck robot = with_mesh(written, {.packages = {{"toe", path("other")}}});
    EXPECT_TRUE(robot.pass && robot.warnings.empty()) << written;
  }
  ::unsetenv("AMENT_PREFIX_PATH");
  ::unsetenv("ROS_PACKAGE_PATH");
}

TEST_F(Workspace, ANamesakeIsTakenOnlyAloneAndWithAWarning) {
  EXPECT_TRUE(mentions(with_mesh("package://p/m/a.obj").errors.at(0), "--package p=FOLDER"));
  put("src/checkout/urdf/assets/A.OBJ", tetra_obj);
  const RobotCheck guessed = with_mesh("package://p/m/a.obj");
  EXPECT_TRUE(guessed.pass);
  EXPECT_TRUE(mentions(guessed.warnings.at(0), "same name"));
  EXPECT_FALSE(with_mesh("package://p/m/a.obj", {.packages = {{"p", path("src")}}}).pass);
  put("src/checkout/urdf/old/a.obj", tetra_obj);
  EXPECT_TRUE(mentions(with_mesh("package://p/m/a.obj").errors.at(0), "2 files nearby"));
  EXPECT_TRUE(mentions(with_mesh("https://example.invalid/a.obj").errors.at(0), "is a URL"));
}

TEST_F(Workspace, IncludesAreFollowedOnce) {
  put("parts/stl/tetra.obj", tetra_obj);
  put("parts/geom.xml", "<mujocoinclude><geom type='mesh' mesh='tetra' mass='2'/></mujocoinclude>");
  put("parts/arm.xml", mjcf("<include file='geom.xml'/>",
                            "<compiler meshdir='parts/stl'/><asset><mesh file='tetra.obj' "
                            "scale='.001 .001 .001'/></asset>"));
  const RobotCheck scene =
      check_robot(put("scene.xml", "<mujoco><include file='parts/arm.xml'/></mujoco>"));
  EXPECT_EQ(scene.links.at(0).measured.value_or(LinkCheck::Body{}).properties.inertia,
            tetra_tensor);
  EXPECT_TRUE(scene.warnings.empty());

  put("parts/link.urdf", weighing("5", shape("<sphere radius='2'/>")));
  EXPECT_EQ(check_robot(put("a.xacro",
                            "<robot><xacro:include filename='$(find parts)/link.urdf'/></robot>"))
                .links.at(0)
                .name,
            "arm");

  const std::string circle = put("circle.xml", "<mujoco>\n<include file='./circle.xml'/></mujoco>");
  EXPECT_TRUE(mentions(error_of([&] { check_robot(circle); }),
                       "circle.xml:2: <include>: './circle.xml' is already"));
}

TEST(RobotText, AsPeopleSaveIt) {
  const std::string text = weighing("1.2D1", shape("<box size='+.1E+01\t2,0\r\n3'/>"));
  std::string utf16 = "\xFF\xFE";
  for (const char letter : text) {
    utf16 += {letter, '\0'};
  }
  for (const std::string& form : {text, "\xEF\xBB\xBF" + text, utf16, "\n<!-- \xE9 -->\r" + text}) {
    expect_body(form, {}, {13, 10, 5});
  }
  EXPECT_TRUE(mentions(checked(text).warnings.at(0), "decimal marks"));
}

TEST(RobotText, ErrorsNameTheCauseAndTheLine) {
  EXPECT_TRUE(is_refused(weighing("heavy", ""), "robot.xml:2: <mass>"));
  EXPECT_TRUE(is_refused(weighing("${m}", ""), "run 'xacro"));
  EXPECT_TRUE(is_refused(urdf("<xacro:inertial/>"), "run 'xacro"));
  EXPECT_TRUE(is_refused(urdf("<inertial><mass value='1'/></inertial>"), "<inertia> is missing"));
  EXPECT_TRUE(is_refused(weighing("1", "<inertial/>"), "only one"));
  EXPECT_TRUE(is_refused(urdf(shape("<box size='1 2'/>")), "needs 3 numbers"));
  EXPECT_TRUE(is_refused("<robot/>", "no <link>"));
  EXPECT_TRUE(is_refused("<sdf/>", "no <link>"));
  EXPECT_TRUE(is_refused("", "is empty"));
  EXPECT_TRUE(is_refused(tetra_obj, "RESULT.json"));
  EXPECT_TRUE(is_refused(mjcf("<geom class='c'/>"), "no default class 'c'"));
  EXPECT_TRUE(is_refused(mjcf("<geom type='box' size='1'/>"), "needs 2 numbers"));
  EXPECT_TRUE(is_refused(mjcf("<geom size='1' quat='0 0 0 0'/>"), "no rotation"));
  EXPECT_TRUE(is_refused(mjcf("<geom size='1' xyaxes='1 0 0 2 0 0'/>"), "no direction"));
  EXPECT_TRUE(is_refused(mjcf("<geom type='mesh' mesh='m'/>"), "no mesh asset"));
}

TEST(RobotText, LimitsAreNamed) {
  EXPECT_TRUE(is_refused(weighing("1e401", ""), "limit of 400"));
  EXPECT_TRUE(is_refused(weighing(std::string(101, '1'), ""), "limit of 100"));
  std::string geoms;
  for (std::size_t i = 0; i < max_robot_parts; ++i) {
    geoms += "<geom/>";
  }
  EXPECT_TRUE(is_refused(mjcf(geoms), "limit of 100000"));
}

}  // namespace
}  // namespace poinsot::test
