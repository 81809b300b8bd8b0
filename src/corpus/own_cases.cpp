#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/folders.hpp"
#include "io/formats.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/corpus.hpp"
#include "poinsot/error.hpp"
#include "poinsot/validate.hpp"

namespace poinsot {
namespace {

/// Whether a line of OBJ, or of a PLY header, names another file, such as a library of materials.
bool names_another_file(std::string_view line, MeshFormat format) {
  constexpr std::string_view blanks = " \t\v\f";
  const auto take_word = [&] {
    line.remove_prefix(std::min(line.find_first_not_of(blanks), line.size()));
    const std::string_view word = line.substr(0, line.find_first_of(blanks));
    line.remove_prefix(word.size());
    return lower_case(word);
  };
  const std::string first = take_word();
  if (format == MeshFormat::ply) {
    return first == "comment" && take_word() == "texturefile";
  }
  return first == "mtllib" || first == "maplib" || first == "shadow_obj" || first == "trace_obj";
}

/// A program gets one file in an empty folder, so a name in it would fail or lead elsewhere.
std::string without_references(std::string bytes, MeshFormat format) {
  if (format != MeshFormat::obj && format != MeshFormat::ply) {
    return bytes;
  }
  std::string storage;
  const std::string_view text = decoded_text(bytes, storage);
  std::string kept;
  std::size_t at = 0;
  for (bool is_dropped = false, continues = false; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of("\r\n", at), text.size());
    const std::string_view line = text.substr(at, end - at);
    if (format == MeshFormat::ply && is_word(line.substr(0, 10), "end_header")) {
      break;
    }
    const std::size_t next = std::min(end + (text.substr(end, 2) == "\r\n" ? 2 : 1), text.size());
    is_dropped = continues ? is_dropped : names_another_file(line, format);
    continues = format == MeshFormat::obj && line.ends_with('\\');
    kept += is_dropped ? "" : text.substr(at, next - at);
    at = next;
  }
  return kept.size() == at ? std::move(bytes) : kept.append(text.substr(at));
}

CorpusCase own_case(const std::filesystem::path& path, std::string bytes, ShapeFile file,
                    std::optional<Precision> precision, std::optional<MeshFormat> format) {
  const MeshFile* const mesh_file = std::get_if<MeshFile>(&file.content);
  const bool is_scene = mesh_file != nullptr && mesh_file->scene;
  const bool can_pass_on = mesh_file != nullptr && is_writable(mesh_file->format);
  const MeshFormat own_format = can_pass_on ? mesh_file->format : MeshFormat::obj;
  CorpusCase shape{.name = path.string(),
                   .family = "own",
                   .purpose = "a mesh of your own",
                   .format = format.value_or(own_format)};
  try {
    shape.mesh = surface_of(std::move(file));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(shape.name), error.what()));
  }
  if (can_pass_on && !precision && shape.format == own_format) {
    shape.original_bytes = without_references(std::move(bytes), own_format);
    return shape;
  }
  // Polygons are cut into triangles once, here, so that every reader sees the same solid.
  if (!shape.mesh.polygons.empty()) {
    shape.mesh = validate(std::move(shape.mesh), {.checks = Checks::topology}).mesh();
  }
  // A scene's transforms can give coordinates that no decimal spells.
  const Precision usual = is_scene ? Precision::float64 : Precision::exact;
  try {
    shape.mesh = rounded(std::move(shape.mesh), shape.format == MeshFormat::stl_binary
                                                    ? Precision::float32
                                                    : precision.value_or(usual));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(shape.name), error.what()));
  }
  return shape;
}

}  // namespace

std::vector<CorpusCase> read_cases(const std::vector<std::filesystem::path>& paths,
                                   std::optional<Precision> precision,
                                   std::optional<MeshFormat> format) {
  if (format == MeshFormat::stl_binary && precision == Precision::float64) {
    throw Error("binary STL holds float32 only; for float64 choose another format");
  }
  if (format && !is_writable(*format)) {
    throw Error("a program is given STL, OBJ, OFF or PLY, and never a scene");
  }
  std::vector<CorpusCase> cases;
  for (const FoundFile& found : find_shapes(paths)) {
    if (!found.failure.empty()) {
      throw Error(fmt::format("{}: {}", printable(found.path.string()), found.failure));
    }
    std::string bytes = read_bytes(found.path);
    ShapeFile file = parse_shape(bytes, found.path.string());
    if (!found.is_from_folder || file.kind() != ShapeKind::harmonics) {
      cases.push_back(own_case(found.path, std::move(bytes), std::move(file), precision, format));
    }
  }
  if (cases.empty() && !paths.empty()) {
    throw Error(fmt::format("{} holds only spherical harmonics, and no mesh",
                            printable(paths.front().string())));
  }
  return cases;
}

}  // namespace poinsot
