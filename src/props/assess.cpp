#include <fmt/core.h>

#include <utility>

#include "base/enumerators.hpp"
#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/props.hpp"
#include "props/extras.hpp"
#include "props/mesh_shape.hpp"
#include "props/principal_results.hpp"
#include "props/remedies.hpp"
#include "shapes/harmonic_convention.hpp"

// read_shape -> validate -> measure -> Body -> report

namespace poinsot {
namespace props {
namespace {

/// Warns of options that this kind of shape has no use for, and refuses a method of another kind.
void note_unused_options(const PropsOptions& options, Assessment& result) {
  const auto note = [&](bool is_given, bool applies, const char* message) {
    if (is_given && !applies) {
      result.warnings.emplace_back(message);
    }
  };
  const auto is = [&](ShapeFormat format) { return result.format == format; };
  const bool is_table = is(TableFormat::grid) || is(TableFormat::plates);
  // A plate model says for itself whether it has a use for a longitude and a mean radius.
  note(options.grid.step || (options.grid.longitude && !is_table), is(TableFormat::grid),
       "--longitude and --grid-step have no effect, since this is no latitude-longitude table");
  note(!options.grid.columns.empty(), is_table,
       "--columns has no effect, since this is no grid or plate model");
  note(options.grid.mean_radius.has_value(), is_table || result.harmonics,
       "--mean-radius has no effect, since this is no table or series of heights");
  note(!options.regions.array.empty(),
       is(VolumeFormat::vtk) || is(VolumeFormat::vtu) || is(VolumeFormat::tetgen),
       "--region-array has no effect, since this is no VTK or TetGen file");
  note(options.up.has_value(), result.scene.has_value(),
       "--up has no effect, since only a scene says which way is up");
  if (result.harmonics) {
    return;
  }
  const HarmonicOptions& series = options.harmonics;
  if (series.method) {
    throw Error(fmt::format("{}: --method {} is for spherical harmonics", printable(result.name),
                            name(*series.method)));
  }
  if (series.reading != HarmonicReading{} || series.uncertified || series.partition) {
    result.warnings.emplace_back(
        "the options for spherical harmonics have no effect, since this shape is no series");
  }
}

void set_views(const Body& body, Assessment& result) {
  if (body.accuracy == Body::Accuracy::exact) {
    result.properties = mass_properties(body);
  } else if (body.accuracy == Body::Accuracy::certified) {
    result.enclosed = enclosed_body(body);
  }
  result.area = body.area;
  result.area_bounds = body.area_bounds;
}

void run(Shape& shape, const PropsOptions& options, Assessment& result) {
  require_valid_remedies(shape, options, result.name);
  note_unused_options(options, result);
  if (!result.warnings.empty()) {
    result.report.add("warnings", "",
                      ReportValue::List(result.warnings.begin(), result.warnings.end()));
  }
  shape.validate(options, result);
  if (result.status != Assessment::Status::success && saves_moved_mesh(options)) {
    result.help.emplace_back("nothing was saved, since only a measured body has a principal frame");
  }
  if (!options.measure || result.status != Assessment::Status::success) {
    return;
  }
  Body& body = result.body.emplace(shape.measure(options, result));
  if (options.frame == Frame::principal) {
    body = in_principal_frame(body);
  }
  require_applicable(options, body, result.name);
  set_views(body, result);
  if (is_impossible(body)) {
    result.warnings.push_back(fmt::format(
        "{} has principal moments that no body has, so part of its surface is inside out",
        printable(result.name)));
  }
  if (options.report_numbers) {
    shape.add_results(body, options, result);
  }
  if (saves_moved_mesh(options)) {
    save_in_principal_frame(*result.validation, body, options, result);
  }
}

Assessment started_from_file(const std::string& file_name, const ShapeFormat& format) {
  Assessment result{.name = file_name, .format = format};
  result.report.add("file", "file", file_name);
  // A mesh's name already tells a reader its format.
  const bool is_mesh = std::holds_alternative<MeshFormat>(format);
  result.report.add("format", is_mesh ? "" : "format", name(format));
  return result;
}

}  // namespace
}  // namespace props

std::string_view name(Frame frame) {
  switch (frame) {
    case Frame::input: return "input";
    case Frame::principal: return "principal";
  }
  unknown_enumerator();
}

ReadOptions read_options(const PropsOptions& options) {
  return {.harmonics = options.harmonics.reading,
          .region_array = options.regions.array,
          .columns = options.grid.columns,
          .mean_radius = options.grid.mean_radius,
          .up = options.up,
          .threads = options.kernel.threads};
}

Body body_of(const Assessment& shape) {
  if (shape.status != Assessment::Status::success) {
    throw InvalidShape(shape.errors.empty() ? printable(shape.name) + " was refused"
                                            : shape.errors[0]);
  }
  if (shape.body) {
    return *shape.body;
  }
  // A caller may have filled in an Assessment with a view alone.
  if (!shape.properties && !shape.enclosed) {
    throw Error(printable(shape.name) + " was not measured");
  }
  const BodyOptions used = shape.enclosed ? shape.enclosed->options : BodyOptions{};
  Body body = shape.enclosed
                  ? body_of(shape.enclosed->moments,
                            {.density = used.density, .mass = used.mass, .about = used.about})
                  : body_of(shape.properties->moments, {.density = shape.properties->density});
  body.options.scale = used.scale;
  body.area = shape.area;
  body.area_bounds = shape.area_bounds;
  body.harmonics = shape.harmonics;
  return body;
}

Assessment assess(const std::filesystem::path& file, const PropsOptions& options) {
  require_valid(options.body);
  if (!options.stream) {
    return assess(read_shape(file, read_options(options)), options, file.string());
  }
  props::require_streamable(options);
  Assessment result = props::started_from_file(file.string(), MeshFormat::stl_binary);
  props::run(*props::streamed_shape(sum_stl(file, result.warnings, options.kernel)), options,
             result);
  return result;
}

Assessment assess(ShapeFile file, const PropsOptions& options, const std::string& name) {
  require_valid(options.body);
  Assessment result = props::started_from_file(name, file.format());
  result.warnings = file.warnings();
  if (const MeshFile* const mesh = std::get_if<MeshFile>(&file.content)) {
    result.scene = mesh->scene;
  }
  const std::unique_ptr<props::Shape> shape = std::visit(
      [&](auto& content) { return props::shape_of(std::move(content), options, result); },
      file.content);
  props::run(*shape, options, result);
  return result;
}

Assessment assess(Mesh mesh, const PropsOptions& options, const std::string& name) {
  require_valid(options.body);
  Assessment result{.name = name};
  props::MeshShape shape(std::move(mesh));
  props::run(shape, options, result);
  return result;
}

Assessment assess(HarmonicShape shape, const PropsOptions& options, const std::string& name) {
  require_valid(options.body);
  Assessment result{.name = name};
  if (const std::optional<int> degree = options.harmonics.reading.degree) {
    shape = truncated(std::move(shape), *degree);
  }
  if (options.grid.mean_radius) {
    harmonics::add_mean_radius(shape, *options.grid.mean_radius);
  }
  props::run(*props::shape_of(HarmonicFile{.shape = std::move(shape)}, options, result), options,
             result);
  return result;
}

Assessment assess(const PartialSum& surface, const PropsOptions& options, const std::string& name) {
  require_valid(options.body);
  Assessment result{.name = name};
  props::require_streamable(options);
  props::run(*props::streamed_shape(surface), options, result);
  return result;
}

}  // namespace poinsot
