#pragma once

// Reads, validates and measures a shape of any kind in one call, as `poinsot props` does.

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "poinsot/body.hpp"
#include "poinsot/props_options.hpp"
#include "poinsot/report.hpp"
#include "poinsot/shape_file.hpp"
#include "poinsot/stream.hpp"

namespace poinsot {

/// Everything that was found out about one shape.
struct Assessment {
  /// The program's exit status.
  enum class Status { success = 0, refused = 1, error = 2 };

  std::string name{};
  Status status = Status::success;
  Report report{};
  std::vector<std::string> errors{};  ///< why the status is not `success`
  std::vector<std::string> warnings{};
  std::vector<std::string> help{};  ///< options that would change the outcome

  std::optional<Validation> validation{};      ///< where the shape is a mesh
  std::optional<MassProperties> properties{};  ///< where they are rational
  std::optional<EnclosedBody> enclosed{};      ///< where they are certified, but not rational
  std::optional<Real> area{};
  std::optional<Enclosure> area_bounds{};            ///< where the area can only be bounded
  std::shared_ptr<const HarmonicShape> harmonics{};  ///< where the shape is a series

  std::optional<ShapeFormat> format{};  ///< where the shape came from a file
  /// Where it was measured. The five members from `properties` to `harmonics` are views of it.
  std::optional<Body> body{};
  std::optional<SceneSummary> scene{};  ///< where the shape came from one; its up() is the body's
};

/// The body that was measured. Throws InvalidShape if the shape was refused, and Error if it was
/// only validated.
Body body_of(const Assessment& shape);

/// Reads a shape of any kind, validates it and measures it. An invalid shape is `refused`.
/// Throws Error for a file that cannot be read, or options that do not apply to it.
Assessment assess(const std::filesystem::path& file, const PropsOptions& options = {});
/// The same for a file that has been read, so the options for reading do not apply.
Assessment assess(ShapeFile file, const PropsOptions& options, const std::string& name);

/// The same for a mesh in memory. `name` stands for it in messages.
Assessment assess(Mesh mesh, const PropsOptions& options = {},
                  const std::string& name = "the mesh");
/// The same for a series in memory. Of PropsOptions::harmonics.reading, only `degree` applies.
Assessment assess(HarmonicShape shape, const PropsOptions& options = {},
                  const std::string& name = "the shape");
/// The same for a surface that was summed in parts. Only its fingerprint is checked.
Assessment assess(const PartialSum& surface, const PropsOptions& options = {},
                  const std::string& name = "the mesh");

/// Assesses each file, and each shape in each folder; small files side by side. `receive` sees them
/// one at a time and in order. A file that cannot be read has the status `error`.
void assess_all(const std::vector<std::filesystem::path>& paths, const PropsOptions& options,
                const std::function<void(Assessment)>& receive);

}  // namespace poinsot
