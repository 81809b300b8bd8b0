#pragma once

#include <gmock/gmock.h>

#include <string>
#include <string_view>

#include "io/file_bytes.hpp"
#include "poinsot/integrate.hpp"
#include "poinsot/read.hpp"
#include "poinsot/shape_file.hpp"
#include "support/common.hpp"
#include "support/files.hpp"
#include "support/shapes.hpp"

namespace poinsot::test {

using testing::AllOf;
using testing::Contains;
using testing::HasSubstr;

/// Each sample is the tetrahedron with legs 1, 2 and 3.
inline std::string sample(std::string_view name) {
  return read_bytes(case_file("../io/samples") / name);
}

inline std::string seed(std::string_view name) {
  return read_bytes(source_file("tests/fuzz/seeds") / name);
}

inline std::string repeated(std::string_view text, std::size_t count) {
  std::string result;
  for (; count > 0; --count) {
    result += text;
  }
  return result;
}

inline Moments<Rational> moments_in(std::string_view bytes, const std::string& name = "in") {
  return sum_unvalidated(parse_mesh(bytes, name).mesh);
}

/// By Dirichlet's integral, x^p y^q z^r gives 6 * 2^q 3^r p! q! r! / (p + q + r + 3)!.
inline Moments<Rational> sample_moments() {
  return {1, {{1, 4}, {1, 2}, {3, 4}}, {{1, 10}, {2, 5}, {9, 10}, {1, 10}, {3, 20}, {3, 10}}};
}

inline testing::AssertionResult is_sample(std::string_view bytes, const std::string& name = "in") {
  Moments<Rational> found;
  const std::string error = error_of([&] { found = moments_in(bytes, name); });
  if (error.empty() && found == sample_moments()) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << error << " volume " << to_string(found.volume) << '\n'
                                     << bytes.substr(0, 300);
}

/// Of a shape of any kind that has faces.
inline Moments<Rational> shape_moments(std::string_view bytes, const ReadOptions& options = {}) {
  return sum_unvalidated(surface_of(parse_shape(bytes, "in.txt", options)));
}

inline std::string shape_refusal(std::string_view bytes, const ReadOptions& options = {}) {
  return error_of([&] { parse_shape(bytes, "in.txt", options); });
}

/// All of them, in one text.
inline std::string shape_warnings(std::string_view bytes, const ReadOptions& options = {},
                                  const std::string& name = "in.txt") {
  const ShapeFile file = parse_shape(bytes, name, options);
  std::string all;
  for (const std::string& warning : file.warnings()) {
    all += warning + '\n';
  }
  return all;
}

inline std::string refusal(std::string_view bytes, const std::string& name = "in") {
  return error_of([&] { parse_mesh(bytes, name); });
}

inline std::vector<std::string> warnings_in(std::string_view bytes) {
  return parse_mesh(bytes, "in").warnings;
}

}  // namespace poinsot::test
