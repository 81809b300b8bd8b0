#pragma once

#include <array>
#include <optional>
#include <string>

#include "base/extended.hpp"

// The units that get mistaken for metres and kilograms, and the densities that give them away.

namespace poinsot::robots {

struct LengthUnit {
  const char* name;
  int tenths_of_millimetre;

  [[nodiscard]] Rational metres() const { return {tenths_of_millimetre, 10'000}; }
};
inline constexpr std::array<LengthUnit, 3> length_units{
    {{"millimetres", 10}, {"centimetres", 100}, {"inches", 254}}};

struct TensorUnit {
  Extended factor;  ///< the declared tensor over the right one
  const char* cause;
};
inline constexpr std::array<TensorUnit, 10> tensor_units{{
    {1e6L, "it seems to be in kg mm^2: millimetres for metres"},
    {1e9L, "it seems to be in g mm^2: grams and millimetres for kilograms and metres"},
    {1e3L, "it seems to be in g m^2: grams for kilograms"},
    {1e4L, "it seems to be in kg cm^2: centimetres for metres"},
    {1e7L, "it seems to be in g cm^2: grams and centimetres for kilograms and metres"},
    {3417.17L, "it seems to be in lb in^2"},
    {1e-3L, "the mass seems to be in grams, or the tensor was converted from grams twice"},
    {1e-6L, "it seems to have been converted from millimetres once too often"},
    {1e-9L, "it seems to have been converted from grams and millimetres once too often"},
    {1e15L, "it seems to be that of a mesh in millimetres, taken for metres at this density"},
}};

/// In kg/m^3, that of osmium.
inline constexpr int densest_metal = 23'000;

/// From a light foam to that.
bool is_plausible_density(const Rational& density);

/// A number with three digits.
std::string rough(Extended value);

/// A remark on a density that no robot's link has.
std::optional<std::string> density_note(const Rational& density);

}  // namespace poinsot::robots
