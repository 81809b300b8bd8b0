// Large files take quicker routes, which must give the meshes and the messages of the plain ones.

#include <fmt/core.h>

#include "io/reading.hpp"
#include "io/scene/three_mf_meshes.hpp"
#include "io/text/pieces.hpp"
#include "poinsot/write.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

/// Copies of the sample, each moved 1 further along x, as text with much padding.
std::string row_of_samples(int copies, const std::function<std::string(int)>& copy) {
  std::string text;
  for (int k = 0; k < copies; ++k) {
    text += copy(k);
  }
  return text;
}

Moments<Rational> moments_of_row(int copies) {
  Moments<Rational> sum;
  for (int k = 0; k < copies; ++k) {
    sum += translated(sample_moments(), Point{k, 0, 0});
  }
  return sum;
}

constexpr int obj_copies = 100;

/// Over several pieces, so that some faces are in another piece than their vertices.
std::string long_obj() {
  const std::string comment = "#" + std::string(4000, 'x') + "\n";
  return row_of_samples(obj_copies, [&](int k) {
    return fmt::format(
        "f {3} {5} {4}\nv {0} 0 0\nv {1} 0 0\r\n{2}v {0} 2.0 0\nv {0} 0 3e0\n"
        "{2}f -4/1 -3//2 \\\n-1\nf -4 -1 -2\nf -3 -2 -1 -1\n",
        k, k + 1, comment, 4 * k + 1, 4 * k + 2, 4 * k + 3);
  });
}

TEST(LargeFiles, ObjIsTheSameOnAnyThreads) {
  const std::string text = long_obj();
  const Mesh alone = surface_of(parse_shape(text, "in.obj", {.threads = 1}));
  EXPECT_EQ(sum_unvalidated(alone), moments_of_row(obj_copies));
  EXPECT_EQ(alone.polygons.back().first_triangle, 5U * obj_copies - 2);
  EXPECT_EQ(surface_of(parse_shape(text, "in.obj", {.threads = 3})).triangles, alone.triangles);
}

TEST(LargeFiles, ObjNamesTheLineOfAFault) {
  const std::string text = long_obj();
  EXPECT_THAT(refusal(text + "f 1 2 401\n"), HasSubstr("in:1101: a face uses vertex 401"));
  EXPECT_THAT(refusal(text + "f 1 2 -401\n"), HasSubstr("in:1101: a face uses vertex -401"));
  EXPECT_THAT(refusal(text + "f 1 2 3221225473\n"), HasSubstr("in:1101: a face uses vertex 32"));
  EXPECT_THAT(refusal(text + "v 1,5 0 0\n"), HasSubstr("line 1101 has a comma"));
  EXPECT_THAT(warnings_in(text + "odd\n"), Contains(HasSubstr("line 1101: the unknown")));
}

constexpr int stl_copies = 30;

std::string long_stl() {
  const std::string padding(std::size_t{1} << 18U, ' ');
  return row_of_samples(stl_copies, [&](int k) {
    const Mesh copy = translated(corner_tetrahedron(), {k, 0, 0});
    return format_mesh(copy, MeshFormat::stl_text) + padding + "\n";
  });
}

TEST(LargeFiles, TextStlOfManySolidsIsReadOnThreads) {
  const ScratchFolder folder;
  const std::string text = long_stl();
  const ShapeFile file = read_shape(folder.write("in.stl", text), {.threads = 3});
  EXPECT_EQ(sum_unvalidated(surface_of(file)), moments_of_row(stl_copies));
  EXPECT_THAT(refusal(text.substr(0, text.rfind("endsolid"))), HasSubstr("cut short"));
  EXPECT_THAT(warnings_in(text + "more\n"), Contains(HasSubstr("past the last 'endsolid'")));
}

TEST(LargeFiles, BinaryStlIsReadInPiecesAndNamesItsFirstFault) {
  constexpr std::size_t copies = 33000;  // of four faces, which fills two pieces and starts a third
  std::string bytes = format_mesh(corner_tetrahedron(), MeshFormat::stl_binary);
  const std::string records = bytes.substr(84);
  for (std::size_t copy = 1; copy < copies; ++copy) {
    bytes += records;
  }
  bytes +=
      format_mesh(translated(corner_tetrahedron(), {5, 0, 0}), MeshFormat::stl_binary).substr(84);
  const Mesh alone = surface_of(parse_shape(bytes, "in.stl", {.threads = 1}));
  EXPECT_EQ(sum_unvalidated(alone),
            sample_moments() * Rational(copies) + translated(sample_moments(), Point{5, 0, 0}));
  EXPECT_EQ(surface_of(parse_shape(bytes, "in.stl", {.threads = 3})).triangles, alone.triangles);

  for (const std::size_t face : {70000, 131080}) {
    bytes.replace(84 + 50 * face + 12, 4, std::string("\0\0\x80\x7F", 4));
  }
  EXPECT_THAT(refusal(bytes), HasSubstr("offset 3500108: the vertex (inf, "));
}

TEST(LargeFiles, PiecesAreJoinedInOrder) {
  // Each line is a point, and a face from the file's first point to the two latest.
  const PieceFormat format{
      .piece_bytes = 4,
      .may_end_with = [](std::string_view line) { return line != "5"; },
      .read =
          [](std::string_view piece, bool /*is_first*/, bool /*is_last*/) {
            Mesh mesh;
            for (std::int64_t k = 0; k < std::ssize(piece) / 2; ++k) {
              mesh.points.push_back_text({piece.substr(2 * k, 1), "0", "0"});
              if (piece[2 * k] != '0') {
                mesh.triangles.push_back({0, corner_from_piece(k - 1), corner_from_piece(k)});
              }
            }
            return mesh;
          }};
  const Mesh mesh = read_in_pieces("0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n", format, 2).value_or(Mesh{});
  ASSERT_EQ(mesh.points.size(), 10U);
  for (std::uint32_t k = 1; k < 10; ++k) {
    EXPECT_EQ(mesh.points[k].x, k);
    EXPECT_EQ(mesh.triangles[k - 1], (Triangle{0, k - 1, k}));
  }
  EXPECT_FALSE(read_in_pieces("1\n1\n2\n3\n4\n5\n6\n7\n8\n9\n", format, 2).has_value());
}

TEST(LargeFiles, APlainThreeMfMeshIsReadWithoutItsTree) {
  const std::string model =
      "<model unit=\"meter\"><resources><object id=\"1\"><mesh>\n<vertices>\r\n"
      "<vertex x=\"0\" y=\"0\" z=\"0\"/>\r<vertex z=\"0\" y=\"0\" x=\"1.0\" />\n"
      "<vertex x=\"0\" y=\"2\" z=\"0\"/><vertex x=\"0\" y=\"0\" z=\"3\"/></vertices><triangles>\n"
      "<triangle v1=\"0\" v2=\"2\" v3=\"1\" pid=\"1\"/><triangle v1=\"0\" v2=\"1\" v3=\"3\"/>\n"
      "<triangle v1=\"0\" v2=\"3\" v3=\"2\"/><triangle v1=\"1\" v2=\"2\" v3=\"3\"/></triangles>\n"
      "</mesh></object></resources><build><item objectid=\"1\"/></build></model>";
  EXPECT_EQ(lift_meshes(model).meshes.size(), 1U);
  EXPECT_TRUE(is_sample(three_mf(model)));
  for (const std::string_view unusual : {"x='1'", "x=\"1,0\"", "x=\"&#49;\"", "x=\" 1\""}) {
    const std::string other = replaced(model, "x=\"1.0\"", unusual);
    EXPECT_TRUE(lift_meshes(other).meshes.empty()) << unusual;
    EXPECT_TRUE(is_sample(three_mf(other)));
  }
  EXPECT_THAT(refusal(three_mf(replaced(model, "objectid=\"1\"", "objectid=\"2\""))),
              HasSubstr("model:8: <item>"));
  EXPECT_THAT(refusal(three_mf(replaced(model, "v1=\"1\"", "v1=\"4\""))),
              HasSubstr("model:7: <triangle>: it uses vertex 4"));
}

}  // namespace
}  // namespace poinsot::test
