#include "io/formats.hpp"

#include <algorithm>

#include "base/enumerators.hpp"
#include "io/file_bytes.hpp"
#include "io/harmonics/readers.hpp"
#include "io/scene/scene.hpp"
#include "io/surface/readers.hpp"
#include "io/tables/readers.hpp"
#include "io/text/xml.hpp"
#include "io/volume/readers.hpp"

// To add a format, write its reader, add its enumerator, and add a row here.

namespace poinsot {
namespace {

/// A mesh's first rows can look like a series, so such a name decides.
bool is_named_as_mesh(const Source& source) {
  const std::optional<MeshFormat> named = format_named<MeshFormat>(source.name());
  return (named && is_writable(*named)) || content_extension(source.name()) == ".xyz";
}

/// In a file that is named as OBJ, an index of 0 is a fault and not a plate model's convention.
bool may_be_table(const Source& source) {
  const std::optional<MeshFormat> named = format_named<MeshFormat>(source.name());
  return named != MeshFormat::obj && named != MeshFormat::off;
}

template <HarmonicFormat format>
bool has_extension_of(Source& source) {
  return format_named<HarmonicFormat>(source.name()) == format;
}

/// The first rows of a grid or of a plate model can be whole numbers too. Those win, unless an
/// option for series was given.
bool holds_series(Source& source) {
  return !is_named_as_mesh(source) && source.options().columns.empty() &&
         looks_like_harmonics(source.bytes()) &&
         (source.options().harmonics != HarmonicReading{} ||
          (!looks_like_plates(source.bytes()) && !looks_like_grid(source.bytes())));
}

bool holds_plates(Source& source) {
  if (!may_be_table(source) || !looks_like_plates(source.bytes())) {
    return false;
  }
  if (!content_extension(source.name()).empty() || !source.options().columns.empty()) {
    return true;
  }
  // Flagged rows that count from 1 are also OBJ, which a pipe is likelier to hold.
  const PlateFile file = parse_plates(source.bytes(), source.name());
  return file.layout != PlateLayout::flagged || file.first_index != 1;
}

bool holds_grid(Source& source) {
  const bool is_named_so = !source.options().columns.empty() && !is_named_as_mesh(source);
  return may_be_table(source) &&
         (is_named_so ? has_numeric_rows(source.bytes()) : looks_like_grid(source.bytes())) &&
         !looks_like_plates(source.bytes());
}

bool holds_icq(Source& source) {
  return (may_be_table(source) && looks_like_icq(source.bytes())) ||
         (format_named<MeshFormat>(source.name()) == MeshFormat::icq &&
          has_numeric_rows(source.bytes()));
}

bool holds_bshc(Source& source) {
  return harmonics::looks_like_bshc(source.bytes()) ||
         has_extension_of<HarmonicFormat::bshc>(source);
}

bool holds_gltf(Source& source) {
  const std::string_view text = source.text();
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  const bool is_json = start != std::string_view::npos && text[start] == '{' &&
                       text.substr(0, 512).find('\0') == std::string_view::npos;
  return is_json || (text.starts_with("glTF") && text.substr(0, 8).ends_with('\0'));
}

template <bool (*looks_like)(std::string_view)>
bool bytes_match(Source& source) {
  return looks_like(source.bytes());
}

template <auto parse>
ShapeFile::Content from_bytes(Source& source) {
  return parse(source.bytes(), source.name());
}

template <auto parse>
ShapeFile::Content from_text(Source& source) {
  return parse(source.text(), source.name());
}

template <auto parse>
ShapeFile::Content with_threads(Source& source) {
  return parse(source.text(), source.name(), source.options().threads);
}

template <auto parse>
ShapeFile::Content with_options(Source& source) {
  return parse(source.bytes(), source.name(), source.options());
}

template <auto parse>
ShapeFile::Content with_region_array(Source& source) {
  return parse(source.bytes(), source.name(), source.options().region_array);
}

/// The layouts share a reader, which tells them apart.
ShapeFile::Content read_series(Source& source) {
  return parse_harmonics(source.bytes(), source.name(), source.options().harmonics);
}

}  // namespace

const std::vector<FormatRow>& format_table() {
  using Kind = ShapeKind;
  // clang-format off
  static const std::vector<FormatRow> table{
      {{VolumeFormat::gmsh, Kind::volume, "gmsh", "Gmsh 2.2 and 4.1, text or binary", {".msh"}},
       bytes_match<looks_like_gmsh>, from_bytes<parse_gmsh>},
      {{VolumeFormat::vtk, Kind::volume, "vtk", "legacy VTK, text or binary", {".vtk"}},
       bytes_match<looks_like_vtk>, with_region_array<parse_vtk>},
      {{VolumeFormat::vtu, Kind::volume, "vtu", "VTK's XML unstructured grid", {".vtu"}},
       [](Source& s) { return xml_root_name(s.text()) == "VTKFile"; },
       with_region_array<parse_vtu>},
      {{VolumeFormat::medit, Kind::volume, "medit", "Medit, text or binary", {".mesh"}},
       bytes_match<looks_like_medit>, from_bytes<parse_medit>},
      {{VolumeFormat::tetgen, Kind::volume, "tetgen",
        "TetGen, with its .ele or .face file", {".node"}},
       [](Source& s) { return is_tetgen_name(s.name()); },
       [](Source& s) -> ShapeFile::Content {
         return read_tetgen_pair(s.name(), s.options().region_array);
       }},

      // These come before the tables, whose rows theirs resemble.
      {{MeshFormat::vrml, Kind::mesh, "vrml", "VRML 2 scene", {".wrl", ".wrz"}},
       [](Source& s) { return !is_named_as_mesh(s) && looks_like_vrml(s.text()); },
       from_text<parse_vrml>},
      {{MeshFormat::icq, Kind::mesh, "icq", "Gaskell's connected quadrilaterals", {".icq"}},
       holds_icq, from_bytes<parse_icq>},
      {{MeshFormat::mujoco, Kind::mesh, "mujoco-mesh", "MuJoCo's binary mesh", {".msh"}},
       bytes_match<has_mujoco_mesh_size>, from_bytes<parse_mujoco_mesh>},

      {{HarmonicFormat::shadr, Kind::harmonics, "shadr",
        "the Planetary Data System's SHADR", {".sha"}},
       has_extension_of<HarmonicFormat::shadr>, read_series},
      {{HarmonicFormat::anm, Kind::harmonics, "anm", "NIST's complex coefficients", {".anm"}},
       has_extension_of<HarmonicFormat::anm>, read_series},
      {{HarmonicFormat::coef, Kind::harmonics, "spharm-coef", "SPHARM-PDM's x, y and z", {".coef"}},
       has_extension_of<HarmonicFormat::coef>, read_series},
      {{HarmonicFormat::bshc, Kind::harmonics, "bshc", "SHTOOLS's binary coefficients", {".bshc"}},
       holds_bshc, read_series},
      {{HarmonicFormat::table, Kind::harmonics, "harmonic-table", "rows of l, m, C and S", {}},
       holds_series, read_series},

      {{TableFormat::plates, Kind::plates, "plates",
        "vertices and triangular plates", {".tab", ".plt"}},
       holds_plates, with_options<read_plate_table>},
      {{TableFormat::grid, Kind::grid, "grid", "rows of latitude, longitude and radius", {".tab"}},
       holds_grid, with_options<read_grid_table>},

      {{MeshFormat::stl_binary, Kind::mesh, "stl", "binary STL", {".stl"}},
       bytes_match<has_binary_stl_size>,
       [](Source& s) -> ShapeFile::Content {
         return parse_binary_stl(s.bytes(), s.name(), s.options().threads);
       }},
      {{MeshFormat::stl_text, Kind::mesh, "stl-text", "text STL", {".stl"}},
       nullptr, with_threads<parse_text_stl>},
      {{MeshFormat::obj, Kind::mesh, "obj", "Wavefront OBJ", {".obj"}},
       nullptr, with_threads<parse_obj>},
      {{MeshFormat::off, Kind::mesh, "off", "OFF, text or binary", {".off"}},
       nullptr, from_text<parse_off>},
      {{MeshFormat::ply, Kind::mesh, "ply", "PLY, text or binary", {".ply"}},
       nullptr, from_text<parse_ply>},
      {{MeshFormat::three_mf, Kind::mesh, "3mf", "3MF scene", {".3mf"}},
       [](Source& s) { return s.bytes().starts_with("PK\x03\x04"); }, from_bytes<parse_3mf>},
      {{MeshFormat::gltf, Kind::mesh, "gltf", "glTF 2 scene, text or binary", {".gltf", ".glb"}},
       holds_gltf, from_text<parse_gltf>},
      {{MeshFormat::collada, Kind::mesh, "collada", "COLLADA scene", {".dae"}},
       [](Source& s) { return xml_root_name(s.text()) == "COLLADA"; }, from_text<parse_collada>},
  };
  // clang-format on
  return table;
}

const FormatRow& row_of(const ShapeFormat& format) {
  for (const FormatRow& row : format_table()) {
    if (row.info.format == format) {
      return row;
    }
  }
  unknown_enumerator();
}

std::optional<ShapeFormat> format_named(const std::filesystem::path& path) {
  const std::string extension = content_extension(path);
  for (const FormatRow& row : format_table()) {
    if (std::count(row.info.extensions.begin(), row.info.extensions.end(), extension) != 0) {
      return row.info.format;
    }
  }
  return std::nullopt;
}

std::vector<FormatInfo> shape_formats() {
  std::vector<FormatInfo> formats;
  for (const FormatRow& row : format_table()) {
    formats.push_back(row.info);
  }
  std::sort(formats.begin(), formats.end(), [](const FormatInfo& a, const FormatInfo& b) {
    return a.kind != b.kind ? a.kind < b.kind : a.format < b.format;
  });
  return formats;
}

std::string_view name(const ShapeFormat& format) { return row_of(format).info.name; }
std::string_view name(MeshFormat format) { return row_of(format).info.name; }
std::string_view name(VolumeFormat format) { return row_of(format).info.name; }
std::string_view name(HarmonicFormat format) { return row_of(format).info.name; }

}  // namespace poinsot
