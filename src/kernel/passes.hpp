#pragma once

#include <functional>
#include <vector>

#include "kernel/lanes.hpp"
#include "kernel/window.hpp"
#include "poinsot/integrate.hpp"

namespace poinsot::kernel {

/// The loops of the tier asked for. Throws Error if this machine lacks it.
const Loops& loops_for(const KernelOptions& options);

/// What one sum does in each pass.
struct PassSteps {
  /// Returns false to leave the remaining faces to big integers.
  std::function<bool(const Window&, unsigned workers)> begin;
  std::function<void(const Task&, unsigned worker, std::vector<std::uint32_t>& misfits)> run;
  std::function<void(const Window&)> end;
  std::size_t task_faces = max_task_faces;
};

/// Groups faces by width: each pass takes those that fit one window, and leaves the rest to the
/// next. Returns the faces that no window took.
std::vector<Triangle> run_passes(const Points& points, std::span<const Triangle> faces,
                                 unsigned threads, const PassSteps& steps);

/// The exact moments of the tetrahedra between the origin and each face.
Moments<Rational> sum_moments(const Points& points, std::span<const Triangle> faces,
                              const Loops& loops, unsigned threads);

/// The sum of columns[k] 2^(bits k).
Integer to_integer(std::span<const Int128> columns, int bits = capacity::limb_bits);
Integer to_integer(std::span<const std::int64_t> columns);

/// A face of any width, as integers over a common denominator.
struct WideFace {
  std::array<std::array<Integer, 3>, 3> corners;
  Integer denominator = 1;

  WideFace(const Points& points, const Triangle& face);
};

}  // namespace poinsot::kernel
