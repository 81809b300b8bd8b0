#include "base/placement.hpp"
#include "io/reading.hpp"
#include "poinsot/props.hpp"
#include "support/archives.hpp"

namespace poinsot::test {
namespace {

/// The sample's moments after a map, as a solid.
Moments<Rational> sample_under(const Matrix<Rational>& linear, const Point& shift = {}) {
  return mapped(sample_moments(), linear, shift) * Rational(determinant(linear).sign());
}

const Matrix<Rational> quarter_turn{{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};  // x goes to y
const Matrix<Rational> mirroring_shear{{-1, 2, 0}, {0, 1, 0}, {0, 0, Rational(1, 10)}};

std::string gltf_with(std::string_view nodes) {
  return replaced(sample("tetra.gltf"), R"({"mesh": 0})", nodes);
}

TEST(Gltf, TrianglesStripsAndSparseAccessors) {
  EXPECT_TRUE(is_sample(sample("tetra.gltf")));
  EXPECT_TRUE(is_sample(gltf_with(R"({"mesh": 1})")));
  EXPECT_EQ(moments_in(gltf_with(R"({"mesh": 2})")).volume, 5);
  EXPECT_TRUE(is_sample("\xEF\xBB\xBF" + gltf_with("{\"mesh\": 0, \"name\": \"Tr\xE4ger\"}")));
}

TEST(Gltf, TransformsAreExactAndComposeFromTheInside) {
  EXPECT_TRUE(
      moments_in(gltf_with(R"({"children": [1], "translation": [0.1, 0, 0],
                                       "rotation": [0, 0, 0.7071068, 0.7071068], "scale": [2, 1, 1]},
                                      {"mesh": 0, "translation": [1, 0, 0]})")) ==
      sample_under(quarter_turn * Matrix<Rational>::diagonal({2, 1, 1}), {Rational(1, 10), 2, 0}));
  const MeshFile mirrored = parse_mesh(
      gltf_with(R"({"mesh": 0, "matrix": [-1,0,0,0, 2,1,0,0, 0,0,0.1,0, 4,5,6,1]})"), "in");
  EXPECT_TRUE(sum_unvalidated(mirrored.mesh) == sample_under(mirroring_shear, {4, 5, 6}));
  EXPECT_EQ(mirrored.scene.value_or(SceneSummary{}).mirrored, 1U);
}

TEST(Gltf, InstancesFromAnAccessor) {
  const auto one = Matrix<Rational>::identity();
  EXPECT_TRUE(moments_in(gltf_with(R"({"mesh": 0, "extensions":
                  {"EXT_mesh_gpu_instancing": {"attributes": {"TRANSLATION": 0}}}})")) ==
              sample_moments() + sample_under(one, {1, 0, 0}) + sample_under(one, {0, 2, 0}) +
                  sample_under(one, {0, 0, 3}));
}

TEST(Gltf, BuffersInAGlbOrBesideTheFile) {
  const std::string text = sample("tetra.gltf");
  const std::string head = text.substr(0, text.find(", \"uri\""));
  const std::string buffer = packed(0.F, 0.F, 0.F, 1.F, 0.F, 0.F, 0.F, 2.F, 0.F, 0.F, 0.F, 3.F) +
                             packed(0x00010200, 0x03000301, 0x03020102) + std::string(20, '\0');
  const std::string json = head + "}]}";
  const auto size = [](const std::string& bytes) { return static_cast<int>(bytes.size()); };
  const std::string chunks =
      packed(size(json)) + "JSON" + json + packed(size(buffer)) + "BIN" + '\0' + buffer;
  const std::string glb = "glTF" + packed(2, 12 + size(chunks)) + chunks;
  EXPECT_TRUE(is_sample(glb));
  EXPECT_THAT(refusal(glb.substr(0, glb.size() - 1)), HasSubstr("cut short"));

  const ScratchFolder folder;
  const std::string beside = folder.write("my part.bin", buffer) + ".gltf";
  const auto with_uri = [&](const std::string& uri) {
    return head + R"(, "uri": ")" + uri + "\"}]}";
  };
  EXPECT_TRUE(is_sample(with_uri("my%20part.bin"), beside));
  EXPECT_THAT(refusal(with_uri("lost.bin"), beside), HasSubstr("lost.bin: cannot read"));
  EXPECT_THAT(refusal(with_uri("https://example.invalid/a.bin")), HasSubstr("network is never"));
}

TEST(Gltf, NormalizedIntegersAreFractions) {
  // As signed bytes, the floats 1 and 3 are 0 0 -128 63 and 0 0 64 64.
  const std::string text = replaced(
      replaced(
          sample("tetra.gltf"), R"("componentType": 5126, "count": 4, "type": "VEC3"},)",
          R"("byteOffset": 12, "componentType": 5120, "normalized": true, "count": 12, "type": "VEC3"},)"),
      "\"scene\": 0", R"("extensionsRequired": ["KHR_mesh_quantization"])");
  const Points points = parse_mesh(text, "in").mesh.points;
  EXPECT_TRUE(points[0] == (Point{0, 0, -1}));
  EXPECT_TRUE(points[1] == (Point{{63, 127}, 0, 0}));
}

TEST(Gltf, WhatWouldChangeTheShapeIsNamed) {
  const std::string text = sample("tetra.gltf");
  EXPECT_THAT(refusal(replaced(text, "\"scene\": 0",
                               R"("extensionsRequired": ["KHR_draco_mesh_compression"])")),
              HasSubstr("KHR_draco_mesh_compression"));
  EXPECT_THAT(refusal(gltf_with(R"({"mesh": 0, "skin": 0})")), HasSubstr("skin"));
  EXPECT_THAT(refusal(gltf_with(R"({"mesh": 0, "weights": [0.5]})")), HasSubstr("morph target"));
  EXPECT_TRUE(is_sample(gltf_with(R"({"mesh": 0, "weights": [0.0]})")));
  EXPECT_THAT(refusal(replaced(text, "\"2.0\"", "\"1.0\"")), HasSubstr("version '1.0'"));
}

TEST(Gltf, BadReferencesAreNamed) {
  const std::string text = sample("tetra.gltf");
  EXPECT_THAT(refusal(gltf_with(R"({"mesh": 9})")), HasSubstr("meshes[9]"));
  EXPECT_THAT(refusal(gltf_with(R"({"mesh": 0, "children": [0]})")), HasSubstr("contains itself"));
  EXPECT_THAT(refusal(replaced(text, "\"count\": 4", "\"count\": 5")), HasSubstr("count of 5"));
  EXPECT_THAT(refusal(replaced(text, "\"count\": 4", "\"count\": 3")), HasSubstr("element 3"));
  EXPECT_THAT(refusal(gltf_with("{}")), HasSubstr("places no mesh"));
}

TEST(Gltf, NestingAndInstancingAreLimited) {
  const auto chain = [](int levels, std::string_view node) {
    std::string nodes;
    for (int level = 1; level <= levels; ++level) {
      nodes += replaced(std::string(node), "#", std::to_string(level));
    }
    return gltf_with(nodes + R"({"mesh": 0})");
  };
  EXPECT_TRUE(is_sample(chain(400, R"({"children": [#]},)")));
  EXPECT_THAT(refusal(chain(2000, R"({"children": [#]},)")), HasSubstr("limit of 500 levels"));
  EXPECT_THAT(refusal(chain(90, R"({"children": [#, #]},)")),
              HasSubstr("instances pass the limit"));
  EXPECT_THAT(refusal(chain(90, R"({"children": [#], "scale": [1e-300, 1, 1]},)")),
              HasSubstr("bits"));
  EXPECT_THAT(refusal("{\"a\":" + repeated("[", 100'000)), HasSubstr("limit of 500 levels"));
}

std::string collada_with(std::string_view transforms) {
  return replaced(sample("tetra.dae"), "<translate>0 0 0</translate>", transforms);
}

TEST(Collada, TransformsApplyInOrderAndUnitsLast) {
  EXPECT_TRUE(is_sample(sample("tetra.dae")));
  EXPECT_TRUE(moments_in(collada_with("<rotate>0 0 2 450</rotate><translate>1 0 0</translate>")) ==
              sample_under(quarter_turn, {0, 1, 0}));
  const MeshFile file =
      parse_mesh(replaced(collada_with("<matrix>-1 2 0 4  0 1 0 5  0 0 0,1 6  0 0 0 1</matrix>"),
                          R"(name="meter" meter="1")", R"(name="inch" meter="0.0254")"),
                 "in");
  const Rational inch(254, 10000);
  EXPECT_TRUE(sum_unvalidated(file.mesh) == mapped(sample_under(mirroring_shear, {4, 5, 6}),
                                                   Matrix<Rational>::diagonal({inch, inch, inch})));
  const SceneSummary summary = file.scene.value_or(SceneSummary{});
  EXPECT_EQ(summary.unit, "inch");
  EXPECT_EQ(summary.metres_per_unit, inch);
  EXPECT_EQ(summary.up_axis, "z");
}

TEST(Collada, AnIrrationalRotationIsRigidAndReported) {
  const MeshFile file = parse_mesh(collada_with("<rotate>0 0 1 30</rotate>"), "in");
  EXPECT_EQ(sum_unvalidated(file.mesh).volume, 1);
  EXPECT_THAT(file.warnings, Contains(HasSubstr("irrational")));
  const Rotation turn = rotation_by_degrees({0, 0, 1}, 30);
  EXPECT_TRUE(turn.matrix * transposed(turn.matrix) == Matrix<Rational>::identity());
  EXPECT_LT(abs(turn.matrix.y.x - Rational(1, 2)), power(10, -30));
  const Rotation cycle = rotation_by_degrees({1, 1, 1}, -240);
  EXPECT_TRUE(cycle.exact);
  EXPECT_TRUE(cycle.matrix == (Matrix<Rational>{{0, 0, 1}, {1, 0, 0}, {0, 1, 0}}));
}

TEST(Collada, WhatCannotBeReadIsNamedWithItsLine) {
  const std::string text = sample("tetra.dae");
  EXPECT_THAT(refusal(collada_with("<instance_controller url='#s'/>")),
              HasSubstr("in:37: <instance_controller>: a skin"));
  EXPECT_THAT(refusal(collada_with("<skew>45 0 1 0 1 0 0</skew>")), HasSubstr("<skew>"));
  EXPECT_THAT(refusal(collada_with("<asset><unit meter='2'/></asset>")), HasSubstr("differs"));
  EXPECT_THAT(refusal(replaced(text, "#part", "other.dae#part")), HasSubstr("another document"));
  EXPECT_THAT(refusal(replaced(text, "<p>0 1 3", "<p>0 1 4")), HasSubstr("vertex 4"));
  EXPECT_THAT(refusal(replaced(text, "<vcount>3", "<vcount>4")), HasSubstr("need 4 corners"));
  EXPECT_THAT(refusal(replaced(text, R"(<instance_geometry url="#tetra"/>)",
                               "<instance_node url='#part'/>")),
              HasSubstr("contains itself"));
}

TEST(Collada, EntitiesAndNestingAreLimited) {
  EXPECT_THAT(refusal(replaced(sample("tetra.dae"), "<COLLADA ",
                               "<!DOCTYPE c [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><COLLADA ")),
              HasSubstr("entities"));
  EXPECT_THAT(refusal(collada_with(repeated("<node>", 50'000) + repeated("</node>", 50'000))),
              HasSubstr("limit of 500 levels"));
}

TEST(ThreeMf, ComponentsItemsAndUnits) {
  const std::string model = sample("tetra.model");
  EXPECT_TRUE(is_sample(three_mf(model)));
  const std::string twice =
      replaced(replaced(model, "1 0 0 0 1 0 0 0 1 0 0 0", "-1 0 0 2 1 0 0 0 .1 4 5 6"), "<build>",
               "<build><item objectid='2' transform='0 1 0 -1 0 0 0 0 1 0 0 7'/>");
  EXPECT_TRUE(moments_in(three_mf(twice)) ==
              sample_under(mirroring_shear, {4, 5, 6}) +
                  sample_under(quarter_turn * mirroring_shear, {-5, 4, 13}));
  EXPECT_EQ(moments_in(three_mf(replaced(model, "unit=\"meter\"", ""))).volume, power(10, -9));
  EXPECT_EQ(moments_in(three_mf(replaced(model, "meter", "foot"))).volume,
            power(Rational(3048, 10000), 3));
}

TEST(ThreeMf, ObjectsMayLiveInOtherParts) {
  const std::string root =
      "<model unit='meter'><build><item objectid='2' p:path='/3D/Part.model'/></build></model>";
  EXPECT_TRUE(is_sample(three_mf(root, {{"3D/part.model", sample("tetra.model")}})));
  EXPECT_THAT(refusal(three_mf(root)), HasSubstr("lacks its part '3D/Part.model'"));
}

TEST(ThreeMf, WhatWouldChangeTheShapeIsNamed) {
  const std::string model = sample("tetra.model");
  EXPECT_THAT(refusal(three_mf(replaced(model, "</mesh>", "<b:beamlattice/></mesh>"))),
              HasSubstr("beamlattice"));
  EXPECT_THAT(refusal(three_mf(
                  replaced(model, "<model ", "<model requiredextensions='s' xmlns:s='x/slice/' "))),
              HasSubstr("slice"));
  EXPECT_THAT(refusal(three_mf(model, {{"Metadata/model_settings.config",
                                        "<part subtype=\"negative_part\"/>"}})),
              HasSubstr("negative_part"));
}

TEST(ThreeMf, OnlyMaterialCounts) {
  const std::string model = sample("tetra.model");
  const auto with_second = [&](const std::string& attributes, const std::string& content) {
    return three_mf(replaced(model, "</resources>\n  <build>",
                             "<object id='3' " + attributes +
                                 "><components><component objectid='1'/></components>" + content +
                                 "</object></resources><build><item objectid='3'/>"));
  };
  const auto cura = [](const std::string& key, const std::string& value) {
    return "<metadatagroup><metadata name='cura:" + key + "'>" + value +
           "</metadata></metadatagroup>";
  };
  for (const std::string& bytes :
       {with_second("type='surface'", ""), with_second("", cura("infill_mesh", "True")),
        with_second("", cura("cutting_mesh", "true")),
        with_second("", cura("support_mesh", "True")),
        with_second("", "<settings><setting key='anti_overhang_mesh'>True</setting></settings>")}) {
    EXPECT_TRUE(is_sample(bytes));
    EXPECT_THAT(warnings_in(bytes), Contains(HasSubstr("left out")));
  }
  EXPECT_EQ(moments_in(with_second("", cura("infill_mesh", "False"))).volume, 2);
  EXPECT_THAT(warnings_in(with_second("", "<x:lattice/>")), Contains(HasSubstr("x:lattice")));
  EXPECT_THAT(refusal(with_second("type='hole'", "")), HasSubstr("'hole'"));
  EXPECT_THAT(refusal(with_second("pa:modelresolution='lowres'", "")), HasSubstr("stand-in"));
  EXPECT_THAT(refusal(with_second("s:meshresolution='lowres'", "")), HasSubstr("slices"));
}

TEST(Gltf, ExtensionsAreObeyedHarmlessOrNamed) {
  EXPECT_TRUE(is_sample(gltf_with(R"({"mesh": 0, "children": [1]}, {"children": [2], "extensions":
      {"KHR_node_visibility": {"visible": false}}}, {"mesh": 0})")));
  const auto listing = [](const std::string& list, const std::string& name) {
    return replaced(sample("tetra.gltf"), "\"scene\": 0", "\"" + list + "\": [\"" + name + "\"]");
  };
  for (const char* name :
       {"MSFT_texture_dds", "KHR_node_selectability", "EXT_structural_metadata"}) {
    EXPECT_TRUE(warnings_in(listing("extensionsRequired", name)).empty());
  }
  EXPECT_THAT(warnings_in(listing("extensionsUsed", "CESIUM_RTC")),
              Contains(HasSubstr("CESIUM_RTC")));
}

TEST(Scenes, AMatrixMayBeAffineButForRounding) {
  EXPECT_TRUE(is_sample(
      gltf_with(R"({"mesh": 0, "matrix": [1,0,0,1e-17, 0,1,0,0, 0,0,1,0, 0,0,0,1.0000001]})")));
  EXPECT_THAT(refusal(collada_with("<matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0.001 1</matrix>")),
              HasSubstr("perspective"));
}

TEST(Scenes, AreTurnedUpright) {
  const Matrix<Rational> y_to_z{{1, 0, 0}, {0, 0, -1}, {0, 1, 0}};
  EXPECT_TRUE(shape_moments(sample("tetra.gltf"), {.up = UpAxis::z}) == sample_under(y_to_z));
  EXPECT_TRUE(shape_moments(sample("tetra.gltf"), {.up = UpAxis::y}) == sample_moments());
  EXPECT_TRUE(shape_moments(sample("tetra.dae"), {.up = UpAxis::y}) ==
              sample_under(transposed(y_to_z)));
  EXPECT_TRUE(shape_moments(replaced(sample("tetra.dae"), "Z_UP", "X_UP"), {.up = UpAxis::y}) ==
              sample_under(quarter_turn));
  const std::string file = source_file("tests/io/samples/tetra.gltf");
  EXPECT_EQ(assess(file).scene->up(), "y");
  EXPECT_EQ(assess(file, {.up = UpAxis::z}).scene->up(), "z");
}

TEST(ThreeMf, DamageAndExpansionAreNamed) {
  const std::string bytes = three_mf(sample("tetra.model"));
  EXPECT_THAT(refusal(bytes.substr(0, bytes.size() - 30)), HasSubstr("damaged or cut short"));
  EXPECT_THAT(refusal(replaced(bytes, "z=\"3\"", "z=\"4\"")), HasSubstr("CRC"));
  EXPECT_THAT(refusal(zipped({{"a.stl", "solid"}})), HasSubstr("not 3MF"));
  const std::size_t declared_size = bytes.rfind("PK\1\2") + 24;
  EXPECT_THAT(refusal(std::string(bytes).replace(declared_size, 4, packed(2'000'000'000))),
              HasSubstr("limit of expansion"));
}

}  // namespace
}  // namespace poinsot::test
