#include <fmt/core.h>

#include <map>
#include <utility>

#include "io/tables/columns.hpp"
#include "poinsot/plates.hpp"
#include "props/mesh_shape.hpp"

namespace poinsot::props {
namespace {

std::string column_order(const GridFile& file) {
  const std::map<std::size_t, std::string_view> names{
      {file.columns[0], file.by_colatitude ? "colatitude" : "latitude"},
      {file.columns[1], "longitude"},
      {file.columns[2], file.by_height ? "height" : "radius"}};
  std::string text;
  for (const auto& column : names) {
    text += fmt::format("{}{}", text.empty() ? "" : ", ", column.second);
  }
  return text;
}

/// Reports the direction that is used.
Longitude settle_longitude(std::optional<Longitude> stated, const GridOptions& options,
                           Assessment& result) {
  const Longitude used = chosen_longitude(stated, options.longitude, result.warnings);
  result.report.add("longitude", "", name(used));
  result.report.add("", "longitude",
                    options.longitude || stated
                        ? name(used)
                        : "east, assumed; --longitude west mirrors the body in y");
  return used;
}

void add_grid_conventions(const GridFile& file, const RadiusGrid& used, const GridOptions& options,
                          Report& report) {
  const std::optional<Rational> step = options.step ? options.step : used.step();
  if (file.by_height && options.mean_radius) {
    report.add("mean_radius", "mean radius added", *options.mean_radius);
  }
  const char* const poles = file.lacks_pole
                                ? "one from the table, and one the mean of the nearest ring"
                            : used.poles_given ? "from the table"
                                               : "the mean of the nearest ring";
  report.add(
      "grid", "grid",
      ReportValue::Object{
          {"columns", "columns", column_order(file)},
          {"extra_columns", file.extra_columns == 0 ? "" : "columns ignored", file.extra_columns},
          {"longitude_assumed", "", !options.longitude && !file.longitude},
          {"step_degrees", step ? "step (degrees)" : "",
           step ? ReportValue(nearest_double(*step)) : ReportValue()},
          {"repeated_seam", "", file.repeats_seam},
          {"poles", "poles", poles},
          {"note", "note",
           "points are rounded to doubles; results are exact for that polyhedron"}});
}

}  // namespace

std::unique_ptr<Shape> shape_of(GridFile file, const PropsOptions& options, Assessment& result) {
  const GridOptions& own = options.grid;
  const RadiusGrid grid = own.step ? thinned(file.grid, *own.step) : std::move(file.grid);
  const Longitude longitude = settle_longitude(file.longitude, own, result);
  add_grid_conventions(file, grid, own, result.report);
  return std::make_unique<MeshShape>(triangulated(grid, longitude));
}

std::unique_ptr<Shape> shape_of(PlateFile file, const PropsOptions& options, Assessment& result) {
  ReportValue::Object record{{"layout", "layout", name(file.layout)},
                             {"first_index", "first index", file.first_index}};
  if (file.extra_columns != 0) {
    record.push_back({"extra_columns", "columns ignored", file.extra_columns});
  }
  if (file.from_angles) {
    record.push_back(
        {"note", "note", "points are rounded to doubles; results are exact for that polyhedron"});
    // The plates are ordered for the true body, so they are not turned.
    if (settle_longitude(file.longitude, options.grid, result) !=
        file.longitude.value_or(Longitude::east)) {
      file.mesh = mapped(file.mesh, Matrix<Rational>::diagonal({1, -1, 1}));
    }
  } else if (options.grid.longitude) {
    result.warnings.emplace_back("--longitude has no effect, since the vertices are x, y and z");
  }
  result.report.add("plates", "plates", std::move(record));
  return std::make_unique<MeshShape>(std::move(file.mesh));
}

}  // namespace poinsot::props
