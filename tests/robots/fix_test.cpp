#include "io/file_bytes.hpp"
#include "robots/common.hpp"
#include "support/common.hpp"

namespace poinsot::test {
namespace {

struct Fixed {
  RobotFix account;
  std::string bytes;
};

Fixed fixed(const std::string& text) {
  const ScratchFolder folder;
  static_cast<void>(folder.write("tetra.obj", tetra_obj));
  const std::string source = folder.write("robot.xml", text);
  const RobotCheck check = check_robot(source, {.fix = folder.path() / "fixed.xml"});
  EXPECT_EQ(read_bytes(source), text);
  return {check.fix.value(), read_bytes(folder.path() / "fixed.xml")};
}

std::string widened(const std::string& latin, std::size_t width, bool is_big_endian) {
  std::string bytes;
  for (const char letter : latin) {
    bytes += is_big_endian ? std::string(width - 1, '\0') + letter
                           : letter + std::string(width - 1, '\0');
  }
  return bytes;
}

// The box has the moments 13, 10 and 5 about (1, 2, 3).
const std::string moved_box = shape("<box size='1 2 3'/>", "xyz='1 2 3'");

TEST(Fix, ChangesOnlyTheNumbersInAnyEncoding) {
  const auto robot = [](const std::string& origin, const std::string& entries) {
    return "<?xml version='1.0'?>\r\n<!-- \xE9 <inertial> -->\r\n<robot name='a&amp;b >'>\r\n"
           "<link name='arm'><inertial >\r\n\t" +
           origin + "<mass value = \"12.0\"/><!-- CAD -->\r\n\t<inertia " + entries +
           " /></inertial>" + moved_box + "</link>\r\n<link name='hollow'>" +
           urdf_inertial("12", "1 2 3", "19.5 15.0 7.50") + moved_box + "</link></robot>";
  };
  const std::string before = robot("<origin rpy='0 1 0'\r\n xyz=\"0 0 0\"/>",
                                   "izz='1' ixx = \"1\" iyy='1' ixy='0' ixz='0' iyz='0'");
  const std::string after = robot("<origin rpy='0 0 0'\r\n xyz=\"1 2 3\"/>",
                                  "izz='5' ixx = \"13\" iyy='10' ixy='0' ixz='0' iyz='0'");
  EXPECT_EQ(fixed(before).bytes, after);
  const auto in_utf8 = [](const std::string& text) {
    return "\xEF\xBB\xBF" + replaced(text, "\xE9", "\xC3\xA9");
  };
  EXPECT_EQ(fixed(in_utf8(before)).bytes, in_utf8(after));
  for (const auto& [mark, is_big_endian] :
       {std::pair<std::string, bool>{"\xFF\xFE", false}, {"\xFE\xFF", true}, {"", true}}) {
    EXPECT_EQ(fixed(mark + widened(before, 2, is_big_endian)).bytes,
              mark + widened(after, 2, is_big_endian));
  }
  EXPECT_EQ(fixed(widened(before, 4, false)).bytes, widened(after, 4, false));
  EXPECT_EQ(fixed(after).bytes, after);
  EXPECT_EQ(fixed(robot("", "izz='5' ixx = \"13\" iyy='10' ixy='0' ixz='0' iyz='0'")).bytes,
            replaced(after, "<origin rpy='0 0 0'\r\n xyz=\"1 2 3\"/>",
                     "<origin xyz=\"1 2 3\" rpy=\"0 0 0\"/>\r\n\t"));
}

TEST(Fix, OfMjcfIsInTheFrameThatHoldsTheInertial) {
  const auto body = [](const std::string& attributes) {
    return mjcf("<frame pos='1 0 0' euler='0 0 90'><inertial " + attributes +
                "/></frame>"
                "<geom type='box' size='.5 1 1.5' pos='1 2 3'/>");
  };
  EXPECT_EQ(fixed(body("pos='0 0 0' quat='1 1 0 0' mass='12' diaginertia='1 1 9'")).bytes,
            body("pos='2 0 3' mass='12' diaginertia='10 13 5'"));
}

TEST(Fix, OfSdfAddsWhatWasLeftToDefault) {
  const auto model = [](const std::string& inertial) {
    return "<sdf><model><link name='a'><inertial>" + inertial +
           "</inertial><visual><pose>1 2 3 0 0 0</pose>"
           "<geometry><box><size>1 2 3</size></box></geometry></visual></link></model></sdf>";
  };
  EXPECT_EQ(
      fixed(model("<mass>12</mass>")).bytes,
      model("<pose>1 2 3 0 0 0</pose><inertia><ixx>13</ixx><ixy>0</ixy><ixz>0</ixz><iyy>10</iyy>"
            "<iyz>0</iyz><izz>5</izz></inertia><mass>12</mass>"));
  EXPECT_EQ(fixed(model("<pose rotation_format='quat_xyzw'/><mass>12</mass><inertia> <ixx> 1 <!-- "
                        "x --></ixx><iyy/>"
                        "<izz><![CDATA[1]]></izz></inertia>"))
                .bytes,
            model("<pose rotation_format='quat_xyzw'>1 2 3 0 0 0 1</pose><mass>12</mass><inertia> "
                  "<ixy>0</ixy> <ixz>0</ixz>"
                  " <iyz>0</iyz> <ixx> 13 <!-- x --></ixx><iyy>10</iyy><izz>5</izz></inertia>"));
}

TEST(Fix, SaysWhatItCannotMend) {
  const std::string right = entries_text(tetra_tensor);
  for (const auto& [link, reason] : std::vector<std::pair<std::string, std::string>>{
           {urdf_inertial("1", "0 0 0", "1 1 3"), "no shapes"},
           {urdf_inertial("1", "0 0 0", "1 1 3") + shape("<mesh filename='absent.stl'/>"),
            "cannot be measured"},
           {urdf_inertial("-1", "0 0 0", "1 1 1") + moved_box, "positive mass"},
           {urdf_inertial("1", "0 0 0", "0.0833 0.0833 0.1667"), "rounding"},
           {urdf_inertial("2", tetra_centroid, right) + shape("<mesh filename='tetra.obj'/>"),
            "scale of its mesh"},
           {urdf_inertial("2000", tetra_centroid, right) + shape(tetra_shape), "its mass"}}) {
    const Fixed result = fixed(urdf(link));
    EXPECT_EQ(result.bytes, urdf(link));
    EXPECT_TRUE(result.account.changed.empty());
    EXPECT_TRUE(mentions(result.account.left.at(0).reason, reason));
  }
}

TEST(Fix, NeverReplacesWhatItRead) {
  const ScratchFolder folder;
  const std::string part =
      mjcf("<inertial pos='0 0 0' mass='1' diaginertia='1 1 3'/><geom type='mesh' mesh='tetra'/>",
           "<asset><mesh file='tetra.obj'/></asset>");
  const std::string mesh = folder.write("tetra.obj", tetra_obj);
  const std::string included = folder.write("part.xml", part);
  const std::string scene =
      folder.write("scene.xml", "<mujoco><include file='part.xml'/></mujoco>");
  std::filesystem::create_symlink(scene, folder.path() / "soft.xml");
  std::filesystem::create_hard_link(scene, folder.path() / "hard.xml");
  for (const char* name :
       {"scene.xml", "./scene.xml", "soft.xml", "hard.xml", "part.xml", "tetra.obj"}) {
    const Outcome outcome = run_poinsot({"check", scene, "--fix", folder.path() / name});
    EXPECT_EQ(outcome.status, 2) << name;
    EXPECT_TRUE(mentions(outcome.err, "--fix would replace"));
  }
  EXPECT_EQ(read_bytes(included), part);
  EXPECT_EQ(read_bytes(mesh), tetra_obj);
  EXPECT_TRUE(mentions(run_poinsot({"check", scene, "--fix", folder.path() / "new.xml"}).out,
                       "could not change body 1: it is in an included file"));
}

}  // namespace
}  // namespace poinsot::test
