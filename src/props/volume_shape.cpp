#include <fmt/core.h>

#include <numeric>
#include <utility>

#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/volume_file.hpp"
#include "props/mesh_shape.hpp"

namespace poinsot::props {
namespace {

/// Its boundary is validated as any surface is. The tetrahedra give each region's moments.
class VolumeShape : public MeshShape {
 public:
  VolumeShape(Mesh boundary, Tetrahedralization mesh, std::vector<Rational> densities)
      : MeshShape(std::move(boundary)),
        mesh_(std::make_shared<const Tetrahedralization>(std::move(mesh))),
        densities_(std::move(densities)) {}

 private:
  Body fill(const Moments<Rational>& enclosed, const PropsOptions& options) override {
    const std::vector<Moments<Rational>> regions = region_moments(*mesh_, options.kernel);
    const bool has_densities = !options.regions.densities.empty();
    if (std::accumulate(regions.begin(), regions.end(), Moments<Rational>{}) != enclosed) {
      if (has_densities) {
        throw Error("--region-density cannot go with an option that changes the boundary");
      }
      return MeshShape::fill(enclosed, options);
    }
    BodyOptions choices = options.body;
    if (has_densities) {
      choices.density.reset();  // it is already in the regions that were not named
    }
    const Composite composite = composite_body(regions, densities_);
    Body body = body_of(composite, choices);
    body.options = options.body;
    const Rational stretch = body.rational->moments.volume / composite.volume();
    const Rational weight = body.rational->mass / composite.mass_moments().volume / stretch;
    for (std::size_t i = 0; i < regions.size(); ++i) {
      body.regions.push_back({mesh_->regions[i].names, mesh_->tetrahedra[i].size(),
                              regions[i].volume * stretch, densities_[i] * weight});
      if (body.regions.back().density != body.rational->density) {
        body.tetrahedra = mesh_;
      }
    }
    return body;
  }

  std::shared_ptr<const Tetrahedralization> mesh_;
  std::vector<Rational> densities_;
};

ReportValue element_counts(std::size_t elements, const VolumeFile& file,
                           const ElementCensus& census) {
  ReportValue::Object counts{{"count", "count", elements}};
  const auto add = [&](const char* key, const char* label, std::size_t count) {
    counts.push_back({key, count == 0 ? "" : label, count});
  };
  add("inverted", "inverted", census.inverted.count);
  add("folded", "folded", census.folded.count);
  add("flat", "flat", census.flat.count);
  add("duplicate", "duplicate", census.duplicate.count);
  add("split", "cut into tetrahedra", census.split.count);
  add("curved", "taken as straight", file.curved.count);
  add("ignored", "points, lines and faces ignored", file.ignored);
  return {std::move(counts)};
}

/// Names the array that gave the regions, and any rival of it on which a mass would depend.
void note_region_array(const VolumeFile& file, const PropsOptions& options, Assessment& result) {
  if (!file.region_array.empty()) {
    result.report.add(
        "region_array",
        file.format == VolumeFormat::tetgen ? "regions from attribute" : "regions from",
        file.region_array);
  }
  if (options.regions.densities.empty() || file.other_region_arrays.empty()) {
    return;
  }
  std::string others;
  for (const std::string& name : file.other_region_arrays) {
    others += (others.empty() ? "" : ", ") + in_quotes(name);
  }
  if (file.region_array.empty()) {
    throw Error(fmt::format(
        "no cell array has a usual name for regions; --region-array chooses among {}", others));
  }
  result.warnings.push_back(
      fmt::format("the regions are those of the {} {}; --region-array can choose {} instead",
                  file.format == VolumeFormat::tetgen ? "attribute" : "array",
                  in_quotes(file.region_array), others));
}

}  // namespace

std::unique_ptr<Shape> shape_of(VolumeFile file, const PropsOptions& options, Assessment& result) {
  const std::size_t elements = file.volume.elements.size();
  if (elements == 0) {
    return std::make_unique<MeshShape>(std::move(file.surface));
  }
  Points& points = file.volume.points;
  points = rounded(Mesh{.points = std::move(points)}, options.read_as).points;
  Tetrahedralization mesh = tetrahedralize(std::move(file.volume), options.kernel.threads);
  result.report.add("elements", "elements", element_counts(elements, file, mesh.census));
  note_region_array(file, options, result);
  for (std::string& warning : warnings(mesh.census)) {
    result.warnings.push_back(std::move(warning));
  }
  const std::vector<RegionDensity>& given = options.regions.densities;
  std::vector<Rational> densities =
      region_densities(mesh.regions, given, given.empty() ? Rational(1) : options.body.density);
  Mesh boundary = std::move(mesh.boundary);
  return std::make_unique<VolumeShape>(std::move(boundary), std::move(mesh), std::move(densities));
}

}  // namespace poinsot::props
