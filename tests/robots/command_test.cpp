#include <pugixml.hpp>

#include "robots/common.hpp"

namespace poinsot::test {
namespace {

Outcome tetra_block(const std::string& format, std::vector<std::string> options = {"--mass=1"}) {
  options.insert(options.begin(), {"props", case_file("tetra.obj").string(), "--format", format});
  return run_poinsot(options);
}

TEST(InertialBlock, EachFormatHasItsOwnOrderOfEntries) {
  const Outcome outcome = tetra_block("urdf");
  EXPECT_EQ(outcome.err, "");
  for (const char* part :
       {R"(<origin xyz="0.25 0.5 0.75" rpy="0 0 0"/>)", R"(<mass value="1"/>)",
        R"(ixx="0.4875" ixy="0.025" ixz="0.0375")", R"(iyy="0.375" iyz="0.075" izz="0.1875")"}) {
    EXPECT_TRUE(mentions(outcome.out, part));
  }
  EXPECT_TRUE(mentions(tetra_block("mjcf").out, R"("0.4875 0.375 0.1875 0.025 0.0375 0.075")"));

  pugi::xml_document sdf;
  ASSERT_TRUE(sdf.load_string(tetra_block("sdf").out.c_str()));
  for (const auto& [place, text] : {std::pair{"pose", "0.25 0.5 0.75 0 0 0"},
                                    {"mass", "1"},
                                    {"inertia/ixx", "0.4875"},
                                    {"inertia/iyy", "0.375"},
                                    {"inertia/izz", "0.1875"},
                                    {"inertia/ixy", "0.025"},
                                    {"inertia/ixz", "0.0375"},
                                    {"inertia/iyz", "0.075"}}) {
    EXPECT_STREQ(sdf.child("inertial").first_element_by_path(place).child_value(), text);
  }
}

TEST(InertialBlock, PassesTheCheckOnceItIsPasted) {
  const ScratchFolder folder;
  const std::string mesh = folder.write("a--><b&.obj", tetra_obj);
  const auto block = [&](const char* format) {
    return run_poinsot({"props", mesh, "--format", format, "--scale=0.001", "--mass=2"}).out;
  };
  const RobotOptions exactly{.tolerance = 0};
  EXPECT_EQ(first_link(urdf(block("urdf") + shape(tetra_shape)), exactly).verdict,
            LinkVerdict::agrees);
  EXPECT_EQ(first_link(mjcf(block("mjcf") + "<geom type='mesh' mesh='tetra'/>",
                            "<asset><mesh file='tetra.obj' scale='.001 .001 .001'/></asset>"),
                       exactly)
                .verdict,
            LinkVerdict::agrees);
  EXPECT_TRUE(mentions(block("urdf"), "a- -&#62;&#60;b&#38;.obj -->"));
  EXPECT_TRUE(mentions(run_poinsot({"props", mesh, "--format=urdf"}).err, "--scale 0.001"));
}

TEST(InertialBlock, IsWithheldWhereItWouldBeWrong) {
  EXPECT_TRUE(mentions(tetra_block("urdf", {}).err, "give --density or --mass"));
  for (const char* option : {"--about=origin", "--scale=1e100", "--json"}) {
    const Outcome outcome = tetra_block("urdf", {option});
    EXPECT_EQ(outcome.status, 2) << option;
    EXPECT_EQ(outcome.out, "");
  }
  const Outcome open = run_poinsot({"props", case_file("tube-without-ends.obj"), "--format=sdf"});
  EXPECT_EQ(open.status, 1);
  EXPECT_EQ(open.out, "");
  EXPECT_EQ(run_poinsot({"validate", case_file("tetra.obj"), "--format=urdf"}).status, 2);
}

TEST(RobotCommand, StatusAndJson) {
  const ScratchFolder folder;
  const std::string file = folder.write(
      "arm.urdf", urdf(urdf_inertial("2", tetra_centroid, entries_text(tetra_tensor * 1.01)) +
                       shape("<mesh filename='package://p/tetra.obj' scale='0.001'/>")));
  const Outcome missing = run_poinsot({"check", file});
  EXPECT_EQ(missing.status, 2);
  EXPECT_TRUE(mentions(missing.out, "unchecked"));

  const ScratchFolder package;
  const std::string mesh = package.write("tetra.obj", tetra_obj);
  const std::string where = "--package=p=" + package.path().string();
  EXPECT_EQ(run_poinsot({"check", file, where}).status, 0);
  const Outcome strict = run_poinsot({"check", file, where, "--json", "--tolerance=1e-9"});
  EXPECT_EQ(strict.status, 1);
  for (const char* part :
       {R"("pass":false,"diagnosis":["unexplained"])", R"("severity":"non-uniform")",
        R"({"name":"arm","verdict":"differs")", R"("density":2000.0)"}) {
    EXPECT_TRUE(mentions(strict.out, part));
  }
  EXPECT_EQ(run_poinsot({"check", file, where, "--mass=3"}).status, 2);
  EXPECT_TRUE(mentions(run_poinsot({"check", mesh}).err, "RESULT.json"));
  EXPECT_TRUE(mentions(run_poinsot({"check", mesh, mesh, where}).err, "go with a robot"));
}

}  // namespace
}  // namespace poinsot::test
