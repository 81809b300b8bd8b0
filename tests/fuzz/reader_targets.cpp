#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <string>

#include "fuzz/targets.hpp"
#include "io/harmonics/readers.hpp"
#include "io/scene/scene.hpp"
#include "io/surface/readers.hpp"
#include "io/surface/stl_binary.hpp"
#include "io/tables/readers.hpp"
#include "io/volume/readers.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/error.hpp"
#include "poinsot/gravity/check.hpp"
#include "poinsot/grid.hpp"
#include "poinsot/harmonic_files.hpp"
#include "poinsot/plates.hpp"
#include "poinsot/read.hpp"
#include "poinsot/robot.hpp"
#include "poinsot/serialize.hpp"
#include "poinsot/stream.hpp"
#include "poinsot/volume_file.hpp"
#include "support/archives.hpp"

namespace poinsot::fuzz {
namespace {

void require_printable_warnings(const std::vector<std::string>& warnings) {
  std::for_each(warnings.begin(), warnings.end(), require_printable);
}

template <class File>
void require_sound_surface(const File& file) {
  require_sound(file.mesh);
  require_printable_warnings(file.warnings);
}

void read_as(std::string_view bytes, const std::string& name) {
  require_sound_surface(parse_mesh(bytes, name));
}

/// Arbitrary floats also try the kernel's windows, so its sum is held against the rational form.
void stream_stl(std::string_view bytes) {
  static const int file = ::memfd_create("stl", MFD_CLOEXEC);
  require(::ftruncate(file, 0) == 0 &&
              ::pwrite(file, bytes.data(), bytes.size(), 0) == std::ssize(bytes),
          "the input cannot be stored");
  std::vector<std::string> warnings;
  const PartialSum sum = sum_stl("/proc/self/fd/" + std::to_string(file), warnings, {.threads = 1});
  require_printable_warnings(warnings);
  const Mesh whole =
      parse_stl_records(bytes.substr(stl_header_size, sum.faces * stl_record_size), 0, "a.stl");
  require(sum.moments == sum_unvalidated(whole, Method::canonical), "the streamed sum is wrong");
}

/// A checksum would stop nearly every mutation, so bare XML is put into a sound archive.
void read_3mf(std::string_view bytes) {
  read_as(bytes.starts_with("PK") ? std::string(bytes) : test::three_mf(std::string(bytes)),
          "a.3mf");
}

void require_sound_volume(const VolumeFile& file) {
  require_sound(file.surface);
  require_printable_warnings(file.warnings);
  for (const VolumeElement& element : file.volume.elements) {
    require(element.region < file.volume.regions.size(), "an element is in no region");
    for (std::size_t k = 0; k < static_cast<std::size_t>(element.shape); ++k) {
      require(element.corners[k] < file.volume.points.size(), "a corner is no point");
    }
  }
}

void read_gmsh(std::string_view bytes) {
  looks_like_gmsh(bytes);
  require_sound_volume(parse_gmsh(bytes, "a.msh"));
}

void read_vtk(std::string_view bytes) {
  looks_like_vtk(bytes);
  require_sound_volume(parse_vtk(bytes, "a.vtk"));
}

/// The .node file ends at the first @, which leads to a .face file if it is doubled.
void read_tetgen_pair(std::string_view bytes) {
  const std::string_view nodes = bytes.substr(0, bytes.find('@'));
  const std::string_view rest = bytes.substr(std::min(nodes.size() + 1, bytes.size()));
  require_sound_volume(rest.starts_with('@')
                           ? parse_tetgen_faces(nodes, "a.node", rest.substr(1), "a.face")
                           : parse_tetgen_elements(nodes, "a.node", rest, "a.ele"));
}

void read_plates(std::string_view bytes) {
  looks_like_plates(bytes);
  require_sound_surface(parse_plates(bytes, "a.tab"));
}

void read_grid(std::string_view bytes) {
  looks_like_grid(bytes);
  const GridFile file = parse_grid(bytes, "a.tab");
  require_printable_warnings(file.warnings);
  try {
    require_valid(file.grid);
  } catch (const Error& error) {
    require(false, error.what());
  }
}

/// The name picks among the layouts that the content leaves open.
void read_series(std::string_view bytes, const std::string& name) {
  looks_like_harmonics(bytes);
  const HarmonicFile file = parse_harmonics(bytes, name);
  require_printable(describe(file));
  require_printable_warnings(file.warnings);
}

void read_medit(std::string_view bytes) {
  looks_like_medit(bytes);
  require_sound_volume(parse_medit(bytes, "a.mesh"));
}

void read_bshc(std::string_view bytes) {
  require_printable_warnings(harmonics::parse_bshc(bytes, "a.bshc", {}).warnings);
}

/// Every recognizer in turn, and the tables with options.
void read_any(std::string_view bytes) {
  const ReadOptions options{.columns = {Column::colatitude, Column::longitude, Column::radius},
                            .mean_radius = Rational(10),
                            .up = UpAxis::z};
  require_printable_warnings(
      parse_shape(bytes, "nowhere/a.txt", bytes.size() % 2 == 0 ? options : ReadOptions{})
          .warnings());
}

/// What `check` reads: JSON with or without gravity, or a table of coefficients.
void read_result(std::string_view bytes) {
  const GravityClaim claim = parse_gravity_claim(bytes);
  require_printable_warnings(claim.notes);
  for (const auto& [quantity, components] : claim.rest.quantities) {
    require(components.size() == component_count(quantity), "a quantity lacks a component");
  }
  for (const auto& [term, pair] : claim.coefficients) {
    require(0 <= term.second && term.second <= term.first, "an order is outside its degree");
  }
  for (const GravityClaim::Point& at : claim.field) {
    require(at.potential.size() <= 1 && (at.acceleration.empty() || at.acceleration.size() == 3) &&
                (at.gradient.empty() || at.gradient.size() == 9),
            "a field lacks a component");
  }
}

void read_field_points(std::string_view bytes) {
  const PointsFile file = parse_points(bytes, "a.csv");
  require(!file.points.empty(), "a file without points was taken");
  require_printable_warnings(file.warnings);
}

void read_known_failures(std::string_view bytes) {
  const std::string written = format_baseline(parse_baseline(bytes));
  try {
    require(format_baseline(parse_baseline(written)) == written, "a baseline does not read back");
  } catch (const Error& error) {
    require(false, error.what());
  }
}

void read_robot(std::string_view bytes) {
  const RobotCheck found = check_robot_text(bytes, "/nowhere/at/all/a.xml");
  require_printable_warnings(found.errors);
  require_printable_warnings(found.warnings);
  require(!to_text(found).empty(), "a robot has no report");
}

void read_moments(std::string_view bytes) {
  const Moments<Rational> moments = parse_moments(bytes);
  require(parse_moments(format_moments(moments)) == moments, "moments do not read back");
}

}  // namespace

std::vector<Target> reader_targets() {
  return {
      {"stl", [](std::string_view bytes) { read_as(bytes, "a.stl"); }},
      {"stream", stream_stl},
      {"obj", [](std::string_view bytes) { read_as(bytes, "a.obj"); }},
      {"off", [](std::string_view bytes) { read_as(bytes, "a.off"); }},
      {"ply", [](std::string_view bytes) { read_as(bytes, "a.ply"); }},
      {"gltf", [](std::string_view bytes) { read_as(bytes, "nowhere/a.gltf"); }},
      {"collada", [](std::string_view bytes) { read_as(bytes, "a.dae"); }},
      {"3mf", read_3mf},
      {"vrml", [](std::string_view bytes) { require_sound_surface(parse_vrml(bytes, "a.wrl")); }},
      {"icq", [](std::string_view bytes) { require_sound_surface(parse_icq(bytes, "a.icq")); }},
      {"mujoco",
       [](std::string_view bytes) { require_sound_surface(parse_mujoco_mesh(bytes, "a.msh")); }},
      {"vtu", [](std::string_view bytes) { require_sound_volume(parse_vtu(bytes, "a.vtu", {})); }},
      {"medit", read_medit},
      {"bshc", read_bshc},
      {"any", read_any},
      {"gmsh", read_gmsh},
      {"vtk", read_vtk},
      {"tetgen", read_tetgen_pair},
      {"plates", read_plates},
      {"grid", read_grid},
      {"harmonics", [](std::string_view bytes) { read_series(bytes, "a.txt"); }},
      {"coef", [](std::string_view bytes) { read_series(bytes, "a.coef"); }},
      {"robot", read_robot},
      {"result", read_result},
      {"points", read_field_points},
      {"baseline", read_known_failures},
      {"moments", read_moments}};
}

}  // namespace poinsot::fuzz
