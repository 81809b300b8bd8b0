#include "io/reading.hpp"
#include "poinsot/write.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

std::string binary_sample() { return format_mesh(corner_tetrahedron(), MeshFormat::stl_binary); }

std::string with_count(std::uint32_t count) {
  return binary_sample().replace(80, 4, packed(count));
}

TEST(Stl, BinaryIsReadWhateverItsHeaderSays) {
  for (const std::string header : {"solid part", "ply\n", "OFF ", "glTF", "{", "v 1 2 3\n"}) {
    EXPECT_TRUE(is_sample(binary_sample().replace(0, header.size(), header)));
  }
  EXPECT_EQ(moments_in(read_bytes(case_file("binary-says-solid.stl"))).volume, 1);
}

TEST(Stl, AWrongCountIsReadOnlyWithWholeRecords) {
  for (const std::uint32_t count : {0U, 3U, 5U, 0xFFFF'FFFFU}) {
    EXPECT_TRUE(is_sample(with_count(count)));
    EXPECT_THAT(warnings_in(with_count(count)), Contains(HasSubstr("the file holds 4")));
  }
  EXPECT_THAT(refusal(with_count(5) + "x", "a.stl"),
              AllOf(HasSubstr("a.stl: offset 284"), HasSubstr("cut short"), HasSubstr("5 tri")));
}

TEST(Stl, TrailingBytesAreIgnored) {
  EXPECT_TRUE(is_sample(binary_sample() + "\n"));
  EXPECT_TRUE(is_sample(binary_sample() + std::string(77, '\0'), "a.STL"));
  EXPECT_TRUE(is_sample(sample("tetra.stl") + std::string(7, '\0')));
  EXPECT_THAT(warnings_in(sample("tetra.stl") + "bye\n"), Contains(HasSubstr("'bye'")));
  EXPECT_THAT(refusal(sample("tetra.stl") + "facet normal 0 0 1\n"), HasSubstr("'solid'"));
}

TEST(Stl, NormalsAreIgnoredButVerticesMustBeFinite) {
  const std::string nan = packed(0x7FC0'0000U);
  EXPECT_TRUE(is_sample(binary_sample().replace(84, 4, nan)));
  EXPECT_THAT(refusal(binary_sample().replace(96, 4, nan)), HasSubstr("not finite"));
  for (const char* const normal : {"", "normal", "normal -1.#IND00 nan ****", "normal 0-1-0"}) {
    EXPECT_TRUE(is_sample(replaced(sample("tetra.stl"), "normal 0 0 1", normal)));
  }
}

TEST(Stl, KeywordsMayBeSpacedOrJoined) {
  const std::string text = sample("tetra.stl");
  EXPECT_TRUE(is_sample(replaced(text, "end", "end ")));
  EXPECT_TRUE(is_sample(replaced(replaced(text, "outer l", "outerl"), "facet n", "facetn")));
  EXPECT_TRUE(is_sample(replaced(text, "\n", " ")));
  EXPECT_TRUE(is_sample(replaced(text, " name", "")));
  EXPECT_TRUE(is_sample(replaced(text, "name", "facet of a solid")));
  EXPECT_TRUE(is_sample(replaced(text, "name", std::string_view("a\0\0", 3))));
}

TEST(Stl, SeveralSolidsAreOneMesh) {
  EXPECT_EQ(moments_in(repeated(sample("tetra.stl"), 3)).volume, 3);
}

TEST(Obj, LinesMayBeContinued) {
  const std::string text = sample("tetra.obj");
  EXPECT_TRUE(is_sample(replaced(text, "f 2 3", "f \\\r\n2\\\n 3 \\ \n")));
  EXPECT_TRUE(is_sample(replaced(text, "v 1.0", "v\\\n1.0 \\\n")));
  EXPECT_TRUE(is_sample(replaced(text, "vn 0 0", "vn 0 \\\n0 \\\n")));
  EXPECT_THAT(refusal(text + "f 1 2 \\"), HasSubstr("cut short"));
}

TEST(Obj, CornersComeInEveryForm) {
  EXPECT_TRUE(is_sample(replaced(sample("tetra.obj"), "f 2 3 4", "f 2/7 -2//1 4/1/1 # last")));
  EXPECT_TRUE(is_sample(replaced(sample("tetra.obj"), "2.0 0.0", "2.0 0.0 0.5 0.5 1")));
}

TEST(Obj, BadFacesAreNamed) {
  const std::string text = sample("tetra.obj");
  EXPECT_THAT(refusal(text + "f 1 2 77\n"), HasSubstr("in:12: a face uses vertex 77"));
  EXPECT_THAT(refusal(text + "f 1 2 4294967297\n"), HasSubstr("4294967297"));
  EXPECT_THAT(refusal(text + "f 0 1 2\n"), HasSubstr("from 1"));
  EXPECT_THAT(refusal(text + "f -5 1 2\n"), HasSubstr("-5"));
  EXPECT_THAT(refusal(text + "f\n"), HasSubstr("3 corners"));
  EXPECT_THAT(refusal(text + "v 1,2,3\n"), HasSubstr("not commas"));
  EXPECT_THAT(refusal(text + "surf 0 1 0 1 1 2 3 4\n"), HasSubstr("curved surface"));
  EXPECT_THAT(refusal("call other.obj\n" + text), HasSubstr("outside data"));
}

TEST(Off, EveryHeaderIsRead) {
  const std::string faces = "3 0 2 1\n3 0 1 3 255 0 0\n3 0 3 2\n3 1 2 3\n";
  const auto file = [&](const std::string& header, const std::string& more) {
    return header + replaced("\n0 0 0;1 0 0;0 2 0;0 0 3;", ";", more + "\n") + faces;
  };
  for (const char* const header :
       {"OFF 4 4 6", "OFF4 4", "off\n4\n4\n6", "4 4 0", "nOFF\n3\n4 4 0"}) {
    EXPECT_TRUE(is_sample(file(header, ""), "a.off"));
  }
  EXPECT_TRUE(is_sample(file("COFF 4 4 0", " 1 0 0 1")));
  EXPECT_TRUE(is_sample(file("noff 4 4 0", " 0 0 1")));
  EXPECT_TRUE(is_sample(file("STCNOFF 4 4 0", " 0 0 1 1 0 0 1 0 0")));
  EXPECT_EQ(moments_in(file("4OFF 4 4 0", " 3")).volume, Rational(1, 27));
  EXPECT_EQ(moments_in(file("4nOFF 3 4 4 0", " 2")).volume, Rational(1, 8));
  EXPECT_THAT(refusal(file("nOFF 2 4 4 0", "")), HasSubstr("dimension is 2"));
  EXPECT_THAT(refusal(file("4OFF 4 4 0", " 0")), HasSubstr("infinity"));
}

TEST(Off, BinaryComesInTwoLayouts) {
  EXPECT_TRUE(is_sample(sample("geomview.off")));
  EXPECT_TRUE(is_sample(sample("openmesh.off")));
}

TEST(Off, CountsMustMatchTheFile) {
  const std::string text = sample("tetra.off");
  EXPECT_THAT(refusal(replaced(text, "4 4 6", "4 900000000 6")), HasSubstr("cut short"));
  EXPECT_THAT(refusal(replaced(text, "4 4 6", "4 3 6")), HasSubstr("goes on"));
  EXPECT_THAT(refusal(replaced(text, "4 4 6", "4000000000 4 6")), HasSubstr("limits"));
  EXPECT_THAT(refusal(replaced(text, "3 1 2 3", "3 1 2 4")), HasSubstr("vertex 4"));
  EXPECT_TRUE(is_sample(replaced(text, "4 4 6", "4 5 6") + "2 0 1\n"));
}

TEST(Ply, BothByteOrdersWithExtraElementsAndProperties) {
  EXPECT_TRUE(is_sample(sample("big-endian.ply")));
  EXPECT_TRUE(is_sample(sample("little-endian.ply")));
  EXPECT_TRUE(is_sample(read_bytes(case_file("crlf-header.ply"))));
  EXPECT_TRUE(is_sample(
      replaced(sample("tetra.ply"), "end_header", "element edge 1\nproperty int a\nend_header") +
      "7\n"));
}

TEST(Ply, ABadHeaderIsNamed) {
  const std::string text = sample("tetra.ply");
  EXPECT_THAT(refusal(replaced(text, "float z", "float w")), HasSubstr("x, y and z"));
  EXPECT_THAT(refusal(replaced(text, "float z", "quad z")), HasSubstr("in:7: 'quad'"));
  EXPECT_THAT(refusal(replaced(text, "vertex_indices", "corners")), HasSubstr("vertex_indices"));
  EXPECT_THAT(refusal(replaced(sample("big-endian.ply"), "vertex 4", "vertex 999999999")),
              AllOf(HasSubstr("cut short"), HasSubstr("999999999")));
}

TEST(Formats, PolygonsKeepTheirCorners) {
  const std::string points = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
  const std::string ply = sample("tetra.ply");
  for (const std::string& text :
       {"OFF 4 1 0\n" + points + "4 0 1 2 3\n",
        replaced(ply.substr(0, ply.find("0.0")), "face 4", "face 1") + points + "4 0 1 2 3\n",
        std::string("v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nf 1 2 3 4\n")}) {
    const Mesh mesh = parse_mesh(text, "in").mesh;
    EXPECT_EQ(mesh.triangles, (std::vector<Triangle>{{0, 1, 2}, {0, 2, 3}}));
    ASSERT_EQ(mesh.polygons.size(), 1U);
    EXPECT_EQ(mesh.polygons[0].corners, 4U);
  }
}

TEST(Formats, NoPartOfAFileIsTakenForTheWhole) {
  for (const std::string name : {"tetra.stl", "tetra.off", "tetra.ply", "big-endian.ply",
                                 "geomview.off", "openmesh.off", "tetra.gltf", "tetra.dae"}) {
    const std::string bytes = sample(name);
    for (std::size_t size = 0; size + 7 < bytes.size(); ++size) {
      EXPECT_THAT(refusal(bytes.substr(0, size), name), testing::StartsWith(name)) << size;
    }
  }
}

TEST(Formats, WhatIsWrittenReadsBackExactly) {
  const Mesh mesh = translated(corner_tetrahedron(), {Rational(1, 10), power(2, -70), -5});
  for (const MeshFormat format :
       {MeshFormat::stl_text, MeshFormat::obj, MeshFormat::off, MeshFormat::ply}) {
    EXPECT_TRUE(moments_in(format_mesh(mesh, format)) == sum_unvalidated(mesh)) << name(format);
  }
  EXPECT_THAT(error_of([&] { format_mesh(mesh, MeshFormat::stl_binary); }), HasSubstr("0.1"));
  EXPECT_THAT(error_of([&] { format_mesh(mesh, MeshFormat::gltf); }), HasSubstr("not written"));
  EXPECT_THAT(error_of([&] { format_for("a.obj.gz"); }), HasSubstr("must end in"));
}

TEST(Surfaces, WhatCannotChangeTheShapeIsNoFault) {
  const std::string obj =
      "v 0 0 0\nv 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 3 2\nf 1 2 4\nf 2 3 4\nf 1 4 3\n";
  EXPECT_TRUE(is_sample(replaced(obj, "0 0 3", "0 0 3 NaN -nan(ind) inf")));
  EXPECT_TRUE(is_sample(replaced(replaced(replaced(obj, "f 1 4 3", "f 1 -1 3"), "v 1", "v 10e-1"),
                                 "-", "\xE2\x88\x92")));
  EXPECT_TRUE(is_sample(obj + "f 1 2\n"));
  EXPECT_THAT(warnings_in(obj + "f 1 2\nf 1\n"), testing::ElementsAre(HasSubstr("left out")));

  const std::string header =
      "ply\nformat binary_little_endian 1.0\nelement vertex 1\nproperty int64 x\n"
      "property uint64 y\nproperty float16 z\nproperty int64 id\nend_header\n";
  const auto vertex = [&](std::int64_t x) {
    return header + packed(x, std::uint64_t{7}, std::uint16_t{0xC100}, INT64_MAX);
  };
  EXPECT_EQ(parse_mesh(vertex(-3), "a").mesh.points[0], (Point{-3, 7, Rational(-5, 2)}));
  EXPECT_NE(refusal(vertex(INT64_MAX)), "");  // no double is that coordinate
}

TEST(Mujoco, AMeshIsKnownByItsSize) {
  const std::string points = packed(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 0.F, 0.F, 0.F, 3.F);
  const std::string bytes = packed(4, 4, 4, 4) + points + std::string(4 * 20, '\0') +
                            packed(0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3);
  EXPECT_TRUE(is_sample(bytes));
  EXPECT_THAT(refusal(bytes.substr(0, bytes.size() - 4), "a.msh"), HasSubstr("cut short"));
  EXPECT_THAT(refusal(bytes.substr(0, bytes.size() - 4) + packed(4)), HasSubstr("vertex 4"));
  EXPECT_THAT(warnings_in(packed(4, 0, 0, 0) + points), Contains(HasSubstr("--as hull")));
}

}  // namespace
}  // namespace poinsot::test
