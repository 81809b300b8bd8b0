#pragma once

#include <stdexcept>

namespace poinsot {

/// Follows a switch that returns for every enumerator. Tables are written so, with no default,
/// because the compiler then names each one that a new enumerator is missing from.
[[noreturn]] inline void unknown_enumerator() {
  throw std::out_of_range("the value is none of the enumerators");
}

}  // namespace poinsot
