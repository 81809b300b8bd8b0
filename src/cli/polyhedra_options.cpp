#include "cli/polyhedra_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "base/text.hpp"
#include "poinsot/any_order.hpp"
#include "poinsot/error.hpp"
#include "poinsot/write.hpp"

namespace poinsot::cli {
namespace {

ExtraResults::EquivalentFile parse_equivalent_file(const std::string& word) {
  const std::size_t mark = word.find('=');
  std::string kind_name = word.substr(0, mark);
  std::replace(kind_name.begin(), kind_name.end(), '-', '_');
  for (const EquivalentKind kind : all_equivalent_kinds) {
    if (mark != std::string::npos && name(kind) == kind_name) {
      format_for(word.substr(mark + 1));  // refuses a wrong extension before any work
      return {kind, word.substr(mark + 1)};
    }
  }
  throw Error(fmt::format(
      "{} is not KIND=FILE, with a KIND of ellipsoid_same_mass, ellipsoid_same_density, "
      "cuboid_same_mass or cuboid_same_density",
      in_quotes(word)));
}

std::vector<Column> parse_columns(std::string_view list) {
  constexpr std::array all{Column::skipped,   Column::latitude, Column::colatitude,
                           Column::longitude, Column::radius,   Column::height,
                           Column::x,         Column::y,        Column::z};
  std::vector<Column> columns;
  for (std::size_t start = 0; start <= list.size();) {
    const std::string_view word = list.substr(start, list.find(',', start) - start);
    const auto* const found = std::find_if(
        all.begin(), all.end(), [&](Column column) { return is_word(word, name(column)); });
    if (found == all.end()) {
      throw Error(
          fmt::format("{} is not lat, colat, lon, radius, height, x, y, z or -", in_quotes(word)));
    }
    columns.push_back(*found);
    start += word.size() + 1;
  }
  return columns;
}

}  // namespace

void declare_scene_options(Command& command, std::optional<UpAxis>& up) {
  command.heading("Scenes");
  command.choice("--up", up, std::array{UpAxis::y, UpAxis::z},
                 "Turn a scene so that its up axis becomes this one");
}

void declare_grid_options(Command& command, GridOptions& options) {
  command.heading("Latitude-longitude-radius tables");
  command.choice(
      "--longitude", options.longitude, std::array{Longitude::east, Longitude::west},
      "The direction in which longitude grows; the default is the heading's, or else east");
  command.number("--grid-step", "DEGREES", options.step,
                 "Thin the grid to the points that are this far apart");
  declare_columns(command, options.columns);
  declare_mean_radius(command, options.mean_radius);
}

void declare_columns(Command& command, std::vector<Column>& columns) {
  command.option(
      "--columns", "LIST",
      "What the columns of a grid, or of a plate model's vertices, hold: lat, colat, lon, "
      "radius, height, x, y, z, or - to skip one",
      [&columns](const std::string& list) { columns = parse_columns(list); });
}

void declare_mean_radius(Command& command, std::optional<Rational>& radius) {
  command.number("--mean-radius", "R", radius,
                 "Add this to the heights of a table or of spherical harmonics");
}

void declare_region_options(Command& command, RegionOptions& options) {
  command.heading("Volume meshes");
  command.repeated(
      "--region-density", "NAME=D",
      "One region's density, by number or name; --density is then for the others",
      [&options](const std::string& word) {
        const std::size_t mark = word.rfind('=');
        if (mark == std::string::npos) {
          throw Error(fmt::format("{} is not NAME=DENSITY", in_quotes(word)));
        }
        options.densities.push_back({word.substr(0, mark), parse_rational(word.substr(mark + 1))});
      });
  command.text(
      "--region-array", "NAME", options.array,
      "The VTK cell array, or the name or number of the TetGen attribute, that holds the regions");
}

void declare_extra_results(Command& command, ExtraResults& extras) {
  command.heading("Further results");
  command.option("--order", "N", "Add the raw and central moments up to this order, at density 1",
                 [&extras](const std::string& word) {
                   extras.order = static_cast<int>(Command::parse_integer(word, 0, max_order));
                 });
  command.flag("--equivalent", extras.equivalent,
               "Add the ellipsoids and cuboids that have the same tensor, and a convex body's mean "
               "projected area");
  command.repeated("--write-equivalent", "KIND=FILE",
                   "Save an equivalent shape as a mesh, such as cuboid_same_mass=box.obj",
                   [&extras](const std::string& word) {
                     extras.equivalent_files.push_back(parse_equivalent_file(word));
                   });
  command.number(
      "--libration", "ECCENTRICITY", extras.eccentricity,
      "Add the forced libration of a synchronous satellite whose orbit has this eccentricity");
}

}  // namespace poinsot::cli
