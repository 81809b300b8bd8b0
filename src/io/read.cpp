#include "poinsot/read.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <optional>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "io/expansion.hpp"
#include "io/file_bytes.hpp"
#include "io/scene/scene.hpp"
#include "io/surface/detect.hpp"
#include "io/surface/readers.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot {
namespace {

MeshFile parse_as(MeshFormat format, std::string_view bytes, std::string_view text,
                  const std::string& file_name) {
  switch (format) {
    case MeshFormat::stl_binary: return parse_binary_stl(bytes, file_name);
    case MeshFormat::stl_text: return parse_text_stl(text, file_name);
    case MeshFormat::off: return parse_off(text, file_name);
    case MeshFormat::ply: return parse_ply(text, file_name);
    case MeshFormat::gltf: return parse_gltf(text, file_name);
    case MeshFormat::collada: return parse_collada(text, file_name);
    case MeshFormat::three_mf: return parse_3mf(bytes, file_name);
    case MeshFormat::obj: break;
  }
  MeshFile file = parse_obj(text, file_name);
  if (file.mesh.points.empty()) {
    throw Error(fmt::format("{}:1: the file has no vertices, so it is not an OBJ mesh",
                            printable(file_name)));
  }
  return file;
}

MeshFile parse_unpacked(std::string_view bytes, const std::string& file_name) {
  if (has_binary_stl_size(bytes)) {
    return parse_binary_stl(bytes, file_name);
  }
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  const DetectedFormat detected = detect_format(text, file_name);
  const std::string_view title =
      LineReader(text.substr(0, detected.title_bytes), file_name).any_word();
  if (title.empty()) {
    return parse_as(detected.format, bytes, text, file_name);
  }
  // Blanks in place of the titles keep every line number and offset true.
  std::string untitled(text);
  std::replace_if(
      untitled.data(), untitled.data() + detected.title_bytes,
      [](char letter) { return letter != '\n' && letter != '\r'; }, ' ');
  MeshFile file = parse_as(detected.format, bytes, untitled, file_name);
  file.warnings.insert(
      file.warnings.begin(),
      fmt::format("the lines above the mesh, from {}, were taken as a title", in_quotes(title)));
  return file;
}

}  // namespace

std::string_view name(MeshFormat format) {
  switch (format) {
    case MeshFormat::stl_binary: return "stl";
    case MeshFormat::stl_text: return "stl-text";
    case MeshFormat::obj: return "obj";
    case MeshFormat::off: return "off";
    case MeshFormat::ply: return "ply";
    case MeshFormat::gltf: return "gltf";
    case MeshFormat::collada: return "collada";
    case MeshFormat::three_mf: return "3mf";
  }
  unknown_enumerator();
}

MeshFormat format_for(const std::filesystem::path& path) {
  const std::optional<MeshFormat> format = format_by_extension(path);
  if (!format || format > MeshFormat::ply || is_word(path.extension().string(), ".gz")) {
    throw Error(fmt::format("{}: a mesh's name must end in .stl, .obj, .off or .ply",
                            printable(path.string())));
  }
  return *format;
}

MeshFile parse_mesh(std::string_view bytes, const std::string& file_name) {
  return is_gzip(bytes) ? parse_unpacked(gunzip(bytes, file_name), file_name)
                        : parse_unpacked(bytes, file_name);
}

MeshFile read_mesh(const std::filesystem::path& path) {
  return parse_unpacked(read_bytes(path), path.string());
}

}  // namespace poinsot
