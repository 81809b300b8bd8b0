#pragma once

#include <memory>

#include "poinsot/props.hpp"

namespace poinsot::props {

/// A shape that has been read. assess() takes it through these three steps in turn.
class Shape {
 public:
  virtual ~Shape() = default;

  /// Reports the verdict and the findings, and sets the status to `refused` if no numbers may
  /// follow.
  virtual void validate(const PropsOptions& options, Assessment& result) = 0;

  virtual Body measure(const PropsOptions& options, Assessment& result) = 0;

  /// Reports the body, and the further results that the options ask for.
  virtual void add_results(const Body& body, const PropsOptions& options, Assessment& result) = 0;
};

// Each of these reports how its kind of input was taken: its counts, and the conventions assumed.

std::unique_ptr<Shape> shape_of(MeshFile file, const PropsOptions& options, Assessment& result);
std::unique_ptr<Shape> shape_of(VolumeFile file, const PropsOptions& options, Assessment& result);
std::unique_ptr<Shape> shape_of(PlateFile file, const PropsOptions& options, Assessment& result);
std::unique_ptr<Shape> shape_of(GridFile file, const PropsOptions& options, Assessment& result);
std::unique_ptr<Shape> shape_of(HarmonicFile file, const PropsOptions& options, Assessment& result);

/// A surface that was summed in parts.
std::unique_ptr<Shape> streamed_shape(PartialSum sum);

/// Throws Error if an option needs the whole mesh.
void require_streamable(const PropsOptions& options);

}  // namespace poinsot::props
