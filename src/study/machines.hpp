#pragma once

#include <cstdint>
#include <memory>

#include "poinsot/study.hpp"

namespace poinsot {

/// Whether the recipe's arithmetic can round and fuse as it says.
bool is_possible(const Recipe& recipe);

/// Registers that compute as a possible recipe says, and carry the proved bound where its theorem
/// applies. One may set the format of this thread's MpfrNumbers, so end the newer machine first.
std::unique_ptr<detail::Machine> make_machine(const Recipe& recipe, std::uint64_t seed);

/// Registers that hold rationals. A division by zero throws std::overflow_error.
std::unique_ptr<detail::Machine> make_exact_machine();

}  // namespace poinsot
