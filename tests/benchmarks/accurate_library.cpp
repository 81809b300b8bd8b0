// What accurate_speed.py calls.

#include <cstdint>
#include <cstring>
#include <span>

#include "poinsot/accurate.hpp"

/// Writes all 20 numbers, so that no part of the work can be optimized away.
extern "C" void measure(const double* coordinates, std::size_t coordinate_count,
                        const std::int64_t* indices, std::size_t index_count, double* result) {
  const auto found = poinsot::accurate_properties(std::span(coordinates, coordinate_count),
                                                  std::span(indices, index_count));
  static_assert(sizeof found == 20 * sizeof(double));
  std::memcpy(result, &found, sizeof found);
}
