#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "poinsot/conditioning.hpp"
#include "poinsot/studies/own_formula.hpp"
#include "poinsot/studies/own_scalar.hpp"

namespace poinsot {

/// The corners of a recorded formula are the registers below this.
inline constexpr std::size_t corner_registers = 9;
inline constexpr std::size_t moment_entries = 10;

/// Recorded operations in an order to run them in, which depends on no compiler.
struct Tape {
  std::vector<detail::Instruction> instructions{};
  std::vector<std::pair<std::size_t, Rational>> constants{};  ///< to be loaded first
  std::vector<std::size_t> results{};
  std::size_t end = 0;  ///< past the last register that it uses
};

/// Stands for what a register holds when the tape starts.
Traced traced_register(std::size_t index);

/// The tape works in the registers from `first_free` on. With `fuse`, a product whose only use is a
/// sum or a difference becomes part of it; of two such products, the left one.
Tape make_tape(const std::vector<Traced>& results, std::size_t first_free, bool fuse);

/// One of the built-in formulas.
OwnFormula recorded(Formula formula);

template <class Scalar>
std::vector<Scalar> moment_list(const Moments<Scalar>& m) {
  return {m.volume,    m.first.x,   m.first.y,   m.first.z,   m.second.xx,
          m.second.yy, m.second.zz, m.second.xy, m.second.xz, m.second.yz};
}

/// The moments whose entries, in the order of moment_list(), are entry(0) to entry(9).
template <class Entry>
auto moments_from(const Entry& entry) -> Moments<decltype(entry(0))> {
  return {entry(0),
          {entry(1), entry(2), entry(3)},
          {entry(4), entry(5), entry(6), entry(7), entry(8), entry(9)}};
}

}  // namespace poinsot
