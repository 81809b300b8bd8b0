#include "robots/units.hpp"

#include <fmt/core.h>

namespace poinsot::robots {

std::string rough(Extended value) { return fmt::format("{:.3g}", static_cast<double>(value)); }

bool is_plausible_density(const Rational& density) {
  return density >= 10 && density <= densest_metal;
}

std::optional<std::string> density_note(const Rational& density) {
  if (is_plausible_density(density)) {
    return std::nullopt;
  }
  const char* const hint =
      is_plausible_density(density * 1'000'000'000) ? ": lengths may be in millimetres"
      : density > 100'000 && is_plausible_density(density / 1000) ? ": the mass may be in grams"
                                                                  : "";
  return fmt::format("The implied density, {} kg/m^3, is {}{}.", to_decimal(density, 3),
                     density < 10 ? "below that of foam" : "above that of any metal", hint);
}

}  // namespace poinsot::robots
