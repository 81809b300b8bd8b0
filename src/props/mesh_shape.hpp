#pragma once

#include <utility>

#include "props/shape.hpp"

namespace poinsot::props {

/// Any shape that comes down to a surface mesh.
class MeshShape : public Shape {
 public:
  explicit MeshShape(Mesh mesh) : mesh_(std::move(mesh)) {}

  void validate(const PropsOptions& options, Assessment& result) override;
  Body measure(const PropsOptions& options, Assessment& result) override;
  void add_results(const Body& body, const PropsOptions& options, Assessment& result) override;

 protected:
  /// The body within a surface that has these moments. By default its density is uniform.
  virtual Body fill(const Moments<Rational>& enclosed, const PropsOptions& options);

 private:
  Mesh mesh_;
  std::optional<WeldBound> weld_;
};

}  // namespace poinsot::props
