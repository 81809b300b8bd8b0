#include <fmt/core.h>

#include <map>
#include <utility>

#include "poinsot/plates.hpp"
#include "props/mesh_shape.hpp"

namespace poinsot::props {
namespace {

std::string column_order(const GridFile& file) {
  const std::map<std::size_t, std::string_view> names{
      {file.columns[0], "latitude"}, {file.columns[1], "longitude"}, {file.columns[2], "radius"}};
  std::string text;
  for (const auto& column : names) {
    text += fmt::format("{}{}", text.empty() ? "" : ", ", column.second);
  }
  return text;
}

void add_grid_conventions(const GridFile& file, const RadiusGrid& used, const GridOptions& options,
                          Report& report) {
  const std::string_view longitude = name(options.longitude.value_or(Longitude::east));
  const std::optional<Rational> step = options.step ? options.step : used.step();
  report.add("longitude", "", longitude);
  report.add(
      "", "longitude",
      options.longitude ? longitude : "east, assumed; --longitude west mirrors the body in y");
  report.add(
      "grid", "grid",
      ReportValue::Object{
          {"columns", "columns", column_order(file)},
          {"extra_columns", file.extra_columns == 0 ? "" : "columns ignored", file.extra_columns},
          {"longitude_assumed", "", !options.longitude},
          {"step_degrees", step ? "step (degrees)" : "",
           step ? ReportValue(nearest_double(*step)) : ReportValue()},
          {"repeated_seam", "", file.repeats_seam},
          {"poles", "poles", used.poles_given ? "from the table" : "the mean of the nearest ring"},
          {"note", "note",
           "points are rounded to doubles; results are exact for that polyhedron"}});
}

}  // namespace

std::unique_ptr<Shape> shape_of(GridFile file, const PropsOptions& options, Assessment& result) {
  const GridOptions& own = options.grid;
  const RadiusGrid grid = own.step ? thinned(file.grid, *own.step) : std::move(file.grid);
  add_grid_conventions(file, grid, own, result.report);
  return std::make_unique<MeshShape>(triangulated(grid, own.longitude.value_or(Longitude::east)));
}

std::unique_ptr<Shape> shape_of(PlateFile file, const PropsOptions& /*options*/,
                                Assessment& result) {
  result.report.add("plates", "plates",
                    ReportValue::Object{{"layout", "layout", name(file.layout)},
                                        {"first_index", "first index", file.first_index}});
  return std::make_unique<MeshShape>(std::move(file.mesh));
}

}  // namespace poinsot::props
