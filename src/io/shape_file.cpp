#include "poinsot/shape_file.hpp"

#include <fmt/core.h>

#include <utility>

#include "base/text.hpp"
#include "io/expansion.hpp"
#include "io/file_bytes.hpp"
#include "io/foreign.hpp"
#include "io/formats.hpp"
#include "io/scene/scene.hpp"
#include "io/surface/detect.hpp"
#include "io/surface/readers.hpp"
#include "io/text/line_reader.hpp"
#include "poinsot/error.hpp"
#include "shapes/harmonic_convention.hpp"

namespace poinsot {
namespace {

/// A surface mesh that is known by its first keyword. This takes every file, and so says why one
/// is of no known format.
MeshFile read_by_keyword(Source& source) {
  const DetectedFormat detected = detect_format(source.text(), source.name());
  const std::string title(
      LineReader(source.text().substr(0, detected.title_bytes), source.name()).any_word());
  if (!title.empty()) {
    source.blank_out(detected.title_bytes);
  }
  MeshFile file = std::get<MeshFile>(row_of(detected.format).read(source));
  if (file.format == MeshFormat::obj && file.mesh.points.empty()) {
    throw Error(fmt::format("{}:1: the file has no vertices, so it is not an OBJ mesh",
                            printable(source.name())));
  }
  if (!title.empty()) {
    file.warnings.insert(
        file.warnings.begin(),
        fmt::format("the lines above the mesh, from {}, were taken as a title", in_quotes(title)));
  }
  return file;
}

/// Each test for a table scans the whole text, and these are the longest files of all.
bool is_plain_text_stl(Source& source) {
  const std::string_view head = source.bytes().substr(0, 512);
  return content_extension(source.name()) == ".stl" && head.starts_with("solid") &&
         head.find("outer loop") != std::string_view::npos && !has_binary_stl_size(source.bytes());
}

ShapeFile read_recognized(Source& source) {
  const ReadOptions& options = source.options();
  if (const std::string_view other = foreign_content(source); !other.empty()) {
    throw Error(fmt::format("{}:1: the file is {}", printable(source.name()), other));
  }
  const bool may_be_mesh = options.kind.value_or(ShapeKind::mesh) == ShapeKind::mesh;
  if (may_be_mesh && is_plain_text_stl(source)) {
    return {read_by_keyword(source)};
  }
  const FormatRow* last = nullptr;
  for (const FormatRow& row : format_table()) {
    if (options.kind.value_or(row.info.kind) == row.info.kind) {
      if (row.recognizes != nullptr && row.recognizes(source)) {
        return {row.read(source)};
      }
      last = &row;
    }
  }
  // The reader of the kind that was asked for says what is wrong with the file.
  return {may_be_mesh || last == nullptr ? read_by_keyword(source) : last->read(source)};
}

ShapeFile parse_unpacked(std::string_view bytes, const std::string& file_name,
                         const ReadOptions& options) {
  if (options.mean_radius && *options.mean_radius <= 0) {
    throw Error("--mean-radius must be positive");
  }
  Source source(bytes, file_name, options);
  ShapeFile file = read_recognized(source);
  if (MeshFile* const mesh = std::get_if<MeshFile>(&file.content);
      mesh != nullptr && mesh->scene && options.up) {
    turn_up(*mesh, *options.up);
  }
  if (HarmonicFile* const series = std::get_if<HarmonicFile>(&file.content);
      series != nullptr && options.mean_radius) {
    if (2 * series->shape.series[0](0, 0).re > *options.mean_radius) {
      series->warnings.emplace_back(
          "--mean-radius was added, though C00 is so large that it may hold one already");
    }
    harmonics::add_mean_radius(series->shape, *options.mean_radius);
  }
  return file;
}

ShapeFormat format_of(const PlateFile& /*file*/) { return TableFormat::plates; }
ShapeFormat format_of(const GridFile& /*file*/) { return TableFormat::grid; }
ShapeFormat format_of(const auto& file) { return file.format; }

Mesh faces_of(MeshFile& file) { return std::move(file.mesh); }
Mesh faces_of(PlateFile& file) { return std::move(file.mesh); }
Mesh faces_of(GridFile& file) {
  return triangulated(file.grid, file.longitude.value_or(Longitude::east));
}

Mesh faces_of(VolumeFile& file) {
  return file.volume.elements.empty() ? std::move(file.surface)
                                      : tetrahedralize(std::move(file.volume)).boundary;
}

Mesh faces_of(HarmonicFile& /*file*/) {
  throw Error("spherical harmonics have no faces; 'poinsot harmonics mesh' writes a mesh of them");
}

}  // namespace

ShapeFormat ShapeFile::format() const {
  return std::visit([](const auto& file) { return format_of(file); }, content);
}

ShapeKind ShapeFile::kind() const { return row_of(format()).info.kind; }

const std::vector<std::string>& ShapeFile::warnings() const {
  return *std::visit([](const auto& file) { return &file.warnings; }, content);
}

ShapeFile read_shape(const std::filesystem::path& path, const ReadOptions& options) {
  return parse_unpacked(FileBytes(path, options.threads).view(), path.string(), options);
}

ShapeFile parse_shape(std::string_view bytes, const std::string& file_name,
                      const ReadOptions& options) {
  return is_gzip(bytes) ? parse_unpacked(gunzip(bytes, file_name), file_name, options)
                        : parse_unpacked(bytes, file_name, options);
}

Mesh surface_of(ShapeFile file) {
  return std::visit([](auto& content) { return faces_of(content); }, file.content);
}

MeshFile read_mesh(const std::filesystem::path& path) {
  return std::get<MeshFile>(read_shape(path, {.kind = ShapeKind::mesh}).content);
}

MeshFile parse_mesh(std::string_view bytes, const std::string& file_name) {
  return std::get<MeshFile>(parse_shape(bytes, file_name, {.kind = ShapeKind::mesh}).content);
}

}  // namespace poinsot
