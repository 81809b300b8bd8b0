#include "io/foreign.hpp"

#include <array>
#include <bit>
#include <cstdint>
#include <utility>

#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/file_bytes.hpp"
#include "io/surface/readers.hpp"
#include "io/text/xml.hpp"

namespace poinsot {
namespace {

using ForeignKind = std::pair<std::string_view, std::string_view>;

constexpr std::string_view foreign_dsk =
    "a SPICE DSK; convert it with NAIF's 'dskexp -dsk FILE -text shape.obj -format obj'";
constexpr std::string_view foreign_usd = "a USD scene; export it as glTF or OBJ, as Blender can";
constexpr std::string_view foreign_amf = "AMF; open it in a slicer, and export it as 3MF or STL";
constexpr std::string_view foreign_numpy =
    "a NumPy array; write a table with numpy.savetxt, or give the arrays to the Python package";

constexpr std::array<ForeignKind, 16> foreign_starts{{
    {"\x1F\x8B", "packed with gzip more than once, or damaged; unpack it first"},
    {"\xFD\x37zXZ", "packed with xz; unpack it first"},
    {"\x28\xB5\x2F\xFD", "packed with zstd; unpack it first"},
    {"BZh9", "packed with bzip2; unpack it first"},
    {"version https://git-lfs", "a Git LFS pointer; fetch its content with 'git lfs pull'"},
    {"Kaydara FBX", "FBX, which is not supported; export it as glTF or OBJ"},
    {"BLENDER", "a Blender project; export it as glTF or OBJ"},
    {"ISO-10303-21", "STEP, which has curved faces; export it as STL, OBJ or 3MF"},
    {"DAS/DSK", foreign_dsk},
    {"DASETF NAIF DAS",
     "in SPICE's transfer format; convert it with NAIF's 'tobin' and then 'dskexp'"},
    {"#usda ", foreign_usd},
    {"PXR-USDC", foreign_usd},
    {"\x93NUMPY", foreign_numpy},
    {"\x89HDF\r\n", "HDF5 or netCDF; save a mesh as VTU, or a grid or a series as a table"},
    {"CDF\x01", "netCDF; save the grid or the series as a table"},
    {"#X3D V", "X3D; export it as glTF, OBJ or VRML 2"},
}};

constexpr std::array<ForeignKind, 6> foreign_roots{{
    {"robot", "a robot, not a mesh; 'poinsot check' reads it"},
    {"mujoco", "a robot, not a mesh; 'poinsot check' reads it"},
    {"sdf", "a robot, not a mesh; 'poinsot check' reads it"},
    {"html", "a web page, not a mesh; download the raw file"},
    {"amf", foreign_amf},
    {"x3d", "X3D; export it as glTF, OBJ or VRML 2"},
}};

/// Several formats are zip archives, which the name of their first member tells from 3MF.
std::string_view foreign_archive(std::string_view bytes) {
  constexpr std::size_t name_offset = 30;
  if (!bytes.starts_with("PK\x03\x04") || bytes.size() < name_offset) {
    return {};
  }
  const auto length = ByteReader(bytes, "", 26, std::endian::little).read<std::uint16_t>();
  const std::string extension = content_extension(bytes.substr(name_offset, length));
  return extension.starts_with(".usd") ? foreign_usd
         : extension == ".amf"         ? foreign_amf
         : extension == ".npy"         ? foreign_numpy
                                       : "";
}

/// Its keywords start with one star, and its comments with two.
bool is_abaqus(std::string_view head) {
  for (LineReader lines(head, ""); lines.next_line();) {
    const std::string_view word = lines.word();
    if (is_any_word(word.substr(0, word.find(',')), {"*heading", "*node", "*part", "*preprint"})) {
      return true;
    }
    if (!word.starts_with('*')) {
      break;
    }
  }
  return false;
}

}  // namespace

std::string_view foreign_content(Source& source) {
  // The header of a binary STL may say anything.
  if (has_binary_stl_size(source.bytes()) ||
      (content_extension(source.name()) == ".stl" && could_be_binary_stl(source.bytes()) &&
       source.text().substr(0, 512).find('\0') != std::string_view::npos)) {
    return {};
  }
  const std::string_view text = source.text();
  for (const auto& [start, description] : foreign_starts) {
    if (text.starts_with(start)) {
      return description;
    }
  }
  const std::string_view root = xml_root_name(text);
  for (const auto& [element, description] : foreign_roots) {
    if (is_word(root, element)) {
      return description;
    }
  }
  const std::string head = lower_case(text.substr(0, 8192));
  if (LineReader(head, "").any_word().starts_with('{') &&
      (head.find("{model file for shape") != std::string::npos ||
       head.find("{shape description}") != std::string::npos)) {
    return "a radar model of the SHAPE program; convert it there to Wavefront OBJ, or take the "
           "plate model that is published with it";
  }
  return is_abaqus(head) ? "Abaqus input; convert it with 'meshio convert FILE mesh.vtu'"
                         : foreign_archive(source.bytes());
}

}  // namespace poinsot
