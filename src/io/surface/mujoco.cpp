// MuJoCo's binary .msh: the counts of vertices, normals, texture coordinates and faces, and then
// those four lists, in little-endian floats and integers.

#include <fmt/core.h>

#include <bit>
#include <cstdint>

#include "io/byte_reader.hpp"
#include "io/surface/readers.hpp"

namespace poinsot {
namespace {

struct MujocoCounts {
  static constexpr std::size_t bytes = 16;
  std::uint64_t vertices;
  std::uint64_t normals;
  std::uint64_t texture_points;
  std::uint64_t faces;

  explicit MujocoCounts(ByteReader& data)
      : vertices(data.read<std::uint32_t>()),
        normals(data.read<std::uint32_t>()),
        texture_points(data.read<std::uint32_t>()),
        faces(data.read<std::uint32_t>()) {}

  [[nodiscard]] std::uint64_t file_size() const {
    return bytes + 12 * (vertices + normals + faces) + 8 * texture_points;
  }
};

}  // namespace

bool has_mujoco_mesh_size(std::string_view bytes) {
  if (bytes.size() < MujocoCounts::bytes) {
    return false;
  }
  ByteReader data(bytes, "", 0, std::endian::little);
  const MujocoCounts counts(data);
  return counts.vertices >= 4 && counts.file_size() == bytes.size();
}

MeshFile parse_mujoco_mesh(std::string_view bytes, const std::string& file_name) {
  ByteReader data(bytes, file_name, 0, std::endian::little);
  const MujocoCounts counts(data);
  if (counts.file_size() != bytes.size()) {
    data.fail(
        fmt::format("as a MuJoCo mesh of {} vertices and {} faces the file needs {} bytes, but it "
                    "has {}; is it cut short?",
                    counts.vertices, counts.faces, counts.file_size(), bytes.size()));
  }
  MeshFile file{.format = MeshFormat::mujoco};
  while (file.mesh.points.size() < counts.vertices) {
    file.mesh.points.push_back(data.read_float_point());
  }
  data.skip(12 * counts.normals + 8 * counts.texture_points);
  const auto corner = [&] {
    return vertex_index(data, data.read<std::int32_t>(), counts.vertices);
  };
  while (file.mesh.triangles.size() < counts.faces) {
    file.mesh.triangles.push_back({corner(), corner(), corner()});
  }
  if (counts.faces == 0) {
    file.warnings.emplace_back(
        "the file has no faces, so MuJoCo takes the convex hull, as --as hull does");
  }
  return file;
}

}  // namespace poinsot
