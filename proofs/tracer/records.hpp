#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "kernel/integer_sums.hpp"
#include "poinsot/moments.hpp"
#include "symbolic.hpp"

namespace poinsot::tracer {

/// The Coq type that stands for a C++ type, and its fields: see theories/Arithmetic.v.
template <class Value>
struct Record;

template <>
struct Record<Symbolic> {
  static constexpr std::string_view type = "T";
};

template <>
struct Record<Vector<Symbolic>> {
  static constexpr std::string_view type = "vector T";
  static void each_field(auto& v, const auto& visit) {
    visit("vx", v.x);
    visit("vy", v.y);
    visit("vz", v.z);
  }
};

template <>
struct Record<Matrix<Symbolic>> {
  static constexpr std::string_view type = "matrix T";
  static void each_field(auto& m, const auto& visit) {
    visit("row_x", m.x);
    visit("row_y", m.y);
    visit("row_z", m.z);
  }
};

template <>
struct Record<Symmetric<Symbolic>> {
  static constexpr std::string_view type = "tensor T";
  static void each_field(auto& s, const auto& visit) {
    visit("xx", s.xx);
    visit("yy", s.yy);
    visit("zz", s.zz);
    visit("xy", s.xy);
    visit("xz", s.xz);
    visit("yz", s.yz);
  }
};

template <>
struct Record<Moments<Symbolic>> {
  static constexpr std::string_view type = "moments T";
  static void each_field(auto& m, const auto& visit) {
    visit("volume", m.volume);
    visit("first_moment", m.first);
    visit("second_moment", m.second);
  }
};

template <>
struct Record<std::array<Symbolic, 3>> {
  static constexpr std::string_view type = "vector T";
  static void each_field(auto& v, const auto& visit) {
    visit("vx", v[0]);
    visit("vy", v[1]);
    visit("vz", v[2]);
  }
};

template <>
struct Record<kernel::IntegerSums<Symbolic>> {
  static constexpr std::string_view type = "ten_sums T";
  static void each_field(auto& sums, const auto& visit) {
    for (std::size_t k = 0; k < sums.size(); ++k) {
      visit(("sum_" + std::to_string(k)).c_str(), sums[k]);
    }
  }
};

}  // namespace poinsot::tracer
