#pragma once

// The vector instructions and the threads that the exact sums run on.

#include <optional>
#include <string_view>
#include <vector>

namespace poinsot {

/// The vector instructions that the tuned kernel runs on. Every tier gives the same answer.
enum class Tier {
  portable,
  neon,
  avx2,
  avx512,
  avx512_ifma,  ///< also its 52-bit multiply-add, for coordinates of up to 47 bits
};
std::string_view name(Tier tier);
/// The tiers that this machine can run, the widest last.
std::vector<Tier> available_tiers();

struct KernelOptions {
  std::optional<Tier> tier{};  ///< the widest by default; Error if the machine lacks it
  unsigned threads = 0;        ///< 0: one a core
};

}  // namespace poinsot
